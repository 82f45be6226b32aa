"""How long whole commands take, start-up included."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.long_walk import write_long_walk
from benchmarks.table import Row, show

USUAL_WALK_S = 120


def _wall_s(*arguments: object) -> float:
    began_s = time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - began_s


def _simulate_s(duration_s: float) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        protocol = write_long_walk(Path(scratch), duration_s)
        return _wall_s("-m", "vrwalk", "simulate", "--protocol", protocol, "--out", scratch)


def measure() -> list[Row]:
    pairs = [(_wall_s("-m", "vrwalk", "--help"), _wall_s("-c", "import numpy")) for _ in range(9)]
    help_s, numpy_s = map(min, zip(*pairs, strict=True))
    usual_s, long_s = _simulate_s(USUAL_WALK_S), _simulate_s(10 * USUAL_WALK_S)
    speeds = USUAL_WALK_S / usual_s, 10 * USUAL_WALK_S / long_s
    return [
        Row(
            "`simulate` of 2 and of 20 minutes, beside real time",
            f"{speeds[0]:.0f} and {speeds[1]:.0f} times",
            "20",
            "100",
            min(speeds) >= 20,
        ),
        Row(
            "`simulate` of ten times the walk",
            f"{long_s / usual_s:.1f} times",
            "12",
            met=long_s / usual_s <= 12,
        ),
        Row(
            "`vrwalk --help` beside `import numpy`",
            f"{help_s / numpy_s:.1f} times",
            "3",
            met=help_s / numpy_s <= 3,
        ),
    ]


if __name__ == "__main__":
    show(measure())
