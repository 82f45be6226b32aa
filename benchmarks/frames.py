"""What a street frame costs at 1280x720, side by side, at low quality, beside a fixed commit's."""

import io
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import psutil

from benchmarks import frame_timer
from benchmarks.table import Row, show
from vrwalk.display.screen import Screen
from vrwalk.market.street import Street
from vrwalk.presets.loaders import load_street
from vrwalk.values.person import Person
from vrwalk.values.signals import Floats
from vrwalk.values.view import View

FRAMES = 300
LAUNCHES = 3
BASELINE = "acce7db"
_CHECKOUT = Path(__file__).resolve().parents[1]


def draw_calls(screen: Screen) -> int:
    """Of the busier eye, in the last frame."""
    regions = screen.window.output.get_active_display_regions()
    graphs = [region.make_cull_result_graph() for region in regions]
    return max(
        sum(node.get_num_geoms() for bin_ in graph.children for node in bin_.children)
        for graph in graphs
        if graph is not None
    )


@contextmanager
def baseline_tree() -> Iterator[Path]:
    command = ["git", "archive", "--format=zip", BASELINE]
    archive = subprocess.run(command, cwd=_CHECKOUT, capture_output=True, check=False)
    if archive.returncode:
        sys.exit(f"Commit {BASELINE} is not in this checkout: run this in a full git clone.")
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
        yield Path(folder)


@contextmanager
def _timer(tree: Path, street: str) -> Iterator[Callable[[float], list[float]]]:
    """Times a frame of that tree's vrwalk, in a process of its own."""
    with subprocess.Popen(
        [sys.executable, "-P", frame_timer.__file__, street],
        env=os.environ | {"PYTHONPATH": str(tree)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:

        def frame_s(at_m: float) -> list[float]:
            assert process.stdout is not None
            print(at_m, file=process.stdin, flush=True)
            wall_s, processor_s = map(float, process.stdout.readline().split())
            return [wall_s, processor_s]

        frame_s(0)
        yield frame_s


def street_rows(name: str, baseline: Path) -> list[Row]:
    street = load_street(name)
    places_m = np.linspace(0, street.length_m + 2, FRAMES).tolist()
    with _timer(_CHECKOUT, name) as ours, _timer(baseline, name) as theirs:
        # The two take turns, so that whatever else the machine is doing slows both alike.
        times_s = np.array([(ours(at_m), theirs(at_m)) for at_m in places_m])
    median_s, baseline_s = np.median(times_s, axis=0)
    ratio = median_s / baseline_s
    tenths = [np.divide(*np.median(part, axis=0)) for part in np.array_split(times_s, 10)]
    slow_s = np.percentile(times_s[:, 0], 99, axis=0)
    calls = 0
    with closing(Screen(frame_timer.SETTINGS, {"": street}, Person(), offscreen=True)) as screen:
        for at_m in places_m[::3]:
            screen.draw(View(time_s=at_m, route_m=at_m), at_m)
            calls = max(calls, draw_calls(screen))
    return [
        Row(f"`{name}` frame, median", _both(median_s * 1000, "ms")),
        Row(f"`{name}` frame at {BASELINE}, median", _both(baseline_s * 1000, "ms")),
        Row(f"`{name}` frame, beside that", _both(ratio, "times", 2), "0.5", "", ratio[0] <= 0.5),
        Row(f"`{name}` the same, in its worst tenth", _both(np.max(tenths, axis=0), "times", 2)),
        Row(
            f"`{name}` frame, 99th percentile",
            _both(slow_s * 1000, "ms"),
            "Twice the median",
            "",
            slow_s[0] <= 2 * median_s[0],
        ),
        Row(f"`{name}` draw calls an eye, at most", str(calls), "150", "", calls <= 150),
    ]


def town_rows(baseline: Path) -> list[Row]:
    """The baseline has no such street, so its market takes the turns."""
    street = load_street("town")
    places_m = np.arange(0, street.length_m + 2, 2).tolist()
    with _timer(_CHECKOUT, "town") as ours, _timer(baseline, "market") as theirs:
        times_s = np.array([(ours(at_m), theirs(at_m)) for at_m in places_m])
    baseline_s, rows = np.median(times_s[:, 1], axis=0), []
    for stretch, (start_m, end_m) in zip(street.stretches, street.stretch_spans(), strict=True):
        own_s = np.median(times_s[round(start_m / 2) : round(end_m / 2), 0], axis=0)
        rows.append(Row(f"`town` frame, median, {stretch.name.en}", _both(own_s * 1000, "ms")))
    ratio = np.median(times_s[:, 0], axis=0) / baseline_s
    slow_s = np.percentile(times_s[:, 0], 99, axis=0)
    return [
        *rows,
        Row(f"`town` frame, beside `market` at {BASELINE}", _both(ratio, "times", 2)),
        Row("`town` frame, 99th percentile", _both(slow_s * 1000, "ms")),
        *_memory_rows(street),
    ]


def _memory_rows(street: Street) -> list[Row]:
    """In a new process, now that the street has been baked."""
    with _timer(_CHECKOUT, "town") as frame_s:
        family = psutil.Process().children(recursive=True)
        sizes_mb = [sum(each.memory_info().rss for each in family) / 1e6]
        for lap in range(2):
            for at_m in np.arange(0, street.length_m, 1.5).tolist():
                frame_s(lap * street.length_m + at_m)
            sizes_mb.append(sum(each.memory_info().rss for each in family) / 1e6)
    sizes = ", ".join(f"{size_mb:.0f}" for size_mb in sizes_mb)
    return [Row("`town` memory, at the start and after each lap", f"{sizes} MB")]


def _launches_s(tree: Path) -> list[Floats]:
    """With an empty cache, and then with the cache that this leaves."""
    with tempfile.TemporaryDirectory() as folder:
        options = ["--at", "0", "--quality", "low", "--out", str(Path(folder) / "frame.png")]
        times_s = []
        for _ in range(2):
            began_s = _clocks_s()
            subprocess.run(
                [sys.executable, "-m", "vrwalk", "snapshot", *options],
                cwd=tree,
                env=os.environ | {"VRWALK_CACHE": folder},
                check=True,
                capture_output=True,
            )
            times_s.append(_clocks_s() - began_s)
    return times_s


def launch_rows(baseline: Path) -> list[Row]:
    times_s = [[_launches_s(tree) for tree in (_CHECKOUT, baseline)] for _ in range(LAUNCHES)]
    (first_s, second_s), (baseline_s, _) = np.median(times_s, axis=0)
    return [
        Row("First launch, to a saved frame", _both(first_s, "s")),
        Row(f"First launch at {BASELINE}", _both(baseline_s, "s")),
        Row("Second launch, to a saved frame", _both(second_s, "s"), "3 s", "", second_s[0] <= 3),
    ]


def _clocks_s() -> Floats:
    """The wall clock, and the processor time of our finished children."""
    spent = os.times()
    return np.array([time.perf_counter(), spent.children_user + spent.children_system])


def _both(figures: Floats, unit: str, decimals: int = 1) -> str:
    return f"{figures[0]:.{decimals}f} {unit} ({figures[1]:.{decimals}f} in processor time)"


def measure() -> list[Row]:
    with baseline_tree() as baseline:
        names = ("market", "festival", "temple")
        streets = [row for name in names for row in street_rows(name, baseline)]
        return streets + town_rows(baseline) + launch_rows(baseline)


if __name__ == "__main__":
    show(measure())
