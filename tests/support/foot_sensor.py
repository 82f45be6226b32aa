"""A foot with a known path, and what a sensor strapped to it would read."""

from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

FINE_HZ = 2000
TOE_OFF, HEEL_STRIKE = 0.25, 0.85  # shares of the time in which the foot moves


class Worn(NamedTuple):
    times_s: np.ndarray
    acceleration_m_s2: np.ndarray
    turning_rad_s: np.ndarray


def _ease(share):
    share = np.clip(share, 0, 1)
    return share**3 * (10 - 15 * share + 6 * share**2)


def straight(count, length_m):
    return np.column_stack([np.zeros(count + 1), np.arange(count + 1) * length_m])


def wear_sensor(
    footfalls_m,
    periods_s=1.1,
    *,
    headings_rad=None,
    rest_share=0.3,
    pitch_deg=60.0,
    rate_hz=200,
    stand_s=3.0,
    delay_s=0.0,
    bias_deg_s=0.0,
    seed=0,
):
    """Headings are anticlockwise from +y. The seed also picks how the sensor is mounted."""
    rng = np.random.default_rng(seed)
    moves = np.diff(footfalls_m, axis=0)
    periods_s = np.broadcast_to(periods_s, len(moves))
    if headings_rad is None:
        headings_rad = np.unwrap(np.arctan2(-moves[:, 0], moves[:, 1]))
        headings_rad = np.r_[headings_rad[0], headings_rad]
    starts_s = stand_s + delay_s + np.r_[0, np.cumsum(periods_s[:-1])]
    times_s = np.arange(0, 2 * stand_s + periods_s.sum(), 1 / FINE_HZ)
    stride = np.clip(np.searchsorted(starts_s, times_s) - 1, 0, None)
    moving_s = np.median(periods_s) * (1 - rest_share)
    share = np.clip((times_s - starts_s[stride]) / moving_s, 0, 1)

    ground = footfalls_m[stride] + moves[stride] * _ease(share)[:, None]
    lift = pitch_deg / 600 * np.sin(np.pi * share) ** 4
    heading = headings_rad[stride] + np.diff(headings_rad)[stride] * _ease(share)
    pitch = np.radians(pitch_deg) * (
        -_ease(share / TOE_OFF)
        + 1.3 * _ease((share - TOE_OFF) / (HEEL_STRIKE - TOE_OFF))
        - 0.3 * _ease((share - HEEL_STRIKE) / (1 - HEEL_STRIKE))
    )
    foot = Rotation.from_euler("ZX", np.column_stack([heading, pitch]))
    position = np.column_stack([ground, lift]) + foot.apply([0.02, 0.06, 0.06])
    sensor = foot * Rotation.from_quat(rng.normal(size=4))

    acceleration = np.gradient(np.gradient(position, axis=0), axis=0) * FINE_HZ**2
    felt = sensor.inv().apply(acceleration + np.array([0, 0, 9.81]))[1:-1]
    turning = (sensor[:-2].inv() * sensor[2:]).as_rotvec() * FINE_HZ / 2
    kept = slice(None, None, round(FINE_HZ / rate_hz))
    felt, turning = felt[kept], turning[kept]
    bias = rng.normal(size=3)
    bias *= np.radians(bias_deg_s) / np.linalg.norm(bias)
    return Worn(
        times_s[1:-1][kept],
        felt * rng.normal(1, 0.003, 3) + rng.normal(0, 0.03, 3) + rng.normal(0, 0.03, felt.shape),
        turning * rng.normal(1, 0.003, 3) + bias + rng.normal(0, 0.003, felt.shape),
    )
