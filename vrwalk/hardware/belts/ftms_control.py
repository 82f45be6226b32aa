"""The control point of a Bluetooth treadmill."""

import asyncio
from typing import TYPE_CHECKING

from vrwalk.hardware.belts import ftms_packets as ftms

if TYPE_CHECKING:
    from bleak import BleakClient

_ANSWER_TIMEOUT_S = 1.0


class ControlPoint:
    """One request at a time, each answered by an indication."""

    def __init__(self, client: "BleakClient") -> None:
        self._client = client
        self._answers: asyncio.Queue[bytes] = asyncio.Queue()
        self._in_control = False

    def take_answer(self, _: object, answer: bytearray) -> None:
        self._answers.put_nowait(bytes(answer))

    async def take(self) -> bool:
        self._in_control = self._in_control or await self.request(ftms.REQUEST_CONTROL)
        return self._in_control

    async def command(self, request: bytes) -> bool:
        """Sent even if control is not granted, as some treadmills obey without it."""
        await self.take()
        return await self.request(request)

    async def request(self, request: bytes) -> bool:
        while not self._answers.empty():
            self._answers.get_nowait()
        answer = b""
        try:
            async with asyncio.timeout(_ANSWER_TIMEOUT_S):
                await self._client.write_gatt_char(ftms.CONTROL_POINT, request, response=True)
                while answer[:2] != bytes([ftms.RESPONSE, request[0]]):
                    answer = await self._answers.get()
        except TimeoutError:
            answer = b""
        accepted = answer[2:3] == bytes([ftms.SUCCESS])
        self._in_control &= accepted
        return accepted
