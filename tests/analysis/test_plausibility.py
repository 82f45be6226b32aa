"""What cannot be trusted is flagged or withheld, in every output."""

import json

import numpy as np
import pytest

from tests.support.lab_walk import MARKER_NAMES, force_table_text, lab_walk, saved, trc_text
from vrwalk.analysis.cross_checks import plate_doubts
from vrwalk.api import analyze
from vrwalk.formats.recording import load_recording
from vrwalk.gait.replay import replay
from vrwalk.values.signals import COP_Y, FZ, LEFT, RIGHT

WALK = lab_walk(15.0)
FORCES = WALK.forces.copy()
FORCES[:, [LEFT + FZ, RIGHT + FZ]] *= 1 + 0.05 * np.cos(FORCES[:, :1] * 2 * np.pi / 0.6)
# By the distance between the heel markers at each heel strike.
HEEL_RATIOS = {
    "short-steps/vanderzee_p10_trial3.c3d": 0.97,
    "older-walk/fukuchi_WBDS42walkT03.c3d": 0.94,
    "slow-walk/WBDS01walkT01.c3d": 0.94,
    "crossover/treadmill_events.c3d": 1.0,
}


def analysed(folder, forces=FORCES, belt_speed_m_s=1.0, **options):
    path = saved(folder, force_table_text(forces), "walk.csv")
    tables = analyze(path, belt_speed_m_s=belt_speed_m_s, **options)
    return tables["measures"].iloc[0], " ".join(tables["notes"]["note"])


def test_a_sound_walk_is_not_doubted(tmp_path):
    measures, notes = analysed(tmp_path)
    assert (measures["doubtful"], "Warning" in notes) == ("", False)


@pytest.mark.parametrize("said_m_s", [0.5, 1.6])
def test_a_belt_speed_that_the_feet_contradict_is_flagged(tmp_path, said_m_s):
    measures, notes = analysed(tmp_path, belt_speed_m_s=said_m_s)
    assert "feet disagree" in notes
    assert {"speed_m_s", "step_length_m"} < set(measures["doubtful"].split())
    assert "cadence" not in measures["doubtful"]


def test_the_impossible_is_withheld_in_the_table_and_the_json(tmp_path, vrwalk):
    path = saved(tmp_path, force_table_text(FORCES), "walk.csv")
    found = json.loads(vrwalk("analyze", path, "--belt-speed", 3.6, "--json").out)
    assert (found["step_length_m"], found["speed_m_s"]) == (None, None)
    assert "step_length_m" in found["doubtful"]
    assert found["cadence_steps_min"] == pytest.approx(100, abs=0.5)
    lines = [line.split() for line in vrwalk("analyze", path, "--belt-speed", 3.6).out.splitlines()]
    assert ["speed_m_s", "?", "-"] in lines
    assert "feet disagree" in vrwalk("replay", path, "--belt-speed", 3.6).out


def test_a_mass_that_the_plates_do_not_carry_puts_propulsion_in_doubt(tmp_path):
    measures, notes = analysed(tmp_path, mass_kg=55)
    assert measures["doubtful"] == "propulsion_bw"
    assert "carry 70 kg, not 55" in notes


def test_belts_at_two_speeds_put_step_lengths_in_doubt(tmp_path):
    belts = {"LeftBeltSpeed": np.full(1500, 0.9), "RightBeltSpeed": np.full(1500, 1.1)}
    tables = analyze(saved(tmp_path, force_table_text(FORCES, **belts)))
    assert "step_length_ratio" in tables["measures"]["doubtful"][0]


def test_a_gap_is_not_walking(tmp_path):
    measures, notes = analysed(tmp_path, np.delete(FORCES, np.s_[700:790], axis=0))
    assert measures[["duration_s", "distance_m"]].tolist() == pytest.approx([14.08, 14.08])
    assert measures["step_time_s"] == pytest.approx(0.6, abs=0.002)
    assert "Gaps: 1" in notes


def shifted_plate():
    forces = FORCES.copy()
    forces[:, LEFT + COP_Y] += 0.04
    return forces


def test_a_limp_that_the_plates_own_disagreement_makes_is_flagged(tmp_path):
    measures, notes = analysed(tmp_path, shifted_plate())
    assert measures["step_length_ratio"] == pytest.approx(0.64 / 0.56, abs=0.01)
    assert measures["doubtful"] == "step_length_ratio"
    assert "4.0 cm too far forward" in notes


def with_heels(folder, names):
    markers = saved(folder, trc_text(WALK.times_s, WALK.markers_m, "m", names), "walk.trc")
    return analysed(folder, shifted_plate(), markers=markers)


def test_heel_markers_give_the_step_lengths(tmp_path):
    measures, _ = with_heels(tmp_path, MARKER_NAMES)
    assert measures["step_length_ratio"] == pytest.approx(1, abs=0.005)
    assert measures["doubtful"] == ""


def test_markers_that_name_the_other_foot_put_symmetry_in_doubt(tmp_path):
    measures, notes = with_heels(tmp_path, ("RHEE", "RTOE", "LHEE", "LTOE", "SACR"))
    assert "other foot landing" in notes
    assert "step_time_ratio" in measures["doubtful"]


@pytest.mark.parametrize(("name", "ratio"), HEEL_RATIOS.items())
def test_real_symmetry_is_the_heel_markers_or_is_doubted(data, name, ratio):
    measures = analyze(data / name)["measures"].iloc[0]
    assert measures["step_length_ratio"] == pytest.approx(ratio, abs=0.05)
    assert measures["doubtful"] == ""

    recording = load_recording(data / name)
    found = replay(recording)
    clean = [step for step in found.steps if not (step.first or step.crossover)]
    left, right = (
        np.mean([s.step_length_m for s in clean if s.foot == f]) for f in ("left", "right")
    )
    doubted = bool(plate_doubts(recording, found.steps, found.mass_kg))
    assert doubted == (abs(left / right - ratio) > 0.05)


def test_a_pause_in_a_stride_series_is_flagged(tmp_path):
    np.savetxt(tmp_path / "strides.csv", [*np.tile([1.1, 1.12], 15), 9.0])
    assert "stride_time_cv_percent" in analyze(tmp_path / "strides.csv")["measures"]["doubtful"][0]
