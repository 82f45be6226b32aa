"""Forces and markers from Qualisys Track Manager, through qtm-rt."""

import asyncio
import time
from contextlib import closing, suppress
from typing import Any

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.sensors.qualisys_frames import QualisysFrames
from vrwalk.hardware.sensors.settings import MarkerSettings, QualisysSettings
from vrwalk.hardware.sensors.source import SILENT_LINK_S, WAKE_S, ThreadedSource

# QTM from before June 2024 refuses the first. Forces and markers are the same in all.
_VERSIONS = [f"1.{minor}" for minor in range(25, 7, -1)]


class QualisysSource(ThreadedSource):
    def __init__(self, settings: QualisysSettings, markers: MarkerSettings | None) -> None:
        self._qtm = import_extra("qtm_rt")
        self._protocol = import_extra("qtm_rt.protocol")
        self._settings = settings
        self._markers = markers
        super().__init__(f"Qualisys Track Manager at {settings.host}:{settings.port}")

    def _stream(self) -> None:
        asyncio.run(self._connect_and_stream())

    async def _connect_and_stream(self) -> None:
        # qtm-rt's own `connect` tries one version, hides why it failed, and leaves the socket open.
        loop = asyncio.get_running_loop()
        try:
            async with asyncio.timeout(SILENT_LINK_S):
                transport, protocol = await loop.create_connection(
                    lambda: self._protocol.QTMProtocol(loop=loop),
                    self._settings.host,
                    self._settings.port,
                )
        except ConnectionRefusedError:
            raise ConnectionError(
                "it refuses the connection; start it, with real-time output on"
            ) from None
        with closing(transport):
            async with asyncio.timeout(SILENT_LINK_S):
                await self._agree_on_version(protocol)
            await self._receive(self._qtm.QRTConnection(protocol, timeout=SILENT_LINK_S))

    async def _agree_on_version(self, protocol: Any) -> None:
        for version in _VERSIONS:
            with suppress(self._qtm.QRTCommandException):
                await protocol.set_version(version)
                return
        raise ConnectionError(f"it speaks no protocol from {_VERSIONS[-1]} to {_VERSIONS[0]}")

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
