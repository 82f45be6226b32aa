"""Follows a Trackmaster treadmill, stops it, and if the rig allows starts it and sets its speed.

A belt that is started here stops by itself when commands cease, whatever becomes of this computer.
"""

import threading
import time
from contextlib import closing

from vrwalk.hardware.belts import trackmaster_protocol as codes
from vrwalk.hardware.belts.self_ramping import SelfRampingBelt
from vrwalk.hardware.belts.settings import METRES_A_SECOND_IN, TrackmasterSettings
from vrwalk.hardware.belts.speed_requests import STOP, Request
from vrwalk.hardware.belts.trackmaster_protocol import BoardStatus, TrackmasterPort

_TURN_S = 0.03
_RETRY_S = 0.1
_FEED_EVERY_S = 0.2
_CALLER_HUNG_S = 0.3
_START_S = 0.3  # for its status to show a start
_HIGHEST_LOWEST_M_S = 0.5
_FASTEST_M_S = 12.0
NOT_A_TRACKMASTER = (
    "The treadmill does not read its speed back as a Trackmaster does, so it is not driven: a "
    "Woodway looks alike, but would cut its belt's power at a stop."
)


class TrackmasterBelt(SelfRampingBelt):
    def __init__(self, settings: TrackmasterSettings) -> None:
        super().__init__(settings, f"on {settings.port}")
        self._settings = settings
        self._tenth_m_s = METRES_A_SECOND_IN[settings.speed_unit] / 10
        self._speed_requests.lowest_m_s = self._speed_requests.resolution_m_s = self._tenth_m_s
        self._lowest_known = self._not_a_trackmaster = False
        self._started_s = self._fed_s = 0.0
        self._kept_tenths: int | None = None  # the set speed, while we feed the watchdog
        self._last_read_tenths = 0
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._stay_connected, name="serial", daemon=True)
        self._thread.start()

    def speed(self) -> float | None:
        speed_m_s = super().speed()
        self.fault = NOT_A_TRACKMASTER if self._not_a_trackmaster else self.fault
        return speed_m_s

    def _disconnect(self) -> None:
        self._closing.set()
        self._thread.join()

    def _stay_connected(self) -> None:
        while not self._closing.is_set():
            try:
                with closing(TrackmasterPort(self._settings.port)) as port:
                    while not self._closing.is_set():
                        self._take_turn(port)
                        time.sleep(_TURN_S)
            except OSError as error:
                self._kept_tenths = None
                self._lose_link(
                    f"The treadmill on {self._settings.port} cannot be reached ({error}): check "
                    "its cable and its power, and release its emergency stop."
                )
            time.sleep(_RETRY_S)

    def _take_turn(self, port: TrackmasterPort) -> None:
        with self._lock:
            request = self._speed_requests.take_request(time.perf_counter())
        if self._not_a_trackmaster:
            pass  # it was at rest, and is only queried from now on
        elif request == STOP:
            self._kept_tenths = None
            port.command(codes.STOP)
        elif request:
            self._drive(port, request)
        elif time.perf_counter() - self._called_s > _CALLER_HUNG_S and self._speed_requests.driving:
            self._interrupt("The belt's controller stalled, so the treadmill was stopped.")
            return
        elif self._kept_tenths is not None:
            self._feed_watchdog(port, self._kept_tenths)
        self._listen(port)

    def _listen(self, port: TrackmasterPort) -> None:
        status = port.status()
        speed_m_s = port.tenths(codes.ASK_SPEED) * self._tenth_m_s
        had_time = time.perf_counter() - self._started_s > _START_S
        if self._kept_tenths is not None and status is not BoardStatus.WATCHED and had_time:
            self._interrupt(
                "The treadmill was stopped at its own panel, or by its watchdog."
                if status is BoardStatus.STOPPED
                else "The treadmill runs without its watchdog, so it is being stopped."
            )
        if status is not BoardStatus.STOPPED and not speed_m_s:
            with self._lock:
                self._speed_requests.may_start(time.perf_counter())
        if speed_m_s <= _FASTEST_M_S:
            self._report(speed_m_s)

    def _drive(self, port: TrackmasterPort, request: Request) -> None:
        tenths = round(request.speed_m_s / self._tenth_m_s)
        if request.start and not self._lowest_known:
            self._find_lowest(port)
            return
        if not port.command(codes.SET_SPEED, tenths):
            self._interrupt(f"The treadmill cannot run at {request.speed_m_s:.2f} m/s.")
            return
        # Without this read-back, a start could run at whatever speed was last set.
        if request.start and port.tenths(codes.ASK_SET_SPEED) != tenths:
            self._not_a_trackmaster = True
            self._interrupt(NOT_A_TRACKMASTER)
        if self._speed_requests.stop_pending:
            return
        # A belt that was started at the panel gets its watchdog when we take it over.
        if self._kept_tenths is None and (
            request.start or port.status() is not BoardStatus.STOPPED
        ):
            self._started_s = time.perf_counter()
            port.command(codes.START_WITH_WATCHDOG)
        self._kept_tenths, self._fed_s = tenths, time.perf_counter()

    def _find_lowest(self, port: TrackmasterPort) -> None:
        """Probes the lowest speed, with the belt at rest. It differs between models."""
        for tenths in range(1, round(_HIGHEST_LOWEST_M_S / self._tenth_m_s) + 1):
            if port.command(codes.SET_SPEED, tenths):
                with self._lock:
                    self._lowest_known = True
                    self._speed_requests.start_again_from(tenths * self._tenth_m_s)
                return
        self._interrupt("The treadmill refuses every slow speed: set its speed at the panel.")

    def _feed_watchdog(self, port: TrackmasterPort, kept_tenths: int) -> None:
        """Feeds the watchdog by sending the set speed back, since a query may not count.

        A speed key pressed between the read and the write is lost, so this runs only when due.
        """
        if time.perf_counter() - self._fed_s < _FEED_EVERY_S:
            return
        tenths = port.tenths(codes.ASK_SET_SPEED)
        # There is no checksum, so a new value is believed only when it is read twice.
        if tenths in (kept_tenths, self._last_read_tenths):
            self._kept_tenths, self._fed_s = tenths, time.perf_counter()
            port.command(codes.SET_SPEED, tenths)
        self._last_read_tenths = tenths
