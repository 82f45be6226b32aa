"""A whole lab on loopback: a belt, Qualisys and a force publisher, with someone on it or not."""

import queue
import selectors
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from typing import Literal, Self

import numpy as np

from vrwalk.hardware.emulators.bertec_panel import BertecPanel, Setpoint
from vrwalk.hardware.emulators.deck import RATE_HZ, EmptyDeck, EmulatedWalker
from vrwalk.hardware.emulators.faults import Fault
from vrwalk.hardware.emulators.force_publisher import ForcePublisher
from vrwalk.hardware.emulators.qualisys_server import QualisysServer
from vrwalk.hardware.emulators.tcp_server import LOOPBACK
from vrwalk.hardware.emulators.trackmaster_panel import TrackmasterPanel
from vrwalk.values.belt import Intent
from vrwalk.values.signals import LEFT, TIME, Floats, Samples, no_forces

BeltKind = Literal["bertec", "trackmaster"]
NOBODY = "nobody"
_BLOCK_S = 0.01
_BURST_BLOCKS = 10


class Emulator:
    """A context manager that runs in a thread. A port of 0 takes any free one.

    The walker steps on afresh whenever a program begins to read the forces of a standing belt.
    """

    def __init__(
        self,
        walker: str = "older",
        *,
        belt: BeltKind = "bertec",
        stand_s: float = 4.0,
        incline_deg: float = 0.0,
        length_m: float = 1.8,
        seed: int = 0,
        belt_port: int = 0,
        zmq_port: int = 0,
        qualisys_port: int = 0,
        qualisys_minor_version: int = 25,
    ) -> None:
        self._length_m = length_m
        self._faults: set[Fault] = set()
        self.walker = (
            EmptyDeck(RATE_HZ, seed)
            if walker == NOBODY or belt == "trackmaster"  # which has no plates
            else EmulatedWalker(walker, length_m, stand_s, seed)
        )
        self.watched_since_s: float | None = None  # when the forces began to be read
        self._jobs: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
        self._burst: list[Samples] = []
        self._last_row: Floats | None = None
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="emulator", daemon=True)
        with ExitStack() as stack:
            self._selector = stack.enter_context(selectors.DefaultSelector())
            served = belt_port, self._selector, self._faults
            self.panel = (
                TrackmasterPanel(*served, self.walker.command)
                if belt == "trackmaster"
                else BertecPanel(*served, incline_deg, self.walker.command)
            )
            stack.callback(self.panel.server.close)
            self._qualisys = QualisysServer(qualisys_port, self._selector, self._faults, RATE_HZ)
            self._qualisys.newest_minor_version = qualisys_minor_version
            stack.callback(self._qualisys.server.close)
            self._publisher = ForcePublisher(zmq_port)
            stack.callback(self._publisher.close)
            self._tick()
            self._sockets = stack.pop_all()

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._thread.join()
        self._sockets.close()

    @property
    def commands(self) -> list[Setpoint]:
        """Every packet that the belt has received."""
        return list(self.panel.setpoints)

    @property
    def ports(self) -> tuple[int, int, int]:
        """Of the belt, the force publisher and Qualisys."""
        return self.panel.server.port, self._publisher.port, self._qualisys.server.port

    @property
    def belt_speed_m_s(self) -> float:
        deck = self.walker if isinstance(self.walker, EmptyDeck) else self.walker.treadmill
        return deck.belt_speed_m_s

    def inject(self, fault: Fault) -> None:
        self._faults.add(fault)

    def clear(self, fault: Fault | None = None) -> None:
        self._faults.difference_update([fault] if fault else Fault)

    def intend(self, intent: Intent) -> None:
        self._jobs.put(lambda: self.walker.intend(intent))

    def press_panel(self, speed_m_s: float) -> None:
        """Only a Trackmaster has buttons."""
        if isinstance(panel := self.panel, TrackmasterPanel):
            self._jobs.put(lambda: panel.press(speed_m_s))

    def rig_text(self, source: Literal["zmq", "qualisys"] = "zmq") -> str:
        """A rig file for these emulators."""
        if isinstance(self.panel, TrackmasterPanel):
            return (
                f'[belt]\ndriver = "trackmaster"\nport = "socket://{LOOPBACK}:{self.ports[0]}"\n'
                f'length_m = {self._length_m}\nspeed_unit = "mph"\nset_speed = true\n'
            )
        belt = (
            f'[belt]\ndriver = "bertec"\nhost = "{LOOPBACK}"\n'
            f"port = {self.panel.server.port}\nlength_m = {self._length_m}\n\n"
            f'[forces]\nsource = "{source}"\n'
        )
        if source == "zmq":
            return f'{belt}endpoint = "tcp://{LOOPBACK}:{self._publisher.port}"\n'
        return f'{belt}host = "{LOOPBACK}"\nport = {self._qualisys.server.port}\n\n[markers]\n'

    def _run(self) -> None:
        due_s = time.monotonic()
        while not self._closing.is_set():
            for key, _ in self._selector.select(max(due_s - time.monotonic(), 0)):
                key.data()
            while not self._jobs.empty():
                self._jobs.get()()
            if time.monotonic() >= due_s:
                due_s += _BLOCK_S
                self._tick()

    def _tick(self) -> None:
        cut_off = Fault.FORCE_DISCONNECT in self._faults
        self._qualisys.server.refuse(cut_off)
        self._publisher.refuse(cut_off)
        if self._publisher.subscribed or self._qualisys.streaming:
            if self.watched_since_s is None:
                self.watched_since_s = time.monotonic()
                self.walker.begin()
        elif not self._faults & {Fault.FORCE_DISCONNECT, Fault.FORCE_SILENCE}:
            self.watched_since_s = None
        samples = self.walker.advance(_BLOCK_S)
        if samples.markers:
            self._qualisys.labels = samples.markers.names
        self.panel.report(self.belt_speed_m_s)
        if Fault.FORCE_SILENCE not in self._faults:
            self._publish(Samples(self._spoil(samples.forces), samples.markers))

    def _spoil(self, forces: Floats) -> Floats:
        if Fault.FORCE_NAN in self._faults:
            forces[:, LEFT:] = np.nan
        elif Fault.FORCE_FLAT in self._faults and self._last_row is not None:
            forces[:, LEFT:] = self._last_row[LEFT:]
        else:
            self._last_row = forces[-1]
        return forces

    def _publish(self, samples: Samples) -> None:
        self._burst.append(samples)
        if Fault.FORCE_BURSTS in self._faults and len(self._burst) < _BURST_BLOCKS:
            return
        burst, self._burst = self._burst, []
        stamp_s = float(samples.forces[-1, TIME])
        if len(burst) == 1:
            self._publisher.publish(samples.forces)
            self._qualisys.publish(samples, stamp_s)
            return
        # Qualisys sends its frames on time, most with no forces and then one with them all.
        for block in burst[:-1]:
            self._qualisys.publish(Samples(no_forces(), block.markers), block.forces[-1, TIME])
        gathered = np.concatenate([block.forces for block in burst])
        self._qualisys.publish(Samples(gathered, samples.markers), stamp_s)
        for block in burst:
            block.forces[:, TIME] = stamp_s
            self._publisher.publish(block.forces)
