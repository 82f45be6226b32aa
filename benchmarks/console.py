"""STOP from the console to an emulated Bertec belt, and the lists of a large clinic."""

import contextlib
import math
import multiprocessing
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.synchronize import Event
from pathlib import Path

from benchmarks.table import Row, show
from tests.support.browser import HOW_TO_GET_IT, chromium, page_at
from tests.support.clinic import crowd
from tests.support.console import Client, RunningConsole, served
from tests.support.launched import stop_delay_s
from tests.support.waiting import wait_for
from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import lock_folder
from vrwalk.hardware.emulators.emulator import Emulator

LIMIT_S = 0.1
PEOPLE, WALKS = 200, 5000
WALKS_STOPPED, STOPS_IN_EACH = 2, 5
BUSY_CLIENTS = 6
BUSY_AT_MOST_S = 300
READS = 30
MOVING_M_S = 0.1
# At a fixed speed, no stop that reaches the belt can be the pacing law's own.
STEADY = {
    "name": "Steady",
    "phases": [
        {"name": "Walk", "mode": "fixed", "speed_m_s": 0.5, "ramp_m_s2": 0.3, "duration_s": 3600}
    ],
}


def _lists(person_id: str) -> list[str]:
    return ["/people", "/walks", f"/walks?person_id={person_id}", f"/people/{person_id}/progress"]


def _read_lists(address: str, person_id: str, done: Event) -> None:
    until_s = time.monotonic() + BUSY_AT_MOST_S

    def read(_: int) -> None:
        with Client(address) as client:
            while not done.is_set() and time.monotonic() < until_s:
                for path in (*_lists(person_id), "/library"):
                    client.ok("GET", path)

    with ThreadPoolExecutor(BUSY_CLIENTS) as threads:
        list(threads.map(read, range(BUSY_CLIENTS)))


@contextlib.contextmanager
def _kept_busy(address: str, person_id: str) -> Iterator[None]:
    """From another process, so that the emulator in this one keeps its time."""
    spawning = multiprocessing.get_context("spawn")
    done = spawning.Event()
    readers = spawning.Process(target=_read_lists, args=(address, person_id, done))
    readers.start()
    try:
        yield
    finally:
        done.set()
        readers.join()
    assert readers.exitcode == 0


def _delay_s(client: Client, lab: Emulator, press: Callable[[], object]) -> float:
    client.start()
    wait_for(lambda: lab.belt_speed_m_s > MOVING_M_S)
    pressed_s = time.monotonic()
    press()
    delay_s = stop_delay_s(lab, pressed_s)
    reason = client.until(lambda live: live["stop"])["stop"]["reason"]
    assert reason == "stop_button", f"the belt was stopped by {reason} instead"
    return delay_s


def _stops(what: str, client: Client, lab: Emulator, press: Callable[[], object]) -> Row:
    protocol, delays_s = client.ok("POST", "/protocols", STEADY)["key"], []
    # The walker only stands, and is carried back a little each time, so a fresh one steps on.
    for walk in range(WALKS_STOPPED):
        client.prepare(f"{protocol} {walk}", rig="given-lab", protocol=protocol)
        delays_s += [_delay_s(client, lab, press) for _ in range(STOPS_IN_EACH)]
        client.ok("POST", "/live/end")
        client.until(lambda live: not live["open"])
        wait_for(lambda: lab.watched_since_s is None)
    median_ms, worst_ms = 1000 * statistics.median(delays_s), 1000 * max(delays_s)
    measured = f"median {median_ms:.0f} ms, worst of {len(delays_s)} {worst_ms:.0f} ms"
    return Row(what, measured, "100 ms", met=max(delays_s) < LIMIT_S)


def _stop_rows(scratch: Path) -> list[Row]:
    with lock_folder(RunningConsole.root_in(scratch)) as folder:
        person_id = crowd(Clinic(folder), PEOPLE, WALKS)[0].id
    with Emulator("older", stand_s=math.inf) as lab, chromium() as browser:
        (scratch / "lab.toml").write_text(lab.rig_text("zmq"), encoding="utf-8")
        with RunningConsole(scratch, "--rig", scratch / "lab.toml") as console:
            client = console.therapist

            def by_request() -> None:
                client.ok("POST", "/live/stop")

            rows = [_stops("STOP request to the belt's socket", client, lab, by_request)]
            with _kept_busy(console.address, person_id):
                what = f"The same, with {BUSY_CLIENTS} clients reading lists without a pause"
                rows.append(_stops(what, client, lab, by_request))
            what = "STOP key in Chromium to the belt's socket"
            if browser is None:
                return [*rows, Row(what, HOW_TO_GET_IT)]
            with page_at(browser, console.address) as page:
                return [*rows, _stops(what, client, lab, lambda: page.keyboard.press("Escape"))]


def _list_times_s(root: Path, people: int, walks: int) -> list[float]:
    def time_s(client: Client, path: str) -> float:
        began_s = time.perf_counter()
        client.ok("GET", path)
        return time.perf_counter() - began_s

    with served(root) as (services, client):
        paths = _lists(crowd(services.clinic, people, walks)[0].id)
        return [statistics.median(time_s(client, path) for _ in range(READS)) for path in paths]


def _list_rows(scratch: Path) -> list[Row]:
    names = ("People", "Everybody's newest walks", "One person's walks", "One person's progress")
    small = _list_times_s(scratch / "small", PEOPLE // 10, WALKS // 10)
    large = _list_times_s(scratch / "large", PEOPLE, WALKS)
    return [
        Row(
            f"{name}, with {PEOPLE} people and {WALKS:,} walks",
            f"{1000 * large_s:.1f} ms; {large_s / small_s:.1f} times a clinic a tenth the size",
            "12 times",
            met=large_s / small_s <= 12,
        )
        for name, small_s, large_s in zip(names, small, large, strict=True)
    ]


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        return [*_stop_rows(Path(scratch)), *_list_rows(Path(scratch))]


if __name__ == "__main__":
    show(measure())
