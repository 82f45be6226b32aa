"""Percentiles of durations over hours, in fixed memory."""

import bisect
import itertools
import math

_SHORTEST_S = 1e-6
_BINS_PER_DECADE = 100
_DECADES = 8


class Histogram:
    def __init__(self) -> None:
        self.count = 0
        self.worst_s = 0.0
        self._bins = [0] * (_BINS_PER_DECADE * _DECADES)

    def add(self, duration_s: float) -> None:
        index = int(_BINS_PER_DECADE * math.log10(max(duration_s / _SHORTEST_S, 1.0)))
        self._bins[min(index, len(self._bins) - 1)] += 1
        self.count += 1
        self.worst_s = max(self.worst_s, duration_s)

    def percentile_s(self, percent: float) -> float:
        """Never too low, and at most 2.4% too high."""
        totals = list(itertools.accumulate(self._bins))
        index = bisect.bisect_left(totals, self.count * percent / 100)
        return min(_SHORTEST_S * math.pow(10, (index + 1) / _BINS_PER_DECADE), self.worst_s)
