"""Catches a reversed fore-aft axis, which would turn self-pacing into runaway feedback."""

import math

from vrwalk.control.loads import LOADED_N, Loads

_FAST_S = 0.03
_SLOW_S = 0.25
_MEMORY_S = 1.5
_LEAST_EVIDENCE_S = 1.0
_REVERSED_CORRELATION = 0.7
# Of the force's tilt: about 2 N. Less is noise, whatever it correlates with.
_LEAST_TILT = 0.003

_MOVING_M_S = 0.1
_MOST_FORWARD_TRAVEL_M = 0.3
_LARGEST_ROLL_M = 0.05


class SignWatch:
    def __init__(self) -> None:
        self._last: Loads | None = None
        self._place = _BandPass()
        self._tilt = _BandPass()
        self._evidence_s = 0.0
        self._covariance = self._place_variance = self._tilt_variance = 0.0
        self._forward_travel_m = 0.0

    @property
    def reversed(self) -> bool:
        return self._force_opposes_place or self._forward_travel_m > _MOST_FORWARD_TRAVEL_M

    @property
    def _force_opposes_place(self) -> bool:
        """Standing or walking, the ground's push points at the body.

        So it tilts backward as the centre of pressure moves forward. If the two move together,
        one of them has the wrong sign.
        """
        spread = math.sqrt(self._place_variance * self._tilt_variance)
        return (
            self._evidence_s > _LEAST_EVIDENCE_S
            and self._tilt_variance > _LEAST_TILT**2
            and self._covariance > _REVERSED_CORRELATION * spread
        )

    def update(self, loads: Loads, belt_speed_m_s: float) -> None:
        cop_y_m = loads.cop_y_m
        if not (math.isfinite(cop_y_m + loads.fy_n) and loads.fz_n > LOADED_N):
            return
        last, self._last = self._last or loads, loads
        elapsed_s = min(loads.time_s - last.time_s, _SLOW_S)
        place_m = self._place.filter(cop_y_m, elapsed_s)
        tilt = self._tilt.filter(loads.fy_n / loads.fz_n, elapsed_s)
        share = elapsed_s / _MEMORY_S
        self._evidence_s += elapsed_s
        self._covariance += share * (place_m * tilt - self._covariance)
        self._place_variance += share * (place_m**2 - self._place_variance)
        self._tilt_variance += share * (tilt**2 - self._tilt_variance)
        self._follow_stance(loads, last, belt_speed_m_s * elapsed_s, belt_speed_m_s)

    def _follow_stance(self, loads: Loads, last: Loads, belt_m: float, speed_m_s: float) -> None:
        """With both signs wrong the two agree, but a planted foot seems to outrun the belt."""
        if speed_m_s < _MOVING_M_S:
            self._forward_travel_m = 0.0
            return
        left_only = all(each.right.fz_n < LOADED_N for each in (loads, last))
        right_only = all(each.left.fz_n < LOADED_N for each in (loads, last))
        travel_m = loads.cop_y_m - last.cop_y_m
        # On a single plate the centre of pressure also leaps forward, from foot to foot.
        if (left_only or right_only) and abs(travel_m) < min(1.5 * belt_m, _LARGEST_ROLL_M):
            self._forward_travel_m = max(self._forward_travel_m + travel_m, 0.0)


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
