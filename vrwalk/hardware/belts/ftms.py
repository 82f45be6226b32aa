"""Follows a Bluetooth home or gym treadmill, stops it, and if the rig allows sets its speed."""

import asyncio
import math
import threading
import time
from typing import TYPE_CHECKING

from vrwalk.errors import DeviceError
from vrwalk.hardware.belts import ftms_packets as ftms
from vrwalk.hardware.belts.belt import USUAL_STOP, Belt, fit_to_send, ramp
from vrwalk.hardware.belts.ftms_control import ControlPoint
from vrwalk.hardware.belts.settings import FtmsSettings
from vrwalk.hardware.bluetooth import BluetoothLink
from vrwalk.values.belt import BeltCommand

if TYPE_CHECKING:
    from bleak import BleakClient

_POLL_S = 0.02
_LAST_STOP_TIMEOUT_S = 3.0


class FtmsBelt(Belt):
    """The service cannot set an acceleration, so a new speed is reached in small steps.

    Only the caller's thread takes those steps. A stop uses the treadmill's own ramp.
    """

    def __init__(self, settings: FtmsSettings) -> None:
        self._settings = settings
        self._lock = threading.Lock()
        self._measured_m_s: float | None = None
        self._unread = False
        self._slowest_m_s = 0.0
        self._goal: BeltCommand | None = None
        self._step_m_s: float | None = None  # the last step towards the goal
        self._step_at_s = -math.inf
        self._step_unsent = False
        self._stop_wanted = False
        self._stops_asked = 0
        self._interrupted = False  # speeds are refused until the caller has asked for a stop
        self._stopped = threading.Event()  # no stop is owed
        self._stopped.set()
        self.fault = f"The treadmill {settings.address} has not answered yet."
        self._link = BluetoothLink(settings.address, self._serve, self._lose_link)

    def speed(self) -> float | None:
        with self._lock:
            self._step_towards_goal()
            unread, self._unread = self._unread, False
            return self._measured_m_s if unread and not self._interrupted else None

    def send(self, command: BeltCommand) -> None:
        with self._lock:
            if command.speed_m_s > 0 and not self._settings.set_speed:
                return
            command = fit_to_send(command, self._settings.limits())
            if command.speed_m_s == 0:
                self._interrupted = False
                self._owe_stop()
            elif not self._interrupted and self._measured_m_s is not None:
                if self._goal and self._step_m_s == self._goal.speed_m_s:
                    self._step_m_s = None  # the panel may have changed the speed since
                self._goal, self._stop_wanted = command, False
                self._step_towards_goal()

    def close(self) -> None:
        if self._goal:
            self.send(USUAL_STOP)
        self.await_stop(_LAST_STOP_TIMEOUT_S if self._measured_m_s is not None else 0)
        self._link.close()

    def await_stop(self, timeout_s: float) -> bool:
        return self._stopped.wait(timeout_s)

    def _owe_stop(self) -> None:
        self._goal = self._step_m_s = None
        self._step_unsent, self._stop_wanted = False, True
        self._stops_asked += 1
        self._stopped.clear()

    def _step_towards_goal(self) -> None:
        now_s, interval_s = time.monotonic(), self._settings.command_interval_s
        if not self._goal or self._measured_m_s is None or now_s - self._step_at_s < interval_s:
            return
        if self._goal.speed_m_s < self._slowest_m_s:
            self._owe_stop()  # never faster than was asked for
            return
        start_m_s = self._measured_m_s if self._step_m_s is None else self._step_m_s
        step_m_s = max(ramp(start_m_s, self._goal, interval_s), self._slowest_m_s)
        if step_m_s != self._step_m_s:
            self._step_m_s, self._step_at_s, self._step_unsent = step_m_s, now_s, True

    def _interrupt(self, fault: str) -> None:
        with self._lock:
            self.fault = fault
            if self._goal:
                self._interrupted = True
                self._owe_stop()

    def _lose_link(self, reason: str) -> None:
        self._interrupt(
            f"The treadmill {self._settings.address} cannot be reached ({reason}): "
            "switch it on, and disconnect it from any phone or tablet."
        )
        with self._lock:
            self._measured_m_s = None
            if self._stop_wanted:
                self._stopped.clear()

    def _take_data(self, _: object, data: bytearray) -> None:
        speed_m_s = ftms.decode_speed(bytes(data))
        if speed_m_s is not None:
            with self._lock:
                self._measured_m_s, self._unread = speed_m_s, True
                if not self._interrupted and self._stopped.is_set():
                    self.fault = None

    def _take_status(self, _: object, status: bytearray) -> None:
        if status and status[0] in ftms.TAKEN_OVER and self._goal and self._stopped.is_set():
            self._interrupt("The treadmill was stopped at its own panel or by its safety key.")

    async def _serve(self, client: "BleakClient") -> None:
        control = ControlPoint(client)
        await client.start_notify(ftms.TREADMILL_DATA, self._take_data)
        if not client.services.get_characteristic(ftms.CONTROL_POINT):
            raise ConnectionError("it reports its speed but cannot be told to stop")
        await client.start_notify(ftms.CONTROL_POINT, control.take_answer)
        if client.services.get_characteristic(ftms.MACHINE_STATUS):
            await client.start_notify(ftms.MACHINE_STATUS, self._take_status)
        if client.services.get_characteristic(ftms.SPEED_RANGE):
            speed_range = await client.read_gatt_char(ftms.SPEED_RANGE)
            self._slowest_m_s = ftms.decode_slowest(bytes(speed_range))
        started = False
        while client.is_connected:
            if not self._stopped.is_set():
                started = False
                await self._stop(control)
            elif self._step_unsent:
                started = await self._set_speed(control, started)
            await asyncio.sleep(_POLL_S)

    async def _stop(self, control: ControlPoint) -> None:
        asked = self._stops_asked
        # Some treadmills refuse to stop a belt that is standing already.
        if await control.command(ftms.STOP) or self._measured_m_s == 0:
            with self._lock:
                if asked == self._stops_asked:
                    self._stopped.set()
        else:
            self.fault = "The treadmill refuses to stop: press its own stop button."

    async def _set_speed(self, control: ControlPoint, started: bool) -> bool:
        """Says whether the belt has been started. A stop may be asked for at any await."""
        asked = self._stops_asked
        self._step_unsent = False
        accepted = await control.take()
        if accepted and not started and self._measured_m_s == 0 and asked == self._stops_asked:
            accepted = await control.request(ftms.START)
        step_m_s = self._step_m_s
        if accepted and step_m_s is not None and asked == self._stops_asked:
            accepted = await control.request(ftms.encode_speed(step_m_s))
        if not accepted:
            self._interrupt("The treadmill refuses to have its speed set: set it at the panel.")
        return accepted


def stop_ftms(settings: FtmsSettings, timeout_s: float) -> bool:
    try:
        belt = FtmsBelt(settings)
    except DeviceError:
        return False
    belt.send(USUAL_STOP)
    stopped = belt.await_stop(timeout_s)
    belt.close()
    return stopped
