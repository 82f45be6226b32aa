"""The steady strides of a walk, and the usual measures of gait. docs/analysis.md defines them."""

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

_MEANS = (
    "step_time_s",
    "step_length_m",
    "step_width_m",
    "stride_time_s",
    "stride_length_m",
    "stance_percent",
    "swing_percent",
    "double_support_percent",
    "force_ratio",
    "propulsion_bw",
)
_RATIOS = {
    "step_time_ratio": "step_time_s",
    "step_length_ratio": "step_length_m",
    "stance_ratio": "stance_percent",
    "swing_ratio": "swing_percent",
    "propulsion_ratio": "propulsion_bw",
}
_CVS = {
    "step_time_cv_percent": "step_time_s",
    "step_length_cv_percent": "step_length_m",
    "stride_time_cv_percent": "stride_time_s",
    "stride_length_cv_percent": "stride_length_m",
}
CROSSOVER_GROUPS = (1, 2, 3)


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
        """A column, with NaN where a foot was on the wrong plate, except in marker lengths."""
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
        """The mean over the feet: their strides overlap, so a joint series would correlate."""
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


def gait_measures(sample: Sample) -> dict[str, float]:
    """Only the measures that the source supports are included. NaN means too few strides."""
    has = sample.columns.keys()
    measures = _pace(sample)
    measures |= {name: mean(sample.clean(name)) for name in _MEANS if name in has}
    if "step_time_s" in has:
        measures |= {m: sample.ratio(sample.clean(c)) for m, c in _RATIOS.items() if c in has}
    measures |= {m: sample.cv_percent(sample.clean(c)) for m, c in _CVS.items() if c in has}
    if "step_width_m" in has:
        measures["step_width_sd_m"] = sample.sd(sample.clean("step_width_m"))
    measures["stride_time_dfa_alpha"] = alpha = sample.dfa(sample.clean("stride_time_s"))
    series = sample.series(sample.clean("stride_time_s")) if np.isfinite(alpha) else []
    measures["dfa_strides"] = max(map(len, series), default=np.nan)
    if "crossover_group" in has:
        groups = sample.columns["crossover_group"]
        for group in CROSSOVER_GROUPS:
            share = mean(np.where(np.isfinite(groups), groups == group, np.nan))
            measures[f"crossover_group_{group}_percent"] = 100 * share
    return measures


def _pace(sample: Sample) -> dict[str, float]:
    """Crossover steps count here: their error moves time from one step to the next."""
    columns = sample.columns
    by_step = "step_speed_m_s" in columns
    unit, steps = ("step", 1) if by_step else ("stride", 2)
    durations_s = columns[f"{unit}_time_s"]
    pace = {}
    if (speeds_m_s := columns.get(f"{unit}_speed_m_s")) is not None:
        pace["speed_m_s"] = mean(speeds_m_s * durations_s) / mean(durations_s + speeds_m_s * 0)
    return pace | {"cadence_steps_min": 60 * steps / mean(durations_s)}
