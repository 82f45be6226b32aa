"""Forces from a Lab Streaming Layer stream."""

import time
from typing import Any

import numpy as np

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.sensors.conversion import ForceConversion
from vrwalk.hardware.sensors.settings import TIME_CHANNEL, LslSettings
from vrwalk.hardware.sensors.source import SILENT_LINK_S, WAKE_S, ThreadedSource
from vrwalk.values.signals import Samples

_SEARCH_S = 0.5
_BUFFER_S = 1


class LslSource(ThreadedSource):
    """Times are the sender's own stamps, so there is no clock correction to wait for."""

    def __init__(self, settings: LslSettings) -> None:
        self._lsl = import_extra("pylsl")
        self._name = settings.stream
        self._layout = settings.layout()
        self._convert = ForceConversion(settings)
        super().__init__(f"The LSL stream '{settings.stream}'")

    def _stream(self) -> None:
        # The library's defaults would hide a backlog of minutes, and a source that has died.
        inlet = self._lsl.StreamInlet(self._find(), max_buflen=_BUFFER_S, recover=False)
        try:
            inlet.open_stream(SILENT_LINK_S)
            self._receive(inlet)
        finally:
            inlet.close_stream()

    def _find(self) -> Any:
        # Compared here, since a name put into LSL's query could not hold a quotation mark.
        found = [each for each in self._lsl.resolve_streams(_SEARCH_S) if each.name() == self._name]
        if not found:
            raise LookupError("no stream has that name; start its sender")
        if len(found) > 1:
            raise LookupError("several streams have that name; rename all but this treadmill's")
        if found[0].channel_count() != len(self._layout):
            raise ValueError(
                f"it has {found[0].channel_count()} channels and the rig file "
                f"{len(self._layout)}; list them all in channels"
            )
        return found[0]

    def _receive(self, inlet: Any) -> None:
        heard_s = time.monotonic()
        while not self._closing.is_set():
            rows, stamps = inlet.pull_chunk(WAKE_S, min_samples=1, as_numpy=True)
            if len(stamps):
                heard_s = time.monotonic()
                channels = rows.astype(np.float64)
                if TIME_CHANNEL in self._layout:
                    stamps = channels[:, self._layout.index(TIME_CHANNEL)]
                self._deliver(Samples(self._convert(stamps, channels)))
            elif time.monotonic() - heard_s > SILENT_LINK_S:
                raise TimeoutError("it sends nothing")
