"""Moves the camera smoothly between state messages, without ever drifting from them."""

import math

_CATCH_UP_S = 0.12
# With no news for this long the belt may have stopped, so the street must not run on.
_LONGEST_GUESS_S = 0.25
_JUMP_M = 3.0


class RouteFollower:
    def __init__(self) -> None:
        self._told_s = self._told_m = self._speed_m_s = 0.0
        self._shown_s = self._shown_m = 0.0

    def tell(self, now_s: float, route_m: float, speed_m_s: float) -> None:
        """News of the place and speed, as of `now_s`."""
        self._told_s, self._told_m, self._speed_m_s = now_s, route_m, speed_m_s

    def place_m(self, now_s: float) -> float:
        """Where to draw a frame. Corrections are eased in, the same at any frame rate."""
        age_s, elapsed_s = now_s - self._told_s, now_s - self._shown_s
        guess_m = self._told_m + self._speed_m_s * min(age_s, _LONGEST_GUESS_S)
        moving_s = max(0.0, min(elapsed_s, elapsed_s + _LONGEST_GUESS_S - age_s))
        lead_m = self._shown_m + self._speed_m_s * moving_s - guess_m
        if abs(lead_m) > _JUMP_M:
            self._shown_m = guess_m
        else:
            eased_m = guess_m + lead_m * math.exp(-elapsed_s / _CATCH_UP_S)
            self._shown_m = max(self._shown_m, eased_m)
        self._shown_s = now_s
        return self._shown_m
