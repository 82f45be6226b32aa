"""Draws the frames that it is asked for, with whichever version of vrwalk is on its path.

Each line of input is a place on the street named by the argument. Each line of output is that
frame's wall-clock and processor time, in seconds.
"""

import sys
import time
from importlib import import_module
from importlib.util import find_spec

from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.values.person import Person
from vrwalk.values.view import View

SETTINGS = DisplaySettings(stereo="side-by-side", size=(1280, 720), quality="low")
_LOADERS = ("vrwalk.presets.loaders", "vrwalk.presets.streets")


def main(street: str) -> None:
    # The baseline keeps its loader in another module.
    loaders = import_module(next(filter(find_spec, _LOADERS)))
    screen = Screen(SETTINGS, {"": loaders.load_street(street)}, Person(), offscreen=True)
    for at_m in map(float, sys.stdin):
        wall_s, processor_s = time.perf_counter(), time.process_time()
        screen.draw(View(time_s=at_m, route_m=at_m), at_m)
        print(time.perf_counter() - wall_s, time.process_time() - processor_s, flush=True)
    screen.close()


if __name__ == "__main__":
    main(sys.argv[1])
