"""The simulated person behind the emulators, who has only the belt to go by."""

import math
from dataclasses import replace

from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import TIME, Samples

RATE_HZ = 1000.0
_STEPPED_ON_S = 2.5
_WALKING_M_S = 0.2
_FIRM_STOP_M_S2 = 0.3


class EmulatedWalker:
    """Steps on, stands, sets off, and stands again when the belt is brought to a stop."""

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
