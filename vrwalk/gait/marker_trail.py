"""The last few seconds of one marker, and whether it can be believed."""

from bisect import bisect_right
from math import isfinite

from vrwalk.values.signals import Floats

Point = tuple[float, float, float]

_KEPT_S = 4.0
_OLDEST_S = 0.05  # a frame older than this says nothing about now
_FASTEST_M_S = 12.0  # a foot is slower; a marker that jumps has been mislabelled


class MarkerTrail:
    def __init__(self) -> None:
        self._times_s: list[float] = []
        self._points: list[Point | None] = []

    def add(self, times_s: Floats, positions_m: Floats) -> None:
        if not len(times_s):
            return
        old = bisect_right(self._times_s, times_s[0] - _KEPT_S)
        del self._times_s[:old], self._points[:old]
        self._times_s += times_s.tolist()
        self._points += [
            (x, y, z) if isfinite(x + y + z) and (x or y or z) else None
            for x, y, z in positions_m.tolist()
        ]

    def at(self, time_s: float, now_s: float, moving: bool) -> Point | None:
        """None if it is lost. `moving` says that a marker which stands still must be frozen."""
        known = bisect_right(self._times_s, now_s)
        late = min(bisect_right(self._times_s, time_s), known - 1)
        if late < 1:
            return None
        early_s, late_s = self._times_s[late - 1 : late + 1]
        before, after = self._points[late - 1 : late + 1]
        if not (before and after) or (moving and before == after):
            return None
        if not early_s < late_s < early_s + 2 * _OLDEST_S or time_s > late_s + _OLDEST_S:
            return None
        if abs(after[1] - before[1]) > _FASTEST_M_S * (late_s - early_s):
            return None
        share = (time_s - early_s) / (late_s - early_s)
        x, y, z = (a + share * (b - a) for a, b in zip(before, after, strict=True))
        return x, y, z

    def between(self, start_s: float, end_s: float) -> list[tuple[float, Point]]:
        """The frames in which it was seen."""
        span = slice(bisect_right(self._times_s, start_s), bisect_right(self._times_s, end_s))
        frames = zip(self._times_s[span], self._points[span], strict=True)
        return [(time_s, point) for time_s, point in frames if point]
