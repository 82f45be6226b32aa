import json

import numpy as np
import pandas as pd
import pytest

from tests.support.foot_sensor import wear_sensor
from tests.support.force_files import write_walker
from tests.support.ideal_walk import protocol_of
from tests.support.noise import power_law_noise
from tests.support.saved_walk import SavedWalk
from vrwalk.api import analyze
from vrwalk.report.headline import headline_of
from vrwalk.report.visit import read_visit
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import simulate
from vrwalk.simulation.walker.profiles import WALKERS


def strict(outcome):
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out, parse_constant=pytest.fail)


@pytest.fixture(scope="module")
def walk(tmp_path_factory):
    """The older walker at three fixed speeds, which stand in for self-varied walking."""
    phases = [
        {"mode": "fixed", "speed_m_s": v, "duration_s": 25, "condition": name}
        for v, name in ((0.6, "self-varied"), (1.2, "self-varied"), (0.9, "[bold]$x$ 歩行"))
    ]
    folder = tmp_path_factory.mktemp("walk")
    simulate(plan_walk(WalkOptions(protocol=protocol_of(*phases), rate_hz=500)), folder)
    return folder


def test_a_simulated_walk_gives_back_the_walkers_own_curve(walk, vrwalk):
    found, older = strict(vrwalk("analyze", walk, "--json")), WALKERS["older"]
    assert [p["speed_m_s"] for p in found["phases"]] == pytest.approx([0.6, 1.2, 0.9], abs=0.04)
    varied, middle = found["conditions"]
    assert varied["length_curve_a_m"] == pytest.approx(2 * older.length_at_1_m_s_m, rel=0.02)
    assert varied["length_curve_b"] == pytest.approx(older.length_exponent, abs=0.03)
    assert middle["stride_length_deviation_m"] == pytest.approx(0, abs=0.02)
    assert 60 < found["stance_percent"] < 70
    assert found["stride_time_dfa_alpha"] is None
    headline = headline_of(read_visit(walk))
    assert (found["speed_m_s"], found["distance_m"]) == (headline.speed_m_s, headline.distance_m)


def test_out_writes_the_apis_tables_and_the_plots(walk, vrwalk, tmp_path, recwarn):
    status, out, _ = vrwalk("analyze", walk, "--out", tmp_path / "歩行 é")
    assert status == 0
    assert "step_length_m" in out
    for name, table in analyze(walk).items():
        written = pd.read_csv(tmp_path / "歩行 é" / f"{name}.csv")
        assert (list(written), len(written)) == (list(table), len(table))
    assert {f.stem for f in tmp_path.glob("*/*.png")} == {"strides", "variability", "cycles-1"}
    cycles = pd.read_csv(tmp_path / "歩行 é" / "cycles.csv").query("scope == 'whole'")
    # Each foot bears half of the weight, over a whole stride.
    vertical = cycles.query("channel == 'grf_vertical'").groupby("foot")["mean"].mean()
    assert vertical.to_dict() == pytest.approx({"left": 0.5, "right": 0.5}, abs=0.02)
    assert not [warning for warning in recwarn if "Glyph" in str(warning.message)]


def test_treadmill_strides_are_set_against_an_overground_reference(vrwalk, tmp_path):
    older, speeds_m_s = WALKERS["older"], 1.0 + 0.25 * np.sin(np.arange(40) / 4)
    lengths_m = 1.1 * 2 * older.length_at_1_m_s_m * speeds_m_s**older.length_exponent
    footfalls_m = np.column_stack([np.zeros(41), np.cumsum([0, *lengths_m])])
    worn = wear_sensor(footfalls_m, lengths_m / speeds_m_s, rest_share=0.4, rate_hz=100)
    header = "time_s,acc_x,acc_y,acc_z,gyr_x,gyr_y,gyr_z"
    np.savetxt(
        tmp_path / "floor.csv", np.column_stack(worn), "%.5f", ",", header=header, comments=""
    )
    _, speed_m_s = write_walker(tmp_path / "belt.csv", "older", 40)
    options = ("--belt-speed", speed_m_s, "--reference", tmp_path / "floor.csv", "--json")
    found = strict(vrwalk("analyze", tmp_path / "belt.csv", *options))
    assert found["stride_length_deviation_m"] == pytest.approx(
        -0.1 * found["stride_length_m"], abs=0.02
    )


def test_real_files_give_the_public_keys(data, vrwalk, tmp_path):
    loop = strict(vrwalk("analyze", data / "foot-imu/short_walk.csv", "--json", "--out", tmp_path))
    assert loop["net_displacement_m"] < 0.25 < loop["speed_m_s"] < 20 < loop["distance_m"]
    assert (tmp_path / "path.png").exists()
    slow = strict(vrwalk("analyze", data / "slow-walk/WBDS01walkT01.c3d", "--json"))
    assert slow["speed_m_s"] == pytest.approx(0.49, abs=0.02)
    assert "net_displacement_m" not in slow


def test_a_stride_series_gives_only_what_times_can(vrwalk, tmp_path):
    np.savetxt(tmp_path / "strides.csv", 1.2 + 0.02 * power_law_noise(0.9, 1000, 0))
    found = strict(vrwalk("analyze", tmp_path / "strides.csv", "--json", "--out", tmp_path / "out"))
    assert found["stride_time_dfa_alpha"] == pytest.approx(0.9, abs=0.1)
    assert found["cadence_steps_min"] == pytest.approx(100)
    assert found["dfa_strides"] == found["strides"] == 1000
    assert not {"speed_m_s", "distance_m"} & set(found)
    assert (tmp_path / "out" / "dfa.png").exists()


@pytest.mark.parametrize("steps", [0, 1, 2])
def test_a_walk_of_too_few_steps_says_so_and_invents_nothing(vrwalk, tmp_path, steps):
    walk = SavedWalk(protocol_of({"mode": "self-paced", "duration_s": 60})).run(5)
    walk.save(tmp_path / "walk", steps=walk.steps[:steps])
    found = strict(vrwalk("analyze", tmp_path / "walk", "--json", "--out", tmp_path / "out"))
    figures = {key for key, value in found.items() if isinstance(value, int | float)}
    assert figures == {"format", "duration_s", "distance_m", "strides", "steady_strides"}
    assert "too few steps" in vrwalk("analyze", tmp_path / "walk").out


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (("--dfa-boxes", "4,x"), "--dfa-boxes"),
        (("--dfa-boxes", "8,8"), "--dfa-boxes"),
        (("--rate", "nan"), "--rate"),
        (("--reference", "strides.csv"), "--reference"),
        (("--out", "strides.csv"), "--out"),
        (("--phases", "missing.csv"), "missing.csv"),
    ],
)
def test_bad_options_get_one_sentence(vrwalk, tmp_path, monkeypatch, options, complaint):
    monkeypatch.chdir(tmp_path)
    np.savetxt("strides.csv", np.tile([1.1, 1.2], 15))
    status, out, err = vrwalk("analyze", "strides.csv", "--json", *options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert complaint in err
