"""Stride length against speed, and the structure of its variability, after Ojeda et al. (2015)."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from vrwalk.analysis.gait_measures import LEAST_FOR_SPREAD, Sample, mean
from vrwalk.values.signals import Floats

# The ninth decile of speed over the first. At one speed, length and speed are still correlated,
# since one is computed from the other, and a curve through that would describe only noise.
_LEAST_SPEED_RANGE = 1.25
_UNITS = {"forward": "m", "lateral": "m", "angle": "deg"}


class LengthCurve(NamedTuple):
    """Preferred stride length, s = a·v^b."""

    a_m: float
    b: float

    def length_m(self, speed_m_s: Floats | float) -> Floats:
        return np.asarray(self.a_m * np.power(speed_m_s, self.b))


def fit_length_curve(sample: Sample) -> LengthCurve | None:
    """Least squares in metres; None unless the walker used a range of speeds."""
    lengths_m, speeds_m_s = _lengths_and_speeds(sample)
    known = np.isfinite(lengths_m)
    lengths_m, speeds_m_s = lengths_m[known], speeds_m_s[known]
    if len(lengths_m) < LEAST_FOR_SPREAD:
        return None
    slow_m_s, fast_m_s = np.percentile(speeds_m_s, [10, 90])
    if fast_m_s < _LEAST_SPEED_RANGE * slow_m_s:
        return None
    # Gauss-Newton from the straight line through the logarithms, which is already close.
    log_speeds, target, fitted = np.log(speeds_m_s), np.log(lengths_m), lengths_m
    for _ in range(5):
        b, log_a = np.polyfit(log_speeds, target, 1, w=fitted)
        fitted = np.exp(log_a + b * log_speeds)
        target = np.log(fitted) + lengths_m / fitted - 1
    return LengthCurve(math.exp(log_a), float(b))


def variability_measures(sample: Sample, reference: LengthCurve | None) -> dict[str, float]:
    if "stride_length_m" not in sample.columns:
        return {}
    own = fit_length_curve(sample)
    return {
        "length_curve_a_m": own.a_m if own else math.nan,
        "length_curve_b": own.b if own else math.nan,
        "stride_length_deviation_m": _deviation_m(sample, own, reference),
        **_placement_measures(sample, reference),
        **_constant_speed_measures(sample),
    }


def placements(sample: Sample, reference: LengthCurve | None) -> dict[str, Floats]:
    """Forward placement, less what speed explains of it; lateral; and angular, if measured."""
    _, speeds_m_s = _lengths_and_speeds(sample)
    forward_m = sample.clean("forward_m")
    if reference:
        trend_m = reference.length_m(speeds_m_s)
    else:
        speed_variance = sample.covariance(speeds_m_s + forward_m * 0, speeds_m_s) or math.inf
        trend_m = speeds_m_s * sample.covariance(forward_m, speeds_m_s) / speed_variance
    placed = {"forward": forward_m - trend_m, "lateral": sample.clean("lateral_m")}
    if "angle_deg" in sample.columns:
        placed["angle"] = sample.clean("angle_deg")
    return placed


def _lengths_and_speeds(sample: Sample) -> tuple[Floats, Floats]:
    lengths_m, speeds_m_s = sample.clean("stride_length_m"), sample.clean("stride_speed_m_s")
    usable = (lengths_m > 0) & (speeds_m_s > 0)
    return np.where(usable, lengths_m, np.nan), np.where(usable, speeds_m_s, np.nan)


def _deviation_m(sample: Sample, own: LengthCurve | None, reference: LengthCurve | None) -> float:
    if reference is None:
        return math.nan
    lengths_m, speeds_m_s = _lengths_and_speeds(sample)
    speed_m_s = mean(speeds_m_s)
    observed_m = own.length_m(speed_m_s) if own else mean(lengths_m)
    return float(observed_m - reference.length_m(speed_m_s))


def _placement_measures(sample: Sample, reference: LengthCurve | None) -> dict[str, float]:
    placed = placements(sample, reference)
    measures = {f"{name}_sd_{_UNITS[name]}": sample.sd(values) for name, values in placed.items()}
    for first, second in itertools.combinations(placed, 2):
        unit = "m_deg" if second == "angle" else "m2"
        measures[f"{first}_{second}_cov_{unit}"] = sample.covariance(placed[first], placed[second])
    return measures | {f"{name}_dfa_alpha": sample.dfa(values) for name, values in placed.items()}


def _constant_speed_measures(sample: Sample) -> dict[str, float]:
    lengths_m, _ = _lengths_and_speeds(sample)
    periods_s = sample.clean("stride_time_s") + lengths_m * 0
    covariance = sample.covariance(periods_s, lengths_m)
    excess = sample.covariance(periods_s, periods_s) - sample.covariance(lengths_m, lengths_m)
    # As shares of their means, strides of one speed lie on the diagonal.
    length, period = lengths_m / mean(lengths_m), periods_s / mean(periods_s)
    along, across = (length + period) / math.sqrt(2), (length - period) / math.sqrt(2)
    return {
        "length_period_slope_m_s": math.tan(math.atan2(2 * covariance, excess) / 2),
        "along_speed_line_sd": sample.sd(along),
        "across_speed_line_sd": sample.sd(across),
        "along_speed_line_dfa_alpha": sample.dfa(along),
        "across_speed_line_dfa_alpha": sample.dfa(across),
    }
