"""Belts with no motor of ours: the keyboard's, an unconnected one, and the simulated treadmill."""

import time
from collections.abc import Callable

from vrwalk.hardware.belts.driver import USUAL_STOP, BeltDriver, HandStoppedBelt, fit_to_send, ramp
from vrwalk.hardware.sensors.source import ForceSource
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltCommand, BeltLimits, Intent
from vrwalk.values.signals import Samples, no_forces

_COMFORTABLE_M_S = 1.0

BLOCK_S = 0.01
_MOST_BLOCKS_A_READ = 10  # after a stall, catching up does not block the control loop


class VirtualBelt(BeltDriver):
    """A belt that is only a number: the keyboard's, and the simulated one under real plates."""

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


class ManualBelt(HandStoppedBelt):
    """Its speed is the one that was entered, and no command changes that."""

    def __init__(self, limits: BeltLimits, clock: Callable[[], float] = time.perf_counter) -> None:
        self._entered = KeyboardBelt(limits, clock)

    def speed(self) -> float:
        speed_m_s = self._entered.speed()
        self._asked &= speed_m_s > 0
        return speed_m_s

    def intend(self, intent: Intent) -> None:
        self._entered.intend(intent)


class SimulatedSource(ForceSource):
    """The simulated treadmill's sensors. Its time follows the wall clock from the first read."""

    def __init__(self, treadmill: SimulatedTreadmill) -> None:
        self._treadmill = treadmill
        self._due_s: float | None = None

    def read(self, timeout_s: float) -> Samples:
        now_s = time.perf_counter()
        if self._due_s is None:
            self._due_s = now_s
        wait_s = self._due_s - now_s
        if wait_s > timeout_s:
            time.sleep(max(timeout_s, 0))
            return Samples(no_forces())
        if wait_s > 0:
            time.sleep(wait_s)
        blocks = min(1 + int(max(-wait_s, 0) / BLOCK_S), _MOST_BLOCKS_A_READ)
        self._due_s += blocks * BLOCK_S
        return self._treadmill.advance(blocks * BLOCK_S)


class SimulatedBelt(BeltDriver):
    """The simulated treadmill's belt."""

    def __init__(self, treadmill: SimulatedTreadmill) -> None:
        self._treadmill = treadmill

    def speed(self) -> float:
        return self._treadmill.belt_speed_m_s

    def send(self, command: BeltCommand) -> None:
        self._treadmill.command(command)

    def intend(self, intent: Intent) -> None:
        self._treadmill.intend(intent)
