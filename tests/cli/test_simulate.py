import numpy as np
import pandas as pd
import pytest

from vrwalk.formats.spreadsheet import write_csv
from vrwalk.gait.replay import replay
from vrwalk.records.reader import WalkRecord
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.signals import FORCE_COLUMNS

SLOW = ("slow-walk/WBDS01walkT01.c3d", 0.49)
RECORDINGS = [
    SLOW,
    ("slow-walk/WBDS01walkT01_grf.mot", 0.49),
    ("crossover/treadmill_events.c3d", 1.10),
    ("opensim-pair/subject01_walk1_grf.mot", 1.14),
]


def exported(vrwalk, folder, name):
    if not (folder / "tables").exists():
        assert vrwalk("export", folder, "--format", "csv", "--out", folder / "tables").status == 0
    return pd.read_csv(folder / "tables" / name)


@pytest.mark.parametrize("estimator", ["kalman", "force-ratio"])
def test_a_stroll_reaches_the_station_and_the_street_moves_with_the_belt(
    vrwalk, tmp_path, estimator
):
    outcome = vrwalk("simulate", "--estimator", estimator, "--out", tmp_path)
    assert outcome.status == 0
    assert "at the station" in outcome.out
    assert str(tmp_path) in outcome.out
    kinds = set(exported(vrwalk, tmp_path, "events.csv").kind)
    assert {"started", "arrived"} <= kinds
    assert "protective_stop" not in kinds
    belt = exported(vrwalk, tmp_path, "belt.csv")
    travelled_m = np.trapezoid(belt.belt_speed_m_s, belt.time_s)
    assert 80 <= travelled_m < 83
    assert belt.scene_distance_m.iloc[-1] == pytest.approx(travelled_m, rel=0.001)
    assert belt.belt_speed_m_s.iloc[-1] < 0.01


def test_the_record_holds_the_walk_and_replays_to_the_same_steps(vrwalk, tmp_path):
    vrwalk("simulate", "--duration", 12, "--optic-flow-gain", 1.5, "--out", tmp_path)
    with WalkRecord(tmp_path) as record:
        assert record.settings["estimator"] == "kalman"
        assert record.settings["pacing"]["law"]
        assert record.results["phases"]
        belt, steps = record.belt(), record.steps()
        assert len(record.forces()) == pytest.approx(belt[-1, 0] * 1000, abs=1)
        assert len(record.commands()) > 10
        assert belt[-1, 2] == pytest.approx(1.5 * belt[-1, 3], rel=0.001)
        again = replay(record.recording()).steps
    assert len(steps) > 15
    for live, replayed in zip(steps, again[: len(steps)], strict=True):
        assert (replayed.time_s, replayed.speed_m_s) == pytest.approx(
            (live.time_s, live.speed_m_s), abs=1e-6
        )


@pytest.mark.parametrize(("name", "speed_m_s"), RECORDINGS)
def test_a_recorded_person_walks_until_the_recording_ends(vrwalk, data, tmp_path, name, speed_m_s):
    outcome = vrwalk(
        "simulate", "--walker", data / name, "--belt-speed", speed_m_s, "--out", tmp_path
    )
    assert outcome.status == 0
    assert "Forward is" in outcome.out
    assert "the recording ended" in outcome.out
    with WalkRecord(tmp_path) as record:
        belt, ended_s = record.belt(), record.forces()[-1, 0]
        assert "protective_stop" not in [event.kind for event in record.events()]
    assert belt[0, 1] == pytest.approx(speed_m_s, abs=0.01)
    assert belt[belt[:, 0] < ended_s, 1].mean() == pytest.approx(speed_m_s, abs=0.05)


@pytest.mark.parametrize("estimator", ["kalman", "force-ratio"])
@pytest.mark.parametrize(("name", "speed_m_s"), RECORDINGS[:3])
def test_a_belt_begun_too_slow_settles(vrwalk, data, tmp_path, name, speed_m_s, estimator):
    options = ("--belt-speed", speed_m_s, "--initial-speed", speed_m_s - 0.2)
    vrwalk(
        "simulate", "--walker", data / name, *options, "--estimator", estimator, "--out", tmp_path
    )
    with WalkRecord(tmp_path) as record:
        belt, ended_s = record.belt(), record.forces()[-1, 0]
        assert "protective_stop" not in [event.kind for event in record.events()]
    assert belt[0, 1] == pytest.approx(speed_m_s - 0.2, abs=0.01)
    last_third = belt[(belt[:, 0] > ended_s * 2 / 3) & (belt[:, 0] < ended_s)]
    assert last_third[:, 1].mean() == pytest.approx(speed_m_s, abs=0.05)
    assert np.nanmax(np.abs(belt[:, 4])) < 0.5


def test_a_simulated_person_can_begin_in_mid_walk(vrwalk, tmp_path):
    assert (
        vrwalk("simulate", "--initial-speed", 0.6, "--duration", 12, "--out", tmp_path).status == 0
    )
    belt = exported(vrwalk, tmp_path, "belt.csv").set_index("time_s").belt_speed_m_s
    assert belt.iloc[0] == pytest.approx(0.6, abs=0.01)
    assert belt[9.0:12.0].mean() == pytest.approx(0.95, abs=0.06)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    forces = SimulatedTreadmill("older", initial_speed_m_s=1.0, rate_hz=100).advance(6).forces
    write_csv(folder / "forces.csv", FORCE_COLUMNS, forces.tolist())
    (folder / "empty.c3d").touch()
    (folder / "cut.toml").write_text('[belt]\ndriver = "bert', encoding="utf-8")
    (folder / "real.toml").write_text(
        '[belt]\ndriver = "bertec"\nhost = "127.0.0.1"\nport = 9\n'
        '[forces]\nsource = "zmq"\nendpoint = "tcp://127.0.0.1:9"\n',
        encoding="utf-8",
    )
    return folder


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("simulate --walker sprinter", "older"),
        ("simulate --walker absent.c3d", "absent.c3d"),
        ("simulate --walker empty.c3d", "empty.c3d"),
        ("simulate --walker forces.csv", "--belt-speed"),
        ("simulate --walker forces.csv --belt-speed 1 --estimator push-off", "--markers"),
        ("simulate --estimator psychic", "kalman"),
        ("simulate --protocol marathon", "stroll"),
        ("simulate --street broadway", "market"),
        ("simulate --pacing wild", "default"),
        ("simulate --rig cut.toml", "cut.toml"),
        ("simulate --person absent.toml", "absent.toml"),
        ("simulate --duration -1", "--duration"),
        ("simulate --duration nan", "--duration"),
        ("simulate --initial-speed -0.5", "--initial-speed"),
        ("simulate --optic-flow-gain 0", "--optic-flow-gain"),
        ("walk --stereo hologram", "anaglyph"),
        ("walk --display wall", "offscreen"),
        ("walk --rig real.toml --walker older", "--walker"),
        ("walk --rig real.toml --estimator push-off", "[markers]"),
    ],
)
def test_bad_input_gets_one_sentence(vrwalk, files, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(files)
    outcome = vrwalk(*arguments.split(), "--out", tmp_path / "walk")
    assert outcome.status == 2
    (sentence,) = outcome.err.splitlines()
    assert words in sentence
    assert not (tmp_path / "walk").exists()


@pytest.mark.parametrize("command", ["simulate", "walk", "demo"])
def test_an_existing_walk_is_refused(vrwalk, tmp_path, command):
    (tmp_path / "walk.sqlite").write_bytes(b"precious")
    assert vrwalk(command, "--out", tmp_path).status == 2
    assert (tmp_path / "walk.sqlite").read_bytes() == b"precious"
