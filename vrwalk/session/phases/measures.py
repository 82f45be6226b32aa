"""What happened in a phase, and the figures that are worked out from it."""

from array import array
from statistics import fmean
from typing import NamedTuple

import msgspec
import numpy as np

from vrwalk.session.results import (
    ConditionResult,
    DistanceTest,
    PhaseResult,
    SpeedTest,
    TargetResult,
)
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import GRAVITY_M_S2, Floats
from vrwalk.values.walker import Step

_SAMPLE_S = 0.2
_MOVING_AGAIN_M_S = 0.15
_EDGE_STEPS = 5  # taken to start and to stop
_LONGEST_STEP_S = 2.5

TARGET_TOLERANCE = 0.1  # Canete and Jacobs count a speed within 10% as reached
_TARGET_STEADY_STEPS = 100
_FEWEST_STEPS = 8
_SECTIONS = 6
_TIMED_SHARE = 0.4  # of each sixth of a test: 10 m of 25 m
_SETTLED_SHARE = 0.2


class PhaseLog:
    """The belt's travel and the steps, on the phase's own clock."""

    def __init__(self) -> None:
        self.elapsed_s = 0.0
        self.distance_m = 0.0  # of the belt
        self.steps: list[Step] = []
        self.stops = 0
        self._moving = False
        self._times_s = array("d", [0.0])
        self._distances_m = array("d", [0.0])

    def advance(self, elapsed_s: float, travel_m: float, belt_speed_m_s: float) -> None:
        self.elapsed_s += elapsed_s
        self.distance_m += travel_m
        if self.elapsed_s - self._times_s[-1] >= _SAMPLE_S:
            self._times_s.append(self.elapsed_s)
            self._distances_m.append(self.distance_m)
        if self._moving and belt_speed_m_s < MOVING_M_S:
            self._moving = False
            self.stops += 1
        elif belt_speed_m_s > _MOVING_AGAIN_M_S:
            self._moving = True

    def interrupt(self) -> None:
        """The belt is being stopped for the walker, so this stop is not theirs."""
        self._moving = False

    def add_step(self, step: Step, age_s: float) -> None:
        self.steps.append(msgspec.structs.replace(step, time_s=self.elapsed_s - age_s))

    def distances_at(self, times_s: Floats) -> Floats:
        times, distances = self._curve()
        return np.interp(times_s, times, distances)

    def times_at(self, distances_m: Floats) -> Floats:
        times, distances = self._curve()
        return np.interp(distances_m, distances, times)

    def speeds_between(self, starts_s: Floats, ends_s: Floats) -> Floats:
        travel_m = self.distances_at(ends_s) - self.distances_at(starts_s)
        return np.asarray(travel_m / (ends_s - starts_s))

    def belt_speeds_in(self, steps: list[Step]) -> Floats:
        """The belt's mean speed during each step."""
        ends_s = np.array([step.time_s for step in steps]).clip(min=_SAMPLE_S)
        starts_s = (ends_s - [max(step.step_time_s, _SAMPLE_S) for step in steps]).clip(min=0)
        return self.speeds_between(starts_s, ends_s)

    def walking_speeds_in(self, steps: list[Step]) -> Floats:
        """The belt's speed plus the walker's drift along it, whichever estimator set the pace.

        In a short bout the belt is still bringing the walker into position, so it alone is biased.
        """
        times_s = np.array([step.time_s for step in self.steps])
        places_m = [step.position_m for step in self.steps]
        ends_s = np.array([step.time_s for step in steps])
        # A step's position is its mean, so the steps either side of it give a central difference.
        spans_s = np.array([max(step.step_time_s, _SAMPLE_S) for step in steps])
        before_m, after_m = np.interp([ends_s - spans_s, ends_s + spans_s], times_s, places_m)
        return np.asarray(self.belt_speeds_in(steps) + (after_m - before_m) / (2 * spans_s))

    def steady_steps(self, after_s: float = 0.0) -> list[Step]:
        """The steps of each bout of walking, less those that start and stop it."""
        steps = [step for step in self.steps if step.time_s >= after_s]
        bouts: list[list[Step]] = [[]]
        for step, belt_m_s in zip(steps, self.belt_speeds_in(steps), strict=True):
            gap_s = step.time_s - bouts[-1][-1].time_s if bouts[-1] else 0.0
            if step.first or belt_m_s < MOVING_M_S or gap_s > _LONGEST_STEP_S:
                bouts.append([])
            else:
                bouts[-1].append(step)
        return [step for bout in bouts for step in bout[_EDGE_STEPS:-_EDGE_STEPS]]

    def _curve(self) -> tuple[Floats, Floats]:
        return np.append(self._times_s, self.elapsed_s), np.append(
            self._distances_m, self.distance_m
        )


class SteadyGait(NamedTuple):
    speed_m_s: float
    speed_sd_m_s: float | None = None
    cadence_steps_min: float | None = None
    step_length_m: float | None = None
    position_m: float | None = None


def steady_gait(log: PhaseLog, after_s: float = 0.0) -> SteadyGait | None:
    """Medians, so that a stumble or a slow approach to a shop does not move them."""
    if not log.steps:
        return _steady_belt(log, after_s)
    steps = log.steady_steps(after_s)
    if len(steps) < _FEWEST_STEPS:
        return None
    speed_m_s = float(np.median(log.walking_speeds_in(steps)))
    cadence = cadence_steps_min(steps)
    return SteadyGait(
        speed_m_s,
        float(np.std([step.speed_m_s for step in steps], ddof=1)),  # the walker's, not the belt's
        cadence,
        speed_m_s * 60 / cadence,
        float(np.mean([step.position_m for step in steps])),
    )


def cadence_steps_min(steps: list[Step]) -> float:
    """From strides, since the steps of someone who limps have two different times."""
    times_s = np.array([step.step_time_s for step in steps])
    return 120 / float(np.median(times_s[1:] + times_s[:-1]))


def _steady_belt(log: PhaseLog, after_s: float) -> SteadyGait | None:
    """A rig without plates gives no steps, so its speed is taken second by second."""
    speeds_m_s = np.diff(log.distances_at(np.arange(after_s, log.elapsed_s, 1.0)))
    moving = speeds_m_s[speeds_m_s >= MOVING_M_S]
    return SteadyGait(float(np.median(moving))) if len(moving) >= _FEWEST_STEPS else None


def speed_test(log: PhaseLog, by_distance: bool) -> SpeedTest | None:
    """Song et al. 2020: six timed sections, and where speed first comes within one standard
    deviation of its mean over the last fifth of the test."""
    if log.distance_m < 1:
        return None
    middles = (np.arange(_SECTIONS) + 0.5) / _SECTIONS
    half = _TIMED_SHARE / _SECTIONS / 2
    shares = np.concatenate([middles - half, middles + half, [1 - _SETTLED_SHARE]])
    times_s = log.times_at(shares * log.distance_m) if by_distance else shares * log.elapsed_s
    starts_s, ends_s = times_s[:-1].reshape(2, _SECTIONS)
    sections = log.speeds_between(starts_s, ends_s)
    converged_s = _convergence_s(log.steps, float(times_s[-1]))
    return SpeedTest(
        float(sections.mean()),
        sections.tolist(),
        converged_s,
        None if converged_s is None else float(log.distances_at(np.array([converged_s]))[0]),
    )


def _convergence_s(steps: list[Step], settled_from_s: float) -> float | None:
    settled = np.array([step.speed_m_s for step in steps if step.time_s >= settled_from_s])
    if len(settled) < _FEWEST_STEPS:
        return None
    mean, deviation = settled.mean(), settled.std(ddof=1)
    inside = (step for step in steps if abs(step.speed_m_s - mean) <= deviation + 1e-9)
    return max(0.0, next(inside).time_s)


def distance_test(log: PhaseLog) -> DistanceTest:
    minutes_s = np.arange(0, log.elapsed_s + 0.5, 60.0)
    return DistanceTest(log.distance_m, np.diff(log.distances_at(minutes_s)).tolist())


def target_result(log: PhaseLog, target_m_s: float, leg_length_m: float) -> TargetResult:
    """Canete and Jacobs 2021: the steps until the target is reached, and the belt's error over
    the hundred steps after that."""
    froude = target_m_s**2 / (GRAVITY_M_S2 * leg_length_m)
    errors_m_s = log.belt_speeds_in(log.steps) - target_m_s
    reached = np.flatnonzero(np.abs(errors_m_s) <= TARGET_TOLERANCE * target_m_s)
    if not len(reached):
        return TargetResult(target_m_s, froude, None, None, None)
    count = int(reached[0]) + 1
    steady = errors_m_s[count : count + _TARGET_STEADY_STEPS]
    if len(steady) < _FEWEST_STEPS:
        return TargetResult(target_m_s, froude, count, None, None)
    error_m_s = float(steady.mean())
    return TargetResult(target_m_s, froude, count, error_m_s, 100 * error_m_s / target_m_s)


def compare_conditions(phases: list[PhaseResult], reference: str | None) -> list[ConditionResult]:
    """Pools the phases of each condition, and compares each with the reference."""
    pools: dict[str, list[PhaseResult]] = {}
    for phase in phases:
        if phase.condition and phase.speed_m_s is not None:
            pools.setdefault(phase.condition, []).append(phase)
    reference_m_s = _mean([phase.speed_m_s for phase in pools.get(reference or "", [])])
    compared = []
    for condition, pool in sorted(pools.items()):
        speed_m_s = _mean([phase.speed_m_s for phase in pool]) or 0.0
        compared.append(
            ConditionResult(
                condition,
                speed_m_s,
                _mean([phase.cadence_steps_min for phase in pool]),
                _mean([phase.step_length_m for phase in pool]),
                100 * (1 - speed_m_s / reference_m_s) if reference_m_s else None,
            )
        )
    return compared


def _mean(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None
