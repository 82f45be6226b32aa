"""Leaves out starts and stops."""

import math

import numpy as np

from vrwalk.analysis.walking import Flags, true_runs
from vrwalk.values.signals import Floats

_STEADY_SHARE = 0.8
_SHORTEST_BOUT = 4  # a shorter one is all start and stop
_PAUSE_RATIO = 2.0  # to the walker's usual step or stride


def unbroken(durations_s: Floats) -> Flags:
    """False for a step or stride that holds a pause, or whose duration is unknown."""
    known = durations_s[np.isfinite(durations_s)]
    if not len(known):
        return np.zeros(len(durations_s), dtype=bool)
    return durations_s < _PAUSE_RATIO * np.median(known)


def steady(
    times_s: Floats, speeds_m_s: Floats, walking: Flags, horizon_s: float = math.inf
) -> Flags:
    """Ojeda's rule: trim each bout's ends while they are below 80% of its mean speed.

    A finite horizon takes the mean over only that much of the bout, so that a long slow stretch
    before a fast one is not mistaken for a start. Where speed is unknown nothing is trimmed.
    """
    kept = np.zeros(len(times_s), dtype=bool)
    for start, stop in true_runs(walking):
        times, speeds = times_s[start:stop], speeds_m_s[start:stop]
        starting = _slow_lead(times, speeds, horizon_s)
        stopping = _slow_lead(-times[::-1], speeds[::-1], horizon_s)
        if len(speeds) - starting - stopping >= _SHORTEST_BOUT:
            kept[start + starting : stop - stopping] = True
    return kept


def _slow_lead(times_s: Floats, speeds_m_s: Floats, horizon_s: float) -> int:
    for index, speed_m_s in enumerate(speeds_m_s):
        ahead = speeds_m_s[: np.searchsorted(times_s, times_s[index] + horizon_s)]
        if not speed_m_s < _STEADY_SHARE * ahead.mean():
            return index
    return len(speeds_m_s)
