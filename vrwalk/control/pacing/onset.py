"""Tells walking from standing.

Someone who sways, turns or shifts their weight stays over their feet. Walking has begun when the
body is bound to pass beyond them, and a foot has been lifted to catch it.
"""

from vrwalk.control.pacing.progress import Progress
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.walker import WalkerState

_FALLING_S = 0.3  # the time constant of a body toppling over its feet
_BEYOND_FEET_M = 0.2
_WELL_BEYOND_FEET_M = 0.5  # walking, even if the feet only drag
_CRAMPED_M, _CRAMPED_BEYOND_FEET_M = 0.35, 0.13
_LEAST_SPEED_M_S = 0.1
_BRISK_M_S, _BRISKLY_BEYOND_FEET_M = 0.2, 0.1
_SWAY_AFTER_HALT_M_S = 0.25
_LIFTED_SHARE = 0.12  # of the load
_LIFT_COUNTS_S = 0.7
_SETTLING_S = 2.5  # for the feet's new place to become the standing place
_PLANTED_LOAD = 0.15

_HALT_M_S = 0.05  # over a step, taken to last between these
_HALT_S = (0.7, 1.3)
_LONGEST_DOUBLE_STANCE_S = 1.0
_DOUBLE_STANCE_SHARE = 0.45  # of a stride; in walking it stays under 0.3
_CREEPING_M_S = 0.2
_STRIDING_M_S, _PULLED_UP_SHARE = 0.45, 0.2


class Onset:
    def __init__(self, progress: Progress) -> None:
        self.walking = False
        self._planted_s = _LIFT_COUNTS_S  # since a foot was last lifted
        self._progress = progress
        self._sway_m_s = 0.0
        self._front_m: float | None = None  # the standing place, on the belt's surface
        self._walked_s = 0.0

    def assume_walking(self) -> None:
        self.walking, self._planted_s, self._walked_s = True, 0.0, 0.0

    def advance(self, state: WalkerState) -> None:
        lighter, load = min(state.left_load, state.right_load), state.left_load + state.right_load
        self._planted_s = 0.0 if lighter < _LIFTED_SHARE * load else self._planted_s + FRAME_S
        if self.walking:
            self._walked_s += FRAME_S
            if self._has_halted():
                self.walking, self._front_m, self._sway_m_s = False, None, _SWAY_AFTER_HALT_M_S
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
        return self._planted_s > longest_s and gained_m < _CREEPING_M_S * step_s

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
        self._sway_m_s = max(self._sway_m_s * (1 - FRAME_S / _SETTLING_S), -speed_m_s)
        if speed_m_s < _LEAST_SPEED_M_S:
            # A foot that bears little weight is still there, so the place goes back only slowly.
            settling_s = _SETTLING_S / 5 if foremost_m > self._front_m else _SETTLING_S
            self._front_m += (foremost_m - self._front_m) * FRAME_S / settling_s
            return False
        beyond_m = progress.place_m + speed_m_s * _FALLING_S - self._front_m
        # A brisk start cannot wait for certainty. Sway is told from it by going backward too.
        if self._planted_s == 0 and speed_m_s > max(_BRISK_M_S, 1.5 * self._sway_m_s):
            return beyond_m > _BRISKLY_BEYOND_FEET_M
        lifted = self._planted_s < _LIFT_COUNTS_S
        if not lifted:
            return beyond_m > _WELL_BEYOND_FEET_M
        # Someone near the front dares only a short step.
        cramped = state.position_m > _CRAMPED_M
        return beyond_m > (_CRAMPED_BEYOND_FEET_M if cramped else _BEYOND_FEET_M)
