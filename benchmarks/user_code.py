"""A user's own law: whether it matches a built-in one, what a faulty one does, and its delay.

`python -m benchmarks.user_code [song] [faults] [delay]`
"""

import math
import os
import sys
import tempfile
import time
from contextlib import closing, nullcontext
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.table import Row, show
from vrwalk.control.pacing.settings import PacingSettings, PythonSettings
from vrwalk.presets.loaders import load_pacing
from vrwalk.records.reader import WalkRecord
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import SimulatedWalk
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.files import code_of
from vrwalk.runtime.user_code.thread import ThreadRunner
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.laws import Law
from vrwalk.trial.runs import TRACE_EVERY_S, Case, in_parallel, run_trial
from vrwalk.values.stops import StopReason
from vrwalk.values.user_code import State

FAULTS = {
    "9 m/s": lambda: 9.0,
    "NaN": lambda: math.nan,
    "sleeps": lambda: time.sleep(5),
    "raises": lambda: 1 / 0,
}
_FAULT_AFTER_S = (0.0, 2.5, 12.0)  # at once, in setting off, and in steady walking
_SEEDS = range(3)
_JOBS = os.cpu_count() or 1


def song(state: State) -> tuple[float, float] | None:
    if (step := state.step) is None:
        return None
    velocity_m_s = step.speed_m_s - step.belt_speed_m_s
    change_m_s = 0.25 * velocity_m_s + 0.1 * (step.position_m - state.target_position_m)
    return step.belt_speed_m_s + change_m_s, abs(change_m_s) / 0.5


def own_pacing(assisted: bool = False) -> PacingSettings:
    return PacingSettings(law=PythonSettings("", assisted))


def song_difference_m_s(walker: str, estimator: str = "kalman") -> tuple[float, float]:
    """Between the belts under `song` above and under the preset: of their means, and at most."""
    laws = [
        Law("own", estimator, own_pacing(assisted=True), UserCode(song)),
        Law("preset", estimator, load_pacing("song")),
    ]
    case = Case(walker, WALKERS[walker].comfortable_speed_m_s, yielding=True)
    own, preset = (run.belt_m_s[round(10 / TRACE_EVERY_S) :] for run in run_trial(laws, [case], 1))
    differences_m_s = np.subtract(own, preset)
    return abs(differences_m_s.mean()), np.abs(differences_m_s).max()


class Ridden(NamedTuple):
    left_belt: bool
    fell: bool
    rear_m: float
    front_m: float
    stops: list[str]
    last_m_s: float


def ride(
    walker: str, fault: str | None, after_s: float = 0.0, seed: int = 0, walking_s: float = 20.0
) -> Ridden:
    """A whole walk, whose law leaves the belt to the default one until its fault begins."""
    began_s: list[float] = []

    def law(state: State) -> float | None:
        began_s[:] = began_s or [state.time_s]
        return FAULTS[fault]() if fault and state.time_s - began_s[0] >= after_s else None

    code = UserCode(law) if fault else None
    options = WalkOptions(
        street="corridor",
        pacing=own_pacing() if fault else None,
        user_code=code,
        duration_s=walking_s,
        seed=seed,
        walker=walker,
        rate_hz=200.0,
    )
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(ThreadRunner(code)) if code else nullcontext() as runner,
    ):
        walk = SimulatedWalk(plan_walk(options), Path(scratch), attended=False, runner=runner)
        while not walk.ended:
            walk.advance()
        stops = [stop.data["reason"] for stop in walk.supervisor.close(Path(scratch)).totals.stops]
    truth = walk.treadmill.truth
    feet_m = truth.rearmost_foot_m, truth.foremost_foot_m
    return Ridden(truth.left_belt, truth.fallen, *feet_m, stops, walk.treadmill.belt_speed_m_s)


def _song_rows() -> list[Row]:
    rows = []
    for estimator in ("kalman", "kalman-song"):
        pairs = [(walker, estimator) for walker in WALKERS]
        mean_m_s, most_m_s = np.max(in_parallel(song_difference_m_s, pairs, _JOBS), axis=0)
        what = f"Song's law as a user's, less the preset: belt speed with `{estimator}`"
        measured = f"{mean_m_s:.4f} m/s in the mean; {most_m_s:.3f} at any moment"
        rows.append(Row(what, measured, "0.005 in the mean", met=bool(mean_m_s < 0.005)))
    return rows


def _fault_rows() -> list[Row]:
    rows = []
    for fault in (None, *FAULTS):
        times_s = _FAULT_AFTER_S if fault not in (None, "9 m/s") else (0.0,)
        cases = list(product(WALKERS, [fault], times_s, _SEEDS))
        runs = in_parallel(ride, cases, _JOBS)
        off = [case for case, run in zip(cases, runs, strict=True) if run.left_belt or run.fell]
        others = [s for run in runs for s in run.stops if s != StopReason.USER_CODE_FAILED]
        rear_m, front_m = min(run.rear_m for run in runs), max(run.front_m for run in runs)
        measured = (
            f"{len(off)} left the belt or fell {off or ''}; feet from {rear_m:.2f} to "
            f"{front_m:.2f} m; other stops: {others or 'none'}"
        )
        what = f"{f'A law: {fault}' if fault else 'The default law'} ({len(runs)} walks)"
        rows.append(Row(what, measured, "nobody", met=not off))
    return rows


def _delay_rows() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        (file := Path(scratch, "law.py")).write_text(
            "def law(state):\n    return state.speed_m_s + 0.3 * state.position_m\n", "ascii"
        )
        pacing = PacingSettings(law=PythonSettings(str(file), assisted=True))
        options = WalkOptions(pacing=pacing, user_code=code_of(pacing), duration_s=40)
        outcome = LiveWalk(plan_walk(options), Path(scratch), LiveOptions(start=True)).run()
        if outcome is None or outcome.totals.stops:
            raise RuntimeError("The walk stopped, so its timings are not those of a walk.")
        with WalkRecord(Path(scratch)) as record:
            figures = {event.kind: event.data for event in record.events()}
    added, own = figures["user_code_latency"], figures["control_latency"]
    measured = (
        f"{1000 * added['percentile_99_s']:.1f} ms (median {1000 * added['median_s']:.1f}, worst "
        f"{1000 * added['worst_s']:.1f}, of {added['blocks']}); control's own "
        f"{1000 * own['percentile_99_s']:.1f} ms"
    )
    what = "Delay that a user's law adds, live, 99th percentile"
    return [Row(what, measured, "10 ms", met=added["percentile_99_s"] < 0.01)]


_PARTS = {"song": _song_rows, "faults": _fault_rows, "delay": _delay_rows}


def measure(*parts: str) -> list[Row]:
    return [row for part in parts or _PARTS for row in _PARTS[part]()]


if __name__ == "__main__":
    show(measure(*sys.argv[1:]))
