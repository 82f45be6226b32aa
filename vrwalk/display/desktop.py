"""Whether there is a screen, and where each monitor lies. Light: it imports no graphics."""

import os
import sys
from typing import NamedTuple

from screeninfo import ScreenInfoError, get_monitors


class ScreenArea(NamedTuple):
    x: int
    y: int
    width: int
    height: int


def has_screen() -> bool:
    # Panda3D opens its windows through X11, on Wayland desktops too.
    return sys.platform in ("win32", "darwin") or bool(os.environ.get("DISPLAY"))


def monitors() -> list[ScreenArea]:
    """Monitor 1 is the main one, and the rest follow from left to right."""
    try:
        found = sorted(get_monitors(), key=lambda m: (not m.is_primary, m.x, m.y))
    except ScreenInfoError:
        return []
    return [ScreenArea(m.x, m.y, m.width, m.height) for m in found]


def count_monitors() -> int:
    return len(monitors())


def find_monitor(number: int) -> tuple[ScreenArea | None, str | None]:
    """Also gives a note for the user, if the monitor is not the one asked for."""
    if not (found := monitors()):
        return None, "The monitors cannot be listed, so the street is shown in an ordinary window."
    if number > len(found):
        return found[0], f"There is no monitor {number}, so the street is shown on monitor 1."
    return found[number - 1], None
