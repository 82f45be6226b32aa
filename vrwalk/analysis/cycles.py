"""Extra channels over the gait cycle, and over the seven phases of Canete and Jacobs (2021)."""

import re
from typing import NamedTuple

import numpy as np

from vrwalk.analysis.gait_measures import LEAST_FOR_MEAN
from vrwalk.values.recording import Channel, Recording
from vrwalk.values.signals import FX, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats

PERCENT = np.arange(101)
CYCLE_PHASES = {
    "loading response": (0, 12),
    "mid stance": (12, 30),
    "terminal stance": (30, 50),
    "pre-swing": (50, 62),
    "initial swing": (62, 75),
    "mid swing": (75, 87),
    "terminal swing": (87, 100),
}

_EMG_BAND_HZ = (10.0, 500.0)
_ENVELOPE_HZ = 15.0
_LEAST_EMG_RATE_HZ = 400.0
_FAST_SHARE = 0.5  # of the variance above the envelope's cut-off, in raw EMG
_GAP_SAMPLES = 5
_FORCE_RATE_HZ = 200.0  # ample for 101 points a stride


class Spread(NamedTuple):
    mean: Floats
    sd: Floats
    strides: int


def side_of(name: str) -> str | None:
    """The leg that a channel's name gives, as in `knee_angle_r`, `L_Soleus` or `RKneeAngles`."""
    for foot, kanji in (("left", "左"), ("right", "右")):
        initial = foot[0]
        apart = rf"(?i:(?<![a-z])({foot}|{initial}(?![a-z])))|{foot.title()}"
        if re.search(rf"{apart}|{kanji}|^{initial.upper()}[A-Z][a-z]", name):
            return foot
    return None


def emg_envelope(channel: Channel) -> Channel | None:
    """The envelope of raw EMG, which averages to zero. None unless the spectrum is that of EMG."""
    from scipy.signal import butter, sosfiltfilt  # slow to import, and most files have no EMG

    known = np.isfinite(channel.values)
    rate_hz = 1 / float(np.median(np.diff(channel.times_s)))
    if rate_hz < _LEAST_EMG_RATE_HZ or known.sum() < rate_hz:
        return None
    values = np.where(known, channel.values - channel.values[known].mean(), 0.0)
    smoothing = butter(2, _ENVELOPE_HZ, fs=rate_hz, output="sos")
    if np.var(values - sosfiltfilt(smoothing, values)) <= _FAST_SHARE * np.var(values):
        return None
    band_hz = (_EMG_BAND_HZ[0], min(_EMG_BAND_HZ[1], 0.45 * rate_hz))
    passed = sosfiltfilt(butter(2, band_hz, "bandpass", fs=rate_hz, output="sos"), values)
    envelope = np.where(known, sosfiltfilt(smoothing, np.abs(passed)), np.nan)
    return Channel(channel.times_s, envelope, channel.unit)


def force_channels(recording: Recording, mass_kg: float) -> dict[str, dict[str, Channel]]:
    """Each foot's forces in body weights. A single plate gives both feet's sum, for each."""
    size = max(round(recording.rate_hz / _FORCE_RATE_HZ), 1)
    count = len(recording.forces) // size
    if count < 2:
        return {}

    def means(column: int) -> Floats:
        return np.asarray(recording.forces[: count * size, column].reshape(count, size).mean(1))

    times_s, channels = means(TIME), {}
    for name, axis in (("vertical", FZ), ("forward", FY), ("rightward", FX)):
        left, right = (means(at + axis) / (mass_kg * GRAVITY_M_S2) for at in (LEFT, RIGHT))
        if recording.single_plate:
            name, left, right = f"{name}_both_feet", left + right, left + right
        if left.any() or right.any():
            channels[f"grf_{name}"] = {
                "left": Channel(times_s, left, "BW"),
                "right": Channel(times_s, right, "BW"),
            }
    return channels


def stride_curves(channel: Channel, ends_s: Floats, durations_s: Floats) -> Floats:
    """A row for each stride that the channel covers without a gap, from 0 to 100%."""
    times_s = ends_s[:, None] - durations_s[:, None] * (1 - PERCENT / 100)
    curves = np.interp(times_s, channel.times_s, channel.values, left=np.nan, right=np.nan)
    intervals_s = np.diff(channel.times_s)
    around = np.searchsorted(channel.times_s, times_s).clip(1, len(intervals_s)) - 1
    curves[intervals_s[around] > _GAP_SAMPLES * np.median(intervals_s)] = np.nan
    return curves[np.isfinite(curves).all(axis=1)]


def phase_means(curves: Floats) -> Floats:
    """A column for each of the seven phases."""
    return np.column_stack(
        [
            np.trapezoid(curves[:, start : end + 1], axis=1) / (end - start)
            for start, end in CYCLE_PHASES.values()
        ]
    )


def spread(curves: Floats) -> Spread | None:
    if len(curves) < LEAST_FOR_MEAN:
        return None
    return Spread(curves.mean(axis=0), curves.std(axis=0, ddof=1), len(curves))
