"""Works out a belt's lag, ramps and stopping distance from one run, and the limits they imply."""

import math
from typing import NamedTuple

import numpy as np

from vrwalk.errors import DeviceError
from vrwalk.hardware.belts.settings import BertecSettings, SelfRampingSettings
from vrwalk.hardware.belts.speed_requests import ABOUT_TO_MOVE_M_S
from vrwalk.hardware.checkup.empty_belt import SpeedLog
from vrwalk.values.belt import HARDEST_STOP_M_S2, BeltLimits
from vrwalk.values.signals import Floats

_LOW, _HIGH = 0.2, 0.8  # a ramp is taken between these shares of the speed
_KEPT_UP_SHARE = 0.95
_LAG_MARGIN = 1.5
_LEAST_USABLE_STOP_M_S2 = 0.3


class BeltFigures(NamedTuple):
    speed_m_s: float
    start_s: float  # from the command to the first movement
    acceleration_m_s2: float
    deceleration_m_s2: float
    rise_lag_s: float  # from the command to where its ramp would have begun
    stop_lag_s: float
    stopping_distance_m: float
    report_gap_s: float  # the longest
    force_gap_s: float


def measure_belt(trace: SpeedLog) -> BeltFigures:
    times_s, speeds_m_s = np.array([(trace.started_s, 0.0), *trace.reports]).T
    rising = times_s <= trace.stopped_s
    speed_m_s = float(speeds_m_s[rising][-1])
    rise_lag_s, acceleration = _ramp(
        times_s[rising] - trace.started_s, speeds_m_s[rising] / speed_m_s
    )
    stop_s = np.append(0.0, times_s[~rising] - trace.stopped_s)
    slowing_m_s = np.append(speed_m_s, speeds_m_s[~rising])
    stop_lag_s, deceleration = _ramp(stop_s, 1 - slowing_m_s / speed_m_s)
    moving = speeds_m_s > ABOUT_TO_MOVE_M_S
    return BeltFigures(
        speed_m_s,
        float(times_s[moving][0] - trace.started_s),
        acceleration * speed_m_s,
        deceleration * speed_m_s,
        rise_lag_s,
        stop_lag_s,
        # Each speed is taken to last until the next report, which errs on the long side.
        float(np.diff(stop_s) @ slowing_m_s[:-1]),
        float(np.diff(times_s[moving]).max(initial=0.0)),
        max(trace.force_gaps_s, default=0.0),
    )


def limits_from(
    figures: BeltFigures, belt: BertecSettings | SelfRampingSettings
) -> dict[str, float]:
    """`[belt]` settings that assume no quicker a stop than was measured."""
    if isinstance(belt, SelfRampingSettings):
        deceleration_m_s2 = _down(min(figures.deceleration_m_s2, HARDEST_STOP_M_S2))
        lag_s = _stop_lag_s(figures, deceleration_m_s2)
        waited = figures.start_s > belt.countdown_s  # for a speed, rather than counting down
        return {
            "stop_deceleration_m_s2": deceleration_m_s2,
            "latency_s": _up(lag_s),
            "follow_lag_s": _up(min(2 * (_LAG_MARGIN * lag_s + figures.report_gap_s) + 2, 10.0)),
            **({} if waited else {"countdown_s": _up(figures.start_s + 1.5)}),
        }
    deceleration_m_s2 = _no_more_than(belt.stop_deceleration_m_s2, figures.deceleration_m_s2)
    if deceleration_m_s2 < _LEAST_USABLE_STOP_M_S2:
        raise DeviceError(
            f"The belt slows at only {deceleration_m_s2:.2f} m/s2, too gently for a protective "
            "stop: raise its limit in the treadmill's control panel."
        )
    lag_s = max(figures.rise_lag_s, _stop_lag_s(figures, deceleration_m_s2))
    return {
        "max_acceleration_m_s2": _no_more_than(
            belt.max_acceleration_m_s2, figures.acceleration_m_s2
        ),
        "stop_deceleration_m_s2": deceleration_m_s2,
        "latency_s": _up(lag_s + figures.force_gap_s),
        "follow_lag_s": _up(
            max(BeltLimits().follow_lag_s, _LAG_MARGIN * lag_s + belt.command_interval_s)
        ),
    }


def _ramp(times_s: Floats, shares: Floats) -> tuple[float, float]:
    """Where the straight ramp of a change from 0 to 1 begins, and its slope."""

    def crossing_s(share: float) -> float:
        after = int(np.argmax(shares >= share))
        return float(
            np.interp(share, shares[after - 1 : after + 1], times_s[after - 1 : after + 1])
        )

    slope = (_HIGH - _LOW) / (crossing_s(_HIGH) - crossing_s(_LOW))
    return max(crossing_s(_LOW) - _LOW / slope, 0.0), slope


def _stop_lag_s(figures: BeltFigures, deceleration_m_s2: float) -> float:
    """Long enough that this lag and this ramp cover the distance that was measured."""
    speed_m_s = figures.speed_m_s
    by_distance_s = figures.stopping_distance_m / speed_m_s - speed_m_s / (2 * deceleration_m_s2)
    return max(figures.stop_lag_s, by_distance_s)


def _no_more_than(asked: float, measured: float) -> float:
    return asked if measured >= _KEPT_UP_SHARE * asked else _down(measured)


def _up(value: float) -> float:
    return math.ceil(value * 100) / 100


def _down(value: float) -> float:
    return math.floor(value * 100) / 100
