"""A Bluetooth heart-rate strap."""

import asyncio
import math
import time
from typing import TYPE_CHECKING

from vrwalk.hardware.bluetooth import BluetoothLink, standard_uuid
from vrwalk.hardware.rig import PulseSettings

if TYPE_CHECKING:
    from bleak import BleakClient

SERVICE, HEART_RATE_MEASUREMENT = standard_uuid(0x180D), standard_uuid(0x2A37)
_WIDE, _ON_SKIN, _REPORTS_SKIN = 1, 2, 4
_FRESH_S = 5.0
_HUMAN_BPM = range(20, 251)


def decode_bpm(data: bytes) -> int | None:
    if not data or data[0] & (_REPORTS_SKIN | _ON_SKIN) == _REPORTS_SKIN:
        return None
    end = 3 if data[0] & _WIDE else 2
    bpm = int.from_bytes(data[1:end], "little")
    return bpm if len(data) >= end and bpm in _HUMAN_BPM else None


class PulseStrap:
    """Connects in the background, and again whenever the strap comes back into range."""

    def __init__(self, settings: PulseSettings) -> None:
        self._address = settings.address
        self._reading: tuple[int | None, float] = (None, -math.inf)
        self.fault: str | None = f"The pulse strap {self._address} has not answered yet."
        self._link = BluetoothLink(settings.address, SERVICE, self._serve, self._lose_link)

    def bpm(self) -> int | None:
        """None while the strap is off the skin, out of range or silent."""
        bpm, read_at_s = self._reading
        return bpm if time.monotonic() - read_at_s < _FRESH_S else None

    def close(self) -> None:
        self._link.close()

    async def _serve(self, client: "BleakClient") -> None:
        await client.start_notify(HEART_RATE_MEASUREMENT, self._take)
        while client.is_connected:
            await asyncio.sleep(0.1)

    def _take(self, _: object, data: bytearray) -> None:
        bpm = decode_bpm(bytes(data))
        self._reading = bpm, time.monotonic()
        self.fault = None if bpm else "The pulse strap finds no pulse: moisten it and tighten it."

    def _lose_link(self, reason: str) -> None:
        self._reading = None, -math.inf
        self.fault = (
            f"The pulse strap {self._address} cannot be reached ({reason}): "
            "put it on, and disconnect it from any phone or watch."
        )
