"""The parts of Bluetooth's Fitness Machine Service that a treadmill uses."""

import asyncio
import struct
from collections.abc import Callable
from typing import TYPE_CHECKING

from vrwalk.hardware.belts.settings import METRES_A_SECOND_IN, SpeedUnit
from vrwalk.hardware.bluetooth import standard_uuid
from vrwalk.hardware.extras import import_extra

if TYPE_CHECKING:
    from bleak import BleakClient

SERVICE = standard_uuid(0x1826)
FEATURES = standard_uuid(0x2ACC)
TREADMILL_DATA = standard_uuid(0x2ACD)
SPEED_RANGE = standard_uuid(0x2AD4)
CONTROL_POINT = standard_uuid(0x2AD9)
MACHINE_STATUS = standard_uuid(0x2ADA)

REQUEST_CONTROL = b"\x00"
START = b"\x07"
STOP = b"\x08\x01"
RESPONSE = 0x80
SUCCESS, FAILED = 0x01, 0x04
# Statuses.
STOPPED = (0x02, 0x03)  # by the user, and by the safety key
STARTED, CONTROL_LOST = 0x04, 0xFF

_FASTEST_M_S = 12.0

_ANSWER_TIMEOUT_S = 0.3
_WRITE_TIMEOUT_S = 2.0
_ANSWER_POLL_S = 0.01


def encode_speed(speed_m_s: float, unit: SpeedUnit = "km/h") -> bytes:
    return struct.pack("<BH", 0x02, round(100 * speed_m_s / METRES_A_SECOND_IN[unit]))


def decode_speed(data: bytes, unit: SpeedUnit = "km/h") -> float | None:
    """The speed comes first, so the later fields, on which makers disagree, are never read."""
    if len(data) < 4 or data[0] & 1:  # the flag is set when there is NO speed
        return None
    speed_m_s = round(int.from_bytes(data[2:4], "little") / 100 * METRES_A_SECOND_IN[unit], 9)
    return speed_m_s if speed_m_s <= _FASTEST_M_S else None


def decode_range(speed_range: bytearray) -> tuple[float, float]:
    """The lowest speed and the increment, in the treadmill's unit."""
    lowest, _, increment = (int.from_bytes(speed_range[at : at + 2], "little") for at in (0, 2, 4))
    return lowest / 100, (increment or 10) / 100


class ControlPoint:
    """The control point of a Bluetooth treadmill.

    Some treadmills refuse control yet obey without answering, so silence is not a refusal.
    """

    def __init__(self, client: "BleakClient", stop_waiting: Callable[[], bool]) -> None:
        self._client, self._stop_waiting = client, stop_waiting
        self._refusal = import_extra("bleak.exc").BleakError
        self._results: dict[int, int] = {}
        self._in_control = False

    def take_answer(self, _: object, answer: bytearray) -> None:
        if len(answer) >= 3 and answer[0] == RESPONSE:
            self._results[answer[1]] = answer[2]

    async def stop(self) -> None:
        """The stop goes first, and control is asked for only if that was not enough."""
        if await self._request(STOP) != SUCCESS:
            await self._request(REQUEST_CONTROL)
            await self._request(STOP)

    async def is_refused(self, request: bytes) -> bool:
        """Sends the request, unless a stop comes first."""
        if not self._in_control:
            self._in_control = await self._request(REQUEST_CONTROL) == SUCCESS
        if self._stop_waiting():
            return False
        refused = await self._request(request) not in (None, SUCCESS)
        self._in_control &= not refused
        return refused

    async def _request(self, request: bytes) -> int | None:
        self._results.clear()
        self._in_control &= request != STOP  # some treadmills revoke control at a stop
        try:
            async with asyncio.timeout(_WRITE_TIMEOUT_S):
                await self._client.write_gatt_char(CONTROL_POINT, request, response=True)
        except self._refusal:
            return FAILED
        for _ in range(round(_ANSWER_TIMEOUT_S / _ANSWER_POLL_S)):
            if request[0] in self._results or self._stop_waiting():
                break
            await asyncio.sleep(_ANSWER_POLL_S)
        return self._results.get(request[0])
