"""The path of one foot through a whole recording."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import solveh_banded
from scipy.spatial.transform import Rotation

from vrwalk.analysis.imu import rest
from vrwalk.analysis.walking import Flags
from vrwalk.values.signals import GRAVITY_M_S2, Floats

_Pairs = NDArray[np.complex128]  # quaternions as two rows: w + xi, and y + zi

# Random walks of a consumer-grade sensor, each per root second.
_VELOCITY_WALK_M_S = 0.02
_ANGLE_WALK_RAD = 0.0005
_ANGLE_WALK_PER_RAD_S = 0.001  # scale and alignment errors grow with the rate of turn
# How fast a signal may change while samples are missing.
_UNSEEN_JERK_M_S3 = 100.0
_UNSEEN_TURNING_RAD_S2 = 30.0
# A resting foot still rolls, which moves a sensor that sits above the sole.
_SENSOR_HEIGHT_M = 0.05
_REST_SPEED_M_S = 0.005
_REST_CORRELATION_S = (
    0.1  # zero-velocity errors are correlated for this long, whatever the sample rate
)


def chain(turns_rad: Floats, first_rad: ArrayLike = (0.0, 0.0, 0.0)) -> Rotation:
    """The attitude before the first turn and after each, without a Python loop over the samples.

    The turns are rotation vectors in the body's frame.
    """
    steps = Rotation.from_rotvec(np.vstack([np.asarray(first_rad), turns_rad]))
    pairs = np.ascontiguousarray(steps.as_quat(scalar_first=True)).view(np.complex128)
    products = np.ascontiguousarray(_running_product(pairs.T).T)
    return Rotation.from_quat(products.view(np.float64), scalar_first=True)


def _running_product(factors: _Pairs) -> _Pairs:
    """Multiplying neighbours first halves the problem, so the work stays linear in the length."""
    count = factors.shape[1]
    if count == 1:
        return factors
    products = factors.copy()
    products[:, 1::2] = _running_product(_multiply(factors[:, : count - 1 : 2], factors[:, 1::2]))
    products[:, 2::2] = _multiply(products[:, 1 : count - 1 : 2], factors[:, 2::2])
    return products


def _multiply(first: _Pairs, second: _Pairs) -> _Pairs:
    (a, b), (c, d) = first, second
    return np.array([a * c - b * d.conj(), a * d + b * c.conj()])


class Smoother:
    """Strapdown integration with zero-velocity correction, as one least-squares problem.

    The gyroscope alone carries the accelerations into a frame that drifts slowly. In that frame the
    unknowns are the velocity and the gravity vector at every sample. The three axes then separate
    and share one banded matrix, so a whole recording is smoothed, forwards and backwards, in one
    solve.
    """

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

    def solve(self, resting: Flags, activity_rad_s: Floats) -> tuple[Floats, Floats]:
        """The velocity, and the unit vector that points up, in the drifting frame."""
        up = self._acceleration_m_s2[resting].mean(axis=0)
        rolling_m_s = np.cross(self._turning_rad_s, up * _SENSOR_HEIGHT_M / np.linalg.norm(up))
        variance = _REST_SPEED_M_S**2 + (_SENSOR_HEIGHT_M * activity_rad_s) ** 2
        weight = resting / (variance * _REST_CORRELATION_S * self._rate_hz)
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


@dataclass(frozen=True)
class FootPath:
    """In a level frame with z up, starting at the origin with an arbitrary heading."""

    times_s: Floats
    position_m: Floats
    velocity_m_s: Floats
    pointing: Floats  # an axis of the sensor that is level when the foot is flat
    turning_rad_s: Floats  # in the level frame
    resting: Flags
    activity_rad_s: Floats
    stood_still: bool  # without which the heading drifts by the gyroscope's bias


def rebuild_path(
    times_s: Floats, acceleration_m_s2: Floats, turning_rad_s: Floats
) -> FootPath | None:
    """Times must rise strictly. None where the foot never rests, so drift cannot be corrected."""
    intervals_s = np.diff(times_s)
    rate_hz = 1 / float(np.median(intervals_s))
    bias = rest.gyroscope_bias_rad_s(turning_rad_s, rate_hz)
    turning = turning_rad_s if bias is None else turning_rad_s - bias
    activity = rest.activity_rad_s(acceleration_m_s2, turning, rate_hz)
    lulls = rest.find_least_activity(activity, rate_hz)
    resting = rest.sure_rest(lulls, rate_hz)
    if resting.sum() < 2:
        return None

    smoother = Smoother(intervals_s, acceleration_m_s2, turning, rate_hz)
    velocity, up = smoother.solve(resting, activity)
    resting |= rest.confirmed_rest(lulls, np.linalg.norm(velocity, axis=1), rate_hz)
    if bias is None:
        # The drift of the vertical reveals the two horizontal components of the bias.
        drift_rad = smoother.attitude[1:].apply(np.cross(up[:-1], up[1:]), inverse=True)
        turning = turning - drift_rad.sum(axis=0) / intervals_s.sum()
        smoother = Smoother(intervals_s, acceleration_m_s2, turning, rate_hz)
    velocity, up = smoother.solve(resting, activity)

    levelling = _levelling(up)
    velocity = levelling.apply(velocity)
    position = np.vstack([np.zeros(3), np.cumsum(increments(velocity, intervals_s), axis=0)])
    level_axis = np.linalg.svd(acceleration_m_s2[resting].mean(axis=0, keepdims=True)).Vh[-1]
    return FootPath(
        times_s,
        position,
        velocity,
        levelling.apply(smoother.attitude.apply(level_axis)),
        levelling.apply(smoother.attitude.apply(turning)),
        resting,
        activity,
        stood_still=bias is not None,
    )


def _levelling(up: Floats) -> Rotation:
    """Follow the vertical by the least rotations, which leave the heading alone."""
    first, *_ = Rotation.align_vectors([[0.0, 0.0, 1.0]], up[:1])
    return chain(np.cross(up[1:], up[:-1]), first.as_rotvec())
