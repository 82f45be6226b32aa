"""Watches the walker for whatever calls for a protective stop.

The front edge is not among them: stopping the belt would run the walker into it.
"""

from collections import deque

from vrwalk.control.pacing.progress import Progress
from vrwalk.control.pacing.room import carried_back_m
from vrwalk.control.safety.freezing_watch import FreezingWatch
from vrwalk.control.safety.load_watch import LoadWatch
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.belt import BeltLimits, Pace
from vrwalk.values.stops import StopReason
from vrwalk.values.walker import WalkerState

_USUAL_M_S2, _HARDEST_M_S2 = 1.0, 1.5
_MOVING_M_S = 0.05
_MOTOR_LAG_S = 0.15
_TREND_S = 0.15
_SLOWING_M_S2 = 0.3
_NEARLY_STOPPED_M_S = 0.3
_PLANTED_LOAD = 0.3
_PACED_CONFIRMING_S, _FIXED_CONFIRMING_S = 0.12, 0.05
# The least room between the rear end and a loaded foot, or the body as it will come to rest.
_FOOT_ROOM_M = 0.12
_PACED_ROOM_M = 0.17
_REAR_ZONE_M = 0.7  # further forward, a belt that is already answering is given time to
_FIXED_ROOM_M = 0.28  # nothing else is going to slow a fixed belt
_AIMED_ROOM_M = 0.35


class WalkerWatch:
    def __init__(self, limits: BeltLimits) -> None:
        self._end_m = limits.length_m / 2
        self._deceleration_m_s2 = min(limits.stop_deceleration_m_s2, _USUAL_M_S2)
        self._progress = Progress()
        self._belt_m_s: deque[float] = deque(maxlen=round(_TREND_S / FRAME_S) + 1)
        self._state: WalkerState | None = None
        self.reset()

    def reset(self) -> None:
        self._load, self._freezing = LoadWatch(), FreezingWatch()
        self._at_edge_s = 0.0

    def update(self, states: list[WalkerState], pace: Pace) -> StopReason | None:
        reason, fixed = None, pace.mode == "fixed"
        confirming_s = _FIXED_CONFIRMING_S if fixed else _PACED_CONFIRMING_S
        for state in states:
            self._state = state
            self._progress.advance(state)
            self._belt_m_s.append(state.belt_speed_m_s)
            self._at_edge_s = self._at_edge_s + FRAME_S if self._nears_edge(state, pace) else 0.0
            frozen = self._freezing.advance(state, self._progress.speed_m_s, fixed)
            reason = self._load.advance(state) or reason
            if reason is None and frozen:
                reason = StopReason.FREEZING
            if reason is None and self._at_edge_s >= confirming_s:
                reason = StopReason.REAR_EDGE
        return reason

    def stop_deceleration_m_s2(self) -> float:
        """Harder than usual only where the usual would leave the walker too near the rear end."""
        state = self._state
        if state is None or not self._load.present:
            return _USUAL_M_S2
        for deceleration_m_s2 in (_USUAL_M_S2, (_USUAL_M_S2 + _HARDEST_M_S2) / 2):
            if self._room_left_m(state, deceleration_m_s2) > _AIMED_ROOM_M:
                return deceleration_m_s2
        return _HARDEST_M_S2

    def _nears_edge(self, state: WalkerState, pace: Pace) -> bool:
        if state.belt_speed_m_s < _MOVING_M_S or not self._load.present:
            return False
        # A walker who is gaining on the belt is leaving the edge by themselves.
        if self._progress.speed_m_s > state.belt_speed_m_s + _MOVING_M_S:
            return False
        slowing = self._belt_trend_m_s2() < -_SLOWING_M_S2
        if slowing and state.belt_speed_m_s < _NEARLY_STOPPED_M_S:
            return False
        limit_m = _FOOT_ROOM_M - self._end_m
        if (state.left_load > _PLANTED_LOAD and state.left_cop_y_m < limit_m) or (
            state.right_load > _PLANTED_LOAD and state.right_cop_y_m < limit_m
        ):
            return True
        unanswered = pace.mode == "fixed" and not slowing
        if not unanswered and state.position_m > _REAR_ZONE_M - self._end_m:
            return False
        room_m = _FIXED_ROOM_M if unanswered else _PACED_ROOM_M
        return self._room_left_m(state, self._deceleration_m_s2) < room_m

    def _room_left_m(self, state: WalkerState, deceleration_m_s2: float) -> float:
        """Behind the body once both it and the belt have stopped, if the stop is sent now."""
        braking = max(0.0, min(-self._belt_trend_m_s2() / deceleration_m_s2, 1.0))
        walker_m_s = 0.0 if self._load.fallen else self._progress.speed_m_s
        lag_s = _MOTOR_LAG_S * (1 - braking)
        carried_m = carried_back_m(walker_m_s, state.belt_speed_m_s, lag_s, deceleration_m_s2)
        return self._end_m + state.position_m - carried_m

    def _belt_trend_m_s2(self) -> float:
        return (self._belt_m_s[-1] - self._belt_m_s[0]) / _TREND_S
