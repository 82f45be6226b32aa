"""Checks that the belt answers, and does as it is told."""

import math
from collections import deque

from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.stops import StopReason

AT_REST_M_S = 0.005
_TOLERANCE_M_S = 0.15
_ASTRAY_LIMIT_S = 0.25
_HISTORY_SPACING_S = 0.05


class BeltWatch:
    def __init__(self, limits: BeltLimits) -> None:
        self._limits = limits
        self._now_s = 0.0
        self._heard_s = -math.inf
        self._measured_m_s = 0.0
        self._command: BeltCommand | None = None
        self._expected_m_s = 0.0
        self._history: deque[tuple[float, float]] = deque()
        self._astray_s = 0.0

    @property
    def answering(self) -> bool:
        return self._now_s - self._heard_s <= self._limits.feedback_timeout_s

    @property
    def at_rest(self) -> bool:
        return self.answering and abs(self._measured_m_s) < AT_REST_M_S

    @property
    def measured_m_s(self) -> float:
        """Zero when unknown, so that the street halts."""
        return max(self._measured_m_s, 0.0) if self.answering else 0.0

    @property
    def likely_m_s(self) -> float:
        """The measured speed or, failing that, the one that the commands should have brought."""
        return max(self._measured_m_s if self.answering else self._expected_m_s, 0.0)

    def commanded(self, command: BeltCommand) -> None:
        self._command = command

    def release(self) -> None:
        """Expect nothing until the next command, for the belt may have its own buttons."""
        self._command = None

    def update(self, now_s: float, speed_m_s: float | None) -> StopReason | None:
        elapsed_s, self._now_s = now_s - self._now_s, now_s
        if speed_m_s is not None and math.isfinite(speed_m_s):
            self._measured_m_s, self._heard_s = speed_m_s, now_s
        self._follow_command(elapsed_s)
        if not self.answering:
            return StopReason.BELT_FEEDBACK_LOST
        self._astray_s = self._astray_s + elapsed_s if self._is_astray() else 0.0
        return StopReason.BELT_NOT_FOLLOWING if self._astray_s > _ASTRAY_LIMIT_S else None

    def _follow_command(self, elapsed_s: float) -> None:
        if self._command is None:
            self._expected_m_s = self._measured_m_s
        else:
            reach_m_s = self._command.acceleration_m_s2 * elapsed_s
            gap_m_s = self._command.speed_m_s - self._expected_m_s
            self._expected_m_s += max(-reach_m_s, min(gap_m_s, reach_m_s))
        history = self._history
        if not history or self._now_s - history[-1][0] >= _HISTORY_SPACING_S:
            history.append((self._now_s, self._expected_m_s))
            while self._now_s - history[0][0] > self._limits.follow_lag_s:
                history.popleft()

    def _is_astray(self) -> bool:
        """A belt may lag behind its ramp or run ahead of it to the target, but no more."""
        if self._command is None or abs(self._measured_m_s - self._expected_m_s) <= _TOLERANCE_M_S:
            return False
        allowed_m_s = [self._command.speed_m_s, *(speed for _, speed in self._history)]
        lowest_m_s, highest_m_s = min(allowed_m_s), max(allowed_m_s)
        return not lowest_m_s - _TOLERANCE_M_S <= self._measured_m_s <= highest_m_s + _TOLERANCE_M_S
