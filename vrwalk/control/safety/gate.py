"""Limits every belt command. It trusts no earlier check, and sends nothing until asked."""

import math

from vrwalk.values.belt import HARDEST_STOP_M_S2, BeltCommand, BeltLimits
from vrwalk.values.status import Mode

GENTLEST_STOP_M_S2 = 0.1  # gentler is hardly a stop
# A Bertec belt must never be sent a zero acceleration.
LEAST_ACCELERATION_M_S2 = 0.005
# Nobody walks this fast: such a request is a fault, so it stops the belt instead of being capped.
ABSURD_SPEED_M_S = 5.0
# Nothing acknowledges a command, so a stop is repeated until the belt is seen at rest.
STOP_REPEAT_S = 0.5


class Gate:
    def __init__(self, limits: BeltLimits) -> None:
        self._limits = limits
        self._last: BeltCommand | None = None
        self._last_s = -math.inf

    def drive(
        self, now_s: float, mode: Mode, wanted: BeltCommand, ceiling_m_s: float
    ) -> BeltCommand | None:
        """The command to send now for this request, if any."""
        sane = (
            math.isfinite(wanted.acceleration_m_s2)
            and wanted.speed_m_s < ABSURD_SPEED_M_S
            and ceiling_m_s >= 0
        )
        if mode is not Mode.RUNNING or not sane:
            return self.stop(now_s, self._limits.stop_deceleration_m_s2, at_rest=False)
        speed_m_s = max(0.0, min(wanted.speed_m_s, self._limits.max_speed_m_s, ceiling_m_s))
        acceleration_m_s2 = min(
            max(abs(wanted.acceleration_m_s2), LEAST_ACCELERATION_M_S2),
            self._limits.max_acceleration_m_s2,
        )
        return self._in_turn(now_s, BeltCommand(speed_m_s, acceleration_m_s2), repeat=False)

    def stop(self, now_s: float, deceleration_m_s2: float, at_rest: bool) -> BeltCommand | None:
        """The command to send now so that the belt ramps to rest, if any."""
        if at_rest and (self._last is None or self._last.speed_m_s == 0):
            return None
        if not math.isfinite(deceleration_m_s2):
            deceleration_m_s2 = self._limits.stop_deceleration_m_s2
        deceleration_m_s2 = min(max(deceleration_m_s2, GENTLEST_STOP_M_S2), HARDEST_STOP_M_S2)
        return self._in_turn(now_s, BeltCommand(0.0, deceleration_m_s2), repeat=True)

    def _in_turn(self, now_s: float, command: BeltCommand, repeat: bool) -> BeltCommand | None:
        last, waited_s = self._last, now_s - self._last_s
        if command == last:
            due = repeat and waited_s >= STOP_REPEAT_S
        else:
            due = waited_s >= self._limits.command_interval_s or _is_urgent(command, last)
        if not due:
            return None
        self._last, self._last_s = command, now_s
        return command


def _is_urgent(command: BeltCommand, last: BeltCommand | None) -> bool:
    return command.speed_m_s == 0 and (
        last is None or last.speed_m_s > 0 or command.acceleration_m_s2 > last.acceleration_m_s2
    )
