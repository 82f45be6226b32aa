"""The control process: sensors to belt. While the belt moves it waits on no disk and no peer."""

import contextlib
import gc
import sqlite3
import threading
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from vrwalk.control.instructions import End, Halt, Start
from vrwalk.errors import VrwalkError
from vrwalk.gait.tracker import Tracker
from vrwalk.hardware.devices import Devices, open_devices
from vrwalk.hardware.sensors.source import ForceSource
from vrwalk.records.writer import Batch, RecordWriter
from vrwalk.runtime.belt_control import BeltControl, build_treadmill
from vrwalk.runtime.children import SILENCE_LIMIT_S, Watchdog, join_supervisor
from vrwalk.runtime.control_process.messages import (
    ClockOrigin,
    ControlSetup,
    Heartbeat,
    Latencies,
    Latency,
    Refusal,
    RescueHint,
    ToControl,
)
from vrwalk.runtime.histogram import Histogram
from vrwalk.runtime.link import Link
from vrwalk.runtime.user_code.peer import ProcessRunner
from vrwalk.system.scheduling import end_last_at_log_off, fine_timers
from vrwalk.values.event import Event
from vrwalk.values.signals import Samples, no_forces
from vrwalk.values.status import Mode, Status, Tick
from vrwalk.values.stops import StopReason

_CADENCE_EVERY_S = 2.0

_LONGEST_WAIT_S = 0.02
_CYCLE_WITHOUT_PLATES_S = 0.01
# A sender of single rows would otherwise cost a cycle, and a message, for each.
_SHORTEST_CYCLE_S = 0.004
_LOOK_FOR_REPLY_S = 0.001


class DeviceEvents:
    def __init__(self, devices: Devices) -> None:
        self._devices = devices
        self._sensor_fault: str | None = None
        self._cadence_due_s = 0.0

    def due(self, status: Status) -> Iterator[Event]:
        source, pod = self._devices.source, self._devices.foot_pod
        if source and source.fault != self._sensor_fault:
            self._sensor_fault = source.fault
            if source.fault:
                yield Event(status.time_s, "notice", source.fault)
        if notice := self._devices.belt.take_notice():
            yield Event(status.time_s, "notice", notice)
        due = status.mode is Mode.RUNNING and status.time_s >= self._cadence_due_s
        if due and pod and (reading := pod.reading()):
            self._cadence_due_s = status.time_s + _CADENCE_EVERY_S
            detail = f"{reading.cadence_steps_min} steps a minute"
            yield Event(status.time_s, "cadence", detail, reading._asdict())


class _ControlProcess:
    def __init__(
        self, setup: ControlSetup, devices: Devices, link: Link, runner: ProcessRunner | None
    ) -> None:
        self._devices, self._link, self._runner = devices, link, runner
        self._control = BeltControl(setup.settings, devices.belt, devices.treadmill, runner)
        self._loop = self._control.loop
        self._start_clock(time.perf_counter())
        self._supervisor = Watchdog(self._origin_s)
        self._hint: float | None = None
        self._device_events = DeviceEvents(devices)
        self._latency = Histogram()
        self._cycle_began_s = 0.0
        self.unheard_events: list[Event] = []
        # A simulated person who is already walking is paused until Start, as is the walk's clock.
        self._held = self._control.already_walking

    def run(self, dismissed: threading.Event) -> None:
        while self._loop.mode is not Mode.ENDED:
            samples = self._wait_for_samples()
            arrived_s = time.perf_counter()
            self._take_instructions(arrived_s, dismissed.is_set())
            tick = self._turn(0.0 if self._held else arrived_s - self._origin_s, samples)
            if len(samples.forces):
                self._latency.add(time.perf_counter() - arrived_s)
            self._tell(tick, supervisor_gone=dismissed.is_set())
        added = _summary(self._runner.delays) if self._runner else None
        self._link.send(Latencies(_summary(self._latency), added))

    def _start_clock(self, origin_s: float) -> None:
        self._origin_s = origin_s
        self._link.send(ClockOrigin(origin_s))

    def _wait_for_samples(self) -> Samples:
        source = None if self._held else self._devices.source
        least_s = _SHORTEST_CYCLE_S if source else _CYCLE_WITHOUT_PLATES_S
        if (early_s := self._cycle_began_s + least_s - time.perf_counter()) > 0:
            (self._runner.sleep if source and self._runner else time.sleep)(early_s)
        samples = self._read(source) if source else Samples(no_forces())
        self._cycle_began_s = time.perf_counter()
        return samples

    def _read(self, source: ForceSource) -> Samples:
        """An answer from the user's code begins a cycle too, but samples never wait for one."""
        runner, until_s = self._runner, time.perf_counter() + _LONGEST_WAIT_S
        if not (runner and runner.owes_reply):
            return source.read(_LONGEST_WAIT_S)
        while True:
            answered = runner.has_reply()
            samples = source.read(0.0 if answered else _LOOK_FOR_REPLY_S)
            if answered or len(samples.forces) or samples.markers or time.perf_counter() > until_s:
                return samples

    def _take_instructions(self, clock_s: float, dismissed: bool) -> None:
        messages = self._link.receive()
        self._supervisor.update(clock_s, heard=bool(messages))
        for message in messages:
            if not isinstance(message, Heartbeat | ControlSetup):
                self._control.apply(message)
            if self._held and isinstance(message, Start | End):
                self._held = False
                self._start_clock(clock_s)
        if dismissed or self._supervisor.expired:
            self._loop.apply(Halt(StopReason.SUPERVISOR_LOST))
        if dismissed:
            self._held = False
            self._loop.apply(End(brisk=True))

    def _turn(self, now_s: float, samples: Samples) -> Tick:
        if self._held:
            return Tick(self._loop.status(), samples, 0.0, [], [], None)
        return self._control.advance(now_s, samples)

    def _tell(self, tick: Tick, supervisor_gone: bool) -> None:
        if (hint := self._devices.belt.rescue_hint()) != self._hint:
            self._hint = hint
            self._link.send(RescueHint(hint))
        tick.events.extend(self._device_events.due(tick.status))
        self._link.send(tick)
        if supervisor_gone:
            self.unheard_events += tick.events


def _summary(times: Histogram) -> Latency:
    return Latency(times.count, times.percentile_s(50), times.percentile_s(99), times.worst_s)


def _await_setup(link: Link, dismissed: threading.Event) -> ControlSetup | None:
    link.send(Heartbeat())
    while not dismissed.is_set():
        for message in link.receive(0.05):
            if isinstance(message, ControlSetup):
                return message
    return None


def _control(setup: ControlSetup, link: Link, dismissed: threading.Event) -> None:
    settings = setup.settings
    # Build a tracker now, so that slow imports and errors do not happen during the walk.
    Tracker(settings.estimator, 70.0, 1000.0, settings.person, settings.gait)
    treadmill = partial(build_treadmill, setup.walker, settings) if setup.walker else None
    with contextlib.ExitStack() as stack:
        runner = None
        if setup.user_code:
            runner = stack.enter_context(contextlib.closing(ProcessRunner()))
            runner.load(setup.user_code, dismissed)
        devices = stack.enter_context(open_devices(setup.rig, treadmill))
        control = _ControlProcess(setup, devices, link, runner)
        gc.freeze()
        control.run(dismissed)
    if any(event.kind == "protective_stop" for event in control.unheard_events):
        # A supervisor that still answers has recorded these itself.
        link.receive()
        if not link.receive(SILENCE_LIMIT_S):
            _record_unheard_events(Path(setup.folder), control.unheard_events)


def _record_unheard_events(folder: Path, events: list[Event]) -> None:
    """With the supervisor dead and the belt at rest, nobody else can say why the walk ended."""
    with (
        contextlib.suppress(sqlite3.Error),
        contextlib.closing(RecordWriter.reopen(folder)) as writer,
    ):
        writer.write(Batch(events=events))


def main() -> None:
    link, dismissed = join_supervisor(ToControl)
    end_last_at_log_off()
    with link, fine_timers():
        try:
            if setup := _await_setup(link, dismissed):
                _control(setup, link, dismissed)
        except VrwalkError as error:
            link.send(Refusal.of(error))


if __name__ == "__main__":
    main()
