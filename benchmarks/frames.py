"""What a street frame costs at 1280x720, side by side, at low quality."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.table import Row, show
from vrwalk.display.bake.cache import build, cached
from vrwalk.display.scene.street_scene import StreetScene
from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.presets.loaders import load_street
from vrwalk.values.person import Person
from vrwalk.values.signals import Floats
from vrwalk.values.view import View

FRAMES = 300


def draw_calls(screen: Screen) -> int:
    """Of the busier eye, in the last frame."""
    regions = screen.window.output.get_active_display_regions()
    graphs = [region.make_cull_result_graph() for region in regions]
    return max(
        sum(node.get_num_geoms() for bin_ in graph.children for node in bin_.children)
        for graph in graphs
        if graph is not None
    )


def street_rows(name: str) -> list[Row]:
    street = load_street(name)
    settings = DisplaySettings(stereo="side-by-side", size=(1280, 720), quality="low")
    screen = Screen(settings, {"street": street}, Person(), offscreen=True)
    screen.scenes["bare"] = StreetScene(
        street, cached(street, build, []), screen.cone, high=False, bare=True
    )
    screen.draw(View(street="bare"), 0)
    times_s: dict[str, list[Floats]] = {"street": [], "bare": []}
    calls = 0
    # The two take turns, so that whatever else the machine is doing slows both alike.
    for at_m in np.linspace(0, street.length_m + 2, FRAMES).tolist():
        for key, taken_s in times_s.items():
            began_s = _clocks_s()
            screen.draw(View(time_s=at_m, street=key, route_m=at_m), at_m)
            taken_s.append(_clocks_s() - began_s)
            calls = max(calls, draw_calls(screen))
    screen.close()
    median_s = np.median(times_s["street"], axis=0)
    ratio = median_s / np.median(times_s["bare"], axis=0)
    spread = np.percentile(times_s["street"], 99, axis=0) / median_s
    return [
        Row(
            f"`{name}` frame, beside sky and ground",
            _both(ratio, "times"),
            "4",
            "2.5",
            ratio[0] <= 4,
        ),
        Row(f"`{name}` frame", _both(median_s * 1000, "ms")),
        Row(
            f"`{name}` 99th percentile, beside median",
            _both(spread, "times"),
            "2",
            "",
            spread[0] <= 2,
        ),
        Row(f"`{name}` draw calls an eye, at most", str(calls), "150", "", calls <= 150),
    ]


def launch_rows() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        options = ["--at", "0", "--quality", "low", "--out", str(Path(folder) / "frame.png")]
        times_s = []
        for _ in range(2):
            began_s = _clocks_s()
            subprocess.run(
                [sys.executable, "-m", "vrwalk", "snapshot", *options],
                env=os.environ | {"VRWALK_CACHE": folder},
                check=True,
                capture_output=True,
            )
            times_s.append(_clocks_s() - began_s)
    first_s, second_s = times_s
    return [
        Row("First launch, to a saved frame", _both(first_s, "s")),
        Row("Second launch, to a saved frame", _both(second_s, "s"), "3 s", "", second_s[0] <= 3),
    ]


def _clocks_s() -> Floats:
    """The wall clock, and the processor time of all our threads and finished children."""
    spent = os.times()
    children_s = spent.children_user + spent.children_system
    return np.array([time.perf_counter(), time.process_time() + children_s])


def _both(figures: Floats, unit: str) -> str:
    return f"{figures[0]:.1f} {unit} ({figures[1]:.1f} in processor time)"


def measure() -> list[Row]:
    streets = [row for name in ("market", "festival", "temple") for row in street_rows(name)]
    return streets + launch_rows()


if __name__ == "__main__":
    show(measure())
