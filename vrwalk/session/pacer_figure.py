"""A figure in the street whose speed is a sum of sines, for the walker to follow."""

import math
import random

import numpy as np

from vrwalk.session.results import PacerResult

FREQUENCIES_HZ = (0.1, 0.05, 0.03, 0.02)  # Ojeda et al. 2015
USUAL_LEAD_M = 4.0
_NEAREST_M, _FURTHEST_M = 1.5, 10.0  # it is never overtaken, and waits for a walker who lags
_SETTLING_S = 15.0  # it gathers speed over the first third of this; none of it is scored


class PacerFigure:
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
