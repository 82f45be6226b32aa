import csv

import pytest

from tests.support.gait_checks import column, rows_of, write_force_table
from tests.support.sketch_walker import walk
from vrwalk.gait.settings import COMPARISON_ESTIMATORS, ESTIMATORS
from vrwalk.records.reader import WalkRecord
from vrwalk.values.signals import FY, LEFT, RIGHT

FIXED_COLUMNS = "time_s foot step_time_s step_length_m speed_m_s position_m crossover"


def read_steps(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def table(tmp_path):
    recording = walk(duration_s=6, rate_hz=200).recording
    recording.forces[:, 0] += 100
    return write_force_table(recording, tmp_path / "歩行 é.csv", belt=False)


def test_steps_are_written_in_the_recordings_own_time(vrwalk, table, tmp_path):
    outcome = vrwalk("replay", table, "--belt-speed", 1.1, "--steps", tmp_path / "steps.csv")
    rows = read_steps(tmp_path / "steps.csv")
    assert outcome.status == 0
    assert f"{len(rows)} steps" in outcome.out
    assert list(rows[0])[:7] == FIXED_COLUMNS.split()
    assert 105 < float(rows[-1]["time_s"]) < 106
    assert float(rows[-1]["speed_m_s"]) == pytest.approx(1.1, abs=0.01)


@pytest.mark.parametrize("estimator", ["kalman", "push-off"])
def test_a_walk_replays_to_the_steps_that_it_recorded(vrwalk, tmp_path, estimator):
    folder = tmp_path / "walk"
    made = vrwalk(
        "simulate", "--estimator", estimator, "--duration", 12, "--start", "--out", folder
    )
    assert made.status == 0
    assert vrwalk("replay", folder, "--steps", tmp_path / "steps.csv").status == 0
    with WalkRecord(folder) as record:
        live = record.steps()
    rows = read_steps(tmp_path / "steps.csv")
    assert len(live) > 5
    for name in ("time_s", "speed_m_s", "step_length_m", "position_m"):
        assert [float(row[name]) for row in rows] == pytest.approx(column(live, name), abs=1e-4)


def test_compare_scores_and_plots_every_estimator(vrwalk, data, tmp_path):
    file, plot = data / "crossover/treadmill_events.c3d", tmp_path / "all.png"
    outcome = vrwalk("replay", file, "--belt-speed", 1.1, "--compare", "--wander", "--plot", plot)
    rows = [line.split() for line in outcome.out.splitlines()]
    errors = {
        row[0]: row[2] for row in rows if row and row[0] in ESTIMATORS + COMPARISON_ESTIMATORS
    }
    assert len(errors) == 8
    assert min(errors, key=lambda name: float(errors[name])) == "kalman"
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_compare_does_without_markers(vrwalk, table, tmp_path):
    outcome = vrwalk(
        "replay", table, "--belt-speed", 1.1, "--compare", "--plot", tmp_path / "a.svg"
    )
    assert "against the belt speed" in outcome.out
    assert "left out" in outcome.out


@pytest.mark.parametrize(("seconds", "count"), [(0.6, 0), (1.0, 1), (1.55, 2)])
def test_too_few_steps_give_no_figures(vrwalk, tmp_path, seconds, count):
    recording = rows_of(walk(duration_s=2, rate_hz=200).recording, slice(round(200 * seconds)))
    file = write_force_table(recording, tmp_path / "short.csv")
    outcome = vrwalk("replay", file, "--compare", "--plot", tmp_path / "a.svg")
    assert outcome.status == 0
    assert f" {count} step" in outcome.out
    assert "too few" in outcome.out
    assert "Speed" not in outcome.out


def test_a_reversed_force_and_a_wrong_mass_are_pointed_out(vrwalk, table, tmp_path):
    assert "check --mass" in vrwalk("replay", table, "--belt-speed", 1.1, "--mass", 143).out
    recording = walk(duration_s=6, rate_hz=200).recording
    recording.forces[:, [LEFT + FY, RIGHT + FY]] *= -1
    outcome = vrwalk("replay", write_force_table(recording, tmp_path / "reversed.csv"))
    assert "reversed;" in outcome.out + outcome.err


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ([], "--belt-speed"),
        (["--estimator", "kalmann"], "kalman-song"),
        (["--estimator", "push-off"], "--markers"),
        (["--belt-speed", 1, "--heel-strike", "soft"], "half-weight"),
        (["--belt-speed", 1, "--steps", "no/such/folder/steps.csv"], "another place"),
        (["--belt-speed", 1, "--plot", "plot.docx"], ".png"),
    ],
)
def test_bad_input_gets_one_sentence(vrwalk, table, options, remedy):
    outcome = vrwalk("replay", table, *options)
    assert outcome.status == 2
    assert remedy in outcome.err
    assert outcome.err.count("\n") == 1


def test_the_recording_is_never_overwritten_by_its_steps(vrwalk, table):
    before = table.read_bytes()
    assert vrwalk("replay", table, "--belt-speed", 1.1, "--steps", table).status == 2
    assert table.read_bytes() == before
