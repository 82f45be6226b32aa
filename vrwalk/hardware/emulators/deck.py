"""The belt behind the emulators, empty or with a simulated person on it."""

import math
from collections import deque
from dataclasses import replace

import numpy as np

from vrwalk.hardware.belts.driver import USUAL_STOP, ramp
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import COP_X, COP_Y, FORCE_COLUMNS, LEFT, RIGHT, TIME, Samples

_NOISE_N = 1.0

RATE_HZ = 1000.0
_STEPPED_ON_S = 2.5
_WALKING_M_S = 0.2
_FIRM_STOP_M_S2 = 0.3


class EmptyDeck:
    """A belt with nobody on it, whose motor has a delay and a limited acceleration."""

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
        """Ignored, since there is no walker."""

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


class EmulatedWalker:
    """The simulated person behind the emulators, who reacts only to the belt.

    Steps on, stands, sets off, and stands again when the belt is brought to a stop.
    """

    def __init__(self, walker: str, length_m: float, stand_s: float, seed: int) -> None:
        self._walker, self._length_m, self._stand_s, self._seed = walker, length_m, stand_s, seed
        self.treadmill = self._new_treadmill()
        self._earlier_s = 0.0
        self._sets_off_s = math.inf
        self._driven = False

    def begin(self) -> None:
        """Empty plates and a fresh walker, unless the belt is in use."""
        if not self._driven and self.treadmill.belt_speed_m_s < 0.01:
            self._earlier_s += self.treadmill.time_s
            self.treadmill = self._new_treadmill()
            self._sets_off_s = _STEPPED_ON_S + self._stand_s

    def intend(self, intent: Intent) -> None:
        self._sets_off_s = math.inf
        self.treadmill.intend(intent)

    def command(self, command: BeltCommand) -> None:
        self._driven = command.speed_m_s > 0
        self.treadmill.command(command)
        firm_stop = not self._driven and command.acceleration_m_s2 >= _FIRM_STOP_M_S2
        if firm_stop and self.treadmill.belt_speed_m_s > _WALKING_M_S:
            self.intend(Intent(0.0))

    def advance(self, duration_s: float) -> Samples:
        """Times go on rising from one walker to the next."""
        if self.treadmill.time_s >= self._sets_off_s:
            self.intend(Intent())
        samples = self.treadmill.advance(duration_s)
        forces, markers = samples.forces.copy(), samples.markers
        forces[:, TIME] += self._earlier_s
        if markers:
            markers = replace(markers, times_s=markers.times_s + self._earlier_s)
        return Samples(forces, markers)

    def _new_treadmill(self) -> SimulatedTreadmill:
        return SimulatedTreadmill(
            self._walker, length_m=self._length_m, rate_hz=RATE_HZ, seed=self._seed, markers=True
        )
