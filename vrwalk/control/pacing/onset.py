"""Tells walking from standing.

Someone who sways, turns or shifts their weight stays over their feet. Walking has begun when the
body is bound to pass beyond them, and a foot has been lifted to catch it.
"""

from collections import deque

from vrwalk.control.pacing.progress import Progress
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.walker import WalkerState

_FALLING_S = 0.3  # the time constant of a body toppling over its feet
_BEYOND_FEET_M = 0.2
_WELL_BEYOND_FEET_M = 0.5  # walking, even if the feet only drag
_LEAST_SPEED_M_S = 0.1
_LIFTED_SHARE = 0.12  # of the load
_LIFT_COUNTS_S = 0.7
_SETTLING_S = 2.5  # for the feet's new place to become the standing place
_PLANTED_LOAD = 0.15

_HALT_S = 0.7
_HALT_M = 0.035  # less progress than this in that time
_LONGEST_DOUBLE_STANCE_S = 1.0
_DOUBLE_STANCE_SHARE = 0.45  # of a stride; in walking it stays under 0.3
_CREEPING_M_S = 0.25


class Onset:
    def __init__(self, progress: Progress) -> None:
        self.walking = False
        self.planted_s = 0.0  # since a foot was last lifted
        self._progress = progress
        self._front_m: float | None = None  # the standing place, on the belt's surface
        self._places_m: deque[float] = deque(maxlen=round(_HALT_S / FRAME_S))

    def assume_walking(self) -> None:
        self.walking, self.planted_s = True, 0.0
        self._places_m.clear()

    def advance(self, state: WalkerState) -> None:
        lighter, load = min(state.left_load, state.right_load), state.left_load + state.right_load
        self.planted_s = 0.0 if lighter < _LIFTED_SHARE * load else self.planted_s + FRAME_S
        if self.walking:
            self._places_m.append(self._progress.place_m)
            if self._has_halted():
                self.walking, self._front_m = False, None
        elif self._has_set_off(state):
            self.assume_walking()

    def _has_halted(self) -> bool:
        progress, places_m = self._progress, self._places_m
        if len(places_m) == places_m.maxlen and places_m[-1] - places_m[0] < _HALT_M:
            return True
        longest_s = min(_DOUBLE_STANCE_SHARE * progress.stride_s, _LONGEST_DOUBLE_STANCE_S)
        return self.planted_s > longest_s and progress.speed_m_s < _CREEPING_M_S

    def _has_set_off(self, state: WalkerState) -> bool:
        progress = self._progress
        speed_m_s = state.belt_speed_m_s + state.velocity_m_s
        foremost_m = state.position_m
        for load, cop_m in (
            (state.left_load, state.left_cop_y_m),
            (state.right_load, state.right_cop_y_m),
        ):
            if load > _PLANTED_LOAD and cop_m > foremost_m:
                foremost_m = cop_m
        foremost_m += progress.belt_distance_m
        if self._front_m is None:
            self._front_m = foremost_m
        if speed_m_s < _LEAST_SPEED_M_S:
            # A foot that bears little weight is still there, so the place goes back only slowly.
            settling_s = _SETTLING_S / 5 if foremost_m > self._front_m else _SETTLING_S
            self._front_m += (foremost_m - self._front_m) * FRAME_S / settling_s
            return False
        beyond_m = progress.place_m + speed_m_s * _FALLING_S - self._front_m
        lifted = self.planted_s < _LIFT_COUNTS_S
        return beyond_m > (_BEYOND_FEET_M if lifted else _WELL_BEYOND_FEET_M)
