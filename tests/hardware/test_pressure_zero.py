import numpy as np
import pytest

from tests.support.lab_walk import lab_walk
from vrwalk.hardware.sensors.conversion import ForceConversion
from vrwalk.hardware.sensors.settings import ZmqSettings
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT

# Of the load, and of the load times the centre's x and y.
OFFSETS = {LEFT: np.array([-21.0, 4, -9]), RIGHT: np.array([33.0, -3, 15])}
WALK = lab_walk(8.0).forces
STANDING = np.tile([0.0, 0, 0, 343, -0.1, 0.02, 0, 0, 343, 0.1, 0.02], (100, 1))
EMPTY = 0 * STANDING


def leaning(right_n):
    return STANDING + np.array([0, 0, 0, 343 - right_n, 0, 0, 0, 0, right_n - 343, 0, 0])


def sent_and_converted(true, by_moments=False):
    """In blocks of 20 ms, from plates with offsets."""
    parts = ("mx", "my") if by_moments else ("cop_x", "cop_y")
    names = [f"{side}_{part}" for side in ("left", "right") for part in ("fx", "fy", "fz", *parts)]
    sent = true.copy()
    sent[:, 0] = np.arange(len(true)) / 100
    for at, offsets in OFFSETS.items():
        moments = np.nan_to_num(true[:, at + COP_X : at + 5]) * true[:, [at + FZ]] + offsets[1:]
        sent[:, at + FZ] += offsets[0]
        place = moments[:, ::-1] * [1, -1] if by_moments else moments / sent[:, [at + FZ]]
        sent[:, at + COP_X : at + 5] = place
    convert = ForceConversion(ZmqSettings(channels=("time", *names)))
    return sent, np.vstack([convert(rows[:, 0], rows) for rows in np.split(sent, len(sent) // 2)])


def worst_miss_m(found, true):
    misses = [(found - true)[true[:, at + FZ] > 100, at + COP_Y] for at in OFFSETS]
    return np.abs(np.concatenate(misses)).max()


@pytest.mark.parametrize("by_moments", [False, True])
def test_swings_zero_the_centre_of_pressure_and_leave_the_forces(by_moments):
    sent, found = sent_and_converted(WALK, by_moments)
    assert worst_miss_m(found[:100], WALK[:100]) > 0.1
    assert worst_miss_m(found[600:], WALK[600:]) < 1e-6
    np.testing.assert_array_equal(found[:, [1, 2, 3, 6, 7, 8]], sent[:, [1, 2, 3, 6, 7, 8]])


def test_an_empty_deck_gives_the_zero_before_the_first_step():
    _, found = sent_and_converted(np.vstack([EMPTY, WALK]))
    assert worst_miss_m(found[100:], WALK) < 1e-6


def test_a_foot_that_rests_lightly_or_drags_never_moves_the_zero():
    shifting = [leaning(60), STANDING] * 4
    dragging = WALK.copy()
    dragging[WALK[:, RIGHT + FZ] < 40, RIGHT + FZ :] = [40, 0.1, -0.4]
    true = np.vstack([EMPTY, STANDING, *shifting, dragging])
    assert worst_miss_m(sent_and_converted(true)[1], true) < 1e-6


def test_without_an_empty_deck_a_light_foot_is_still_no_offset():
    sent, found = sent_and_converted(np.vstack([STANDING, *[leaning(90), STANDING] * 5]))
    np.testing.assert_array_equal(found, sent)
