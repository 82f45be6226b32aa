"""A belt with nobody on it, whose motor answers late and has a limited strength."""

from collections import deque

import numpy as np

from vrwalk.hardware.belts.belt import USUAL_STOP, ramp
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import COP_X, COP_Y, FORCE_COLUMNS, LEFT, RIGHT, TIME, Samples

_NOISE_N = 1.0


class EmptyDeck:
    def __init__(
        self, rate_hz: float, seed: int, delay_s: float = 0.1, strongest_m_s2: float = 3.0
    ) -> None:
        self.belt_speed_m_s = 0.0
        self._rate_hz, self._delay_s, self._strongest_m_s2 = rate_hz, delay_s, strongest_m_s2
        self._noise = np.random.default_rng(seed)
        self._time_s = 0.0
        self._command = USUAL_STOP
        self._waiting: deque[tuple[float, BeltCommand]] = deque()

    def begin(self) -> None:
        """Nobody steps on."""

    def intend(self, intent: Intent) -> None:
        """Nobody is there to heed it."""

    def command(self, command: BeltCommand) -> None:
        acceleration_m_s2 = min(command.acceleration_m_s2, self._strongest_m_s2)
        due_s = self._time_s + self._delay_s
        self._waiting.append((due_s, BeltCommand(command.speed_m_s, acceleration_m_s2)))

    def advance(self, duration_s: float) -> Samples:
        while self._waiting and self._waiting[0][0] <= self._time_s + 1e-9:
            self._command = self._waiting.popleft()[1]
        self.belt_speed_m_s = ramp(self.belt_speed_m_s, self._command, duration_s)
        count = round(duration_s * self._rate_hz)
        forces = self._noise.normal(0, _NOISE_N, (count, len(FORCE_COLUMNS)))
        forces[:, TIME] = self._time_s + np.arange(count) / self._rate_hz
        forces[:, [plate + axis for plate in (LEFT, RIGHT) for axis in (COP_X, COP_Y)]] = np.nan
        self._time_s += duration_s
        return Samples(forces)
