"""The closed-loop trials that the pacing benchmark and tests share."""

import random
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from benchmarks.closed_loop import (
    ClosedLoop,
    Link,
    acceleration_rms_m_s2,
    at_rest_after_s,
    hardest_m_s2,
)
from benchmarks.puppet import PuppetTreadmill
from vrwalk.simulation.belt import Motor
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walkers import WALKERS, WalkerProfile
from vrwalk.values.stops import StopReason

STOP_S = 1.2


class StopAndGo(NamedTuple):
    furthest_foot_m: float
    at_rest_after_s: float  # from when the walker has stopped
    hardest_m_s2: float
    stop_reason: StopReason | None


class Steady(NamedTuple):
    mean_error_m_s: float
    acceleration_rms_m_s2: float


class RandomWalk(NamedTuple):
    left_belt: bool
    needless_stop: StopReason | None
    false_start: bool  # the belt moved while the walker stood
    furthest_foot_m: float


def walk_on(
    walker: str, seed: int = 0, estimator: str = "kalman", pacing: str | None = None
) -> ClosedLoop:
    """An unyielding walker who never freezes, or the `puppet`, weighed and ready."""
    if walker == "puppet":
        return ClosedLoop(PuppetTreadmill(seed, Motor()), estimator, pacing)
    profile = replace(WALKERS[walker], yielding=False, freeze_every_s=None)
    treadmill = SimulatedTreadmill(profile, seed=seed, markers=estimator == "push-off")
    return ClosedLoop(treadmill, estimator, pacing)


def stop_and_go(walk: ClosedLoop, speed_m_s: float, walking_s: float = 7.0) -> StopAndGo:
    rests_s = []
    for _ in range(2):
        walk.run(walking_s, speed_m_s)
        walk.run(STOP_S, 0.0)
        rests_s.append(at_rest_after_s(walk.run(3.0)))
    hardest = hardest_m_s2(np.array(walk.trace.belt_m_s))
    return StopAndGo(walk.furthest_foot_m, max(rests_s), hardest, walk.stop_reason)


def steady(walk: ClosedLoop, speed_m_s: float | None, settling_s: float, scored_s: float) -> Steady:
    walk.run(settling_s, speed_m_s)
    belt_m_s = walk.run(scored_s)
    error_m_s = belt_m_s.mean() - np.mean(walk.trace.walker_m_s[-len(belt_m_s) :])
    return Steady(abs(float(error_m_s)), acceleration_rms_m_s2(belt_m_s))


def random_walk(seed: int, puppet: bool = False) -> RandomWalk:
    """Two bouts, each with a change of pace, by a varied walker on a varied rig."""
    walk, top_m_s = _random_rig(seed, puppet)
    chance, false_start = random.Random(f"bouts {seed}"), False
    for _ in range(2):
        for duration_s in (chance.uniform(1.5, 5.0), chance.uniform(1.0, 3.0)):
            walk.run(duration_s, top_m_s * chance.uniform(0.5, 1.0))
        walk.run(STOP_S + 2.0, 0.0)
        false_start |= bool(walk.run(chance.uniform(0.1, 4.0)).any())
        if walk.stop_reason:
            break  # nobody sets off again before the operator has resumed
    needless = None if walk.stop_reason is StopReason.FREEZING and walk.froze else walk.stop_reason
    return RandomWalk(walk.left_belt, needless, false_start, walk.furthest_foot_m)


def _random_rig(seed: int, puppet: bool) -> tuple[ClosedLoop, float]:
    """A walk that is ready to begin, and the fastest that its walker goes."""
    chance = random.Random(seed)
    motor = Motor(delay_s=chance.uniform(0.0, 0.08), lag_s=chance.uniform(0.03, 0.12))
    link = Link.random(chance)
    if puppet:
        return ClosedLoop(PuppetTreadmill(seed, motor), link=link), chance.uniform(0.3, 1.2)
    profile = _varied(list(WALKERS.values())[seed % len(WALKERS)], chance)
    treadmill = SimulatedTreadmill(
        profile,
        seed=seed,
        motor=motor,
        rate_hz=chance.choice((200.0, 600.0, 1000.0)),
    )
    top_m_s = min(1.25 * profile.comfortable_speed_m_s, 1.3)
    return ClosedLoop(treadmill, link=link), top_m_s


def _varied(profile: WalkerProfile, chance: random.Random) -> WalkerProfile:
    spans = {
        "mass_kg": (0.8, 1.4),
        "length_at_1_m_s_m": (0.88, 1.1),
        "centre_height_m": (0.92, 1.1),
        "start_s": (0.9, 1.3),
        "double_support": (0.8, 1.2),
        "roll": (0.6, 1.1),
        "push": (0.7, 1.3),
        "bounce": (0.5, 1.4),
        "step_time_spread": (0.5, 1.5),
        "speed_spread": (0.5, 1.5),
    }
    changes = {name: getattr(profile, name) * chance.uniform(*span) for name, span in spans.items()}
    if profile.freeze_every_s:
        changes["freeze_every_s"] = 15.0
    return replace(profile, yielding=chance.random() < 0.5, **changes)
