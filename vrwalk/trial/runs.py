"""Runs each law in each case, in parallel, and scores the runs against the simulator's truth."""

import math
import multiprocessing
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, nullcontext
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from vrwalk.errors import InputError, VrwalkError
from vrwalk.runtime.user_code.code import Runner
from vrwalk.runtime.user_code.thread import ThreadRunner
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.activities import Mishap
from vrwalk.trial.closed_loop import BLOCK_S, ClosedLoop, NoStartError
from vrwalk.trial.laws import Law
from vrwalk.trial.scenarios import MISHAPS, Steady, inject, steady, stop_and_go, under_way, walk_on
from vrwalk.values.recording import Recording
from vrwalk.values.stops import StopReason

Scenario = Literal["steady", "stop-and-go"] | Mishap
SCENARIOS: tuple[Scenario, ...] = ("steady", "stop-and-go", *MISHAPS)
TRACE_EVERY_S = 0.1

_SETTLING_S, _SCORED_S = 10.0, 30.0
_RECORDING_SETTLING_S = 4.0
_BOUT_S = 9.0

Result = TypeVar("Result")


class Case(NamedTuple):
    """A recorded person just walks as they did."""

    walker: str | Recording
    speed_m_s: float = 0.0
    scenario: Scenario = "steady"
    seed: int = 0
    yielding: bool = False

    @property
    def name(self) -> str:
        return self.walker if isinstance(self.walker, str) else self.walker.name

    @property
    def group(self) -> str:
        if isinstance(self.walker, Recording):
            return "recordings"
        return "mishaps" if self.scenario in MISHAPS else self.scenario


class Scores(NamedTuple):
    """NaN where a figure does not apply to the scenario, or the walk was stopped before it."""

    rear_room_m: float  # the least, between a heel and the end; negative is over it
    front_room_m: float
    monitor_share: float  # of the time, in which it gave the belt less than was wanted
    default_share: float  # in which the default law overruled this one
    stop_reason: StopReason | None
    failure: str | None  # of the user's code
    mean_error_m_s: float = math.nan
    acceleration_rms_m_s2: float = math.nan
    at_rest_after_s: float = math.nan
    gain_m_s: float = math.nan
    braking_after_s: float = math.nan


class Run(NamedTuple):
    law: Law
    case: Case
    scores: Scores
    belt_m_s: list[float]  # every `TRACE_EVERY_S` from the start
    walker_m_s: list[float]


def run_trial(
    laws: Sequence[Law],
    cases: Sequence[Case],
    jobs: int,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[Run]:
    """A law whose estimator needs markers leaves out the recordings that have none."""
    pairs = [(law, case) for law in laws for case in cases if _suits(law, case)]
    outcomes = in_parallel(_run, pairs, jobs, on_progress)
    return [Run(law, case, *outcome) for (law, case), outcome in zip(pairs, outcomes, strict=True)]


def in_parallel(
    work: Callable[..., Result],
    arguments: Sequence[tuple[Any, ...]],
    jobs: int,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[Result]:
    """The results are in the order of the arguments. One job needs no other process."""
    on_progress(0, len(arguments))
    if jobs == 1:
        results = []
        for each in arguments:
            results.append(work(*each))
            on_progress(len(results), len(arguments))
        return results
    spawn, ignoring_ctrl_c = multiprocessing.get_context("spawn"), (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(jobs, spawn, signal.signal, ignoring_ctrl_c)
    try:
        futures = [pool.submit(work, *each) for each in arguments]
        for done, future in enumerate(as_completed(futures), start=1):
            future.result()
            on_progress(done, len(futures))
        return [future.result() for future in futures]
    except BrokenProcessPool as error:
        raise VrwalkError(
            "A process of the trial crashed: if it ran your own code, look there for the cause."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _unless_stopped(walk: ClosedLoop, figures: Steady) -> dict[str, float]:
    """A belt that has been stopped is very smooth."""
    return {} if walk.stop_reason else figures._asdict()


def _suits(law: Law, case: Case) -> bool:
    unmarked = isinstance(case.walker, Recording) and case.walker.markers is None
    return not (unmarked and law.estimator == "push-off")


def _run(law: Law, case: Case) -> tuple[Scores, list[float], list[float]]:
    with closing(ThreadRunner(law.code)) if law.code else nullcontext() as runner:
        try:
            walk, figures = _walk(law, case, runner)
        except NoStartError as error:
            raise InputError(f"{case.name}: {error} Leave it out.") from error
    trace, every = walk.trace, round(TRACE_EVERY_S / BLOCK_S)
    monitor_share, default_share = np.mean(trace.interventions, axis=0).tolist()
    scores = Scores(
        walk.end_m + walk.truth.rearmost_foot_m,
        walk.end_m - walk.foremost_foot_m,
        monitor_share,
        default_share,
        walk.stop_reason,
        next((event.detail for event in walk.events if event.kind == "user_code_failed"), None),
        **figures,
    )
    return scores, trace.belt_m_s[::every], trace.walker_m_s[::every]


def _walk(law: Law, case: Case, runner: Runner | None) -> tuple[ClosedLoop, dict[str, float]]:
    options: dict[str, Any] = {"estimator": law.estimator, "pacing": law.pacing, "runner": runner}
    if isinstance(recording := case.walker, Recording):
        walk = ClosedLoop(SimulatedTreadmill(recording), **options)
        whole_s = len(recording.forces) / recording.rate_hz
        if whole_s < 2 * _RECORDING_SETTLING_S:
            raise InputError(
                f"{case.name} lasts {whole_s:.1f} s: give a recording of "
                f"{2 * _RECORDING_SETTLING_S:g} s or more."
            )
        return walk, _unless_stopped(walk, steady(walk, None, _RECORDING_SETTLING_S, whole_s))
    options["traits"] = {"yielding": case.yielding}
    if case.scenario == "steady":
        walk = walk_on(case.name, case.seed, **options)
        return walk, _unless_stopped(walk, steady(walk, case.speed_m_s, _SETTLING_S, _SCORED_S))
    if case.scenario == "stop-and-go":
        walk = walk_on(case.name, case.seed, **options)
        return walk, {"at_rest_after_s": stop_and_go(walk, case.speed_m_s, _BOUT_S).at_rest_after_s}
    walk = under_way(case.name, case.speed_m_s, case.seed, **options)
    if walk.stop_reason:
        return walk, {}
    aftermath = inject(walk, case.scenario)
    return walk, {"gain_m_s": aftermath.gain_m_s, "braking_after_s": aftermath.braking_after_s}
