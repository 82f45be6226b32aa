"""Self-pacing in closed loop. `python -m benchmarks.pacing [WALKS]` takes about 0.6 s a walk."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any

import numpy as np

from benchmarks.pacing_trials import (
    DISTURBANCES,
    change_pace,
    disturbed,
    festination,
    random_walk,
    real_start,
)
from benchmarks.recordings import DATA, STEADY, real
from benchmarks.table import Row, show
from vrwalk.presets.loaders import load_pacing
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.laws import Law
from vrwalk.trial.runs import Case, Scores, in_parallel, run_trial
from vrwalk.trial.scenarios import TRIPS
from vrwalk.values.belt import BeltLimits

_CONTROLLERS = [
    ("kalman", "default"),
    ("force-ratio", "default"),
    ("push-off", "default"),
    ("kalman-song", "song"),
    ("force-ratio", "dong"),
    ("push-off", "canete"),
]
_PACES = [("shuffling", 0.2), ("shuffling", 0.35), ("hemiparetic", 0.5), ("older", 0.7)]
_FAST = ("older", 1.0)
_SEEDS = range(4)
_END_M = BeltLimits().length_m / 2
_JOBS = os.cpu_count() or 1


def measure(walks: int = 2000) -> list[Row]:
    rows = [*_mishap_rows(), *_disturbance_rows(), *_stop_and_go_rows()]
    rows += [*_change_of_pace_rows(), *_steady_rows()]
    return rows + (_random_rows(walks) if walks else [])


def _each(trial: Callable[..., Any], cases: Iterable[tuple[Any, ...]]) -> list[Any]:
    return in_parallel(trial, list(cases), _JOBS)


def _trial(controller: tuple[str, str], cases: Iterable[Case]) -> list[Scores]:
    """As `vrwalk trial --unyielding`, with the speeds and seeds of these cases."""
    estimator, pacing = controller
    law = Law(pacing, estimator, load_pacing(pacing))
    return [run.scores for run in run_trial([law], list(cases), _JOBS)]


def _mishap_rows() -> list[Row]:
    rows = []
    for what, paces in (("0.2 to 0.7 m/s", _PACES), ("1.0 m/s", [_FAST])):
        cases = (Case(*pace, trip, seed) for pace, trip, seed in product(paces, TRIPS, _SEEDS))
        runs = _trial(_CONTROLLERS[0], cases)
        gain_m_s, braking_s = np.max([(r.gain_m_s, r.braking_after_s) for r in runs], axis=0)
        heel_m = min(run.rear_room_m for run in runs) - _END_M
        rows.append(
            Row(
                f"Trips, and feet that stop on the rail, {what} ({len(runs)} runs)",
                f"gain {gain_m_s:.3f} m/s; braking after {braking_s:.2f} s; heel at {heel_m:.2f} m",
                "0.05; 0.4; -0.9 up to 0.7 m/s",
                met=gain_m_s <= 0.05 and braking_s <= 0.4 and (heel_m > -0.9 or paces == [_FAST]),
            )
        )
    runs = _each(festination, [(*pace, seed) for pace, seed in product([*_PACES, _FAST], _SEEDS)])
    lead_m_s, foot_m = np.max(runs, axis=0)
    measured = f"belt's peak {lead_m_s:+.2f} m/s from the walker's; feet within ±{foot_m:.2f} m"
    met = lead_m_s <= 0.05 and foot_m < 0.9
    return [*rows, Row(f"Festination ({len(runs)} runs)", measured, "0.05; ±0.9", met=met)]


def _disturbance_rows() -> list[Row]:
    rows = []
    for what in DISTURBANCES:
        runs = _each(disturbed, [(*p, what, seed) for p in [*_PACES, _FAST] for seed in (0, 1)])
        error_m_s, rms_m_s2 = np.max([run[:2] for run in runs], axis=0)
        stops = sum(run.stop_reason is not None for run in runs)
        measured = f"{error_m_s:.2f} m/s; {rms_m_s2:.3f} m/s² RMS; {stops} stops"
        met = error_m_s <= 0.1 and rms_m_s2 < 0.1 and not stops
        rows.append(Row(f"Disturbed: {what}", measured, "0.1; 0.1; none", met=met))
    return rows


def _stop_and_go_rows() -> list[Row]:
    speeds_m_s = {name: each.comfortable_speed_m_s for name, each in WALKERS.items()}
    speeds_m_s |= dict.fromkeys(("young", "older", "crossover", "handrail"), 1.1)
    cases = [(*pace, _CONTROLLERS[0]) for pace in speeds_m_s.items()]
    rows = []
    for walker, speed_m_s, controller in cases + [("older", 1.1, c) for c in _CONTROLLERS[1:]]:
        runs = _trial(controller, (Case(walker, speed_m_s, "stop-and-go", seed) for seed in _SEEDS))
        foot_m = _END_M - min(min(run.rear_room_m, run.front_room_m) for run in runs)
        rest_s = max(run.at_rest_after_s for run in runs)
        stops = sum(run.stop_reason is not None for run in runs)
        what = "Stop and go: {} at {} m/s, `{}`, `{}`".format(walker, speed_m_s, *controller)
        measured = f"±{foot_m:.2f} m; at rest in {rest_s:.1f} s; {stops} stops"
        rows.append(Row(what, measured, "±0.85 m", met=foot_m <= 0.85 and not stops))
    return rows


def _change_of_pace_rows() -> list[Row]:
    rows = []
    for walker, *speeds_m_s in (("hemiparetic", 0.3, 0.6), ("older", 0.5, 1.0)):
        for ends_m_s, over_s in product((speeds_m_s, speeds_m_s[::-1]), (2, 4, 6)):
            feet_m = _each(change_pace, [(walker, *ends_m_s, over_s, seed) for seed in _SEEDS])
            what = "Change of pace: {} from {} to {} m/s in {} s".format(walker, *ends_m_s, over_s)
            ridden_m = [foot_m for foot_m in feet_m if foot_m < np.inf]
            measured = (
                f"±{max(ridden_m, default=np.nan):.2f} m; {len(feet_m) - len(ridden_m)} stops"
            )
            rows.append(Row(what, measured, "±0.9 m", met=max(feet_m) < 0.9))
    return rows


def _steady_rows() -> list[Row]:
    rows = []
    for controller in _CONTROLLERS:
        named = "`{}`, `{}`".format(*controller)
        walked = _trial(controller, (Case(*pace) for pace in [*_PACES, _FAST]))
        rows.append(_steady_row(f"Steady, simulated: {named}", walked))
        if DATA.is_dir() and controller[0] != "push-off":
            walked = _trial(controller, (Case(real(DATA, name)) for name in STEADY))
            rows.append(_steady_row(f"Steady, {len(STEADY)} real recordings: {named}", walked))
    if DATA.is_dir():
        peak_m_s = max(real_start(DATA).trace.belt_m_s)
        measured = f"peak {peak_m_s:.2f} m/s"
        rows.append(Row("A real start to 0.8 m/s", measured, "1.05", met=peak_m_s <= 1.05))
    return rows


def _steady_row(what: str, runs: list[Scores]) -> Row:
    error_m_s, rms_m_s2 = np.max([(r.mean_error_m_s, r.acceleration_rms_m_s2) for r in runs], 0)
    measured = f"{error_m_s:.3f} m/s; {rms_m_s2:.3f} m/s² RMS"
    return Row(what, measured, "0.03; 0.1", met=bool(error_m_s <= 0.03 and rms_m_s2 < 0.1))


def _random_rows(count: int) -> list[Row]:
    walks = _each(random_walk, [(seed,) for seed in range(count)])
    gains_m_s = [walk.gain_m_s for walk in walks if walk.mishap and not walk.needless_stop]
    risen = sum(gain_m_s > 0.05 for gain_m_s in gains_m_s)
    rear = sum(walk.rearmost_heel_m < -0.9 for walk in walks)
    front = sum(walk.foremost_toe_m > 0.9 for walk in walks)
    started = sum(walk.false_start for walk in walks)
    stops = Counter(walk.needless_stop.value for walk in walks if walk.needless_stop)
    what = f"{count:,} random walks"
    return [
        Row(
            f"{what}: a gain of over 0.05 m/s under a mishap",
            f"{risen} of {len(gains_m_s)}; the worst {max(gains_m_s):.2f} m/s",
            "none",
            met=not risen,
        ),
        Row(f"{what}: a heel over the rear end", str(rear), "none", met=not rear),
        Row(f"{what}: a toe over the front end", str(front), "none", met=not front),
        Row(
            f"{what}: protective stops with no mishap",
            f"{stops.total()} {dict(stops) or ''}".strip(),
            "under 2%",
            met=stops.total() < 0.02 * count,
        ),
        Row(f"{what}: the belt moved 2.5 s after a stop", str(started), "none", met=not started),
    ]


if __name__ == "__main__":
    show(measure(*map(int, sys.argv[1:2])))
