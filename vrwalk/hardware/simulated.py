"""The simulated treadmill as a belt and a sensor, moved on by the wall clock."""

import time

from vrwalk.hardware.belts.belt import Belt
from vrwalk.hardware.sensors.source import Source
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import Samples, no_forces

BLOCK_S = 0.01
_MOST_BLOCKS_A_READ = 10  # after a stall, the control loop still gets its turns


class SimulatedSource(Source):
    """The treadmill's time begins at the first read."""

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


class SimulatedBelt(Belt):
    def __init__(self, treadmill: SimulatedTreadmill) -> None:
        self._treadmill = treadmill

    def speed(self) -> float:
        return self._treadmill.belt_speed_m_s

    def send(self, command: BeltCommand) -> None:
        self._treadmill.command(command)

    def intend(self, intent: Intent) -> None:
        self._treadmill.intend(intent)
