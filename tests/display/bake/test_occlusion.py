import numpy as np
import pytest

from vrwalk.display.bake.occlusion import shown_px


def card(x, y, size):
    """Faces the eye."""
    return [(x - size, y, -size), (x + size, y, -size), (x, y, size)]


def test_a_triangle_is_hidden_only_by_an_opaque_one_in_front_of_it():
    corners = np.array([card(0, 5, 1), card(0, 10, 1), card(6, 10, 1)], np.float32)
    near, behind, beside = shown_px(corners, np.array([True, True, True]))
    assert behind == 0
    assert near == pytest.approx(4 * beside, rel=0.05)
    assert shown_px(corners, np.array([False, True, True]))[1] == pytest.approx(beside, rel=0.05)


def test_a_wall_that_runs_past_the_eye_shows_and_hides_what_is_behind_it():
    wall = [(-2, -5, -9), (-2, 30, 0), (-2, -5, 9)]
    shown = shown_px(np.array([wall, card(-6, 10, 1)], np.float32), np.array([True, True]))
    assert shown[0] > 10_000
    assert shown[1] == 0
