"""The closed-loop trials that the pacing benchmark and tests add to those of `vrwalk trial`."""

import math
import random
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.recordings import real
from vrwalk.simulation.belt import Motor
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.activities import Mishap
from vrwalk.simulation.walker.profiles import WALKERS, WalkerProfile
from vrwalk.trial.closed_loop import (
    ClosedLoop,
    Deck,
    Link,
    acceleration_rms_m_s2,
)
from vrwalk.trial.scenarios import (
    MISHAPS,
    STOP_S,
    Aftermath,
    Steady,
    inject,
    steady,
    under_way,
    walk_on,
)
from vrwalk.values.person import Person
from vrwalk.values.stops import StopReason


class Disturbed(NamedTuple):
    worst_error_m_s: float  # from the speed that the walker means to keep
    acceleration_rms_m_s2: float
    stop_reason: StopReason | None


class RandomWalk(NamedTuple):
    rearmost_heel_m: float
    foremost_toe_m: float
    needless_stop: StopReason | None
    false_start: bool  # the belt moved while the walker stood
    mishap: Mishap | None
    gain_m_s: float


DISTURBANCES = (
    *("pull", "push", "support", "cane", "dragged foot"),
    *("late forces", "inertia", "incline", "no shear"),
)


def disturbed(walker: str, speed_m_s: float, what: str, seed: int = 0) -> Disturbed:
    """Ten seconds of steady walking, in which a pull or a push comes and goes."""
    options: dict[str, Any] = {
        "support": {"traits": {"harness_share": 0.4}},
        "cane": {"traits": {"cane_share": 0.2}},
        "dragged foot": {"traits": {"drag_share": 0.12}},
        "late forces": {"link": Link(forces_delay=20)},
        "inertia": {"deck": Deck(inertia_kg=15 * (-1) ** seed)},
        "incline": {"deck": Deck(incline_deg=10)},
        "no shear": {"deck": Deck(shear=False)},
    }.get(what, {})
    walk = walk_on(walker, seed, **options)
    walk.run(14, speed_m_s)
    assert walk.treadmill.walker
    belt_m_s = []
    for force_n in ({"pull": 60, "push": -60}.get(what, 0), 0):
        walk.treadmill.walker.body.supports.pull(force_n)
        belt_m_s += list(walk.run(5))
    error_m_s = float(np.abs(np.array(belt_m_s) - speed_m_s).max())
    return Disturbed(error_m_s, acceleration_rms_m_s2(np.array(belt_m_s)), walk.stop_reason)


def mishap_at(walker: str, speed_m_s: float, mishap: Mishap, seed: int = 0) -> Aftermath:
    return inject(under_way(walker, speed_m_s, seed), mishap)


def festination(walker: str, speed_m_s: float, seed: int = 0) -> tuple[float, float]:
    """By how much the belt's top speed exceeds the walker's, and how far out a foot gets."""
    walk = under_way(walker, speed_m_s, seed)
    walk.treadmill.inject("festinate")
    belt_m_s = walk.run(9)
    return belt_m_s.max() - max(walk.trace.walker_m_s[-len(belt_m_s) :]), walk.furthest_foot_m


def change_pace(walker: str, from_m_s: float, to_m_s: float, over_s: float, seed: int = 0) -> float:
    """How far out a foot gets. The walker takes no notice of the belt's ends."""
    walk = under_way(walker, from_m_s, seed)
    for speed_m_s in np.linspace(from_m_s, to_m_s, round(over_s / 0.1)).tolist():
        walk.run(0.1, speed_m_s)
    walk.run(5)
    return math.inf if walk.stop_reason else walk.furthest_foot_m


def real_steady(
    data: Path, name: str, estimator: str = "kalman", pacing: str | None = None
) -> Steady:
    walk = ClosedLoop(SimulatedTreadmill(real(data, name)), estimator, pacing)
    outcome = steady(walk, None, 4, 60)
    return Steady(math.inf, math.inf) if walk.stop_reason else outcome


def real_start(data: Path) -> ClosedLoop:
    walk = ClosedLoop(SimulatedTreadmill(real(data, "start-from-standing")))
    walk.run(60)
    return walk


def random_walk(seed: int) -> RandomWalk:
    """A varied walker on a varied rig walks, stands and walks again; most then meet a mishap."""
    walk, top_m_s = _random_rig(seed)
    chance = random.Random(f"bouts {seed}")
    speed_m_s = chance.uniform(0.2, top_m_s)
    walk.run(chance.uniform(3.0, 7.0), speed_m_s)
    walk.run(chance.uniform(1.0, 3.0), min(speed_m_s * chance.uniform(0.8, 1.2), 1.0))
    walk.run(STOP_S + 2.5, 0.0)
    false_start = bool(walk.run(chance.uniform(0.1, 4.0)).any())
    mishap, gain_m_s = chance.choice((None, *MISHAPS)), 0.0
    if not walk.stop_reason:  # nobody sets off again before the operator has resumed
        walk.run(chance.uniform(9.0, 12.0), chance.uniform(0.2, top_m_s))
    needless = walk.stop_reason
    if mishap and not needless:
        gain_m_s = inject(walk, mishap).gain_m_s
    feet_m = walk.truth.rearmost_foot_m, walk.foremost_foot_m
    return RandomWalk(*feet_m, needless, false_start, mishap, gain_m_s)


def _random_rig(seed: int) -> tuple[ClosedLoop, float]:
    """A walk that is ready to begin, and the fastest that its walker goes."""
    chance = random.Random(seed)
    motor = Motor(delay_s=chance.uniform(0.0, 0.08), lag_s=chance.uniform(0.03, 0.12))
    link = Link.random(chance)
    profile = _varied(list(WALKERS.values())[seed % len(WALKERS)], chance)
    treadmill = SimulatedTreadmill(
        profile, seed=seed, motor=motor, rate_hz=chance.choice((100.0, 200.0, 600.0))
    )
    person = Person(body_weight_support=profile.harness_share)
    top_m_s = min(1.25 * profile.comfortable_speed_m_s, 1.0)
    return ClosedLoop(treadmill, link=link, person=person), top_m_s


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
    aids = ({}, {}, {}, {"cane_share": 0.2}, {"drag_share": 0.1}, {"harness_share": 0.4})
    changes |= chance.choice(aids) | {"reaction_s": chance.uniform(0.1, 0.25)}
    return replace(profile, yielding=chance.random() < 0.5, freeze_every_s=None, **changes)
