"""Watches the walker for whatever calls for a protective stop.

The front edge is not among them: stopping the belt would run the walker into it.
"""

import math
from collections import deque

from vrwalk.control.loads import Loads
from vrwalk.control.safety.footfalls import FOOT_M
from vrwalk.control.safety.monitor import Monitor
from vrwalk.control.safety.posture import Posture
from vrwalk.values.belt import MOVING_M_S, BeltLimits
from vrwalk.values.stops import StopReason

# Loads are shares of the usual one, which follows a harness as it is raised or let down.
_USUAL_S = 3.0
_SINKING = 0.5  # leaning on the rails leaves 0.7, and a brisk step dips to 0.6
_SINKING_S = 0.3  # longer than any dip of walking
_EMPTY = 0.15  # less is the plates' offset, or a hand
_HEAVY = 1.55  # for a moment it is an impact, and for longer a second person
_EXTRA_LOAD_S = 0.3  # longer than an impact lasts
# In freezing of gait, this share of the load moves from plate to plate at 3 Hz or more.
_TREMBLE, _TREMBLE_REVERSALS, _TREMBLE_S = 0.17, 6, 0.9
_MOMENT_S = 0.05  # anything shorter is the plates' noise


class WalkerWatch:
    def __init__(self, limits: BeltLimits, monitor: Monitor) -> None:
        self._limits, self._monitor = limits, monitor
        self.posture = Posture()
        self._weight_n = self._usual_n = self._steady_n = self._time_s = math.nan
        self._on_feet = self._balance = self._direction = 1.0
        self._reversals_s: deque[float] = deque(maxlen=_TREMBLE_REVERSALS)
        self.reset()

    def reset(self) -> None:
        self._empty_s = self._sinking_s = self._edge_s = 0.0
        self._dropped_s = -math.inf

    def expect(self, weight_n: float, support: float) -> None:
        """`support` is the share of the weight that the harness is set to take."""
        self._on_feet = 1 - support
        if weight_n != self._weight_n:
            self._weight_n, self._usual_n = weight_n, weight_n * self._on_feet
            self._steady_n, self.posture = self._usual_n, Posture()

    def advance(self, loads: Loads, belt_m_s: float) -> StopReason | None:
        dt, self._time_s, load_n = loads.time_s - self._time_s, loads.time_s, loads.fz_n
        if not math.isfinite(dt + load_n):
            return None
        dt, moving = min(dt, _MOMENT_S), belt_m_s > MOVING_M_S
        reason = self._watch_load(load_n, dt, moving)
        if not moving and self.posture.advance(loads, self._usual_n):
            reason = StopReason.FALL
        if reason is StopReason.FALL:
            self.posture.went_down()
        if reason or load_n < _SINKING * self._usual_n:
            return reason
        if self._trembles(loads) and self._monitor.walking:
            return StopReason.FREEZING
        rear_m = FOOT_M / 2 - self._limits.length_m / 2
        at_edge = belt_m_s > MOVING_M_S and any(
            plate.fz_n > _SINKING * load_n / 2 and plate.cop_y_m < rear_m
            for plate in (loads.left, loads.right)
        )
        self._edge_s = self._edge_s + dt if at_edge else 0.0
        return StopReason.REAR_EDGE if self._edge_s > _MOMENT_S else None

    def left_behind(
        self, position_m: float, walker_m_s: float, belt_m_s: float
    ) -> StopReason | None:
        """For a fixed belt, which would otherwise run on, or start again by itself."""
        limits, overdue_s = self._limits, self._monitor.overdue_s
        if overdue_s > 2 * _SINKING_S or (overdue_s and belt_m_s < MOVING_M_S):
            return StopReason.FEET_STOPPED
        stopping_m = (belt_m_s**2 - walker_m_s**2) / (2 * limits.stop_deceleration_m_s2)
        # Their speed is a stride's mean, so it shows a loss a step late. In a start it is rising.
        late_s = 0.0 if self._monitor.starting else self._monitor.step_s
        lost_m = belt_m_s * limits.latency_s + (belt_m_s - walker_m_s) * late_s
        room_m = limits.length_m / 2 + position_m - lost_m - stopping_m
        # A sinking load is reported as a fall instead.
        behind = belt_m_s > walker_m_s + MOVING_M_S and not self._sinking_s
        return StopReason.REAR_EDGE if behind and room_m < FOOT_M else None

    def _watch_load(self, load_n: float, dt: float, moving: bool) -> StopReason | None:
        weight_n, on_feet = self._weight_n, self._on_feet
        load = load_n / self._usual_n
        self._empty_s = self._empty_s + dt if load < _EMPTY else 0.0
        # A foot that lingers as someone steps off a still belt is no fall.
        limit_s = _SINKING_S if moving else 3 * _SINKING_S
        # This counts down rather than resets, for someone who bounces in a harness.
        self._sinking_s = max(0.0, min(self._sinking_s + (dt if load < _SINKING else -dt), limit_s))
        self._steady_n += (load_n - self._steady_n) * dt / _EXTRA_LOAD_S
        if load >= _SINKING:
            own_n = load_n if load_n < _HEAVY * weight_n else self._usual_n
            usual_n = self._usual_n + (own_n - self._usual_n) * dt / _USUAL_S
            self._usual_n = max(
                usual_n, min(self._usual_n, (_SINKING + _EMPTY) * on_feet * weight_n)
            )
        elif self._sinking_s > _MOMENT_S:
            self._dropped_s = self._time_s
        if self._empty_s > _SINKING_S / 2:
            self._sinking_s = 0.0
            # Nobody steps out of a harness.
            return StopReason.NOBODY_ON_BELT if on_feet == 1 else StopReason.FALL
        struck = load > _HEAVY and self._time_s < self._dropped_s + 2 * _SINKING_S
        if struck or (load >= _EMPTY and self._sinking_s >= limit_s):
            return StopReason.FALL
        heavy = self._steady_n > max(_HEAVY * self._usual_n, (1 + _EMPTY) * weight_n)
        return StopReason.EXTRA_LOAD if heavy and moving else None

    def _trembles(self, loads: Loads) -> bool:
        balance = loads.left.fz_n / loads.fz_n
        onward = (balance - self._balance) * self._direction
        if onward > 0:
            self._balance = balance
        elif onward < -_TREMBLE:
            self._balance, self._direction = balance, -self._direction
            self._reversals_s.append(self._time_s)
        reversals_s = self._reversals_s
        return len(reversals_s) == _TREMBLE_REVERSALS and self._time_s < reversals_s[0] + _TREMBLE_S
