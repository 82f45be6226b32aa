"""Tells standing from walking, by the street's own speed."""

from typing import Literal

# Two thresholds, each held for a while, so that neither a very slow gait nor a belt creeping to
# re-centre a standing walker makes a shop flicker.
STANDING_BELOW_M_S = 0.12
STANDING_AFTER_S = 0.4
WALKING_ABOVE_M_S = 0.25
WALKING_AFTER_S = 0.6
SHUFFLE_M = 1.5  # going this far is walking, however slowly


class Standstill:
    """Standing before the first step is not a stop."""

    def __init__(self) -> None:
        self.standing = True
        self._stood_at_m: float | None = None
        self._changing_since_s: float | None = None

    def update(
        self, time_s: float, route_m: float, speed_m_s: float
    ) -> Literal["stopped", "walked on"] | None:
        if self._stood_at_m is None:
            self._stood_at_m = route_m
        if self.standing:
            changing, hold_s = speed_m_s > WALKING_ABOVE_M_S, WALKING_AFTER_S
            if route_m - self._stood_at_m > SHUFFLE_M:
                changing, hold_s = True, 0.0
        else:
            changing, hold_s = speed_m_s < STANDING_BELOW_M_S, STANDING_AFTER_S
        if not changing:
            self._changing_since_s = None
            return None
        if self._changing_since_s is None:
            self._changing_since_s = time_s
        if time_s - self._changing_since_s < hold_s:
            return None
        self.standing = not self.standing
        self._stood_at_m, self._changing_since_s = route_m, None
        return "stopped" if self.standing else "walked on"
