"""Forces and markers from Qualisys Track Manager, through qtm-rt."""

import asyncio
import time
from typing import Any

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.sensors.qualisys_frames import QualisysFrames
from vrwalk.hardware.sensors.settings import MarkerSettings, QualisysSettings
from vrwalk.hardware.sensors.source import SILENT_LINK_S, WAKE_S, ThreadedSource


class QualisysSource(ThreadedSource):
    def __init__(self, settings: QualisysSettings, markers: MarkerSettings | None) -> None:
        self._qtm = import_extra("qtm_rt")
        self._settings = settings
        self._markers = markers
        super().__init__(f"Qualisys Track Manager at {settings.host}:{settings.port}")

    def _stream(self) -> None:
        asyncio.run(self._connect_and_stream())

    async def _connect_and_stream(self) -> None:
        # qtm-rt ignores its own timeout here, if the server accepts and then says nothing.
        async with asyncio.timeout(SILENT_LINK_S):
            connection = await self._qtm.connect(
                self._settings.host, self._settings.port, timeout=SILENT_LINK_S
            )
        if connection is None:
            raise ConnectionError("it refuses the connection; start it, with real-time output on")
        try:
            await self._receive(connection)
        finally:
            if connection.has_transport():
                connection.disconnect()

    async def _receive(self, connection: Any) -> None:
        components = ["force", "3d"] if self._markers else ["force"]
        parameters = await connection.get_parameters(components)
        frames = QualisysFrames(parameters, self._settings, self._markers)
        packets: asyncio.Queue[Any] = asyncio.Queue()
        async with asyncio.timeout(SILENT_LINK_S):
            await connection.stream_frames("allframes", components, packets.put_nowait)
        heard_s = time.monotonic()
        while not self._closing.is_set():
            try:
                async with asyncio.timeout(WAKE_S):
                    samples = frames.samples(await packets.get())
            except TimeoutError:
                if not connection.has_transport():
                    raise ConnectionError("it closed the connection") from None
            else:
                if len(samples.forces):
                    heard_s = time.monotonic()
                if len(samples.forces) or samples.markers:
                    self._deliver(samples)
            # Connecting again also picks up the parameters of a new measurement.
            if time.monotonic() - heard_s > SILENT_LINK_S:
                raise TimeoutError("it sends no forces; start a preview or a capture")
