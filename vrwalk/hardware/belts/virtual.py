"""A belt that is only a number: the keyboard's, and the simulated one under real plates."""

import time
from collections.abc import Callable

from vrwalk.hardware.belts.belt import USUAL_STOP, Belt, fit_to_send, ramp
from vrwalk.values.belt import BeltCommand, BeltLimits, Intent

_COMFORTABLE_M_S = 1.0


class VirtualBelt(Belt):
    def __init__(self, limits: BeltLimits, clock: Callable[[], float] = time.perf_counter) -> None:
        self._limits = limits
        self._clock = clock
        self._command = USUAL_STOP
        self._speed_m_s = 0.0
        self._time_s = clock()

    def speed(self) -> float:
        now_s = self._clock()
        self._speed_m_s = ramp(self._speed_m_s, self._command, now_s - self._time_s)
        self._time_s = now_s
        return self._speed_m_s

    def send(self, command: BeltCommand) -> None:
        self.speed()
        self._command = fit_to_send(command, self._limits)


class KeyboardBelt(VirtualBelt):
    """Follows whichever came last, a command or the keys."""

    def intend(self, intent: Intent) -> None:
        wanted_m_s = intent.speed_m_s
        if wanted_m_s is None:
            wanted_m_s = _COMFORTABLE_M_S * intent.speed_share
        speed_m_s = min(wanted_m_s, self._limits.max_speed_m_s)
        self.send(BeltCommand(speed_m_s, self._limits.max_acceleration_m_s2))
