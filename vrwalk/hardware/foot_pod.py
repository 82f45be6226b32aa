"""A Bluetooth foot pod or belt sensor (Running Speed and Cadence), and a belt known only by it."""

import asyncio
import math
import struct
import time
from typing import TYPE_CHECKING, NamedTuple

from vrwalk.hardware.belts.driver import HandStoppedBelt
from vrwalk.hardware.bluetooth import BluetoothLink, standard_uuid
from vrwalk.hardware.rig import FootPodSettings

if TYPE_CHECKING:
    from bleak import BleakClient

SERVICE, MEASUREMENT = standard_uuid(0x1814), standard_uuid(0x2A53)
_FIELDS = struct.Struct("<xHB")  # flags, speed in 1/256 m/s, cadence a minute; more may follow
_FASTEST_M_S = 12.0
_FRESH_S = 3.0
_POLL_S = 0.25


class Reading(NamedTuple):
    speed_m_s: float
    cadence_steps_min: int


def decode_reading(data: bytes, settings: FootPodSettings) -> Reading | None:
    if len(data) < _FIELDS.size:
        return None
    speed, cadence = _FIELDS.unpack_from(data)
    steps = cadence * (2 if settings.cadence == "strides" else 1)
    reading = Reading(speed / 256 * settings.speed_factor, steps)
    return reading if reading.speed_m_s <= _FASTEST_M_S else None


class FootPod:
    """Connects in the background, and again whenever the pod comes back into range."""

    def __init__(self, settings: FootPodSettings) -> None:
        self._settings = settings
        self.newest = Reading(0.0, 0), -math.inf  # and when it came
        self.fault: str | None = f"The foot pod {settings.address} has not answered yet."
        self._link = BluetoothLink(settings.address, SERVICE, self._serve, self._lose_link)

    def reading(self) -> Reading | None:
        """None while the pod is out of range, or has fallen silent in mid-walk."""
        reading, heard_s = self.newest
        return reading if time.perf_counter() - heard_s < _FRESH_S else None

    def close(self) -> None:
        self._link.close()

    async def _serve(self, client: "BleakClient") -> None:
        await client.start_notify(MEASUREMENT, self._take)
        connected_s = time.perf_counter()
        while client.is_connected:
            await asyncio.sleep(_POLL_S)
            (reading, heard_s), now_s = self.newest, time.perf_counter()
            # Many say nothing while the foot is still.
            if not reading.speed_m_s and now_s - max(heard_s, connected_s) > _FRESH_S / 2:
                self.newest, self.fault = (reading, now_s), None

    def _take(self, _: object, data: bytearray) -> None:
        if reading := decode_reading(bytes(data), self._settings):
            self.newest, self.fault = (reading, time.perf_counter()), None

    def _lose_link(self, reason: str) -> None:
        self.newest = Reading(0.0, 0), -math.inf
        self.fault = (
            f"The foot pod {self._settings.address} cannot be reached ({reason}): "
            "shake it awake, and disconnect it from any phone or watch."
        )


class FootPodBelt(HandStoppedBelt):
    def __init__(self, pod: FootPod) -> None:
        self._pod = pod
        self._taken_s = -math.inf

    def speed(self) -> float | None:
        (reading, heard_s), self.fault = self._pod.newest, self._pod.fault
        if heard_s <= self._taken_s:
            return None
        self._taken_s = heard_s
        self._asked &= reading.speed_m_s > 0
        return reading.speed_m_s
