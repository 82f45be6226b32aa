"""Sees that the feet have stopped against the walker's will.

In freezing of gait the knees tremble at 3 to 8 Hz, which rocks the load from plate to plate.
Freezing with no trembling looks like any other stop: a self-paced belt stops for it anyway, and
on a fixed belt any standing still is a hazard.
"""

from collections import deque

from vrwalk.gait.frames import FRAME_S
from vrwalk.values.walker import WalkerState

_MOVING_M_S = 0.1
_STILL_M_S = 0.08
_CARRIED_M = 0.3
_BEHIND_M = -0.2  # until then they may be waiting for the belt to bring them to the middle
_WALKED_WITHIN_S = 2.0

_SWING = 0.12  # of left less right, in body weights
_SMOOTHING_S = 0.015
_REVERSALS = 6
_REVERSALS_WITHIN_S = 0.9  # so 2.8 Hz or more, where the quickest steps make 1.5 Hz
_TREMBLING_M_S = 0.25


class FreezingWatch:
    def __init__(self) -> None:
        self._carried_m = 0.0
        self._belt_moved_s = -_WALKED_WITHIN_S
        self._balance = self._extreme = 0.0
        self._direction = 1.0
        self._reversals_s: deque[float] = deque(maxlen=_REVERSALS)

    def advance(self, state: WalkerState, walker_m_s: float, fixed_pace: bool) -> bool:
        moving = state.belt_speed_m_s > _MOVING_M_S
        if moving:
            self._belt_moved_s = state.time_s
        carried = moving and fixed_pace and walker_m_s < _STILL_M_S
        self._carried_m = self._carried_m + state.belt_speed_m_s * FRAME_S if carried else 0.0
        trembling = self._trembles(state) and walker_m_s < _TREMBLING_M_S
        # Hesitating on a belt that has long been at rest endangers nobody.
        recently = state.time_s - self._belt_moved_s < _WALKED_WITHIN_S
        stranded = self._carried_m > _CARRIED_M and state.position_m < _BEHIND_M
        return stranded or (trembling and recently)

    def _trembles(self, state: WalkerState) -> bool:
        share = FRAME_S / (_SMOOTHING_S + FRAME_S)
        self._balance += (state.left_load - state.right_load - self._balance) * share
        onward = (self._balance - self._extreme) * self._direction
        if onward > 0:
            self._extreme = self._balance
        elif onward < -_SWING:
            self._extreme, self._direction = self._balance, -self._direction
            self._reversals_s.append(state.time_s)
        reversals_s = self._reversals_s
        return (
            len(reversals_s) == _REVERSALS and state.time_s - reversals_s[0] < _REVERSALS_WITHIN_S
        )
