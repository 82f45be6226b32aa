"""Offscreen pictures of streets."""

from contextlib import closing

import numpy as np

from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.market.street import Shop, Street, Stretch
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.view import View

NAME = Phrase("町", "Town")
# Bends, stretches and two pages of pictures, as in the town, at a quarter of its baking time.
SMALL_TOWN = Street(
    NAME,
    length_m=166,
    passers_by=2,
    shops=(Shop("tea", "tea", NAME, "left", 40),),
    stretches=(Stretch(NAME, "lane", 0, 28), Stretch(NAME, "riverside", 60, -28)),
)


def open_screen(street, catalogues=None, **settings):
    settings = DisplaySettings(**{"size": (320, 180), "quality": "low", **settings})
    return closing(Screen(settings, {"": street}, Person(), offscreen=True, catalogues=catalogues))


def frame(screen, at_m, **view):
    screen.draw(View(route_m=at_m, **view), at_m)
    return np.asarray(screen.window.picture()).astype(int)


def changed(first, second, by=40):
    """Which pixels plainly differ."""
    return np.abs(first - second).max(axis=-1) > by


def eyes(picture, mode):
    """Each eye's brightness, stretched back to the whole screen."""
    red, green = picture[..., 0], picture[..., 1]
    if mode == "anaglyph":
        return red, green
    if mode == "interlaced":
        return [green[row::2].repeat(2, axis=0) for row in (0, 1)]
    axis = 1 if mode == "side-by-side" else 0
    return [half.repeat(2, axis=axis) for half in np.split(green, 2, axis=axis)]
