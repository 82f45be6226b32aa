"""The steady strides of a walk, phase or condition, and the statistics taken over them.

Every statistic is NaN where there are too few strides for it.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vrwalk.analysis.fluctuation import dfa_alpha
from vrwalk.values.signals import Floats

Columns = dict[str, NDArray[Any]]

LEAST_FOR_MEAN = 5
LEAST_FOR_SPREAD = 20
LEAST_FOR_DFA = 250


class Sample:
    def __init__(self, columns: Columns, dfa_boxes: tuple[int, ...] | None = None) -> None:
        self.columns = columns
        self.dfa_boxes = dfa_boxes
        feet = columns["foot"]
        phases = columns.get("phase", np.zeros(len(feet)))
        self._feet = {str(foot): feet == foot for foot in np.unique(feet)}
        self._cells = [
            foot & (phases == phase) for foot in self._feet.values() for phase in np.unique(phases)
        ]

    def __len__(self) -> int:
        return len(self.columns["foot"])

    def clean(self, name: str) -> Floats:
        """A column, with NaN wherever a foot was on the wrong plate, which markers do not mind."""
        values = self.columns[name].astype(np.float64)
        flag = "crossover" if name.startswith("step_") else "stride_crossover"
        by_markers = name.endswith("_length_m") and "length_by_markers" in self.columns
        if flag in self.columns and not by_markers:
            values[self.columns[flag]] = np.nan
        return values

    def ratio(self, values: Floats) -> float:
        """Left over right."""
        if not {"left", "right"} <= self._feet.keys():
            return math.nan
        left, right = (mean(values[self._feet[foot]]) for foot in ("left", "right"))
        return left / right if right > 0 else math.nan

    def departures(self, values: Floats) -> Floats:
        """From each foot's own mean in each phase, so that neither a limp nor a change of task
        counts as variability. They are scaled for the degrees of freedom that the means use up.
        """
        departures = np.full(len(values), np.nan)
        for cell in self._cells:
            rows = cell & np.isfinite(values)
            if (count := int(rows.sum())) > 1:
                departures[rows] = (values[rows] - values[rows].mean()) / math.sqrt(1 - 1 / count)
        return departures

    def covariance(self, first: Floats, second: Floats) -> float:
        unknown = first * second * 0
        products = self.departures(first + unknown) * self.departures(second + unknown)
        return mean(products, LEAST_FOR_SPREAD)

    def sd(self, values: Floats) -> float:
        return math.sqrt(self.covariance(values, values))

    def cv_percent(self, values: Floats) -> float:
        return 100 * self.sd(values) / (mean(values) or math.nan)

    def dfa(self, values: Floats) -> float:
        """The mean over the feet: left and right strides overlap, so one series would echo."""
        feet = self.series(values)
        if sum(map(len, feet)) < LEAST_FOR_DFA:
            return math.nan
        return mean(np.array([dfa_alpha(series, self.dfa_boxes) for series in feet]), 1)

    def series(self, values: Floats) -> list[Floats]:
        departures = self.departures(values)
        return [departures[foot & np.isfinite(departures)] for foot in self._feet.values()]


def mean(values: Floats, least: int = LEAST_FOR_MEAN) -> float:
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) >= least else math.nan


def select(columns: Columns, rows: NDArray[Any]) -> Columns:
    return {name: values[rows] for name, values in columns.items()}
