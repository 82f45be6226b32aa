"""When a foot rests on the ground, and what its gyroscope reads when nothing turns."""

import numpy as np
from scipy.ndimage import maximum_filter1d, uniform_filter1d

from vrwalk.analysis.walking import Flags, true_runs
from vrwalk.values.signals import GRAVITY_M_S2, Floats

_WINDOW_S = 0.08  # longer than the instant in swing at which the foot's pitching reverses
_M_S2_PER_RAD_S = 5.0  # the acceleration that counts as much as one rad/s
# Rest is judged against the neighbouring swings, since a brisk walker's stance has more
# movement than a shuffler's swing.
_NEIGHBOURHOOD_S = 1.5
_REST_SHARE = 0.15
_REST_LIMITS_RAD_S = (0.3, 1.5)
_LONG_REST_S = 1.0
_PLANTED_M_S = 0.05
_STILL_SHARE = 0.07  # of the neighbouring swings' top speed

_STANDING_SD_RAD_S = np.radians(1.5)
_LARGEST_BIAS_RAD_S = np.radians(10)
_SWAY_RAD = np.radians(0.5)  # how far a standing foot really turns


def activity_rad_s(acceleration_m_s2: Floats, turning_rad_s: Floats, rate_hz: float) -> Floats:
    """How much the foot moves around each sample. No axis of the sensor is singled out."""
    window = _odd_samples(_WINDOW_S, rate_hz)
    off_gravity = (np.linalg.norm(acceleration_m_s2, axis=1) - GRAVITY_M_S2) ** 2
    shaking = _variance(acceleration_m_s2, window) + uniform_filter1d(off_gravity, window)
    turning = uniform_filter1d((turning_rad_s**2).sum(axis=1), window)
    return np.sqrt(np.maximum(turning + shaking / _M_S2_PER_RAD_S**2, 0.0))


def find_least_activity(activity: Floats, rate_hz: float) -> Flags:
    """Where the foot may be at rest. A slow, smooth swing has lulls in mid-air too."""
    swings = _highest_nearby(activity, rate_hz)
    return activity < np.clip(_REST_SHARE * swings, *_REST_LIMITS_RAD_S)


def sure_rest(lulls: Flags, rate_hz: float) -> Flags:
    """A lull in mid-air is much shorter than the stances on either side of it."""
    lengths_s = np.zeros(len(lulls))
    for start, stop in true_runs(lulls):
        lengths_s[start:stop] = min((stop - start) / rate_hz, _LONG_REST_S)
    return lulls & (lengths_s >= _highest_nearby(lengths_s, rate_hz) / 2)


def confirmed_rest(lulls: Flags, speed_m_s: Floats, rate_hz: float) -> Flags:
    """The lulls in which the foot is still, by a path that was rebuilt from sure rests alone."""
    limit_m_s = _PLANTED_M_S + _STILL_SHARE * _highest_nearby(speed_m_s, rate_hz)
    resting = lulls.copy()
    for start, stop in true_runs(lulls):
        resting[start:stop] = (speed_m_s[start:stop] < limit_m_s[start:stop]).mean() > 0.5
    return resting


def gyroscope_bias_rad_s(turning_rad_s: Floats, rate_hz: float) -> Floats | None:
    """The reading while the walker stands; None if they never do for a second."""
    standing = (_variance(turning_rad_s, _odd_samples(1.0, rate_hz)) < _STANDING_SD_RAD_S**2) & (
        np.linalg.norm(turning_rad_s, axis=1) < _LARGEST_BIAS_RAD_S
    )
    if not standing.any():
        return None
    reading: Floats = np.median(turning_rad_s[standing], axis=0)
    # Over a short stand, sway passes for bias; a reading that sway could explain is discounted.
    doubt_rad_s = _SWAY_RAD * rate_hz / int(standing.sum())
    return reading * float(reading @ reading / (reading @ reading + doubt_rad_s**2))


def _highest_nearby(values: Floats, rate_hz: float) -> Floats:
    return maximum_filter1d(values, _odd_samples(_NEIGHBOURHOOD_S, rate_hz))


def _variance(vectors: Floats, window: int) -> Floats:
    squares = uniform_filter1d((vectors**2).sum(axis=1), window)
    variance: Floats = squares - (uniform_filter1d(vectors, window, axis=0) ** 2).sum(axis=1)
    return variance


def _odd_samples(duration_s: float, rate_hz: float) -> int:
    return max(3, round(duration_s * rate_hz)) | 1
