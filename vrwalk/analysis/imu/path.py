"""The path of one foot through a whole recording."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from vrwalk.analysis.imu import rest
from vrwalk.analysis.imu.rotations import chain
from vrwalk.analysis.imu.smoother import Smoother, increments
from vrwalk.analysis.runs import Flags
from vrwalk.values.signals import Floats


@dataclass(frozen=True)
class FootPath:
    """In a level frame with z up, starting at the origin with an arbitrary heading."""

    times_s: Floats
    position_m: Floats
    velocity_m_s: Floats
    pointing: Floats  # an axis of the sensor that is level when the foot is flat
    turning_rad_s: Floats  # in the level frame
    resting: Flags
    liveliness_rad_s: Floats
    stood_still: bool  # without which the heading drifts by the gyroscope's bias


def rebuild_path(
    times_s: Floats, acceleration_m_s2: Floats, turning_rad_s: Floats
) -> FootPath | None:
    """Times must rise strictly. None where the foot never rests, so that nothing holds drift."""
    intervals_s = np.diff(times_s)
    rate_hz = 1 / float(np.median(intervals_s))
    bias = rest.gyroscope_bias_rad_s(turning_rad_s, rate_hz)
    turning = turning_rad_s if bias is None else turning_rad_s - bias
    liveliness = rest.liveliness_rad_s(acceleration_m_s2, turning, rate_hz)
    lulls = rest.find_lulls(liveliness, rate_hz)
    resting = rest.sure_rest(lulls, rate_hz)
    if resting.sum() < 2:
        return None

    smoother = Smoother(intervals_s, acceleration_m_s2, turning, rate_hz)
    velocity, up = smoother.solve(resting, liveliness)
    resting |= rest.confirmed_rest(lulls, np.linalg.norm(velocity, axis=1), rate_hz)
    if bias is None:
        # The drift of the vertical gives away the two level components of the bias.
        drift_rad = smoother.attitude[1:].apply(np.cross(up[:-1], up[1:]), inverse=True)
        turning = turning - drift_rad.sum(axis=0) / intervals_s.sum()
        smoother = Smoother(intervals_s, acceleration_m_s2, turning, rate_hz)
    velocity, up = smoother.solve(resting, liveliness)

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
        liveliness,
        stood_still=bias is not None,
    )


def _levelling(up: Floats) -> Rotation:
    """Follow the vertical by the least rotations, which leave the heading alone."""
    first, *_ = Rotation.align_vectors([[0.0, 0.0, 1.0]], up[:1])
    return chain(np.cross(up[1:], up[:-1]), first.as_rotvec())
