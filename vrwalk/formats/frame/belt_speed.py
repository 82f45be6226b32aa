"""Measures a belt's speed from the markers on a foot that stands flat on it."""

import numpy as np

from vrwalk.formats.frame.units import quantile, thinned
from vrwalk.values.signals import Floats, Markers

_FOOT_HEIGHT_M = 0.1  # above the lowest marker
_HIGHEST_FOOT_M = 0.25  # above the floor
_HALF_SPAN_S = 0.03
_LEVEL_M_S = 0.025
_SWINGING_M_S = 0.05
_WINDOW_S = 2.0
_LEAST_SAMPLES = 8
_LEAST_STANDING_SHARE = 0.1
_STEADY_M_S = 0.04


def measure_belt_speed(markers: Markers, floor_m: float, times_s: Floats) -> Floats | None:
    """The speed at each of `times_s`: one value if it is steady. None without foot markers."""
    stood_s, speeds = _standing_speeds(markers, floor_m)
    if len(np.unique(stood_s)) < max(_LEAST_SAMPLES, _LEAST_STANDING_SHARE * len(markers.times_s)):
        return None
    starts = np.flatnonzero(np.diff((stood_s - stood_s[0]) // _WINDOW_S)) + 1
    windows = [
        (np.median(when), np.median(own))
        for when, own in zip(np.split(stood_s, starts), np.split(speeds, starts), strict=True)
        if len(own) >= _LEAST_SAMPLES
    ]
    overall = float(np.median(speeds))
    if all(abs(speed - overall) < _STEADY_M_S for _, speed in windows):
        return np.full(len(times_s), max(round(overall, 2), 0.0))
    middles_s, medians = np.transpose(windows)
    changing: Floats = np.interp(times_s, middles_s, np.maximum(medians, 0.0))
    return changing


def _standing_speeds(markers: Markers, floor_m: float) -> tuple[Floats, Floats]:
    """When a foot marker was neither rising, falling nor swinging, and its backward speed then."""
    heights = thinned(markers.positions_m[..., 2])
    seen = np.flatnonzero(np.isfinite(heights).mean(axis=0) > 0.3)
    span = 2 * max(round(_HALF_SPAN_S / np.median(np.diff(markers.times_s))), 1)
    if not len(seen) or len(markers.times_s) <= span:
        return np.empty(0), np.empty(0)
    lowest = quantile(heights[:, seen], 0.2)
    highest_foot_m = floor_m + min(max(lowest.min() - floor_m, 0) + _FOOT_HEIGHT_M, _HIGHEST_FOOT_M)
    feet = markers.positions_m[:, seen[lowest < highest_foot_m]]
    elapsed_s = markers.times_s[span:] - markers.times_s[:-span]
    velocity = (feet[span:] - feet[:-span]) / elapsed_s[:, None, None]
    low = feet[span:, :, 2] < lowest[lowest < highest_foot_m] + 0.015
    standing = low & (np.abs(velocity[..., 2]) < _LEVEL_M_S) & (velocity[..., 1] < _SWINGING_M_S)
    frames = np.nonzero(standing)[0]
    return markers.times_s[frames + span // 2], -velocity[..., 1][standing]
