from contextlib import closing

import numpy as np
import pytest

from tests.support.screens import changed, frame
from vrwalk.display.camera import optics_for
from vrwalk.display.screen import Screen
from vrwalk.display.settings import SCREENS, DisplaySettings
from vrwalk.presets.loaders import load_street
from vrwalk.values.person import Person
from vrwalk.values.stepping_view import FEET_AHEAD_M, Footprint, Mark, Signal, SteppingView

SIZE = (480, 270)
SETTINGS = DisplaySettings(size=SIZE, quality="low")
AT_M = 120.0  # in the second lap
FEET_M = AT_M + FEET_AHEAD_M


@pytest.fixture(scope="module")
def grey():
    """The lightness of the picture, once all has faded in or out."""
    streets = {"": load_street("market")}
    with closing(Screen(SETTINGS, streets, Person(), offscreen=True, stepping=True)) as screen:

        def draw(**things):
            for time_s in np.arange(0, 1.1, 0.25).tolist():
                picture = frame(screen, AT_M, time_s=time_s, stepping=SteppingView(**things))
            return (picture / 255) ** 2.2 @ (0.2126, 0.7152, 0.0722)

        yield draw


def pixel(ahead_m, across_m):
    optics = optics_for(SETTINGS, Person(), SIZE).showing_ground()
    scale = optics.distance_m / (FEET_AHEAD_M + ahead_m)
    up = (-optics.eye_height_m * scale - optics.rise_m) / optics.height_m
    return int(SIZE[1] * (0.5 - up)), int(SIZE[0] * (0.5 + 2 * across_m * scale / optics.width_m))


@pytest.mark.parametrize("kind", ["stone", "puddle", "lane"])
def test_a_mark_is_where_it_is_said_to_be_and_needs_no_colour(grey, kind):
    picture = grey(marks=(Mark(kind, "right", FEET_M + 1, 0.12, 0.3, 0.14, 0.0),))
    darker, lighter = sorted((picture[pixel(1, 0.12)], picture[pixel(1, -0.12)]))
    assert (lighter + 0.05) / (darker + 0.05) > 4.5


def test_a_footprint_shows_its_side_in_its_first_frame(grey):
    shown = grey(footprints=(Footprint(1.0, "left", FEET_M + 0.3, -0.1),))
    places = np.argwhere(changed(shown[..., None], grey()[..., None], by=0.15))
    assert places.mean(axis=0) == pytest.approx(pixel(0.3, -0.1), abs=3)


def test_red_and_green_differ_in_place_as_well_as_in_colour(grey):
    red, green = (grey(signal=Signal(FEET_M + 1, FEET_M + 5, at, 9)) for at in (None, 0.0))
    brighter, darker = (np.argwhere(sign * (red - green) > 0.3) for sign in (1, -1))
    assert min(len(brighter), len(darker)) > 20
    assert brighter[:, 0].mean() < darker[:, 0].mean() - 5


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("height_m", [1.4, 1.85])
def test_every_usual_screen_reaches_down_to_the_feet_and_keeps_its_horizon(screen, height_m):
    optics = optics_for(DisplaySettings(screen=screen), Person(height_m=height_m), (1280, 720))
    lowered = optics.showing_ground()
    assert optics.nearest_ground_m > lowered.nearest_ground_m < FEET_AHEAD_M
    assert -lowered.rise_m < lowered.height_m / 2
