"""Catches a reversed fore-aft axis. The monitor prevents harm; this identifies the cause."""

import math

from vrwalk.control.loads import LOADED_N, Loads
from vrwalk.control.safety.footfalls import FOOT_M

_FAST_S, _SLOW_S = 0.03, 0.25  # the band that steps and sway lie in
_EVIDENCE_S = 0.75  # about a step
_STRONG_CORRELATION = 0.6
# Of the force's tilt: about 0.6 N. Less is noise, whatever it correlates with.
_LEAST_TILT = 0.001

# The centre of pressure rolls forward along a foot, which on a slower belt can outrun it.
_OUTRUN_M_S = 0.3


class AxisWatch:
    def __init__(self) -> None:
        self._last: Loads | None = None
        self._place = _BandPass()
        self._tilt = _BandPass()
        self._forward, self._backward = _Correlation(), _Correlation()
        self._together_s = self._opposed_s = 0.0
        self._forward_travel_m = 0.0

    @property
    def reversed(self) -> bool:
        return self._together_s > _EVIDENCE_S or self._forward_travel_m > FOOT_M

    def update(self, loads: Loads, belt_speed_m_s: float) -> None:
        cop_y_m = loads.cop_y_m
        if not (math.isfinite(cop_y_m + loads.fy_n) and loads.fz_n > LOADED_N):
            return
        last, self._last = self._last or loads, loads
        elapsed_s = min(loads.time_s - last.time_s, _SLOW_S)
        # Axes do not flip in mid-walk, whereas a hand on the rail can mimic it for a while.
        if self._opposed_s < 4 * _EVIDENCE_S:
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

    def _follow_stance(self, loads: Loads, last: Loads, belt_m: float, speed_m_s: float) -> None:
        """With both signs wrong the two agree, but a planted foot seems to outrun the belt."""
        if speed_m_s < _OUTRUN_M_S:
            self._forward_travel_m = 0.0
            return
        left_only = all(each.right.fz_n < LOADED_N for each in (loads, last))
        right_only = all(each.left.fz_n < LOADED_N for each in (loads, last))
        travel_m = loads.cop_y_m - last.cop_y_m
        # On a single plate the centre of pressure also leaps forward, from foot to foot.
        if (left_only or right_only) and abs(travel_m) < 1.5 * belt_m:
            self._forward_travel_m = max(self._forward_travel_m + travel_m, 0.0)


class _Correlation:
    def __init__(self) -> None:
        self._product = self._place_square = self._tilt_square = 0.0

    @property
    def value(self) -> float:
        spread = math.sqrt(self._place_square * self._tilt_square)
        return self._product / spread if spread and self._tilt_square > _LEAST_TILT**2 else 0.0

    def add(self, place_m: float, tilt: float, elapsed_s: float) -> None:
        share = elapsed_s / (_EVIDENCE_S + elapsed_s)
        self._product += share * (place_m * tilt - self._product)
        self._place_square += share * (place_m**2 - self._place_square)
        self._tilt_square += share * (tilt**2 - self._tilt_square)


class _BandPass:
    """Keeps the frequencies of steps and sway; drops offsets, drift and noise."""

    def __init__(self) -> None:
        self._fast = self._slow = math.nan

    def filter(self, value: float, elapsed_s: float) -> float:
        if math.isnan(self._fast):
            self._fast = self._slow = value
        self._fast += (value - self._fast) * elapsed_s / (_FAST_S + elapsed_s)
        self._slow += (value - self._slow) * elapsed_s / (_SLOW_S + elapsed_s)
        return self._fast - self._slow
