"""The control point of a Bluetooth treadmill."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from vrwalk.hardware.belts import ftms_packets as ftms
from vrwalk.hardware.extras import import_extra

if TYPE_CHECKING:
    from bleak import BleakClient

_ANSWER_TIMEOUT_S = 0.3
_WRITE_TIMEOUT_S = 2.0
_POLL_S = 0.01


class ControlPoint:
    """Some treadmills refuse control, and obey without answering, so no answer is no refusal."""

    def __init__(self, client: "BleakClient", stop_waiting: Callable[[], bool]) -> None:
        self._client, self._stop_waiting = client, stop_waiting
        self._refusal = import_extra("bleak.exc").BleakError
        self._results: dict[int, int] = {}
        self._in_control = False

    def take_answer(self, _: object, answer: bytearray) -> None:
        if len(answer) >= 3 and answer[0] == ftms.RESPONSE:
            self._results[answer[1]] = answer[2]

    async def stop(self) -> None:
        """The stop goes first, and control is asked for only if that was not enough."""
        if await self._request(ftms.STOP) != ftms.SUCCESS:
            await self._request(ftms.REQUEST_CONTROL)
            await self._request(ftms.STOP)

    async def is_refused(self, request: bytes) -> bool:
        """Sends the request, unless a stop comes first."""
        if not self._in_control:
            self._in_control = await self._request(ftms.REQUEST_CONTROL) == ftms.SUCCESS
        if self._stop_waiting():
            return False
        refused = await self._request(request) not in (None, ftms.SUCCESS)
        self._in_control &= not refused
        return refused

    async def _request(self, request: bytes) -> int | None:
        self._results.clear()
        self._in_control &= request != ftms.STOP  # some take it back at a stop
        try:
            async with asyncio.timeout(_WRITE_TIMEOUT_S):
                await self._client.write_gatt_char(ftms.CONTROL_POINT, request, response=True)
        except self._refusal:
            return ftms.FAILED
        for _ in range(round(_ANSWER_TIMEOUT_S / _POLL_S)):
            if request[0] in self._results or self._stop_waiting():
                break
            await asyncio.sleep(_POLL_S)
        return self._results.get(request[0])
