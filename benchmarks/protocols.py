"""Walks every shipped protocol in simulation, and sets its result beside the walker's habits.

`python -m benchmarks.protocols [WALKER [PROTOCOL...]]`
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.table import Row, show
from vrwalk.gait.tracker import Tracker
from vrwalk.presets.lookup import PROTOCOLS
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import simulate
from vrwalk.session.protocol import Phase, Protocol
from vrwalk.session.results import PhaseResult, Results
from vrwalk.simulation import behaviour
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.stepping.scores import SteppingScore
from vrwalk.values.person import RatioCalibration

RATE_HZ = 200.0
# Below the smallest change that matters in older people's walking, which is 0.03 to 0.05 m/s.
SPEED_TOLERANCE_M_S = 0.03


class Check(NamedTuple):
    what: str
    found: float | None
    truth: float
    tolerance: float

    @property
    def met(self) -> bool:
        return self.found is not None and abs(self.found - self.truth) <= self.tolerance


def checks(protocol: Protocol, results: Results, walker: str) -> Iterator[Check]:
    own_m_s = WALKERS[walker].comfortable_speed_m_s
    phases = protocol.ordered(results.seed)
    yield Check("phases completed", sum(p.completed for p in results.phases), len(phases), 0)
    for phase, result in zip(phases, results.phases, strict=False):
        yield from _of_phase(phase, result, walker)
    right = sum(rating.value == behaviour.ANSWERS[rating.scale] for rating in results.ratings)
    if asked := sum(len(phase.ratings) for phase in phases):
        yield Check("ratings as meant", right, asked, 0)
    for condition in results.conditions:
        phase = next(phase for phase in phases if phase.condition == condition.condition)
        if phase.errands or phase.optic_flow_gain != 1:
            cost = 100 * (1 - _share(phase))
            yield Check(f"cost of {condition.condition}, %", condition.speed_cost_percent, cost, 3)
    if results.calibration:
        lines = results.calibration.lines
        found_m_s = lines and _speed_by_ratio_m_s(lines, walker, 0.8 * own_m_s)
        yield Check("speed read from the line, m/s", found_m_s, 0.8 * own_m_s, 0.05)


def _share(phase: Phase) -> float:
    share = behaviour.BRISK_SHARE if phase.task == "brisk" else phase.speed_share or 1.0
    share *= behaviour.ERRAND_SHARE if phase.errands else 1.0
    return float(share * phase.optic_flow_gain**behaviour.FLOW_EXPONENT)


def _of_phase(phase: Phase, result: PhaseResult, walker: str) -> Iterator[Check]:
    own_m_s = WALKERS[walker].comfortable_speed_m_s
    true_m_s, within = phase.speed_m_s or own_m_s * _share(phase), SPEED_TOLERANCE_M_S
    if result.stepping:
        yield from _of_stepping(result.stepping, walker)
    elif phase.measure == "speed-test":
        found_m_s = result.speed_test and result.speed_test.speed_m_s
        yield Check("self-selected speed, m/s", found_m_s, true_m_s, within)
    elif phase.measure == "distance-test" and phase.duration_s:
        found_m = result.distance_test and result.distance_test.distance_m
        # Getting up to speed from standing costs about two seconds.
        true_m = true_m_s * (phase.duration_s - 2)
        yield Check("distance, m", found_m, true_m, within * phase.duration_s)
    elif result.sweep:
        yield Check("selected speed, m/s", result.sweep.speed_m_s, own_m_s, within)
    elif result.target:
        yield Check("steady error, m/s", result.target.steady_error_m_s, 0, within)
    elif phase.task == "pacer":
        yield Check("correlation with the pacer", result.pacer and result.pacer.correlation, 1, 0.2)
    elif phase.task == "varied":
        true_sd_m_s = own_m_s * behaviour.VARIED_SWING / 2**0.5
        yield Check("spread of speed, m/s", result.speed_sd_m_s, true_sd_m_s, within)
    elif phase.mode != "rest" and (phase.duration_s is None or phase.duration_s >= 20):
        yield Check("speed, m/s", result.speed_m_s, true_m_s, within)
    if phase.errands and phase.until and result.shopping:
        yield Check("errands done", result.shopping.errands_done, phase.errands.count, 0)


def _of_stepping(score: SteppingScore, walker: str) -> Iterator[Check]:
    profile = WALKERS[walker]
    if score.task == "stepping-stones":
        yield Check("aiming error, m", score.placement_error_m, profile.aiming_error_m, 0.02)
    elif score.task == "crossing":
        yield Check("start delay, s", score.start_delay_s, profile.response_s, 0.1)
    else:
        share = score.successes / score.challenges if score.challenges else None
        yield Check("share of successes", share, 0.8, 0.2)


def _speed_by_ratio_m_s(lines: RatioCalibration, walker: str, speed_m_s: float) -> float:
    """What the fitted lines say of a fresh walk at a known speed."""
    treadmill = SimulatedTreadmill(walker, rate_hz=RATE_HZ, seed=99, initial_speed_m_s=speed_m_s)
    tracker = Tracker("kalman", WALKERS[walker].mass_kg, RATE_HZ)
    _, steps = tracker.update(treadmill.advance(30).forces, speed_m_s)
    pushed = [(step, lines.left if step.foot == "right" else lines.right) for step in steps]
    return float(
        np.nanmedian([(s.force_ratio - line.intercept) / line.slope_s_m for s, line in pushed])
    )


def measure(walker: str = "older", *names: str) -> list[Row]:
    """One row for each kind of check in each protocol: its worst case."""
    rows = []
    for name in names or PROTOCOLS.names():
        options = WalkOptions(protocol=name, walker=walker, rate_hz=RATE_HZ)
        plan = plan_walk(options, always_simulated=True)
        with tempfile.TemporaryDirectory() as folder:
            outcome = simulate(plan, Path(folder) / "walk")
        rows += [
            Row(f"{name}: stopped", stop.detail, "no stop", met=False)
            for stop in outcome.totals.stops
        ]
        found = sorted(checks(plan.protocol, outcome.results, walker), key=_miss)
        for check in {check.what: check for check in found}.values():
            shown = "none" if check.found is None else f"{check.found:.3g}"
            required = f"{check.truth:.3g} ± {check.tolerance:.2g}"
            rows.append(Row(f"{name}: {check.what}", shown, required, met=check.met))
    return rows


def _miss(check: Check) -> float:
    return np.inf if check.found is None else abs(check.found - check.truth)


if __name__ == "__main__":
    show(measure(*sys.argv[1:]))
