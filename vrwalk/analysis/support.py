"""Stance, swing and double support, from heel strikes and toe-offs however they were sensed."""

import numpy as np

from vrwalk.analysis.runs import Flags
from vrwalk.analysis.sample import Columns
from vrwalk.values.signals import Floats


def previous(values: Floats) -> Floats:
    return np.concatenate([[np.nan], values])[:-1]


def follows_other_foot(columns: Columns) -> Flags:
    feet = columns["foot"]
    return np.concatenate([np.zeros(min(1, len(feet)), dtype=bool), feet[1:] != feet[:-1]])


def support_shares(columns: Columns, both_feet: bool) -> Columns:
    """Each row is a heel strike, in order of time, with the toe-off that began its swing."""
    strikes_s, toe_offs_s = columns["time_s"], columns["toe_off_s"]
    cycles_s = np.full(len(strikes_s), np.nan)
    for foot in np.unique(columns["foot"]):
        rows = columns["foot"] == foot
        cycles_s[rows] = strikes_s[rows] - previous(strikes_s[rows])
    cycles_s += columns["stride_time_s"] * 0  # unknown across a pause

    swing = _share(strikes_s - toe_offs_s, cycles_s)
    shares = {"stance_percent": 100 - swing, "swing_percent": swing}
    if both_feet:
        overlap_s = np.maximum(toe_offs_s - previous(strikes_s), 0.0)
        overlap_s[~follows_other_foot(columns)] = np.nan
        shares["double_support_percent"] = _share(overlap_s + previous(overlap_s), cycles_s)
    return shares


def _share(parts_s: Floats, cycles_s: Floats) -> Floats:
    percent = 100 * parts_s / cycles_s
    return np.where((percent >= 0) & (percent < 100), percent, np.nan)
