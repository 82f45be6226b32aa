"""The loads and motion of one step, from a heel strike to the next."""

import math
from typing import NamedTuple

import numpy as np

from vrwalk.simulation.walker.profiles import WalkerProfile
from vrwalk.values.signals import GRAVITY_M_S2, Floats

TICK_S = 0.01
_IMPACT_S = 0.014
_FULL_ROLL = 0.9  # of the foot's length
_FULL_ROLL_STEP_M = 0.35
_HEEL_RISES_AT = 0.62  # of stance


class Instant(NamedTuple):
    """The leading foot has just landed; the trailing one pushes off and swings."""

    phase: float
    leading_load: float  # in body weights
    trailing_load: float
    leading_roll_m: float  # the centre of pressure, ahead of the middle of the foot
    trailing_roll_m: float
    leading_rise: float  # of the heel, from 0 to 1 at toe-off
    trailing_rise: float
    lever_m: float  # how far the body is ahead of the joint centre of pressure
    surge_m_s: float  # the body's speed, less its mean over the step
    surge_m_s2: float


class Leg(NamedTuple):
    roll: float
    tilt_per_m: float  # of its force, for each metre that the body is ahead of the foot


def leg_of(profile: WalkerProfile, speed_m_s: float, weakness: float) -> Leg:
    # Real legs aim their force above the centre of mass, and higher still in slow walking.
    aim_height_m = profile.centre_height_m * max(2.05 - 0.75 * speed_m_s, 1.1)
    return Leg(
        profile.roll * (1 - 0.2 * weakness), profile.push * (1 - 0.6 * weakness) / aim_height_m
    )


def shape_step(
    profile: WalkerProfile,
    speed_m_s: float,
    duration_s: float,
    double_share: float,
    legs: tuple[Leg, Leg],
    first_load: float,
    before: Instant | None,
) -> list[Instant]:
    """Instants about 10 ms apart. `first_load` is the leading foot's, if it is already down.

    `before` is the end of the last step, from which this one goes on without a jump.
    """
    count = math.ceil(duration_s / TICK_S)
    phase = np.arange(1, count + 1) / count
    loads = _loads(profile, speed_m_s, phase, duration_s, double_share, first_load)
    stance = np.minimum(np.array([phase, phase + 1]) / (1 + double_share), 1.0)
    length_m = speed_m_s * duration_s
    roll_m = _FULL_ROLL * profile.foot_length_m * min(length_m / _FULL_ROLL_STEP_M, 1.0)
    # The centre of pressure leaves the heel quickly, dwells under the ball, and ends at the toes.
    rolled = stance - 0.5 + 0.07 * np.sin(np.pi * stance) + 0.03 * np.sin(2 * np.pi * stance)
    rolls_m = rolled * roll_m * np.array([[leg.roll] for leg in legs])
    rises = np.maximum((stance - _HEEL_RISES_AT) / (1 - _HEEL_RISES_AT), 0.0) ** 2

    levers_m = (stance - 0.5) * (1 + double_share) * length_m - rolls_m
    levers_m -= (loads * levers_m).sum() / loads.sum()
    tilts = levers_m * np.array([[leg.tilt_per_m] for leg in legs])
    surge_m_s2 = GRAVITY_M_S2 * (loads * tilts).sum(axis=0)
    lever_m = (loads * levers_m).sum(axis=0) / loads.sum(axis=0)
    if before and first_load == 0:
        fading = (1 + np.cos(np.pi * np.minimum(phase / double_share, 1.0))) / 2
        surge_m_s2 += fading * (before.surge_m_s2 - GRAVITY_M_S2 * tilts[1, 0])
        lever_m += fading * (before.lever_m - levers_m[1, 0])
    # The step's ripple adds no speed. The correction is zero at the ends, where steps join.
    surge_m_s2 -= surge_m_s2.mean() * (1 - np.cos(2 * np.pi * phase))
    surge_m_s = np.cumsum(surge_m_s2) * duration_s / count
    columns = [phase, *loads, *rolls_m, *rises, lever_m, surge_m_s - surge_m_s.mean(), surge_m_s2]
    return list(map(Instant._make, np.array(columns).T.tolist()))


def _loads(
    profile: WalkerProfile,
    speed_m_s: float,
    phase: Floats,
    duration_s: float,
    double_share: float,
    first_load: float,
) -> Floats:
    handover = np.minimum(phase / double_share, 1.0)
    briskness = min(speed_m_s / 1.2, 1.0)
    rising = handover + briskness * (np.sin(np.pi / 2 * handover) - handover)
    falling = (1 + np.cos(np.pi * handover)) / 2
    if first_load == 0:
        impact = phase * duration_s / _IMPACT_S
        rising += (0.05 + 0.1 * briskness) * profile.bounce * impact * np.exp((1 - impact**2) / 2)
    else:
        rising = 1 - falling
    depth = min(0.1 * profile.bounce * speed_m_s**2, 0.3)
    humps = 1 + depth * np.cos(2 * np.pi * (phase - double_share / 2))
    loads = np.array([first_load + (1 - first_load) * rising, (1 - first_load) * falling]) * humps
    # Over a step the ground carries exactly the body's weight.
    balanced: Floats = loads / loads.sum(axis=0).mean()
    return balanced
