"""What a street frame costs at 1280x720, side by side, at low quality."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.table import Row, show
from vrwalk.display.bake.build import build
from vrwalk.display.bake.cache import cached
from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.stage.stage import Stage
from vrwalk.presets.streets import load_street
from vrwalk.values.person import Person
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
    screen.stages["bare"] = Stage(
        street, cached(street, build, []), screen.cone, high=False, bare=True
    )
    screen.draw(View(street="bare"), 0)
    wall_s: dict[str, list[float]] = {"street": [], "bare": []}
    processor_s = dict.fromkeys(wall_s, 0.0)
    calls = 0
    # The two take turns, so that whatever else the machine is doing slows both alike.
    for at_m in np.linspace(0, street.length_m + 2, FRAMES).tolist():
        for key, times_s in wall_s.items():
            began_s, spent_s = time.perf_counter(), time.process_time()
            screen.draw(View(time_s=at_m, street=key, route_m=at_m), at_m)
            times_s.append(time.perf_counter() - began_s)
            processor_s[key] += time.process_time() - spent_s
            calls = max(calls, draw_calls(screen))
    screen.close()
    median_s, bare_s = np.median(wall_s["street"]), np.median(wall_s["bare"])
    ratio, spread = median_s / bare_s, np.percentile(wall_s["street"], 99) / median_s
    cost = (
        f"{ratio:.1f} times ({median_s * 1000:.0f} ms; "
        f"{processor_s['street'] / processor_s['bare']:.1f} times in processor time)"
    )
    return [
        Row(f"`{name}` frame, beside sky and ground", cost, "4 times", "2.5 times", ratio <= 4),
        Row(
            f"`{name}` 99th percentile, beside median", f"{spread:.1f} times", "2", "", spread <= 2
        ),
        Row(f"`{name}` draw calls an eye, at most", str(calls), "150", "", calls <= 150),
    ]


def launch_rows() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "frame.png"
        command = [sys.executable, "-m", "vrwalk", "snapshot", "--at", "0", "--out", str(out)]
        times_s = []
        for _ in range(2):
            began_s = time.perf_counter()
            environment = os.environ | {"VRWALK_CACHE": folder}
            subprocess.run(
                [*command, "--quality", "low"], env=environment, check=True, capture_output=True
            )
            times_s.append(time.perf_counter() - began_s)
    first_s, second_s = times_s
    return [
        Row("First launch, to a saved frame", f"{first_s:.1f} s"),
        Row("Second launch, to a saved frame", f"{second_s:.1f} s", "3 s", "", second_s <= 3),
    ]


def measure() -> list[Row]:
    streets = [row for name in ("market", "festival", "temple") for row in street_rows(name)]
    return streets + launch_rows()


if __name__ == "__main__":
    show(measure())
