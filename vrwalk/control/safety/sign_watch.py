"""Catches a reversed fore-aft axis, which would turn self-pacing into runaway feedback."""

import math

from vrwalk.control.loads import LOADED_N, Loads

_FAST_S = 0.03
_SLOW_S = 0.25
_MEMORY_S = 0.7
_LEAST_EVIDENCE_S = 0.8
_PROVEN_S = 3.0
_LONGEST_DOUBT_S = 5.0
_STRONG_CORRELATION = 0.6
_SUSPECT_BOTH_WAYS, _SUSPECT_ONE_WAY = 0.1, 0.8
# Of the force's tilt: about 0.6 N. Less is noise, whatever it correlates with.
_LEAST_TILT = 0.001

# The centre of pressure rolls forward along a foot, which on a slower belt can outrun it.
_MOVING_M_S = 0.3
_ROLL_SHARE = 0.25
_MOST_FORWARD_TRAVEL_M = 0.3


class SignWatch:
    def __init__(self) -> None:
        self.doubtful = False  # looks reversed, and has never been seen to be right
        self._last: Loads | None = None
        self._place = _BandPass()
        self._tilt = _BandPass()
        self._forward, self._backward = _Correlation(), _Correlation()
        self._together_s = self._opposed_s = self._doubtful_s = 0.0
        self._forward_travel_m = 0.0

    @property
    def reversed(self) -> bool:
        return (
            self._together_s > _LEAST_EVIDENCE_S
            or self._doubtful_s > _LONGEST_DOUBT_S
            or self._forward_travel_m > _MOST_FORWARD_TRAVEL_M
        )

    def update(self, loads: Loads, belt_speed_m_s: float) -> None:
        cop_y_m = loads.cop_y_m
        if not (math.isfinite(cop_y_m + loads.fy_n) and loads.fz_n > LOADED_N):
            return
        last, self._last = self._last or loads, loads
        elapsed_s = min(loads.time_s - last.time_s, _SLOW_S)
        # Axes do not flip in mid-walk, whereas a hand on the rail can mimic it for a while.
        if self._opposed_s < _PROVEN_S:
            self._compare(cop_y_m, loads.fy_n / loads.fz_n, elapsed_s)
        self._follow_stance(loads, last, belt_speed_m_s * elapsed_s, belt_speed_m_s)

    def _compare(self, place_m: float, tilt: float, elapsed_s: float) -> None:
        """Standing or walking, the ground's push points at the body.

        So it tilts backward as the centre of pressure moves forward. If the two move together,
        both ways and for long, one has the wrong sign; a single lunge proves nothing.
        """
        place_m, tilt = self._place.filter(place_m, elapsed_s), self._tilt.filter(tilt, elapsed_s)
        (self._forward if tilt > 0 else self._backward).add(place_m, tilt, elapsed_s)
        least, most = sorted((self._forward.value, self._backward.value))
        self._together_s = self._together_s + elapsed_s if least > _STRONG_CORRELATION else 0.0
        self._opposed_s += elapsed_s if most < -_STRONG_CORRELATION else 0.0
        suspect = least > _SUSPECT_BOTH_WAYS or most > _SUSPECT_ONE_WAY
        self.doubtful = suspect and self._opposed_s < _LEAST_EVIDENCE_S
        self._doubtful_s = self._doubtful_s + elapsed_s if self.doubtful else 0.0

    def _follow_stance(self, loads: Loads, last: Loads, belt_m: float, speed_m_s: float) -> None:
        """With both signs wrong the two agree, but a planted foot seems to outrun the belt."""
        if speed_m_s < _MOVING_M_S:
            self._forward_travel_m = 0.0
            return
        left_only = all(each.right.fz_n < LOADED_N for each in (loads, last))
        right_only = all(each.left.fz_n < LOADED_N for each in (loads, last))
        travel_m = loads.cop_y_m - last.cop_y_m
        # On a single plate the centre of pressure also leaps forward, from foot to foot.
        if (left_only or right_only) and abs(travel_m) < 1.5 * belt_m:
            excess_m = travel_m - _ROLL_SHARE * belt_m
            self._forward_travel_m = max(self._forward_travel_m + excess_m, 0.0)


class _Correlation:
    def __init__(self) -> None:
        self._product = self._place_square = self._tilt_square = 0.0

    @property
    def value(self) -> float:
        spread = math.sqrt(self._place_square * self._tilt_square)
        return self._product / spread if spread and self._tilt_square > _LEAST_TILT**2 else 0.0

    def add(self, place_m: float, tilt: float, elapsed_s: float) -> None:
        share = elapsed_s / (_MEMORY_S + elapsed_s)
        self._product += share * (place_m * tilt - self._product)
        self._place_square += share * (place_m**2 - self._place_square)
        self._tilt_square += share * (tilt**2 - self._tilt_square)


class _BandPass:
    """Keeps the pace of steps and sway; drops offsets, drift and noise."""

    def __init__(self) -> None:
        self._fast = self._slow = math.nan

    def filter(self, value: float, elapsed_s: float) -> float:
        if math.isnan(self._fast):
            self._fast = self._slow = value
        self._fast += (value - self._fast) * elapsed_s / (_FAST_S + elapsed_s)
        self._slow += (value - self._slow) * elapsed_s / (_SLOW_S + elapsed_s)
        return self._fast - self._slow
