"""Forces and markers from Qualisys Track Manager, through qtm-rt."""

import asyncio
import time
from contextlib import closing, suppress
from typing import Any
from xml.etree import ElementTree

import numpy as np

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.sensors.conversion import ForceConversion, MarkerConversion
from vrwalk.hardware.sensors.settings import MarkerSettings, QualisysSettings
from vrwalk.hardware.sensors.source import SILENT_LINK_S, WAKE_S, ThreadedSource
from vrwalk.values.signals import Floats, Markers, Samples, no_forces

_FORCE_AND_COP = [0, 1, 2, 6, 7, 8]  # of a sample's force, moment and centre of pressure
_LONGEST_WAIT_S = 1.0  # for one plate's samples to catch up with the other's
_SAME_CLOCK_S = 0.5

# QTM from before June 2024 refuses the first. Forces and markers are the same in all.
_VERSIONS = [f"1.{minor}" for minor in range(25, 7, -1)]


class _PlateBuffer:
    """A plate's newest unbroken run of samples. They come in bursts, each plate's on its own."""

    def __init__(self, most_kept: int) -> None:
        self._most_kept = most_kept
        self._rows = np.empty((0, len(_FORCE_AND_COP)))
        self.end = 0

    @property
    def first(self) -> int:
        return self.end - len(self._rows)

    def add(self, number: int, samples: list[tuple[float, ...]]) -> None:
        rows = np.array(samples, dtype=np.float64)[:, _FORCE_AND_COP]
        if number == self.end:
            rows = np.concatenate([self._rows[-self._most_kept :], rows])
        self._rows, self.end = rows, number + len(samples)

    def take(self, first: int, end: int) -> Floats:
        taken = self._rows[first - self.first : end - self.first]
        self._rows = self._rows[end - self.first :]
        return taken


class QualisysFrames:
    def __init__(
        self, parameters_xml: bytes, settings: QualisysSettings, markers: MarkerSettings | None
    ) -> None:
        root = ElementTree.fromstring(parameters_xml)
        self._rate_hz = _force_rate_hz(root, settings)
        most_kept = round(_LONGEST_WAIT_S * self._rate_hz)
        self._plates = {number: _PlateBuffer(most_kept) for number in settings.plates}
        self._convert = ForceConversion(settings)
        self._labels = [name.text or "" for name in root.findall("The_3D/Label/Name")]
        self._convert_markers = MarkerConversion(markers, self._labels) if markers else None
        self._camera_offset_s: float | None = None

    def samples(self, packet: Any) -> Samples:
        forces = self._forces(packet)
        return Samples(forces, self._markers(packet, forces))

    def _forces(self, packet: Any) -> Floats:
        """Timed by sample number, since the packet's timestamp is the cameras'."""
        _, plates = packet.get_force() or (None, [])
        for plate, samples in plates:
            if samples and plate.id in self._plates:
                self._plates[plate.id].add(plate.force_number, samples)
        buffers = self._plates.values()
        first, end = max(each.first for each in buffers), min(each.end for each in buffers)
        if end <= first:
            return no_forces()
        channels = np.hstack([each.take(first, end) for each in buffers])
        return self._convert(np.arange(first, end, dtype=np.float64) / self._rate_hz, channels)

    def _markers(self, packet: Any, forces: Floats) -> Markers | None:
        if self._convert_markers is None:
            return None
        camera_s = packet.timestamp / 1e6
        if len(forces):
            apart_s = float(forces[-1, 0]) - camera_s
            known_s = self._camera_offset_s
            if known_s is None or abs(apart_s - known_s) > _SAME_CLOCK_S:
                self._camera_offset_s = apart_s if abs(apart_s) > _SAME_CLOCK_S else 0.0
        _, positions = packet.get_3d_markers() or (None, [])
        if self._camera_offset_s is None or not positions:
            return None
        if len(positions) != len(self._labels):
            raise LookupError("its list of markers has changed")
        return self._convert_markers(camera_s + self._camera_offset_s, positions)


def _force_rate_hz(root: ElementTree.Element, settings: QualisysSettings) -> float:
    for tag, name, unit in (
        ("Unit_Length", "length_unit", settings.length_unit),
        ("Unit_Force", "force_unit", settings.force_unit),
    ):
        stated = (root.findtext(f"Force/{tag}") or unit).strip()
        if stated != unit:
            raise ValueError(f"it measures in {stated}, but the rig file's {name} is {unit}")
    # The documentation and the vendor's own test data name a plate's number differently.
    rates_hz = {
        int(plate.findtext("Plate_ID") or plate.findtext("Force_Plate_Index") or 0): float(
            plate.findtext("Frequency") or 0
        )
        for plate in root.findall("Force/Plate")
    }
    for number in settings.plates:
        if rates_hz.get(number, 0) <= 0:
            known = ", ".join(map(str, rates_hz)) or "none"
            raise LookupError(f"it measures no force plate {number} (its plates: {known})")
    if len({rates_hz[number] for number in settings.plates}) > 1:
        raise ValueError("its two plates are sampled at different rates")
    return rates_hz[settings.plates[0]]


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
