"""A treadmill's motor: a delay, a first-order lag and an acceleration limit."""

from collections import deque
from dataclasses import dataclass

from vrwalk.values.belt import BeltCommand

_RESOLUTION_DIGITS = 3  # feedback comes in whole mm/s
_ROUNDS_TO_ZERO_M_S = 0.0005


@dataclass(frozen=True)
class Motor:
    delay_s: float = 0.04  # before a command takes effect
    lag_s: float = 0.06  # time constant with which the belt trails its ramp
    max_acceleration_m_s2: float = 3.0


class BeltModel:
    def __init__(self, motor: Motor, length_m: float, speed_m_s: float = 0.0) -> None:
        self.length_m = length_m
        self.time_s = 0.0
        self.distance_m = 0.0
        self.speed_m_s = self._ramp_m_s = speed_m_s
        self.acceleration_m_s2 = 0.0
        self._motor = motor
        self._command = BeltCommand(speed_m_s, 1.0)
        self._waiting: deque[tuple[float, BeltCommand]] = deque()

    @property
    def measured_m_s(self) -> float:
        return round(self.speed_m_s, _RESOLUTION_DIGITS)

    def command(self, time_s: float, command: BeltCommand) -> None:
        self._waiting.append((time_s + self._motor.delay_s, command))

    def advance(self, duration_s: float) -> None:
        self.time_s += duration_s
        while self._waiting and self._waiting[0][0] < self.time_s:
            self._command = self._waiting.popleft()[1]
        motor, command, before_m_s = self._motor, self._command, self.speed_m_s
        reach_m_s = min(abs(command.acceleration_m_s2), motor.max_acceleration_m_s2) * duration_s
        self._ramp_m_s += max(-reach_m_s, min(command.speed_m_s - self._ramp_m_s, reach_m_s))
        self.speed_m_s += (self._ramp_m_s - before_m_s) * duration_s / (motor.lag_s + duration_s)
        if self._ramp_m_s == 0 and abs(self.speed_m_s) < _ROUNDS_TO_ZERO_M_S:
            self.speed_m_s = 0.0
        self.acceleration_m_s2 = (self.speed_m_s - before_m_s) / duration_s
        self.distance_m += (before_m_s + self.speed_m_s) / 2 * duration_s
