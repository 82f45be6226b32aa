import numpy as np
import pytest

from vrwalk.display.bake.baked import VIEW_M
from vrwalk.display.modelling.course import Course
from vrwalk.presets.loaders import load_street

TOWN = Course(load_street("town"))
ALONG_M = np.arange(-50, 1400, 0.5)


def test_a_metre_of_belt_is_a_metre_of_town_on_every_lap_and_the_view_faces_the_way():
    x, y = np.diff(TOWN.place(ALONG_M))
    assert np.hypot(x, y) == pytest.approx(0.5, abs=1e-4)
    assert np.degrees(np.arctan2(-x, y)) == pytest.approx(
        TOWN.heading_deg(ALONG_M[1:] - 0.25), abs=0.01
    )


def test_the_towns_bends_are_slow_and_ease_in():
    turn_deg_m = np.diff(TOWN.heading_deg(ALONG_M)) / 0.5
    assert 0.3 < np.abs(turn_deg_m).max() < 0.6
    assert np.abs(np.diff(turn_deg_m)).max() < 0.02


def test_an_offset_is_square_to_the_way():
    points = np.column_stack([0 * ALONG_M + 2, ALONG_M, 0 * ALONG_M + 1])
    seen = TOWN.seen_from(ALONG_M, TOWN.bent(points))
    assert np.abs(seen - (2, 0, 1)).max() < 1e-6


def test_the_towns_end_is_far_out_of_sight_of_its_start():
    assert np.hypot(*TOWN.place(TOWN.length_m)) > 4 * VIEW_M


def test_the_market_is_straight():
    course = Course(load_street("market"))
    assert (course.place(123.4, -1.5), course.heading_deg(50)) == ((-1.5, 123.4), 0)
