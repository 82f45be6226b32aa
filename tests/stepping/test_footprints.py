import numpy as np
import pytest

from benchmarks.stepping_trials import real_footprints
from tests.support.scripted_feet import state
from vrwalk.stepping.footprints import Footprints


@pytest.mark.parametrize("name", ["slow-walk", "older-walk", "crossover"])
def test_real_footprints_lie_by_the_foot_markers_and_come_at_the_heel_strike(data, name):
    feet = real_footprints(data, name)
    assert len(feet.errors_m) >= feet.heel_strikes - 1
    assert np.hypot(*feet.errors_m.T).max() < 0.05
    assert np.median(feet.delays_s) < 2 / 30


def left_foot(feet, shares, from_s, on_feet=1.0):
    """What lands while the left plate takes these shares of the load, each for a frame."""
    places = {"left_cop_x_m": -0.1, "left_cop_y_m": 0.2, "right_cop_x_m": 0.1, "right_cop_y_m": 0}
    frames = (
        state(from_s + at / 100, 1.0, on_feet * share, on_feet * (1 - share), **places)
        for at, share in enumerate(shares)
    )
    return [landed for frame in frames if (landed := feet.advance(frame, 10.0))]


@pytest.mark.parametrize(("dragged", "on_feet"), [(0.0, 1.0), (0.15, 1.0), (0.0, 0.5)])
def test_a_print_shows_at_a_touch_and_stays_only_if_the_foot_lands(dragged, on_feet):
    feet = Footprints(0.25)
    assert left_foot(feet, [dragged] * 20 + [dragged + 0.15], 0.0, on_feet) == []
    assert [each.foot for each in feet.shown] == ["left"]
    assert left_foot(feet, [dragged] * 20, 0.21, on_feet) == []
    assert feet.shown == ()
    (landed,) = left_foot(feet, [0.3, 0.4, 0.6, 0.65], 0.41, on_feet)
    assert (landed.time_s, landed.along_m, landed.across_m) == pytest.approx((0.41, 10.27, -0.1))
    assert feet.shown == (landed,)
