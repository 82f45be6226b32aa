"""What every belt driver offers the control loop."""

import math
from abc import ABC, abstractmethod

from vrwalk.values.belt import HARDEST_STOP_M_S2, BeltCommand, BeltLimits, Intent

USUAL_STOP = BeltCommand(0.0, 1.0)
STOP_BY_HAND = "vrwalk cannot stop this treadmill: stop it at its own panel."
_GENTLEST_M_S2 = 0.001  # on the wire, anything less is zero


class BeltDriver(ABC):
    """No method but `close` ever blocks or raises."""

    fault: str | None = None  # why the belt cannot be used just now

    @abstractmethod
    def speed(self) -> float | None:
        """The newest measurement since the last call, if there is one."""

    @abstractmethod
    def send(self, command: BeltCommand) -> None:
        """A stop is kept until it can be sent; a speed that cannot be sent soon is dropped."""

    def intend(self, intent: Intent) -> None:  # noqa: B027
        """Only belts without a motor act on this."""

    def take_notice(self) -> str | None:
        """Something that the operator has to do, once."""
        return None

    def rescue_hint(self) -> float | None:
        """What another process needs to know to stop this belt."""
        return None

    def close(self) -> None:  # noqa: B027
        """Stops the belt first, if it was left with a speed."""


class HandStoppedBelt(BeltDriver):
    """Any treadmill, run from its own panel. Its stop is a request to the operator."""

    _asked = False  # since the belt was last at rest
    _notice: str | None = None

    def send(self, command: BeltCommand) -> None:
        if command.speed_m_s == 0 and not self._asked:
            self._asked, self._notice = True, STOP_BY_HAND

    def take_notice(self) -> str | None:
        notice, self._notice = self._notice, None
        return notice


def fit_to_send(command: BeltCommand, limits: BeltLimits) -> BeltCommand:
    """A second check after the safety gate: an invalid command becomes a stop."""
    speed, acceleration = command.speed_m_s, command.acceleration_m_s2
    usable = math.isfinite(acceleration) and acceleration > 0
    if speed == 0 and usable:
        hardest = max(HARDEST_STOP_M_S2, limits.max_acceleration_m_s2)
        return BeltCommand(0.0, min(max(acceleration, _GENTLEST_M_S2), hardest))
    if 0 < speed <= limits.max_speed_m_s and math.isfinite(acceleration) and acceleration >= 0:
        return BeltCommand(
            speed, min(max(acceleration, _GENTLEST_M_S2), limits.max_acceleration_m_s2)
        )
    return USUAL_STOP


def ramp(speed_m_s: float, command: BeltCommand, elapsed_s: float) -> float:
    """The speed after following `command` for a while."""
    reach = command.acceleration_m_s2 * elapsed_s
    return min(max(command.speed_m_s, speed_m_s - reach), speed_m_s + reach)
