"""What a simulated walker does in a trial: walks steadily, stops and goes, or meets a mishap."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from vrwalk.control.pacing.settings import PacingSettings
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.activities import Mishap
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.closed_loop import (
    BLOCK_S,
    ClosedLoop,
    acceleration_rms_m_s2,
    at_rest_after_s,
    hardest_m_s2,
)
from vrwalk.values.person import Person
from vrwalk.values.stops import StopReason

STOP_S = 1.2
TRIPS: tuple[Mishap, ...] = ("trip", "trip-lowering", "trip-and-fall", "hold-rail")
MISHAPS: tuple[Mishap, ...] = (*TRIPS, "freeze", "festinate", "fall", "fall-into-harness")


class StopAndGo(NamedTuple):
    furthest_foot_m: float
    at_rest_after_s: float  # from when the walker has stopped
    hardest_m_s2: float
    stop_reason: StopReason | None


class Steady(NamedTuple):
    mean_error_m_s: float
    acceleration_rms_m_s2: float


class Aftermath(NamedTuple):
    gain_m_s: float  # of the belt, in the two seconds after the mishap
    braking_after_s: float  # from when the step was due; zero if one landed within 0.4 s of that
    rearmost_heel_m: float
    stop_reason: StopReason | None


def walk_on(
    walker: str,
    seed: int = 0,
    estimator: str = "kalman",
    pacing: str | PacingSettings | None = None,
    traits: dict[str, Any] | None = None,
    **options: Any,
) -> ClosedLoop:
    """An unyielding walker who never freezes unasked, weighed and ready."""
    traits = {"yielding": False, "freeze_every_s": None, **(traits or {})}
    profile, markers = replace(WALKERS[walker], **traits), estimator == "push-off"
    treadmill = SimulatedTreadmill(profile, seed=seed, rate_hz=200, markers=markers)
    options.setdefault("person", Person(body_weight_support=profile.harness_share))
    return ClosedLoop(treadmill, estimator, pacing, **options)


def under_way(walker: str, speed_m_s: float, seed: int = 0, **options: Any) -> ClosedLoop:
    """Settled in their pace and their place, and scored from then on."""
    walk = walk_on(walker, seed, **options)
    walk.run(12 + seed % 4 * 0.3, speed_m_s)
    walk.truth.rearmost_foot_m = walk.truth.foremost_foot_m = 0.0
    return walk


def inject(walk: ClosedLoop, mishap: Mishap) -> Aftermath:
    """The walker means to stand once it has happened."""
    truth, deadline_s = walk.truth, walk.treadmill.time_s + 20
    walk.treadmill.inject(mishap)
    while truth.mishap_s == math.inf and walk.treadmill.time_s < deadline_s:
        walk.run(BLOCK_S)
    truth.begin_mishap()  # in case they were no longer walking
    walk.run(0.5)
    walk.run(2.5, 0.0)
    belt_m_s = walk.belt_since(truth.mishap_s)
    slowing = np.flatnonzero(belt_m_s[:-5] - belt_m_s[5:] > 0.3 * 5 * BLOCK_S)
    braking_s = truth.mishap_s + (slowing[0] + 3) * BLOCK_S if len(slowing) else math.inf
    landed = any(truth.mishap_s < s.time_s < truth.step_due_s + 0.4 for s in truth.heel_strikes)
    return Aftermath(
        float(belt_m_s[:200].max() - belt_m_s[0]),
        0.0 if landed or belt_m_s[0] < 0.05 else braking_s - truth.step_due_s,
        truth.rearmost_foot_m,
        walk.stop_reason,
    )


def stop_and_go(walk: ClosedLoop, speed_m_s: float, walking_s: float = 7.0) -> StopAndGo:
    rests_s = []
    for _ in range(2):
        walk.run(walking_s, speed_m_s)
        walk.run(STOP_S, 0.0)
        rests_s.append(at_rest_after_s(walk.run(3.0)))
        if walk.stop_reason:
            break
    hardest = hardest_m_s2(np.array(walk.trace.belt_m_s))
    return StopAndGo(walk.furthest_foot_m, max(rests_s), hardest, walk.stop_reason)


def steady(walk: ClosedLoop, speed_m_s: float | None, settling_s: float, scored_s: float) -> Steady:
    walk.run(settling_s, speed_m_s)
    belt_m_s = walk.run(scored_s)
    error_m_s = belt_m_s.mean() - np.mean(walk.trace.walker_m_s[-len(belt_m_s) :])
    return Steady(abs(float(error_m_s)), acceleration_rms_m_s2(belt_m_s))
