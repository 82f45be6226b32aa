"""How promptly control and the display answer, in a live walk on the emulated lab."""

import math
import multiprocessing
import os
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import httpx
import numpy as np
import zmq

from benchmarks.table import Row, show
from tests.support.waiting import wait_for
from vrwalk.console.server import console_showing
from vrwalk.display.settings import DisplaySettings
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.records.reader import WalkRecord
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk
from vrwalk.runtime.plan import Preferences, WalkOptions, plan_walk
from vrwalk.values.belt import Intent
from vrwalk.values.status import Mode

DURATION_S = 40
BLOCK_S = 0.01
CONSOLE_POLL_S = 0.1


def _time_bare_hops(endpoint: str, count: int) -> list[float]:
    with zmq.Context() as context, context.socket(zmq.SUB) as socket:
        socket.subscribe(b"")
        socket.rcvtimeo = 5000
        socket.connect(endpoint)
        return [-np.frombuffer(socket.recv())[0] + time.perf_counter() for _ in range(count)]


def _bare_hops_s() -> list[float]:
    """Blocks of the same size and rate, to another process that does nothing with them."""
    with (
        zmq.Context() as context,
        context.socket(zmq.PUB) as socket,
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as other,
    ):
        endpoint = f"tcp://127.0.0.1:{socket.bind_to_random_port('tcp://127.0.0.1')}"
        hops = other.submit(_time_bare_hops, endpoint, round(0.7 * DURATION_S / BLOCK_S))
        while not hops.done():
            socket.send(np.full(110, time.perf_counter()).tobytes())
            time.sleep(BLOCK_S)
        return hops.result()


def _walk(scratch: Path) -> list[float]:
    """Returns the bare hops that were timed meanwhile."""
    os.environ["SDL_AUDIODRIVER"] = "dummy"
    with Emulator("older", stand_s=math.inf) as lab, ThreadPoolExecutor(2) as threads:
        (scratch / "rig.toml").write_text(lab.rig_text(), encoding="utf-8")
        preferences = Preferences(DisplaySettings(stereo="side-by-side"))
        options = WalkOptions(
            str(scratch / "rig.toml"), preferences=preferences, duration_s=DURATION_S
        )
        walk = LiveWalk(plan_walk(options), scratch, LiveOptions("offscreen", start=True))
        with console_showing(walk) as address, httpx.Client(trust_env=False) as page:
            running = threads.submit(walk.run)
            wait_for(lambda: walk.state and walk.state.status.mode is Mode.RUNNING)
            lab.intend(Intent())
            hops = threads.submit(_bare_hops_s)
            while not running.done():
                page.get(f"{address.partition('#')[0]}api/live").raise_for_status()
                time.sleep(CONSOLE_POLL_S)
        outcome = running.result()
        if outcome is None or outcome.totals.stops:
            raise RuntimeError("The walk stopped, so its timings are not those of a walk.")
        return hops.result()


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        bare_s = float(np.percentile(_walk(Path(scratch)), 99))
        with WalkRecord(Path(scratch)) as record:
            figures = {event.kind: event.data for event in record.events()}
            lost = int((np.diff(record.forces()[:, 0]) > 0.0015).sum())
    decided_s, frames = figures["control_latency"]["percentile_99_s"], figures["frame_times"]
    delay = frames["median_delay_s"] / frames["median_s"]
    return [
        Row(
            "Force block read to command decided, 99th percentile, with display and console",
            f"{decided_s * 1000:.2f} ms; a bare hop {bare_s * 1000:.2f} ms; {lost} blocks lost",
            "5 ms; none lost",
            "twice the hop",
            decided_s < 0.005 and not lost,
        ),
        Row(
            "Belt speed measured to frame drawn, median",
            f"{delay:.2f} frames of {frames['median_s'] * 1000:.0f} ms",
            "2 frames",
            "1",
            delay < 2,
        ),
    ]


if __name__ == "__main__":
    show(measure())
