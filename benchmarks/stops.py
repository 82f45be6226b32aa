"""How soon a stop reaches an emulated Bertec belt, over the real driver, after each failure."""

import tempfile
import time
from pathlib import Path

from benchmarks.table import Row, show
from tests.support.launched import SMALL_PICTURE, stop_delay_s, strike, walking_on_emulators
from vrwalk.hardware.emulators.faults import Fault

LIMIT_S = 0.5
VICTIMS = ("supervisor", "control", "display", "children")
FAULTS = (Fault.FORCE_SILENCE, Fault.FORCE_NAN, Fault.FORCE_FLAT, Fault.BELT_SILENCE)


def _delay_s(failure: Fault | tuple[str, str]) -> float:
    with (
        tempfile.TemporaryDirectory() as scratch,
        walking_on_emulators(Path(scratch), *SMALL_PICTURE) as (lab, walk),
    ):
        if isinstance(failure, tuple):
            return stop_delay_s(lab, strike(walk, *failure))
        since_s = time.monotonic()
        lab.inject(failure)
        return stop_delay_s(lab, since_s)


def measure() -> list[Row]:
    failures = {
        f"SIGKILL of the {', '.join(VICTIMS)}": [(victim, "SIGKILL") for victim in VICTIMS],
        "SIGSTOP of the same": [(victim, "SIGSTOP") for victim in VICTIMS],
        "Forces missing, NaN, flat; belt feedback missing": FAULTS,
    }
    rows = []
    for what, cases in failures.items():
        delays_s = [_delay_s(case) for case in cases]
        measured = ", ".join(f"{delay_s:.2f}" for delay_s in delays_s) + " s"
        rows.append(Row(f"{what}, to the stop", measured, "0.5 s", met=max(delays_s) <= LIMIT_S))
    return rows


if __name__ == "__main__":
    show(measure())
