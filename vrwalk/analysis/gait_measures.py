"""The usual measures of gait. docs/analysis.md defines them."""

import numpy as np

from vrwalk.analysis.sample import Sample, mean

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


def gait_measures(sample: Sample) -> dict[str, float]:
    """Only what the source can measure is named; of that, NaN means too few strides."""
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
