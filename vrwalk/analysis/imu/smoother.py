"""Strapdown integration with zero-velocity correction, as one least-squares problem.

The gyroscope alone carries the accelerations into a frame that drifts slowly. In that frame the
unknowns are the velocity and the gravity vector at every sample. The three axes then separate and
share one banded matrix, so a whole recording is smoothed, forwards and backwards, in one solve.
"""

import numpy as np
from scipy.linalg import solveh_banded

from vrwalk.analysis.imu.rotations import chain
from vrwalk.analysis.runs import Flags
from vrwalk.values.signals import GRAVITY_M_S2, Floats

# Random walks of a consumer-grade sensor, each per root second.
_VELOCITY_WALK_M_S = 0.02
_ANGLE_WALK_RAD = 0.0005
_ANGLE_WALK_PER_RAD_S = 0.001  # scale and alignment errors grow with the rate of turn
# What a signal may do unseen while samples are missing.
_UNSEEN_JERK_M_S3 = 100.0
_UNSEEN_TURNING_RAD_S2 = 30.0
# A resting foot still rolls, which moves a sensor that sits above the sole.
_SENSOR_HEIGHT_M = 0.05
_REST_SPEED_M_S = 0.005
_REST_MEMORY_S = 0.1  # errors of "at rest" are alike for this long, whatever the sample rate


class Smoother:
    def __init__(
        self, intervals_s: Floats, acceleration_m_s2: Floats, turning_rad_s: Floats, rate_hz: float
    ) -> None:
        coning = np.cross(turning_rad_s[:-1], turning_rad_s[1:]) * (intervals_s**2 / 12)[:, None]
        self.attitude = chain(increments(turning_rad_s, intervals_s) + coning)
        self._acceleration_m_s2, self._turning_rad_s = acceleration_m_s2, turning_rad_s
        self._rate_hz = rate_hz
        self._bands, self._sides = _normal_equations(
            increments(self.attitude.apply(acceleration_m_s2), intervals_s),
            intervals_s,
            *_step_variances(acceleration_m_s2, turning_rad_s, intervals_s, rate_hz),
        )

    def solve(self, resting: Flags, liveliness_rad_s: Floats) -> tuple[Floats, Floats]:
        """The velocity, and the unit vector that points up, in the drifting frame."""
        up = self._acceleration_m_s2[resting].mean(axis=0)
        rolling_m_s = np.cross(self._turning_rad_s, up * _SENSOR_HEIGHT_M / np.linalg.norm(up))
        variance = _REST_SPEED_M_S**2 + (_SENSOR_HEIGHT_M * liveliness_rad_s) ** 2
        weight = resting / (variance * _REST_MEMORY_S * self._rate_hz)
        bands, sides = self._bands.copy(), self._sides.copy()
        bands[0, ::2] += weight
        sides[::2] += weight[:, None] * self.attitude.apply(rolling_m_s)
        solution = np.asarray(solveh_banded(bands, sides, lower=True), dtype=np.float64)
        gravity = solution[1::2]
        return solution[::2], gravity / np.linalg.norm(gravity, axis=1, keepdims=True)


def increments(rates: Floats, intervals_s: Floats) -> Floats:
    return (rates[1:] + rates[:-1]) * (intervals_s / 2)[:, None]


def _step_variances(
    acceleration_m_s2: Floats, turning_rad_s: Floats, intervals_s: Floats, rate_hz: float
) -> tuple[Floats, Floats]:
    """How far each sample's change of velocity, and of the gravity vector, may be wrong.

    Most of a stride's error arises in the heel's impact, which is too sharp for the sample rate.
    Weighting by roughness takes it out there, and does not smear it over the swing.
    """
    missed_s = np.maximum(intervals_s - 1 / rate_hz, 0.0)
    velocity = (
        _VELOCITY_WALK_M_S**2 * intervals_s
        + _roughness(acceleration_m_s2) * intervals_s**2
        + (_UNSEEN_JERK_M_S3 * missed_s**2) ** 2
    )
    scale_errors = _ANGLE_WALK_PER_RAD_S**2 * (turning_rad_s[1:] ** 2).sum(axis=1)
    angle = (
        (_ANGLE_WALK_RAD**2 + scale_errors) * intervals_s
        + _roughness(turning_rad_s) * intervals_s**2
        + (_UNSEEN_TURNING_RAD_S2 * missed_s**2) ** 2
    )
    return velocity, angle * GRAVITY_M_S2**2


def _roughness(signal: Floats) -> Floats:
    """The power near half the sample rate, for each interval."""
    fourth = np.diff(np.pad(signal, ((1, 2), (0, 0)), mode="edge"), n=4, axis=0)
    power: Floats = (fourth**2).sum(axis=1) / 16
    return power


def _normal_equations(
    gains_m_s: Floats, intervals_s: Floats, velocity_variance: Floats, gravity_variance: Floats
) -> tuple[Floats, Floats]:
    """Of v[k+1] - v[k] + g[k] dt = gain[k], and g[k+1] = g[k].

    The unknowns alternate (v0, g0, v1, g1...), which leaves two bands below the diagonal.
    """
    velocity_weight, gravity_weight = 1 / velocity_variance, 1 / gravity_variance
    v_now, g_now = slice(0, -2, 2), slice(1, -2, 2)
    v_next, g_next = slice(2, None, 2), slice(3, None, 2)

    bands = np.zeros((3, 2 * len(intervals_s) + 2))
    bands[0, v_now] += velocity_weight
    bands[0, v_next] += velocity_weight
    bands[0, g_now] += velocity_weight * intervals_s**2 + gravity_weight
    bands[0, g_next] += gravity_weight
    bands[1, v_now] = -velocity_weight * intervals_s
    bands[1, g_now] = velocity_weight * intervals_s
    bands[2, v_now] = -velocity_weight
    bands[2, g_now] = -gravity_weight

    weighted = velocity_weight[:, None] * gains_m_s
    sides = np.zeros((bands.shape[1], 3))
    sides[v_now] -= weighted
    sides[v_next] += weighted
    sides[g_now] += weighted * intervals_s[:, None]
    return bands, sides
