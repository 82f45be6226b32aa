"""Sees from the weight on the plates that the walker has fallen, or is not there."""

import math

from vrwalk.gait.frames import FRAME_S
from vrwalk.values.stops import StopReason
from vrwalk.values.walker import WalkerState

# Loads are in body weights. Leaning on the rails leaves 0.7, and a brisk step dips to 0.6.
_EMPTY = 0.15
_EMPTY_S = 0.15
_SINKING = 0.5
_SINKING_S = 0.3
_IMPACT = 1.7
_IMPACT_WITHIN_S = 0.5
_DROP_S = 0.05


class LoadWatch:
    def __init__(self) -> None:
        self.fallen = False
        self._empty_s = self._sinking_s = 0.0
        self._since_drop_s = math.inf

    @property
    def present(self) -> bool:
        return self._empty_s == 0

    def advance(self, state: WalkerState) -> StopReason | None:
        load = state.left_load + state.right_load
        self._empty_s = self._empty_s + FRAME_S if load < _EMPTY else 0.0
        # This drains rather than resets, for someone who bounces in a harness.
        change_s = FRAME_S if load < _SINKING else -FRAME_S
        self._sinking_s = max(0.0, min(self._sinking_s + change_s, 2 * _SINKING_S))
        dropping = load < _SINKING and self._sinking_s >= _DROP_S
        self._since_drop_s = 0.0 if dropping else self._since_drop_s + FRAME_S
        if self._empty_s >= _EMPTY_S:
            return StopReason.NOBODY_ON_BELT
        struck = load > _IMPACT and self._since_drop_s < _IMPACT_WITHIN_S
        if struck or (_EMPTY <= load < _SINKING and self._sinking_s >= _SINKING_S):
            self.fallen = True
            return StopReason.FALL
        return None
