"""What a rig's devices have to say besides their readings, as events of the walk."""

from collections.abc import Iterator

from vrwalk.hardware.devices import Devices
from vrwalk.values.event import Event
from vrwalk.values.status import Mode, Status

_CADENCE_EVERY_S = 2.0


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
