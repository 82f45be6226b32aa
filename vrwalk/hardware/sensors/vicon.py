"""Forces and markers from Vicon Nexus, through Vicon's DataStream SDK."""

from typing import Any

import numpy as np

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.sensors.conversion import ForceConversion, MarkerConversion
from vrwalk.hardware.sensors.settings import MarkerSettings, ViconSettings
from vrwalk.hardware.sensors.source import ThreadedSource
from vrwalk.values.signals import Floats, Samples

_COMPONENTS = ("Fx", "Fy", "Fz", "Cx", "Cy", "Cz")
_BUFFERED_FRAMES = 50  # the SDK's default of one drops forces whenever this thread is late
_NO_FRAME_WAIT_S = 0.002


class ViconSource(ThreadedSource):
    def __init__(self, settings: ViconSettings, markers: MarkerSettings | None) -> None:
        self._sdk = import_extra("vicon_dssdk.ViconDataStream")
        self._settings = settings
        self._markers = markers
        self._convert = ForceConversion(settings)
        self._address = f"{settings.host}:{settings.port}"
        super().__init__(f"Vicon Nexus at {self._address}")

    def _stream(self) -> None:
        client = self._sdk.Client()
        client.Connect(self._address)
        try:
            client.SetBufferSize(_BUFFERED_FRAMES)
            client.EnableDeviceData()
            if self._markers:
                client.EnableMarkerData()
            client.SetStreamMode(self._sdk.Client.StreamMode.EServerPush)
            if self._next_frame(client):
                self._receive(client)
        finally:
            client.Disconnect()

    def _next_frame(self, client: Any) -> bool:
        while not self._closing.is_set():
            if client.GetFrame():
                return True
            self._closing.wait(_NO_FRAME_WAIT_S)
        return False

    def _receive(self, client: Any) -> None:
        outputs = self._find_outputs(client)
        labelled = _labelled_markers(client) if self._markers else []
        labels = [name for _, name in labelled]
        convert_markers = MarkerConversion(self._markers, labels) if self._markers else None
        last_number = None
        while self._next_frame(client):
            number, rate_hz = client.GetFrameNumber(), client.GetFrameRate()
            if number == last_number:
                continue
            last_number = number
            channels = _channels([client.GetDeviceOutputValues(*output) for output in outputs])
            times_s = (number + np.arange(len(channels)) / len(channels)) / rate_hz
            markers = None
            if convert_markers:
                frame = [client.GetMarkerGlobalTranslation(*marker)[0] for marker in labelled]
                markers = convert_markers(number / rate_hz, frame)
            self._deliver(Samples(self._convert(times_s, channels), markers))

    def _find_outputs(self, client: Any) -> list[tuple[str, str, str]]:
        devices = [name for name, _ in client.GetDeviceNames()]
        outputs = []
        for plate in self._settings.plates:
            if plate not in devices:
                raise LookupError(f"it has no device {plate}, only {', '.join(devices) or 'none'}")
            found = {part: output for output, part, _ in client.GetDeviceOutputDetails(plate)}
            if missing := [part for part in _COMPONENTS if part not in found]:
                raise LookupError(f"its device {plate} gives no {missing[0]}; name a force plate")
            outputs += [(plate, found[part], part) for part in _COMPONENTS]
        return outputs


def _channels(outputs: list[tuple[list[float], bool]]) -> Floats:
    """Absent data comes as no values or as zeros, and must not look like an empty belt."""
    count = max(1, *(len(values) for values, _ in outputs))
    channels = np.full((count, len(outputs)), np.nan)
    for column, (values, absent) in enumerate(outputs):
        if len(values) == count and not absent:
            channels[:, column] = values
    return channels


def _labelled_markers(client: Any) -> list[tuple[str, str]]:
    return [
        (subject, name)
        for subject in client.GetSubjectNames()
        for name, _ in client.GetMarkerNames(subject)
    ]
