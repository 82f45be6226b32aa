"""Keeps a Bluetooth LE device connected, through bleak, in a thread of its own."""

import asyncio
import re
import threading
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from typing import TYPE_CHECKING

from vrwalk.hardware.extras import import_extra

if TYPE_CHECKING:
    from bleak import BleakClient

_ADDRESS = re.compile(r"([0-9a-f]{2}:){5}[0-9a-f]{2}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_SCAN_S = 10.0
_RETRY_S = 0.2
_CLOSE_TIMEOUT_S = 3.0


def standard_uuid(number: int) -> str:
    return f"0000{number:04x}-0000-1000-8000-00805f9b34fb"


def run_in_thread(work: Coroutine[None, None, None]) -> Callable[[float], None]:
    """Returns the thread's `join`."""
    thread = threading.Thread(target=asyncio.run, args=(work,), name="bluetooth", daemon=True)
    thread.start()
    return thread.join


class BluetoothLink:
    """Runs `serve` on each new connection, and tells `lost` why each one ended."""

    def __init__(
        self,
        address: str,
        service: str,
        serve: Callable[["BleakClient"], Awaitable[None]],
        lost: Callable[[str], None],
    ) -> None:
        self._bleak = import_extra("bleak")
        self._address, self._service = address, service
        self._serve = serve
        self._lost = lost
        self._closing = threading.Event()
        self._join = run_in_thread(self._run())

    def close(self) -> None:
        self._closing.set()
        self._join(_CLOSE_TIMEOUT_S)

    async def _run(self) -> None:
        work = asyncio.create_task(self._stay_connected())
        while not self._closing.is_set():
            await asyncio.sleep(0.05)
        work.cancel()
        await asyncio.wait([work])

    async def _stay_connected(self) -> None:
        while not self._closing.is_set():
            try:
                async with self._bleak.BleakClient(await self._find()) as client:
                    await self._serve(client)
                self._lost("the connection was lost")
            except Exception as error:  # each system's Bluetooth stack has errors of its own
                self._lost(str(error).rstrip(".") or "no answer")
            await asyncio.sleep(_RETRY_S)

    async def _find(self) -> object:
        # BlueZ keeps the connection of a process that was killed, and no scan finds a device
        # that is connected.
        with suppress(Exception):  # whatever is wrong, the scan will say
            adapter = await self._bleak.BleakAdapter.get()
            for device in await adapter.get_connected_devices([self._service]):
                if self._address.lower() in (device.address.lower(), (device.name or "").lower()):
                    return device
        if _ADDRESS.fullmatch(self._address.lower()):
            return self._address
        device = await self._bleak.BleakScanner.find_device_by_name(self._address, _SCAN_S)
        if device is None:
            raise ConnectionError("nothing of that name is in range")
        return device
