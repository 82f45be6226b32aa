"""What the drivers of treadmills with their own ramps have in common."""

import threading
import time
from abc import abstractmethod

from vrwalk.hardware.belts.driver import USUAL_STOP, BeltDriver
from vrwalk.hardware.belts.settings import SelfRampingSettings
from vrwalk.hardware.belts.speed_requests import ABOUT_TO_MOVE_M_S, SpeedRequests
from vrwalk.values.belt import BeltCommand

_POLL_S = 0.02
_LAST_STOP_TIMEOUT_S = 15.0


class SelfRampingBelt(BeltDriver):
    """The driver's own thread sends the requests, and holds `_lock` to use `_speed_requests`."""

    def __init__(self, settings: SelfRampingSettings, name: str) -> None:
        self._lock = threading.Lock()
        self._speed_requests = SpeedRequests(settings)
        self._speed_requests.fault = self.fault = f"The treadmill {name} has not answered yet."
        self._unread = self._warned = False
        self._called_s = time.perf_counter()

    def speed(self) -> float | None:
        with self._lock:
            self._called_s = now_s = time.perf_counter()
            self._speed_requests.advance(now_s)
            self.fault = self._speed_requests.fault
            unread, self._unread = self._unread, False
            # Report a pending start at once, or the last zero reads as rest until the next report.
            warned, self._warned = self._warned, self._speed_requests.about_to_move
            if self._warned:
                return ABOUT_TO_MOVE_M_S if unread or not warned else None
            return self._speed_requests.measured_m_s if unread else None

    def send(self, command: BeltCommand) -> None:
        with self._lock:
            self._speed_requests.command(time.perf_counter(), command)

    def take_notice(self) -> str | None:
        with self._lock:
            notice, self._speed_requests.notice = self._speed_requests.notice, None
            return notice

    def close(self) -> None:
        if self._speed_requests.driving:
            self.send(USUAL_STOP)
        self._await_rest(_LAST_STOP_TIMEOUT_S)
        self._disconnect()

    def rescue(self, timeout_s: float) -> bool:
        """Stops a belt that another process may just have started, and closes."""
        self.send(USUAL_STOP)
        with self._lock:
            self._speed_requests.may_start(time.perf_counter())
        at_rest = self._await_rest(timeout_s)
        self._disconnect()
        return at_rest

    @abstractmethod
    def _disconnect(self) -> None: ...

    def _report(self, speed_m_s: float) -> None:
        with self._lock:
            self._speed_requests.report(time.perf_counter(), speed_m_s)
            self._unread = True

    def _interrupt(self, fault: str) -> None:
        with self._lock:
            self._speed_requests.interrupt(time.perf_counter(), fault)

    def _lose_link(self, fault: str) -> None:
        with self._lock:
            self._speed_requests.lose_link(time.perf_counter(), fault)

    def _await_rest(self, timeout_s: float) -> bool:
        deadline_s = time.perf_counter() + timeout_s
        while self._speed_requests.stop_pending and time.perf_counter() < deadline_s:
            time.sleep(_POLL_S)
        return not self._speed_requests.stop_pending
