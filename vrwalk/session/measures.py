"""The figures of a phase, and of the standard tests, from its trace."""

from typing import NamedTuple

import numpy as np

from vrwalk.session.results import DistanceTest, SpeedTest, TargetResult
from vrwalk.session.trace import Trace
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import GRAVITY_M_S2
from vrwalk.values.walker import Step

TARGET_TOLERANCE = 0.1  # Canete and Jacobs count a speed within 10% as reached
_TARGET_STEADY_STEPS = 100
_FEWEST_STEPS = 8
_SECTIONS = 6
_TIMED_SHARE = 0.4  # of each sixth of a test: 10 m of 25 m
_SETTLED_SHARE = 0.2


class SteadyGait(NamedTuple):
    speed_m_s: float
    speed_sd_m_s: float | None = None
    cadence_steps_min: float | None = None
    step_length_m: float | None = None
    position_m: float | None = None


def steady_gait(trace: Trace, after_s: float = 0.0) -> SteadyGait | None:
    """Medians, so that a stumble or a slow approach to a shop does not move them."""
    if not trace.steps:
        return _steady_belt(trace, after_s)
    steps = trace.steady_steps(after_s)
    if len(steps) < _FEWEST_STEPS:
        return None
    speed_m_s = float(np.median(trace.walking_speeds_in(steps)))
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


def _steady_belt(trace: Trace, after_s: float) -> SteadyGait | None:
    """A rig without plates gives no steps, so its speed is taken second by second."""
    speeds_m_s = np.diff(trace.distances_at(np.arange(after_s, trace.elapsed_s, 1.0)))
    moving = speeds_m_s[speeds_m_s >= MOVING_M_S]
    return SteadyGait(float(np.median(moving))) if len(moving) >= _FEWEST_STEPS else None


def speed_test(trace: Trace, by_distance: bool) -> SpeedTest | None:
    """Song et al. 2020: six timed sections, and where speed first comes within one standard
    deviation of its mean over the last fifth of the test."""
    if trace.distance_m < 1:
        return None
    middles = (np.arange(_SECTIONS) + 0.5) / _SECTIONS
    half = _TIMED_SHARE / _SECTIONS / 2
    shares = np.concatenate([middles - half, middles + half, [1 - _SETTLED_SHARE]])
    times_s = trace.times_at(shares * trace.distance_m) if by_distance else shares * trace.elapsed_s
    starts_s, ends_s = times_s[:-1].reshape(2, _SECTIONS)
    sections = trace.speeds_between(starts_s, ends_s)
    converged_s = _convergence_s(trace.steps, float(times_s[-1]))
    return SpeedTest(
        float(sections.mean()),
        sections.tolist(),
        converged_s,
        None if converged_s is None else float(trace.distances_at(np.array([converged_s]))[0]),
    )


def _convergence_s(steps: list[Step], settled_from_s: float) -> float | None:
    settled = np.array([step.speed_m_s for step in steps if step.time_s >= settled_from_s])
    if len(settled) < _FEWEST_STEPS:
        return None
    mean, deviation = settled.mean(), settled.std(ddof=1)
    inside = (step for step in steps if abs(step.speed_m_s - mean) <= deviation + 1e-9)
    return max(0.0, next(inside).time_s)


def distance_test(trace: Trace) -> DistanceTest:
    minutes_s = np.arange(0, trace.elapsed_s + 0.5, 60.0)
    return DistanceTest(trace.distance_m, np.diff(trace.distances_at(minutes_s)).tolist())


def target_result(trace: Trace, target_m_s: float, leg_length_m: float) -> TargetResult:
    """Canete and Jacobs 2021: the steps until the target is reached, and the belt's error over
    the hundred steps after that."""
    froude = target_m_s**2 / (GRAVITY_M_S2 * leg_length_m)
    errors_m_s = trace.belt_speeds_in(trace.steps) - target_m_s
    reached = np.flatnonzero(np.abs(errors_m_s) <= TARGET_TOLERANCE * target_m_s)
    if not len(reached):
        return TargetResult(target_m_s, froude, None, None, None)
    count = int(reached[0]) + 1
    steady = errors_m_s[count : count + _TARGET_STEADY_STEPS]
    if len(steady) < _FEWEST_STEPS:
        return TargetResult(target_m_s, froude, count, None, None)
    error_m_s = float(steady.mean())
    return TargetResult(target_m_s, froude, count, error_m_s, 100 * error_m_s / target_m_s)
