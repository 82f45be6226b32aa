"""What a foot-worn inertial sensor gives."""

from dataclasses import dataclass

from vrwalk.values.signals import Floats, Foot


@dataclass(frozen=True)
class ImuSignal:
    """One sensor's samples, in its own axes. Every value is finite, and the times rise."""

    name: str
    foot: Foot | None
    times_s: Floats
    acceleration_m_s2: Floats  # (sample, xyz), gravity included
    angular_velocity_rad_s: Floats
    rate_hz: float
    notes: tuple[str, ...] = ()  # what was worked out from the data, to show to the user
    start_s: float = 0.0  # when time zero was, if the file is timed by dates
