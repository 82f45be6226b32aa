"""Plate data that are not treadmill walking, or that a faulty plate gave."""

import numpy as np
import pytest

from tests.support.lab_walk import force_table_text, lab_walk, saved
from vrwalk.errors import InputError
from vrwalk.formats.lab.any_file import read_trial
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.preprocessing.standardise import standardise
from vrwalk.formats.recording import load_recording
from vrwalk.gait.replay import replay
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT

WALK = lab_walk(12.0).forces
RUNNING = "running/RBDS002runT25forces.txt"


def load(folder, forces, **extra):
    return load_recording(saved(folder, force_table_text(forces, **extra)))


def test_a_real_run_asks_for_its_rate_and_is_then_named(data):
    with pytest.raises(InputError, match="--rate"):
        load_recording(data / RUNNING)
    with pytest.raises(InputError, match="this is running"):
        load_recording(data / RUNNING, ReadOptions(rate_hz=300))


def test_a_short_run_within_a_walk_is_left_out(tmp_path):
    forces = WALK.copy()
    forces[(forces[:, 0] > 8) & (forces[:, 0] % 0.4 > 0.28), 1:] = [0, 0, 0, np.nan, np.nan] * 2
    recording = load(tmp_path, forces)
    assert 6.5 < recording.forces[-1, 0] < 8
    assert "which is running" in " ".join(recording.notes)


def spoilt(columns, values):
    forces = WALK.copy()
    forces[:, columns] = np.where(np.isnan(values), forces[:, columns], values)
    return forces


@pytest.mark.parametrize(
    ("forces", "words"),
    [
        (spoilt([9, 10], WALK[:, [4, 5]]), "right plate is faulty: it is a copy"),
        (spoilt([9, 10], 0.1), "right plate is faulty: it never moves"),
        (spoilt(LEFT + COP_Y, np.where(WALK[:, 0] % 1 < 0.1, 5, np.nan)), "left plate.*strays"),
        (spoilt(slice(RIGHT, RIGHT + COP_X), 0), "only one foot's forces"),
    ],
    ids=["copied", "stuck", "wild", "dead"],
)
def test_a_faulty_plate_is_named(tmp_path, forces, words):
    forces[:, [4, 9]] += 0.001 * np.sin(WALK[:, :1]) * ("copy" in words)
    with pytest.raises(InputError, match=words):
        load(tmp_path, forces)


def test_a_real_faulty_centre_of_pressure_is_named(data):
    with pytest.raises(InputError, match="centre of pressure of plate 2 is faulty"):
        load_recording(data / "start-from-standing/UnpertPre_data.csv")


def test_a_belt_column_of_zeros_under_moving_feet_is_unknown(tmp_path):
    recording = load(tmp_path, WALK, belt_speed_m_s=0 * WALK[:, 0])
    assert recording.belt_speed_m_s is None
    assert "reads zero throughout" in " ".join(recording.notes)


@pytest.mark.parametrize("limit_n", [np.inf, 700])
def test_only_a_clipped_force_is_doubted(tmp_path, limit_n):
    forces = WALK.copy()
    forces[:, [LEFT + FZ, RIGHT + FZ]] *= 1 + 0.1 * np.cos(WALK[:, :1] * 2 * np.pi / 0.6)
    forces[:, LEFT + FZ] = np.minimum(forces[:, LEFT + FZ], limit_n)
    reasons = [doubt.reason[:32] for doubt in load(tmp_path, forces).doubts]
    assert reasons == ["The force on plate 1 is cut off "] * (limit_n == 700)


def test_real_short_steps_over_the_ground_are_told_with_or_without_markers(data):
    path = data / "parkinsons-overground/figshare_pd_SUB05_off_walk_8.c3d"
    recording = load_recording(path)
    assert recording.overground
    assert recording.notes[0].startswith("Forward is +X")
    assert len(replay(recording).steps) == 9
    trial = read_trial(path)
    trial.markers = None
    assert standardise(trial, ReadOptions()).overground
    assert trial.notes[0].startswith("Forward is +X")


@pytest.mark.parametrize("name", ["BDS00163.txt", "PDS13CF1grf.txt"])
def test_real_swaying_is_no_steps(data, name):
    recording = load_recording(data / "standing" / name, ReadOptions(forward="+x"))
    assert replay(recording).steps == []
