"""Axes, units, sides and belt speed, worked out from the walking itself."""

from dataclasses import replace
from functools import cache
from itertools import permutations, product
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from tests.support.lab_walk import MARKER_NAMES, OURS, assert_same_forces, lab_walk
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.preprocessing.ground import measure_belt_speed
from vrwalk.formats.preprocessing.level import combined
from vrwalk.formats.preprocessing.standardise import standardise
from vrwalk.formats.recording import load_recording
from vrwalk.formats.trial import LabPlate, Trial
from vrwalk.values.signals import FZ, LEFT, RIGHT, Markers

WALK = lab_walk()
REAL = {
    "slow-walk/WBDS01walkT01.c3d": "Forward is +X, up is +Y, left is plate 1",
    "slow-walk/WBDS01walkT01_grf.mot": "Forward is +X, up is +Y, left is plate 1",
    "crossover/treadmill_events.c3d": "Forward is -Y, up is +Z, left is plate 1",
    "four-speeds/treadmill_01_01_grf.mot": "Forward is -Z, up is +Y, left is plate 2",
    "opensim-pair/subject01_walk1_grf.mot": "Forward is +X, up is +Y, left is plate 2",
}
TURNS = [
    turn
    for order, signs in product(permutations(range(3)), product((1, -1), repeat=3))
    if np.linalg.det(turn := np.eye(3)[list(order)] * signs) > 0
]
loaded = cache(load_recording)


def trial_of(forces, axes=OURS, force_signs=1, per_m=1, order=(LEFT, RIGHT)):
    flat = np.zeros((len(forces), 1))
    plates = [
        LabPlate(
            force_signs * forces[:, at : at + 3] @ axes.T,
            per_m * np.hstack([forces[:, at + 3 : at + 5], flat]) @ axes.T,
        )
        for at in order
    ]
    return Trial(Path("trial"), forces[:, 0], plates)


def settled(trial, **options):
    return standardise(trial, ReadOptions(**options))


def on_one_plate(forces):
    both = combined([forces[:, LEFT:RIGHT], forces[:, RIGHT:]])
    return np.column_stack([forces[:, 0], both, np.tile([0, 0, 0, np.nan, np.nan], (len(both), 1))])


@pytest.mark.parametrize(("name", "expected"), REAL.items())
def test_real_recordings_are_laid_out_as_their_authors_say(data, name, expected):
    recording = loaded(data / name)
    assert recording.notes[0].startswith(expected)
    assert not recording.overground


@pytest.mark.parametrize("name", REAL)
def test_two_seconds_of_real_walking_settle_any_axes_order_sign_and_unit(data, name):
    recording, random = loaded(data / name), np.random.default_rng(1)
    rows = round(2 * recording.rate_hz)
    first_row = 1000 * name.startswith("four-speeds")  # it begins from standing
    for axes, force_sign in product(TURNS, (1, -1)):
        start = random.integers(first_row, len(recording.forces) - rows)
        piece = recording.forces[start : start + rows]
        unit, order = random.choice([1, 100, 1000]), random.permutation([LEFT, RIGHT])
        result = settled(trial_of(piece, axes, force_sign, unit, order))
        assert_same_forces(result.forces, piece)
        assert not result.overground


@pytest.mark.parametrize("name", list(REAL)[:4])
def test_real_walking_on_a_single_plate_shows_its_direction(data, name):
    forces = on_one_plate(loaded(data / name).forces)
    for axes in TURNS[::5]:
        result = settled(trial_of(forces, axes, order=[LEFT]))
        assert_same_forces(result.forces, forces)
        assert result.single_plate


def test_cutting_a_real_file_short_leaves_its_beginning_unchanged(data, tmp_path):
    whole = data / "four-speeds/treadmill_01_01_grf.mot"
    (cut := tmp_path / "cut.mot").write_bytes(b"".join(whole.read_bytes().splitlines(True)[:2007]))
    recording = load_recording(cut)
    np.testing.assert_array_equal(recording.forces, loaded(whole).forces[:2000])
    assert "ends after 2,000" in " ".join(recording.notes)


@pytest.mark.parametrize(
    ("name", "markers", "speed_m_s"),
    [
        ("slow-walk/WBDS01walkT01.c3d", None, 0.49),
        ("crossover/treadmill_events.c3d", None, 1.10),
        ("opensim-pair/subject01_walk1_grf.mot", "opensim-pair/subject01_walk1.trc", 1.14),
    ],
)
def test_real_belt_speeds_are_measured_from_the_feet(data, name, markers, speed_m_s):
    recording = load_recording(data / name, ReadOptions(markers=markers and data / markers))
    assert recording.belt_speed_m_s == pytest.approx(speed_m_s, abs=0.015)
    assert "measured from the standing foot" in recording.notes[-1]


def test_a_real_overground_trial_is_told_apart(data):
    recording = load_recording(data / "formats/walking2.c3d")
    assert recording.overground
    assert recording.notes[0].startswith("Forward is +X, up is +Z, left is plate 2")


@pytest.mark.parametrize("speed_m_s", [0.4, 1.2])
def test_a_walkway_that_is_never_empty_is_overground_too(speed_m_s):
    forces = lab_walk(6.0, speed_m_s=speed_m_s, overground=True).forces
    result = settled(trial_of(forces, TURNS[7], order=(RIGHT, LEFT)))
    assert result.overground
    assert_same_forces(result.forces, forces)


def test_a_row_of_plates_is_shared_out_between_the_feet():
    forces = lab_walk(3.0, overground=True).forces
    trial = trial_of(forces, order=(LEFT, RIGHT, LEFT, RIGHT))
    for plate, early in zip(trial.plates, (True, True, False, False), strict=True):
        plate.force_n[(plate.point[:, 1] < 1.5) != early] = 0
    assert_same_forces(settled(trial).forces[:, [4, 5, 9, 10]], forces[:, [4, 5, 9, 10]])


@pytest.mark.parametrize(("speed_m_s", "step_s"), [(0.25, 0.8), (0.3, 1.4), (2.0, 0.45)])
def test_offsets_noise_and_long_standing_do_not_hide_the_direction(speed_m_s, step_s):
    walking = lab_walk(10.0, speed_m_s=speed_m_s, step_s=step_s).forces
    standing = np.tile([0, 20, 0, 343, -0.1, 0, -20, 0, 343, 0.1, 0], (6000, 1))
    forces = np.vstack([standing, walking])
    forces += np.random.default_rng(2).normal(size=forces.shape) * [0, *[4, 4, 8, 0.003, 0.003] * 2]
    forces += [0, 15, -25, 60, 0, 0, -10, 20, -35, 0, 0]
    forces[:, 0] = np.arange(len(forces)) / 100
    result = settled(trial_of(forces, TURNS[9]))
    assert_same_forces(result.forces[:, [1, 2, 3, 6, 7, 8]], forces[:, [1, 2, 3, 6, 7, 8]])


def test_standing_alone_asks_for_the_forward_axis():
    forces = np.tile([0.0, 20, 0, 343, -0.1, 0, -20, 0, 343, 0.1, 0], (500, 1))
    forces[:, 0] = np.arange(500) / 100
    forces[:, [5, 10]] = 0.01 * np.sin(forces[:, :1])
    with pytest.raises(InputError, match="--forward"):
        settled(trial_of(forces))
    assert_same_forces(settled(trial_of(forces), forward="+y").forces, forces)


def test_a_belt_no_faster_than_the_roll_of_the_foot_asks_for_the_forward_axis():
    forces = lab_walk(10.0, speed_m_s=0.15, step_s=0.8).forces
    with pytest.raises(InputError, match="--forward"):
        settled(trial_of(forces))


def test_a_belt_that_lies_askew_in_the_room_is_straightened():
    forces = lab_walk(12.0).forces
    trial = trial_of(forces, Rotation.from_euler("z", 30, degrees=True).as_matrix())
    assert_same_forces(settled(trial).forces, forces)
    assert "+Y turned 30 degrees towards -X" in trial.notes[0]


@pytest.mark.parametrize("signs", [(-1, 1, 1), (1, -1, 1)])
def test_one_reversed_force_component_is_put_right_and_reported(signs):
    trial = trial_of(WALK.forces, force_signs=np.array(signs))
    assert_same_forces(settled(trial).forces, WALK.forces)
    assert "force was reversed" in trial.notes[1]


def test_a_file_with_only_its_vertical_force_reversed_is_settled_by_the_up_option():
    trial = trial_of(WALK.forces, force_signs=np.array([-1, -1, 1]))
    assert_same_forces(settled(trial, up="+z").forces, WALK.forces)


def test_an_idle_plate_and_a_handrail_are_passed_over():
    trial = trial_of(WALK.forces)
    light = [
        replace(trial.plates[0], force_n=share * trial.plates[0].force_n) for share in (0, 0.1)
    ]
    trial.plates[:0] = light
    assert_same_forces(settled(trial).forces, WALK.forces)
    assert "left is plate 3 and right is plate 4" in trial.notes[0]


def test_plates_that_each_have_their_own_origin_ask_which_is_left():
    forces = WALK.forces + np.array([0, 0, 0, 0, 0.25, 0, 0, 0, 0, -0.25, 0])
    with pytest.raises(InputError, match="--left-plate"):
        settled(trial_of(forces))
    result = settled(trial_of(forces), left_plate=1)
    assert_same_forces(result.forces[:, [1, 2, 3, 5]], forces[:, [1, 2, 3, 5]])


def test_options_override_the_data_with_a_warning():
    trial = trial_of(WALK.forces)
    forces = settled(trial, forward="-y").forces
    assert_same_forces(forces[:, LEFT + FZ], WALK.forces[:, RIGHT + FZ])
    assert "the steps point along +Y" in trial.notes[1]
    forces = settled(trial_of(WALK.forces), left_plate=2).forces
    assert_same_forces(forces[:, LEFT + FZ], WALK.forces[:, RIGHT + FZ])


@pytest.mark.parametrize(
    "options", [{"up": "x"}, {"forward": "z"}, {"left_plate": 3}, {"length_unit": "mm"}]
)
def test_an_option_that_the_data_rule_out_is_refused(options):
    with pytest.raises(InputError, match=r"^trial.* --"):
        settled(trial_of(WALK.forces), **options)


def test_a_change_of_belt_speed_is_followed():
    positions = np.concatenate([lab_walk(12.0, speed_m_s=v).markers_m for v in (0.5, 1.2)])
    times_s = np.arange(len(positions)) / 100
    speeds = measure_belt_speed(Markers(MARKER_NAMES, times_s, positions), 0.0, np.array([5, 20]))
    assert speeds == pytest.approx([0.5, 1.2], abs=0.01)


def test_markers_on_the_pelvis_alone_give_no_belt_speed():
    pelvis = Markers(("SACR",), WALK.times_s, WALK.markers_m[:, 4:])
    assert measure_belt_speed(pelvis, 0.0, WALK.times_s) is None
