"""What is asked of a belt, and what it can do."""

from typing import Literal

import msgspec

from vrwalk.values.stepping_view import Mark

AT_REST_M_S = 0.005  # a driver reports more than this while a start may be pending
MOVING_M_S = 0.05  # slower, the belt carries nobody anywhere
GENTLE_STOP_M_S2 = 0.5  # of a pause
HARDEST_STOP_M_S2 = 1.5  # harder, the stop itself makes people fall


class BeltCommand(msgspec.Struct, frozen=True):
    """Ramp to a speed, and hold it."""

    speed_m_s: float
    acceleration_m_s2: float  # a magnitude, for slowing down too


class BeltLimits(msgspec.Struct, frozen=True):
    length_m: float = 1.8
    max_speed_m_s: float = 2.0
    max_acceleration_m_s2: float = 1.0
    command_interval_s: float = 0.14
    feedback_timeout_s: float = 0.35
    follow_lag_s: float = 0.7  # how far the measured speed may trail the commanded ramp
    stop_deceleration_m_s2: float = 1.0  # of a protective stop
    latency_s: float = 0.2  # from a force on the plates to the belt's response
    width_m: float = 0.8  # of both belts together


class BeltAbilities(msgspec.Struct, frozen=True):
    """What a protocol can count on."""

    follows_walker: bool = True  # in a self-paced phase; if not, its speed is set at its panel
    stoppable: bool = True  # by vrwalk
    length_m: float = BeltLimits().length_m
    width_m: float = BeltLimits().width_m


class Pace(msgspec.Struct, frozen=True):
    """How the protocol wants the belt driven for now."""

    mode: Literal["self-paced", "fixed", "rest"] = "rest"
    speed_m_s: float = 0.0  # of a fixed pace
    acceleration_m_s2: float = 0.3  # towards a fixed pace or a rest
    max_speed_m_s: float | None = None  # can only lower the person's and the rig's limits
    baseline_position_m: float = 0.0


class Intent(msgspec.Struct, frozen=True):
    """What a simulated person, or the keyboard, wants to do. A real belt never acts on it."""

    speed_m_s: float | None = None  # None is the person's own comfortable speed; 0 is standing
    speed_share: float = 1.0  # of the comfortable speed, where `speed_m_s` is None
    marks: tuple[Mark, ...] = ()  # to aim their feet by, placed on the belt's surface
