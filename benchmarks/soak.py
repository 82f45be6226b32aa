"""Long walks, sudden deaths and full disks. It takes about half an hour."""

import contextlib
import os
import random
import resource
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from benchmarks.long_walk import write_long_walk
from benchmarks.table import Row, show
from tests.support.launched import NO_PICTURE, Launched
from tests.support.waiting import wait_for
from vrwalk.errors import InputError
from vrwalk.records.reader import WalkRecord, is_walk

SIMULATED_S, REAL_TIME_S = 7200, 1200
KILLS, FULL_DISKS = 50, 8
MOST_GROWTH_MB = 5


def long_walk(name: str, duration_s: float, *arguments: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        protocol = write_long_walk(scratch, duration_s)
        environment = os.environ | {"SDL_AUDIODRIVER": "dummy"}
        with Launched(scratch, *arguments, "--protocol", protocol, env=environment) as walk:
            memory_mb = []
            while walk.process.poll() is None:
                with contextlib.suppress(psutil.NoSuchProcess):
                    family = [walk.process, *walk.children().values()]
                    memory_mb.append(sum(each.memory_info().rss for each in family) / 1e6)
                time.sleep(1)
        size_mb = sum(path.stat().st_size for path in walk.folder.glob("walk.*")) / 1e6
        with WalkRecord(walk.folder) as record:
            belt, kinds = record.belt(), [event.kind for event in record.events()]
    fifths = np.array_split(memory_mb, 5)
    growth_mb = np.median(fifths[-1]) - np.median(fifths[1])
    drift = abs(belt[-1, 2] / np.trapezoid(belt[:, 1], belt[:, 0]) - 1)
    stops, hourly_mb = kinds.count("protective_stop"), size_mb * 3600 / belt[-1, 0]
    whole = belt[-1, 0] >= duration_s
    return [
        Row(
            f"{name}: memory growth; scene drift; protective stops",
            f"{growth_mb:+.1f} MB; {drift:.4%} of {belt[-1, 2]:.0f} m; {stops}",
            "none",
            met=whole and growth_mb < MOST_GROWTH_MB and drift < 0.001 and not stops,
        ),
        Row(f"{name}: the record", f"{hourly_mb:.0f} MB an hour", "250", met=hourly_mb < 250),
    ]


def _recorded_s(folder: Path) -> float | None:
    """How much of a walk its record holds; None if it does not open."""
    try:
        with WalkRecord(folder) as record:
            belt, _ = record.belt(), (record.forces(), record.steps(), record.events())
    except InputError:
        return None
    return belt[-1, 0] if len(belt) else 0.0


def killed_walks() -> Row:
    chance, lost_s = random.Random(0), []
    for _ in range(KILLS):
        with (
            tempfile.TemporaryDirectory() as scratch,
            Launched(Path(scratch), "walk", "--start", *NO_PICTURE) as walk,
        ):
            wait_for(lambda: is_walk(walk.folder))
            lived_s = chance.uniform(0, 8)
            time.sleep(lived_s)
            for process in [*walk.children().values(), walk.process]:
                process.kill()
            walk.finish()
            recorded_s = _recorded_s(walk.folder)
            lost_s += [] if recorded_s is None else [lived_s - recorded_s]
    measured = f"{len(lost_s)} open; at most {max(lost_s):.2f} s lost"
    met = len(lost_s) == KILLS and max(lost_s) <= 1
    return Row(f"Every process killed at {KILLS} random moments", measured, "all; 1 s", met=met)


def full_disks() -> Row:
    chance, opened = random.Random(0), 0
    for _ in range(FULL_DISKS):
        with (
            tempfile.TemporaryDirectory() as scratch,
            Launched(Path(scratch), "walk", "--start", *NO_PICTURE) as walk,
        ):
            walk.wait_for_event("started")
            room = chance.randrange(400_000, 900_000)
            resource.prlimit(walk.process.pid, resource.RLIMIT_FSIZE, (room, room))
            opened += walk.finish() == 1 and bool(_recorded_s(walk.folder))
    what = f"No more room for the record, at {FULL_DISKS} random sizes"
    return Row(what, f"{opened} stop and open", "all", met=opened == FULL_DISKS)


def measure() -> list[Row]:
    live = ("walk", "--start", "--display", "offscreen", "--stereo", "side-by-side")
    return [
        *long_walk("Two simulated hours", SIMULATED_S, "simulate"),
        *long_walk("Twenty minutes with picture and sound", REAL_TIME_S, *live),
        killed_walks(),
        full_disks(),
    ]


if __name__ == "__main__":
    show(measure())
