"""The tasks that keep a state of their own: the speed sweep, and following a pacer."""

import math
import random
from statistics import fmean

import numpy as np

from vrwalk.session.results import PacerResult, SweepResult

_SLOWEST_M_S = 0.15
# With no mark the belt turns round here, as shares of the walker's own speed.
_HIGHEST_SHARE, _LOWEST_SHARE = 1.4, 0.5
_HIGHEST_SHARE_OF_START = 2.0  # where their own speed has not been measured
_IGNORE_MARKS_S = 3.0  # after a turn, so that a double press is one mark

FREQUENCIES_HZ = (0.1, 0.05, 0.03, 0.02)  # Ojeda et al. 2015
USUAL_LEAD_M = 4.0
_NEAREST_M, _FURTHEST_M = 1.5, 10.0  # it is never overtaken, and waits for a walker who lags
_SETTLING_S = 15.0  # it gathers speed over the first third of this; none of it is scored


class Sweep:
    """Manual speed selection: the belt creeps up until "too fast", then down until "too slow"."""

    def __init__(
        self, start_m_s: float, own_m_s: float | None, rate_m_s2: float, sweeps: int
    ) -> None:
        self.speed_m_s = start_m_s
        self.rising = True
        highest_m_s = own_m_s * _HIGHEST_SHARE if own_m_s else start_m_s * _HIGHEST_SHARE_OF_START
        self._highest_m_s = max(start_m_s, highest_m_s)
        self._lowest_m_s = max(_SLOWEST_M_S, (own_m_s or start_m_s) * _LOWEST_SHARE)
        self._rate_m_s2 = rate_m_s2
        self._legs = 2 * sweeps
        self._legs_done = 0
        self._leg_s = 0.0
        self._too_fast_m_s: list[float] = []
        self._too_slow_m_s: list[float] = []
        self._bracketed: tuple[float, float] | None = None

    @property
    def progress(self) -> float:
        return self._legs_done / self._legs

    def advance(self, elapsed_s: float, limit_m_s: float) -> None:
        if self.progress >= 1:
            return
        self._leg_s += elapsed_s
        highest_m_s = min(self._highest_m_s, limit_m_s)
        change_m_s = self._rate_m_s2 * elapsed_s * (1 if self.rising else -1)
        self.speed_m_s = min(max(self.speed_m_s + change_m_s, self._lowest_m_s), highest_m_s)
        at_end = (
            self.speed_m_s >= highest_m_s if self.rising else self.speed_m_s <= self._lowest_m_s
        )
        if at_end and self._leg_s >= _IGNORE_MARKS_S:
            self._turn()

    def mark(self, belt_speed_m_s: float, elapsed_s: float, distance_m: float) -> str | None:
        """What the mark meant, or None if it did not count."""
        if self._leg_s < _IGNORE_MARKS_S or self.progress >= 1:
            return None
        meaning = "too fast" if self.rising else "too slow"
        (self._too_fast_m_s if self.rising else self._too_slow_m_s).append(belt_speed_m_s)
        if self._too_fast_m_s and self._too_slow_m_s and self._bracketed is None:
            self._bracketed = (elapsed_s, distance_m)
        # A rig may have held the belt below the sweep; "too fast" must slow it at once.
        self.speed_m_s = min(self.speed_m_s, belt_speed_m_s)
        self._turn()
        return meaning

    def result(self) -> SweepResult:
        fast, slow = list(self._too_fast_m_s), list(self._too_slow_m_s)
        return SweepResult(
            (fmean(fast) + fmean(slow)) / 2 if fast and slow else None,
            fast,
            slow,
            self._legs_done - len(fast) - len(slow),
            *(self._bracketed or (None, None)),
        )

    def _turn(self) -> None:
        self.rising = not self.rising
        self._legs_done += 1
        self._leg_s = 0.0


class PacerFigure:
    """A figure in the street whose speed is a sum of sines, for the walker to follow."""

    def __init__(self, speed_m_s: float, swing: float, start_m_s: float, seed: int) -> None:
        self.lead_m = USUAL_LEAD_M
        self._mean_m_s = speed_m_s
        self._start_m_s = start_m_s
        self._amplitude = swing / len(FREQUENCIES_HZ)
        chance = random.Random(seed)
        self._waves = [(math.tau * hz, math.tau * chance.random()) for hz in FREQUENCIES_HZ]
        self._time_s = 0.0
        self._travel_m = self._belt_m = 0.0
        self._each_second: list[tuple[float, float, float, float]] = []

    def advance(self, elapsed_s: float, belt_m: float, position_m: float, limit_m_s: float) -> None:
        """The street moves with the belt, but a walker changes speed first, by moving along it."""
        self._belt_m += belt_m
        self._time_s += elapsed_s
        travel_m = min(self._speed_m_s(), limit_m_s) * elapsed_s
        self._travel_m += travel_m
        self.lead_m = min(max(self.lead_m + travel_m - belt_m, _NEAREST_M), _FURTHEST_M)
        if self._time_s >= _SETTLING_S + len(self._each_second):
            walker_m = self._belt_m + position_m
            self._each_second.append((self._time_s, self._travel_m, walker_m, self.lead_m))

    def result(self) -> PacerResult | None:
        if len(self._each_second) < 10:
            return None
        times_s, travels_m, walked_m, leads_m = np.array(self._each_second).T
        figure_m_s = np.diff(travels_m) / np.diff(times_s)
        walker_m_s = np.diff(walked_m) / np.diff(times_s)
        both_vary = min(figure_m_s.std(), walker_m_s.std()) > 1e-4
        return PacerResult(
            float(figure_m_s.mean()),
            float(np.sqrt(np.mean((walker_m_s - figure_m_s) ** 2))),
            float(np.corrcoef(figure_m_s, walker_m_s)[0, 1]) if both_vary else None,
            float(leads_m.mean()),
        )

    def _speed_m_s(self) -> float:
        waves = sum(math.sin(rate * self._time_s + phase) for rate, phase in self._waves)
        speed_m_s = self._mean_m_s * (1 + self._amplitude * waves)
        started = min(1.0, 3 * self._time_s / _SETTLING_S)
        return self._start_m_s + started * (speed_m_s - self._start_m_s)
