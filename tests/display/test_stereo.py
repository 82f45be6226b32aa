"""Stereo geometry, measured on rendered pixels."""

from contextlib import closing

import numpy as np
import pytest
from panda3d.core import CardMaker, NodePath

from tests.support.screens import eyes
from vrwalk.display.camera import optics_for
from vrwalk.display.settings import DisplaySettings, ScreenGeometry
from vrwalk.display.stereo import StereoRig
from vrwalk.display.window import Window
from vrwalk.values.person import Person

MODES = ["side-by-side", "top-bottom", "anaglyph", "interlaced"]
SCREEN = ScreenGeometry(width_m=0.8, distance_m=1.5)
SPACING_M = 0.064
PX_PER_M = 640 / SCREEN.width_m


def sight(mode, distance_m=None, heading=0, quality="low", **settings):
    """Where each eye sees a white square, as (x, y, width, height) in pixels.

    It is straight ahead at that distance or, given none, on the flat display.
    """
    settings = DisplaySettings(mode, (640, 360), quality, SCREEN, **settings)
    with closing(Window(settings, offscreen=True)) as window:
        world, overlay = NodePath("world"), NodePath("overlay")
        head = world.attach_new_node("head")
        head.set_h(heading)
        optics = optics_for(settings, Person(eye_spacing_m=SPACING_M), window.size)
        StereoRig(window.output, mode, optics, head, overlay, settings.swap_eyes)
        overlay.set_depth_test(False)

        def card(parent, half, y, colour):
            maker = CardMaker("card")
            maker.set_frame(-half, half, -half, half)
            node = parent.attach_new_node(maker.generate())
            node.set_y(y)
            node.set_color(colour)
            node.wrt_reparent_to(parent.get_top())

        card(head, 2000, 1200, (0, 0, 0, 1))
        if distance_m is None:
            card(overlay, 0.2, 0, (1, 1, 1, 1))
        else:
            card(head, 0.04 * distance_m, distance_m, (1, 1, 1, 1))
        window.render()
        picture = np.asarray(window.picture())
    found = [np.nonzero(eye > 128) for eye in eyes(picture, mode)]
    return np.array([(x.mean(), y.mean(), np.ptp(x) + 1, np.ptp(y) + 1) for y, x in found])


@pytest.mark.parametrize("heading", [0, 180])
@pytest.mark.parametrize("mode", MODES)
def test_disparity_is_crossed_zero_and_uncrossed_before_at_and_beyond_the_screen(mode, heading):
    for distance_m, share_of_spacing in [(0.75, -1), (1.5, 0), (6, 0.75)]:
        left, right = sight(mode, distance_m, heading)
        assert right[0] - left[0] == pytest.approx(share_of_spacing * SPACING_M * PX_PER_M, abs=2)
        assert right[1] == pytest.approx(left[1], abs=2 * (mode == "interlaced"))


@pytest.mark.parametrize("mode", MODES)
def test_a_square_stays_square_and_life_size(mode):
    for _, _, width, height in sight(mode, SCREEN.distance_m):
        assert (width, height) == pytest.approx((0.12 * PX_PER_M, 0.12 * PX_PER_M), abs=2)


@pytest.mark.parametrize("mode", MODES)
def test_the_furthest_things_never_need_the_eyes_to_diverge(mode):
    left, right = sight(mode, 1000)
    assert 0.9 * SPACING_M < (right[0] - left[0]) / PX_PER_M <= SPACING_M + 1 / PX_PER_M


@pytest.mark.parametrize("quality", ["low", "high"])
@pytest.mark.parametrize("mode", MODES)
def test_the_flat_display_is_undistorted_at_the_screens_depth(mode, quality):
    left, right = sight(mode, quality=quality)
    assert right == pytest.approx(left)
    assert left[2:] == pytest.approx((72, 72), abs=2)


def test_swapping_the_eyes_reverses_disparity():
    left, right = sight("side-by-side", 6, swap_eyes=True)
    assert right[0] - left[0] == pytest.approx(-0.75 * SPACING_M * PX_PER_M, abs=2)


def test_halves_that_nothing_will_stretch_are_not_squeezed():
    _, _, doubled_width, height = sight("side-by-side", 1.5, squeezed=False)[0]
    assert doubled_width / 2 == pytest.approx(height, abs=1)
