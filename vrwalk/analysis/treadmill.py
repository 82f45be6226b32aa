"""Strides from the steps that force plates gave."""

import numpy as np

from vrwalk.analysis.sample import Columns
from vrwalk.analysis.steady import steady, unbroken
from vrwalk.analysis.support import follows_other_foot, previous
from vrwalk.analysis.walking import NO_PHASE, Span, phase_numbers
from vrwalk.values.signals import Floats
from vrwalk.values.walker import Step

_HORIZON_S = 10.0
_MARKING_TIME_M_S = 0.08  # slower than this, the walker is shifting their feet
NEEDS_BELT_SPEED = (
    "step_length_m",
    "step_speed_m_s",
    "stride_length_m",
    "stride_speed_m_s",
    "forward_m",
)


def step_strides(
    steps: list[Step], spans: tuple[Span, ...], belt_known: bool = True, by_markers: bool = False
) -> Columns:
    def column(name: str) -> Floats:
        return np.array([getattr(step, name) for step in steps], dtype=np.float64)

    times_s, crossover = column("time_s"), column("crossover") > 0
    columns: Columns = {"time_s": times_s, "foot": np.array([s.foot for s in steps], dtype=str)}
    durations_s, lengths_m = column("step_time_s"), column("step_length_m")
    speeds_m_s = column("speed_m_s") if belt_known else np.full(len(steps), np.nan)
    walking = unbroken(durations_s) & (column("first") == 0) & ~(speeds_m_s < _MARKING_TIME_M_S)
    usable = np.where(walking, 0.0, np.nan)
    whole_stride = np.where(follows_other_foot(columns), usable + previous(usable), np.nan)
    stride_times_s = durations_s + previous(durations_s) + whole_stride
    stride_lengths_m = lengths_m + previous(lengths_m) + whole_stride

    phases = phase_numbers(times_s, spans)
    kept = np.zeros(len(steps), dtype=bool)
    for number in (
        [n for n, span in enumerate(spans, 1) if not span.resting] if spans else [NO_PHASE]
    ):
        kept |= steady(times_s, speeds_m_s, walking & (phases == number), _HORIZON_S)
    # The step next to a start or a stop is up to speed, but not yet of the usual length and time.
    neighbours = np.concatenate([[True], kept, [True]])
    kept &= neighbours[:-2] & neighbours[2:]

    columns |= {
        "phase": phases,
        "steady": kept,
        "crossover": crossover,
        "stride_crossover": crossover | (previous(column("crossover")) > 0),
        "step_time_s": durations_s,
        "step_length_m": lengths_m,
        "step_width_m": column("step_width_m"),
        "step_speed_m_s": speeds_m_s,
        "stride_time_s": stride_times_s,
        "stride_length_m": stride_lengths_m,
        "stride_speed_m_s": stride_lengths_m / stride_times_s,
        # A step carries the push-off of the leg that swings next.
        "force_ratio": previous(column("force_ratio")) + whole_stride,
        "forward_m": stride_lengths_m,
        "lateral_m": column("foot_x_m"),
    }
    if by_markers:
        columns["length_by_markers"] = np.ones(len(steps), dtype=bool)
    return {name: c for name, c in columns.items() if belt_known or name not in NEEDS_BELT_SPEED}
