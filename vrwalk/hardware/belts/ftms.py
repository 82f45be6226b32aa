"""Follows a Bluetooth home or gym treadmill, stops it, and if the rig allows sets its speed."""

import asyncio
import math
import time
from typing import TYPE_CHECKING

from vrwalk.hardware.belts import ftms_protocol as ftms
from vrwalk.hardware.belts.ftms_protocol import ControlPoint
from vrwalk.hardware.belts.self_ramping import SelfRampingBelt
from vrwalk.hardware.belts.settings import METRES_A_SECOND_IN, FtmsSettings
from vrwalk.hardware.belts.speed_requests import STOP, Request
from vrwalk.hardware.bluetooth import BluetoothLink

if TYPE_CHECKING:
    from bleak import BleakClient

_POLL_S = 0.02
_QUIET_SHARE = 0.6  # of the feedback's timeout
_ASK_EVERY_S = 0.5
_COASTING_M_S2 = 0.2  # slower than any treadmill is known to stop
_USUAL_RANGE = (0.8, 0.1)  # lowest and increment, for one that does not say


class FtmsBelt(SelfRampingBelt):
    def __init__(self, settings: FtmsSettings, *, presume_rest: bool = True) -> None:
        """With `presume_rest`, a treadmill that has never reported a speed is standing."""
        super().__init__(settings, settings.address)
        self._settings = settings
        self._heard_m_s = 0.0 if presume_rest else math.inf
        self._heard_s = self._asked_s = self._stopping_s = -math.inf
        self._connected_s = math.inf
        self._link = BluetoothLink(settings.address, ftms.SERVICE, self._serve, self._lost)

    def _disconnect(self) -> None:
        self._link.close()

    def _lost(self, reason: str) -> None:
        self._stopping_s = -math.inf
        self._lose_link(
            f"The treadmill {self._settings.address} cannot be reached ({reason}): "
            "switch it on, and disconnect it from any phone or tablet."
        )

    def _take_data(self, _: object, data: bytearray) -> None:
        speed_m_s = ftms.decode_speed(bytes(data), self._settings.reported_unit)
        if speed_m_s is not None:
            self._heard_s = time.perf_counter()
            if speed_m_s < min(self._heard_m_s, 0.8 * self._speed_requests.lowest_m_s):
                self._stopping_s = self._heard_s
            self._heard_m_s = speed_m_s
            self._report(speed_m_s)

    def _take_status(self, _: object, status: bytearray) -> None:
        code, now_s = status[0] if status else None, time.perf_counter()
        if code in ftms.STOPPED:
            self._stopping_s = now_s
        if code in (*ftms.STOPPED, ftms.CONTROL_LOST) and self._speed_requests.driving:
            self._interrupt("The treadmill was stopped at its own panel or by its safety key.")
        elif code == ftms.STARTED and not self._speed_requests.measured_m_s:
            with self._lock:
                self._speed_requests.may_start(now_s)

    async def _serve(self, client: "BleakClient") -> None:
        control = ControlPoint(client, lambda: self._speed_requests.stop_waiting)
        if not client.services.get_characteristic(ftms.CONTROL_POINT):
            raise ConnectionError("it reports its speed but cannot be told to stop")
        await client.start_notify(ftms.CONTROL_POINT, control.take_answer)
        lowest, increment = _USUAL_RANGE
        if client.services.get_characteristic(ftms.SPEED_RANGE):
            lowest, increment = ftms.decode_range(await client.read_gatt_char(ftms.SPEED_RANGE))
        unit_m_s = METRES_A_SECOND_IN[self._settings.speed_unit]
        self._speed_requests.lowest_m_s = max(lowest, increment) * unit_m_s
        self._speed_requests.resolution_m_s = increment * unit_m_s
        if client.services.get_characteristic(ftms.MACHINE_STATUS):
            await client.start_notify(ftms.MACHINE_STATUS, self._take_status)
        await client.start_notify(ftms.TREADMILL_DATA, self._take_data)
        self._connected_s = time.perf_counter()
        while client.is_connected:
            with self._lock:
                request = self._speed_requests.take_request(time.perf_counter())
            if request:
                await self._carry_out(request, control)
            if not self._speed_requests.stop_waiting:
                await self._infer_speed_from_silence(client)
            await asyncio.sleep(_POLL_S)

    async def _carry_out(self, request: Request, control: ControlPoint) -> None:
        if request == STOP:
            now_s = time.perf_counter()
            if now_s - self._heard_s < self._quiet_s:
                self._stopping_s = now_s
            await control.stop()
            return
        speed = ftms.encode_speed(request.speed_m_s, self._settings.speed_unit)
        if await control.is_refused(ftms.START if request.start else speed):
            self._interrupt("The treadmill refuses to have its speed set: set it at the panel.")

    @property
    def _quiet_s(self) -> float:
        return _QUIET_SHARE * self._settings.feedback_timeout_s

    async def _infer_speed_from_silence(self, client: "BleakClient") -> None:
        """Some treadmills report nothing once they are stopped.

        Silence counts as rest only if the treadmill still answers reads, and its reports ceased at
        rest or during a stop. After a stop, the speed is assumed to coast down slowly.
        """
        now_s = time.perf_counter()
        heard_s, heard_m_s = self._heard_s, self._heard_m_s
        quiet = now_s - max(heard_s, self._connected_s) > self._quiet_s
        stopping = abs(self._stopping_s - heard_s) < self._quiet_s
        if not quiet or (heard_m_s and not stopping) or now_s - self._asked_s < _ASK_EVERY_S:
            return
        self._asked_s = now_s
        if client.services.get_characteristic(ftms.FEATURES):
            async with asyncio.timeout(self._settings.feedback_timeout_s):
                await client.read_gatt_char(ftms.FEATURES)
        if heard_s == self._heard_s:
            self._report(max(heard_m_s - _COASTING_M_S2 * (now_s - heard_s), 0.0))
