"""Checks that the belt sends feedback and follows its commands."""

import math
from collections import deque

from vrwalk.values.belt import AT_REST_M_S, MOVING_M_S, BeltCommand, BeltLimits
from vrwalk.values.stops import StopReason

_TOLERANCE_M_S = 0.15  # each heel strike slows a real belt by a few percent
_OFF_RAMP_LIMIT_S = 0.25  # longer than such a dip lasts


class BeltWatch:
    def __init__(self, limits: BeltLimits, keeps_ramps: bool) -> None:
        """Unless it `keeps_ramps`, the belt uses its own acceleration for each speed change."""
        self._limits, self._keeps_ramps = limits, keeps_ramps
        self._now_s = 0.0
        self._heard_s = -math.inf
        self._measured_m_s = 0.0
        self._command: BeltCommand | None = None
        self._expected_m_s = 0.0
        self._history: deque[tuple[float, float]] = deque()
        self._off_ramp_s = self._fastest_m_s = 0.0

    @property
    def answering(self) -> bool:
        return self._now_s - self._heard_s <= self._limits.feedback_timeout_s

    @property
    def at_rest(self) -> bool:
        return self.answering and abs(self._measured_m_s) < AT_REST_M_S

    @property
    def off_ramp(self) -> bool:
        """It is off its ramp, though perhaps not yet for long enough to stop."""
        return self._off_ramp_s > 0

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
        error_m_s = self._ramp_error_m_s()
        self._off_ramp_s = self._off_ramp_s + elapsed_s if error_m_s else 0.0
        if self._off_ramp_s <= _OFF_RAMP_LIMIT_S:
            return None
        slowing = 0 <= self._measured_m_s < self._fastest_m_s - MOVING_M_S
        stopping = error_m_s < 0 and slowing
        return StopReason.BELT_STOPPED_ITSELF if stopping else StopReason.BELT_NOT_FOLLOWING

    def _follow_command(self, elapsed_s: float) -> None:
        if self._command is None:
            self._expected_m_s = self._measured_m_s
        else:
            reach_m_s = self._command.acceleration_m_s2 * elapsed_s
            gap_m_s = self._command.speed_m_s - self._expected_m_s
            self._expected_m_s += max(-reach_m_s, min(gap_m_s, reach_m_s))
        history = self._history
        history.append((self._now_s, self._expected_m_s))
        while self._now_s - history[0][0] > self._limits.follow_lag_s:
            history.popleft()

    def _ramp_error_m_s(self) -> float:
        """How far the speed lies outside the ramp's recent range. Zero within the tolerance."""
        measured_m_s = self._measured_m_s
        if self._command is None or abs(measured_m_s - self._expected_m_s) <= MOVING_M_S:
            self._fastest_m_s = measured_m_s
            return 0.0
        self._fastest_m_s = max(self._fastest_m_s, measured_m_s)
        ramp_m_s = [self._expected_m_s, *(speed for _, speed in self._history)]
        if not self._keeps_ramps:
            ramp_m_s.append(self._command.speed_m_s)
        lowest_m_s, highest_m_s = min(ramp_m_s), max(ramp_m_s)
        # An emergency stop takes little speed off a slow belt, but must still be detected.
        if measured_m_s < lowest_m_s - min(_TOLERANCE_M_S, max(lowest_m_s / 4, MOVING_M_S)):
            return measured_m_s - lowest_m_s
        return measured_m_s - highest_m_s if measured_m_s > highest_m_s + _TOLERANCE_M_S else 0.0
