"""Dates a heel strike back from the rise of one plate's force (Rouhani et al. 2015)."""

import numpy as np

from vrwalk.gait.frames import FRAME_S
from vrwalk.gait.settings import HeelStrikeMethod
from vrwalk.values.signals import Floats

CONTACT_N = 20.0
_MEDIAN_WINDOW_S = 0.007
_LINE_FROM, _LINE_TO = 0.3, 0.6  # of body weight
_LOW_LINE_TO = 0.1
_GENTLE_START = 1.4  # how much slower than above 20 N the force may have risen below it
_LONGEST_LEAD_S = 0.04
_DRAGGED_S = 0.2  # a line that starts this long after 20 N follows a foot that slid in


def strike_time_s(
    times_s: Floats, forces_n: Floats, weight_n: float, method: HeelStrikeMethod
) -> float:
    """`forces_n` is de-drifted, and runs from before the landing to well up the rise."""
    rise = _Rise(times_s, forces_n)
    if method == "half-weight":
        return rise.crossing_s(0.5 * weight_n)
    contact_s = rise.crossing_s(CONTACT_N)
    if method == "20-newtons":
        return contact_s
    line_s = rise.line_start_s(_LINE_FROM * weight_n, _LINE_TO * weight_n, CONTACT_N)
    if method == "extrapolated-published":
        return contact_s if line_s is None else line_s
    if rise.lowest_n >= CONTACT_N:  # the other foot was on this plate first
        leaves_s = rise.crossing_s(rise.lowest_n + CONTACT_N)
        return (
            leaves_s if line_s is None else min(max(line_s, leaves_s - _LONGEST_LEAD_S), leaves_s)
        )
    if line_s is not None and line_s > contact_s + _DRAGGED_S:
        return line_s
    # The foot of the rise is clean, so the line is drawn there. Higher up, slow walkers' force
    # pauses after the impact, and a line through the pause starts 0.2 s early.
    low_n = max(_LOW_LINE_TO * weight_n, 2 * CONTACT_N)
    from_above_s = (rise.crossing_s(low_n) - contact_s) * CONTACT_N / (low_n - CONTACT_N)
    from_below_s = 2 * (contact_s - rise.crossing_s(CONTACT_N / 2))
    lead_s = min(from_below_s, _GENTLE_START * from_above_s, _LONGEST_LEAD_S)
    return max(float(times_s[0]), contact_s - lead_s)


class _Rise:
    def __init__(self, times_s: Floats, forces_n: Floats) -> None:
        self._times_s = times_s
        count, span_s = len(times_s), float(times_s[-1] - times_s[0])
        reach = int(_MEDIAN_WINDOW_S / 2 * (count - 1) / span_s + 0.01) if span_s > FRAME_S else 0
        windows = np.arange(count)[:, None] + np.arange(-reach, reach + 1)
        self._forces_n: Floats = np.sort(forces_n.take(windows, mode="clip"))[:, reach]
        self.lowest_n = float(self._forces_n.min())

    def _last_below(self, level_n: float) -> int:
        """The last, because noise and scuffs cross a level earlier; -1 if there is none."""
        (below,) = (self._forces_n < level_n).nonzero()
        return int(below[-1]) if len(below) else -1

    def crossing_s(self, level_n: float) -> float:
        index = self._last_below(level_n)
        if index in (-1, len(self._forces_n) - 1):
            return float(self._times_s[max(index, 0)])
        low_n, high_n = self._forces_n[index : index + 2].tolist()
        early_s, late_s = self._times_s[index : index + 2].tolist()
        return float(early_s + (late_s - early_s) * (level_n - low_n) / (high_n - low_n))

    def line_start_s(self, low_n: float, high_n: float, start_n: float) -> float | None:
        """When the regression line between two levels is at `start_n`."""
        span = slice(max(0, self._last_below(low_n)), self._last_below(high_n) + 2)
        times_s, forces_n = self._times_s[span], self._forces_n[span]
        if len(times_s) < 2 or forces_n[-1] < (low_n + high_n) / 2:
            return None
        mean_s, mean_n = float(times_s.sum()) / len(times_s), float(forces_n.sum()) / len(times_s)
        from_mean_s = times_s - mean_s
        spread, together = float(from_mean_s @ from_mean_s), float(from_mean_s @ forces_n)
        return mean_s - (mean_n - start_n) * spread / together if together > 0 else None
