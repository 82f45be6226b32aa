"""Tells walking from standing.

Someone who sways, turns or shifts their weight stays over their feet. Walking has begun when the
body is bound to pass beyond them, and a foot has been lifted to catch it.
"""

from vrwalk.control.pacing.progress import Progress
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.walker import WalkerState

_LIFTED_SHARE = 0.12  # of the load
_LIFT_COUNTS_S = 0.7
_PLANTED_LOAD = 0.15
_SETTLING_S = 2.5  # for the feet's new place to become the standing place
_TOPPLING_S = 0.3  # the time constant of a body falling over its feet
_LEAST_SPEED_M_S = 0.1
_GAINING_S, _GAINING_LAG_M_S = 0.5, 0.1
_STEPPING_M_S = 0.04  # with a foot lifted, this may be a first step, and the place waits

# How far beyond the feet the body must be bound to go.
_USUAL_M = 0.17
_DRAGGING_M = 0.5  # with no foot lifted
_BRISK_M, _BRISK_M_S = 0.11, 0.2  # a brisk start cannot wait for certainty
_HASTY_M, _HASTY_M_S = 0.03, 0.35
_CRAMPED_M, _FORWARD_M = 0.13, 0.3  # someone this far forward dares only a short step
_CREPT_M = 0.45  # in all, however slowly, to that far forward
_SWAY_AFTER_HALT_M_S = 0.25

_HALT_M_S = 0.05  # over a step, taken to last between these
_HALT_S = (0.7, 1.3)
_LONGEST_DOUBLE_STANCE_S = 1.0
_DOUBLE_STANCE_SHARE = 0.45  # of a stride; in walking it stays under 0.3
_DRAGGING_M_S = 0.2
_STRIDING_M_S, _PULLED_UP_SHARE = 0.45, 0.2


class Onset:
    def __init__(self, progress: Progress) -> None:
        self.walking = False
        self._progress = progress
        self._planted_s = _LIFT_COUNTS_S  # since a foot was last lifted
        self._walked_s = 0.0
        self._sway_m_s = 0.0  # backward, which tells sway from walking
        # On the belt's surface: the front foot as the stand began, and lately.
        self._halted_at_m: float | None = None
        self._front_m = 0.0

    def assume_walking(self) -> None:
        self.walking, self._planted_s, self._walked_s = True, 0.0, 0.0

    def advance(self, state: WalkerState) -> None:
        lighter, load = min(state.left_load, state.right_load), state.left_load + state.right_load
        self._planted_s = 0.0 if lighter < _LIFTED_SHARE * load else self._planted_s + FRAME_S
        if self.walking:
            self._walked_s += FRAME_S
            if self._has_halted():
                self.walking, self._halted_at_m, self._sway_m_s = False, None, _SWAY_AFTER_HALT_M_S
        elif self._has_set_off(state):
            self.assume_walking()

    def _has_halted(self) -> bool:
        progress = self._progress
        step_s = max(_HALT_S[0], min(progress.stride_s / 2, _HALT_S[1]))
        gained_m = progress.place_m - progress.place_before_m(step_s)
        if self._walked_s > step_s and gained_m < _HALT_M_S * step_s:
            return True
        mean_m_s = progress.mean_speed_m_s
        if mean_m_s > _STRIDING_M_S and progress.speed_m_s < _PULLED_UP_SHARE * mean_m_s:
            return True
        longest_s = min(_DOUBLE_STANCE_SHARE * progress.stride_s, _LONGEST_DOUBLE_STANCE_S)
        return self._planted_s > longest_s and gained_m < _DRAGGING_M_S * step_s

    def _has_set_off(self, state: WalkerState) -> bool:
        progress, speed_m_s = self._progress, state.belt_speed_m_s + state.velocity_m_s
        front_m = _foremost_m(state) + progress.belt_distance_m
        if self._halted_at_m is None:
            self._halted_at_m = self._front_m = front_m
        self._sway_m_s = max(self._sway_m_s * (1 - FRAME_S / _SETTLING_S), -speed_m_s)
        if speed_m_s >= _LEAST_SPEED_M_S:
            # A lurch on the rail can read as speed, but gains no ground.
            gained_m = progress.place_m - progress.place_before_m(_GAINING_S)
            speed_m_s = min(speed_m_s, gained_m / _GAINING_S + _GAINING_LAG_M_S)
            beyond_m = progress.place_m + speed_m_s * _TOPPLING_S - self._front_m
            return beyond_m > self._convincing_m(speed_m_s, state.position_m)
        # A foot that bears little weight is still there, so the place goes back only slowly.
        settling_s = _SETTLING_S / 5 if front_m > self._front_m else _SETTLING_S
        if self._planted_s > 0 or speed_m_s < _STEPPING_M_S:
            self._front_m += (front_m - self._front_m) * FRAME_S / settling_s
        crept = progress.place_m - self._halted_at_m > _CREPT_M and state.position_m > _FORWARD_M
        return crept and self._planted_s == 0 and progress.travel_speed_m_s > _HALT_M_S

    def _convincing_m(self, speed_m_s: float, position_m: float) -> float:
        if self._planted_s >= _LIFT_COUNTS_S:
            return _DRAGGING_M
        if self._planted_s == 0 and speed_m_s > max(_BRISK_M_S, 1.5 * self._sway_m_s):
            return _HASTY_M if speed_m_s > _HASTY_M_S else _BRISK_M
        return _CRAMPED_M if position_m > _FORWARD_M else _USUAL_M


def _foremost_m(state: WalkerState) -> float:
    foremost_m = state.position_m
    for load, cop_m in (
        (state.left_load, state.left_cop_y_m),
        (state.right_load, state.right_cop_y_m),
    ):
        if load > _PLANTED_LOAD and cop_m > foremost_m:
            foremost_m = cop_m
    return foremost_m
