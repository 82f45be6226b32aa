import csv
import json
from xml.etree import ElementTree

import ezc3d
import numpy as np
import pytest

from tests.support.lab_walk import lab_walk
from vrwalk.formats.c3d.parameters import read_parameters
from vrwalk.formats.c3d.writer import write_c3d
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.preprocessing.level import combined
from vrwalk.formats.recording import load_recording
from vrwalk.gait.replay import replay
from vrwalk.records.export.c3d import _event_parameters
from vrwalk.records.export.walk import export_walk
from vrwalk.records.reader import WalkRecord
from vrwalk.records.writer import Batch, RecordWriter
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import simulate
from vrwalk.values.event import Event


def simulated(folder, estimator):
    simulate(
        plan_walk(WalkOptions(estimator=estimator, duration_s=12), always_simulated=True), folder
    )
    return folder


@pytest.fixture(scope="module")
def walk(tmp_path_factory):
    return simulated(tmp_path_factory.mktemp("walk"), "kalman")


@pytest.fixture(scope="module")
def walk_with_markers(tmp_path_factory):
    return simulated(tmp_path_factory.mktemp("walk"), "push-off")


@pytest.fixture
def unweighed_walk(tmp_path):
    writer = RecordWriter.create(tmp_path / "walk", {})
    writer.write(Batch(events=[Event(1.0, "note", '=HYPERLINK("x"), 疲れた\n少し')]))
    writer.close()
    return tmp_path / "walk"


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def assert_same_steps(steps, folder):
    with WalkRecord(folder) as record:
        live = record.steps()
    assert len(live) > 10
    assert [(s.foot, s.crossover) for s in steps] == [(s.foot, s.crossover) for s in live]
    for name in ("time_s", "step_time_s", "step_length_m", "speed_m_s", "position_m"):
        expected = [getattr(step, name) for step in live]
        assert [getattr(step, name) for step in steps] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("file_format", "name"), [("csv", "forces.csv"), ("opensim", "forces.mot"), ("c3d", "walk.c3d")]
)
def test_each_format_reads_back_to_the_same_steps(vrwalk, walk, tmp_path, file_format, name):
    out = tmp_path / "歩行 データ" / "山田 é"
    outcome = vrwalk("export", walk, "--format", file_format, "--out", out)
    assert (outcome.status, name in outcome.out) == (0, True)
    assert_same_steps(replay(load_recording(out / name)).steps, walk)


@pytest.mark.parametrize(
    ("file_format", "name", "markers"),
    [
        ("opensim", "forces.mot", "markers.trc"),
        ("c3d", "walk.c3d", None),
        ("csv", "forces.csv", "markers.csv"),
    ],
)
def test_markers_read_back_too(walk_with_markers, tmp_path, file_format, name, markers):
    export_walk(walk_with_markers, file_format, tmp_path)
    recording = load_recording(tmp_path / name, ReadOptions(markers=markers and tmp_path / markers))
    assert_same_steps(replay(recording, "push-off").steps, walk_with_markers)


def test_the_dictionary_describes_every_column(walk_with_markers, tmp_path):
    files = export_walk(walk_with_markers, "csv", tmp_path).files
    described = rows_of(tmp_path / "dictionary.csv")
    tables = [file for file in files if file.suffix == ".csv" and file.stem != "dictionary"]
    columns = {(file.name, column) for file in tables for column in rows_of(file)[0]}
    assert {(row["file"], row["column"]) for row in described} == columns
    assert [row["column"] for row in described if not row["description"]] == []
    assert {row["unit"] for row in described if row["column"] == "speed_m_s"} == {"m/s"}


def test_the_tables_hold_the_whole_walk(walk, tmp_path):
    export_walk(walk, "csv", tmp_path)
    with WalkRecord(walk) as record:
        assert len(rows_of(tmp_path / "forces.csv")) == len(record.forces())
        times_s = [step.time_s for step in record.steps()]
    assert [float(row["time_s"]) for row in rows_of(tmp_path / "steps.csv")] == times_s
    assert np.diff([float(row["time_s"]) for row in rows_of(tmp_path / "belt.csv")]).max() < 0.051
    assert "started" in [row["kind"] for row in rows_of(tmp_path / "events.csv")]
    assert json.loads((tmp_path / "walk.json").read_bytes())["settings"]["estimator"] == "kalman"


def test_the_external_loads_name_columns_that_exist_and_hold_no_nan(walk, tmp_path):
    export_walk(walk, "opensim", tmp_path)
    loads = ElementTree.parse(tmp_path / "external_loads.xml")
    text = (tmp_path / loads.findtext(".//datafile")).read_text(encoding="utf-8")
    names, *rows = text.split("endheader\n")[1].splitlines()
    prefixes = [node.text for node in loads.iter() if node.tag.endswith("_identifier")]
    assert len({prefix + axis for prefix in prefixes for axis in "xyz"} & set(names.split())) == 18
    assert np.isfinite(np.loadtxt(rows)).all()


def test_another_program_finds_the_plates_and_events_in_the_c3d(walk, tmp_path):
    export_walk(walk, "c3d", tmp_path)
    file = ezc3d.c3d(str(tmp_path / "walk.c3d"), extract_forceplat_data=True)
    with WalkRecord(walk) as record:
        forces, steps = record.recording().forces, record.steps()
    left, loaded = file["data"]["platform"][0], np.flatnonzero(forces[:, 3] > 100)
    np.testing.assert_allclose(left["force"].T[loaded], forces[loaded, 1:4], atol=1e-3)
    np.testing.assert_allclose(
        left["center_of_pressure"].T[loaded, :2], 1000 * forces[loaded, 4:6], atol=0.01
    )
    events = file["parameters"]["EVENT"]
    labels, times_s = np.array(events["LABELS"]["value"]), [60, 1] @ events["TIMES"]["value"]
    expected_s = [step.time_s - forces[0, 0] for step in steps]
    assert times_s[labels == "Foot Strike"] == pytest.approx(expected_s, abs=1e-4)
    assert np.sum(labels == "Foot Off") >= len(steps) - 2


def test_a_long_walks_events_all_fit_the_c3d(tmp_path):
    parameters = _event_parameters([(0.3 * n, "General", "Foot Strike") for n in range(4000)], 0.0)
    write_c3d(
        path := tmp_path / "a.c3d", parameters, 100.0, np.zeros((2, 1, 3)), np.ones((2, 1, 1))
    )
    times = read_parameters(path.read_bytes()).numbers("EVENT:TIMES").reshape(-1, 2)
    assert times @ [60, 1] == pytest.approx(0.3 * np.arange(4000), abs=1e-4)


def test_a_users_file_is_never_overwritten_unasked(vrwalk, walk, tmp_path):
    (tmp_path / "steps.csv").write_text("mine", encoding="utf-8")
    outcome = vrwalk("export", walk, "--out", tmp_path)
    assert (outcome.status, "--overwrite" in outcome.err) == (2, True)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"mine"]
    assert vrwalk("export", walk, "--out", tmp_path, "--overwrite").status == 0
    assert vrwalk("export", walk, "--out", tmp_path).status == 0  # nothing would change


def test_a_note_stays_text_and_a_walk_with_no_forces_has_tables_only(
    vrwalk, unweighed_walk, tmp_path
):
    assert vrwalk("export", unweighed_walk, "--out", tmp_path / "csv").status == 0
    assert rows_of(tmp_path / "csv/events.csv")[0]["detail"] == '\'=HYPERLINK("x"), 疲れた\n少し'
    assert (
        vrwalk("export", unweighed_walk, "--format", "c3d", "--out", tmp_path / "c3d").status == 2
    )


@pytest.mark.parametrize(
    ("folder", "file_format", "out", "words"),
    [
        ("walk", "excel", "out", "csv, opensim, c3d"),
        ("absent", "csv", "out", "does not exist"),
        ("walk", "csv", "walk/walk.sqlite", "--out"),
    ],
)
def test_bad_arguments_get_one_sentence(vrwalk, unweighed_walk, folder, file_format, out, words):
    home = unweighed_walk.parent
    outcome = vrwalk("export", home / folder, "--format", file_format, "--out", home / out)
    assert (outcome.status, outcome.err.count("\n"), words in outcome.err) == (2, 1, True)


def test_a_single_plates_load_is_not_given_to_one_foot(tmp_path):
    walking = lab_walk(8.0).forces
    both = combined([walking[:, 1:6], walking[:, 6:]])
    rows = np.column_stack([walking[:, 0], both, np.tile([0, 0, 0, np.nan, np.nan], (800, 1))])
    weighing = {"mass_kg": 70, "rate_hz": 100, "after_s": -1, "offsets": [0] * 11}
    writer = RecordWriter.create(tmp_path / "walk", {})
    writer.write(Batch([rows], [1.0], events=[Event(0, "weighed", "", weighing)]))
    writer.close()
    export = export_walk(tmp_path / "walk", "opensim", tmp_path / "out")
    assert [file.name for file in export.files] == ["forces.mot"]
    assert "Both feet shared one plate" in " ".join(export.notes)
    assert "ground_force_l" not in export.files[0].read_text()
    np.testing.assert_allclose(load_recording(export.files[0]).forces, rows, atol=1e-3)
