import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose

from vrwalk.hardware.sensors.conversion import ForceConversion, MarkerConversion
from vrwalk.hardware.sensors.settings import (
    MarkerSettings,
    NidaqSettings,
    PlateSettings,
    ZmqSettings,
)

NAN = np.nan
FORCE_N, PLACE_M = np.array([12.0, -80.0, 700.0]), np.array([0.1, 0.35, 0.0])


def convert(settings, *row):
    return ForceConversion(settings)(np.array([1.0]), np.array([row]))[0, 1:]


def every_way_to_name_axes():
    for letters in itertools.permutations("xyz"):
        for signs in itertools.product("+-", repeat=3):
            yield tuple(sign + letter for sign, letter in zip(signs, letters, strict=True))


def as_sent(vector, axes):
    sent = np.zeros(3)
    for value, axis in zip(vector, axes, strict=True):
        sent["xyz".index(axis[1])] = value if axis[0] == "+" else -value
    return sent


@pytest.mark.parametrize("place", [("cop_x", "cop_y", "cop_z"), ("mx", "my", "mz")])
def test_any_axes_units_and_origin_give_the_same_sample(place):
    for axes in every_way_to_name_axes():
        settings = ZmqSettings(
            single_plate=True,
            channels=("skip", *place, "time", "fx", "fy", "fz"),
            right=axes[0],
            forward=axes[1],
            up=axes[2],
            forces_on="plate",
            force_unit="kN",
            length_unit="mm",
            surface_height_m=0.04,
            left_plate=PlateSettings(origin_m=(0.5, -0.9)),
        )
        force_kn = as_sent(-FORCE_N / 1000, axes)
        lever_mm = as_sent((PLACE_M - [0.5, -0.9, -0.04]) * 1000, axes)
        where = lever_mm if place[0] == "cop_x" else np.cross(lever_mm, force_kn)
        row = convert(settings, NAN, *where, 1.0, *force_kn)
        assert_allclose(row, [*FORCE_N, *PLACE_M[:2], 0, 0, 0, NAN, NAN], err_msg=str(axes))


def test_the_worked_example_of_bertecs_manual():
    row = convert(NidaqSettings(single_plate=True), -145, 223.5, 714.8, 92.9, -17.3, 0)
    # Its x points left, and its forces are those on the plate.
    assert_allclose(row[:5], [-145, -223.5, 714.8, -0.027, 0.125], atol=5e-4)


def test_an_unloaded_plate_has_no_centre_of_pressure_but_keeps_its_forces():
    by_moments = convert(NidaqSettings(single_plate=True), 1, 1, 0, 2, 2, 0)
    assert_allclose(by_moments[:5], [1, -1, 0, NAN, NAN])
    turned = ZmqSettings(right_plate=PlateSettings(forward="-y"))
    assert_allclose(
        convert(turned, 1.0, 1, 2, 3, NAN, NAN, 4, 5, 600, 0.1, 0.2),
        [1, 2, 3, NAN, NAN, -4, -5, 600, -0.1, -0.2],
    )


def test_markers_are_chosen_and_moved_and_lost_ones_stay_lost():
    settings = MarkerSettings(names=("c", "a"), forward="+x", origin_m=(0, -1, 0))
    markers = MarkerConversion(settings, ["a", "b", "c"])(
        2.0, [[0, -0.0, 0], [1, 1, 1], [1200, 100, 950]]
    )
    assert markers.names == ("c", "a")
    assert_allclose(markers.positions_m, [[[-0.1, 0.2, 0.95], [NAN] * 3]])
    with pytest.raises(LookupError, match="no marker c, only a"):
        MarkerConversion(settings, ["a"])


def test_a_deck_may_give_only_vertical_load_and_centre_of_pressure():
    channels = ("fz", "time", "cop_x", "cop_y")
    settings = ZmqSettings(single_plate=True, channels=channels)
    assert_allclose(convert(settings, 700, 1, 0.1, 0.35)[:5], [0, 0, 700, 0.1, 0.35])
    with pytest.raises(ValueError, match="lacks fx"):
        ZmqSettings(single_plate=True, channels=(*channels, "fy"))
