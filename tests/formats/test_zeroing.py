import numpy as np
import pytest

from tests.support.lab_walk import OPENSIM, force_table_text, lab_walk, mot_text, saved
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.values.signals import FZ, LEFT, RIGHT

WALK = lab_walk(8.0)
FORCE_OFFSETS_N = np.array([[4.0, -21, -6], [-3.0, 33, 5]])
MOMENT_OFFSETS_NM = np.array([[5.0, 2, -8], [2.0, -4, 12]])


def unzeroed(walk=WALK, drift=0.0):
    """Each plate's force, centre of pressure, and moment about the lab's origin."""
    growth = 1 + drift * walk.times_s[:, None]
    for (force, point), force_n, moment_nm in zip(
        walk.plates(), FORCE_OFFSETS_N, MOMENT_OFFSETS_NM, strict=True
    ):
        moment = np.cross(point, force) + moment_nm * growth
        force = force + force_n * growth
        yield force, np.cross([0, 1, 0], moment) / force[:, [1]], moment


def doubts_symmetry(recording):
    return any(doubt.measures == ("step_length_ratio",) for doubt in recording.doubts)


def assert_is_the_walk(recording, walk=WALK, newtons=0.01, metres=1e-4):
    for at in (LEFT, RIGHT):
        found, true = (forces[:, at : at + 5] for forces in (recording.forces, walk.forces))
        loaded = true[:, FZ] > 200
        np.testing.assert_allclose(found[:, :3], true[:, :3], atol=newtons)
        np.testing.assert_allclose(found[loaded, 3:], true[loaded, 3:], atol=metres)


@pytest.mark.parametrize(
    "written",
    [
        lambda force, point, moment: (force, 0 * point, moment),
        lambda force, point, moment: (force, point),
        lambda force, point, moment: (force, point * (force[:, [1]] > 60), 1000 * moment),
        lambda force, point, moment: (-force, 1000 * point),
    ],
    ids=["moments", "centres", "centres under load, and moments", "loads on the plate"],
)
def test_offsets_come_off_before_the_centre_of_pressure_is_worked_out(tmp_path, written):
    text = mot_text(WALK.times_s, [written(*plate) for plate in unzeroed()])
    recording = load_recording(saved(tmp_path, text))
    assert_is_the_walk(recording)
    assert "plate 2 by +33 N" in " ".join(recording.notes)
    assert not doubts_symmetry(recording)


def test_a_force_table_is_zeroed_likewise(tmp_path):
    plates = [np.hstack([f @ OPENSIM, (p @ OPENSIM)[:, :2]]) for f, p, _ in unzeroed()]
    text = force_table_text(np.column_stack([WALK.times_s, *plates]))
    assert_is_the_walk(load_recording(saved(tmp_path, text)))


def test_a_drifting_zero_is_followed(tmp_path):
    walk = lab_walk(150.0, rate_hz=50.0)
    text = mot_text(walk.times_s, [(f, 0 * p, m) for f, p, m in unzeroed(walk, drift=0.005)])
    assert_is_the_walk(load_recording(saved(tmp_path, text)), walk, newtons=6, metres=0.015)


def test_offsets_that_cannot_be_taken_out_of_the_centre_cast_doubt_on_symmetry(tmp_path):
    plates = [(force, point * (force[:, [1]] > 60)) for force, point, _ in unzeroed()]
    assert doubts_symmetry(load_recording(saved(tmp_path, mot_text(WALK.times_s, plates))))


def test_a_foot_that_rests_lightly_is_no_offset(tmp_path):
    forces = np.tile([0.0, 0, 0, 600, -0.1, 0, 0, 0, 80, 0.1, 0], (800, 1))
    forces[:, 0], forces[:, 5] = WALK.times_s, 0.01 * np.sin(WALK.times_s)
    recording = load_recording(saved(tmp_path, force_table_text(forces)))
    assert set(recording.forces[:, RIGHT + FZ]) == {80}


def test_real_plates_that_lie_under_the_belt_leave_the_markers_unturned(data):
    recording = load_recording(data / "short-steps/vanderzee_p10_trial3.c3d", ReadOptions())
    notes = " ".join(recording.notes)
    assert "plate 1 by -21 N, plate 2 by +33 N" in notes
    assert "0.17 m above" in notes
    assert "turned" not in notes
    assert recording.belt_speed_m_s == pytest.approx(0.70, abs=0.015)
