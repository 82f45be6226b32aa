"""Runs a belt that nobody is on, and stops it the moment that is in doubt."""

import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from vrwalk.errors import DeviceError
from vrwalk.hardware.devices import Devices
from vrwalk.values.belt import AT_REST_M_S, BeltCommand, BeltLimits
from vrwalk.values.signals import FX, FY, FZ, LEFT, RIGHT, Floats

_FORCES = [plate + axis for plate in (LEFT, RIGHT) for axis in (FX, FY, FZ)]
_TURN_S = 0.01
_CONNECT_S = 20.0
_LOAD_N = 50.0
_LOAD_SPAN_S = 0.1  # averages a running belt's vibration away
_FORCES_STALE_S = 0.3
_QUIET_S = 0.5
_NEAR_SHARE, _TOO_FAST_SHARE = 0.15, 1.2
_STEADY_S, _STEADY_M_S = 1.2, 0.02
_STOP_REPEAT_S = 0.5
_LONGEST_S = 60.0


@dataclass
class SpeedLog:
    """One run from rest to rest, on the performance counter."""

    started_s: float
    stopped_s: float = 0.0  # when the stop was sent
    reports: list[tuple[float, float]] = field(default_factory=list)  # time and speed
    force_gaps_s: list[float] = field(default_factory=list)


class EmptyBelt:
    """Any problem raises DeviceError, once the belt is at rest or its stop has timed out."""

    def __init__(self, devices: Devices, limits: BeltLimits, cancelled: Callable[[], bool]) -> None:
        self._belt, self._source = devices.belt, devices.source
        self._limits, self._cancelled = limits, cancelled
        self._trace = SpeedLog(time.perf_counter())
        self._loads: deque[tuple[float, Floats]] = deque()
        self._forces_s = self._heard_s = -np.inf
        self.speed_m_s = np.nan

    def require_empty_and_still(self) -> None:
        """Sends nothing."""
        deadline_s = time.perf_counter() + _CONNECT_S
        while self._silence(self._listen()) and not self._cancelled():
            if time.perf_counter() > deadline_s:
                break
        self.hold(_QUIET_S)
        if abs(self.speed_m_s) > AT_REST_M_S:
            raise DeviceError("The belt is moving: stop it at its own panel, and try again.")

    @contextmanager
    def running(self, speed_m_s: float) -> Iterator[SpeedLog]:
        """At a steady speed within the block, and at rest after it."""
        self.require_empty_and_still()
        self._trace = trace = SpeedLog(time.perf_counter())
        try:
            self._belt.send(BeltCommand(speed_m_s, self._limits.max_acceleration_m_s2))
            self._reach(speed_m_s)
            yield trace
        finally:
            trace.stopped_s = time.perf_counter()
            self._stop()

    def hold(self, duration_s: float, until: Callable[[], bool] = lambda: False) -> None:
        deadline_s = time.perf_counter() + duration_s
        while not until() and (now_s := self._listen()) < deadline_s:
            if doubt := self._doubt(now_s):
                raise DeviceError(doubt)

    def _reach(self, wanted_m_s: float) -> None:
        def too_fast() -> bool:
            return self.speed_m_s > wanted_m_s * _TOO_FAST_SHARE

        def near() -> bool:
            return abs(self.speed_m_s - wanted_m_s) <= _NEAR_SHARE * wanted_m_s

        self.hold(_LONGEST_S, until=lambda: near() or too_fast())
        for _ in range(round(_LONGEST_S / _STEADY_S)):
            before_m_s = self.speed_m_s
            self.hold(_STEADY_S, until=too_fast)
            if abs(self.speed_m_s - before_m_s) < _STEADY_M_S:
                break
        if not near():
            raise DeviceError(
                f"The belt ran at {self.speed_m_s:.2f} m/s when asked for {wanted_m_s:.2f}."
            )

    def _stop(self) -> None:
        due_s = now_s = stopped_s = self._trace.stopped_s
        while now_s < stopped_s + _LONGEST_S:
            if now_s >= due_s:
                due_s = now_s + _STOP_REPEAT_S
                self._belt.send(BeltCommand(0.0, self._limits.stop_deceleration_m_s2))
            now_s = self._listen()
            # A belt that was only just told to start may still do so.
            settled = now_s > self._trace.started_s + self._limits.latency_s + _QUIET_S
            if settled and self._heard_s > stopped_s and abs(self.speed_m_s) < AT_REST_M_S:
                return
        raise DeviceError("THE BELT WAS NOT SEEN TO STOP: use its emergency stop.")

    def _listen(self) -> float:
        forces = self._source.read(_TURN_S).forces if self._source else None
        if forces is None:
            time.sleep(_TURN_S)
        now_s = time.perf_counter()
        if forces is not None and len(forces):
            self._trace.force_gaps_s.append(now_s - self._forces_s)
            self._forces_s = now_s
            self._loads.append((now_s, forces[:, _FORCES]))
            while now_s - self._loads[0][0] > _LOAD_SPAN_S:
                self._loads.popleft()
        if (speed_m_s := self._belt.speed()) is not None:
            self.speed_m_s, self._heard_s = speed_m_s, now_s
            self._trace.reports.append((now_s, speed_m_s))
        return now_s

    def _silence(self, now_s: float) -> str | None:
        if self._belt.fault or now_s - self._heard_s > self._limits.feedback_timeout_s:
            return self._belt.fault or "The treadmill does not report its speed."
        if self._source and now_s - self._forces_s > _FORCES_STALE_S:
            return self._source.fault or "No forces come, so the belt is not known to be empty."
        return None

    def _doubt(self, now_s: float) -> str | None:
        if self._cancelled():
            return "Stopped at the keyboard."
        if problem := self._silence(now_s) or self._belt.take_notice():
            return problem
        if not self._source:
            return None
        # Along any axis and either way, since the axes are not known to be right yet.
        load_n = np.abs(np.concatenate([rows for _, rows in self._loads]).mean(axis=0)).max()
        if np.isnan(load_n):
            return "The forces are not numbers, so the belt is not known to be empty."
        if load_n > _LOAD_N:
            return f"The plates carry {load_n:.0f} N: clear the belt, or zero the empty plates."
        return None
