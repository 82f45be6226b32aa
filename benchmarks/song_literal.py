"""Song's Table 1 as it is printed, sample by sample in numpy: a yardstick for speed and truth."""

import numpy as np
from scipy.signal import butter, lfilter

from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_Y, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats


def song_literal(recording: Recording, mass_kg: float, belt_m_s: Floats) -> Floats:
    """A row for each step: its end, and its mean speed and position."""
    forces, dt = np.nan_to_num(recording.forces), 1 / recording.rate_hz
    low_pass = butter(3, 25, fs=recording.rate_hz)
    fy = lfilter(*low_pass, forces[:, LEFT + FY] + forces[:, RIGHT + FY])
    loads = forces[:, [LEFT + FZ, RIGHT + FZ]]
    fz = lfilter(*low_pass, loads, axis=0)
    moment = lfilter(*low_pass, loads * forces[:, [LEFT + COP_Y, RIGHT + COP_Y]], axis=0)

    a, b = np.array([[1, dt], [0, 1]]), np.array([dt**2 / 2, dt])
    q = 2.9 * (0.001 / dt) * np.outer(b, b)
    r = np.diag([0.6e-3, 7.2e-3])
    x, p = np.zeros(2), np.array([[3.5e-3, 1.5e-3], [1.5e-3, 1.6e-3]])
    total, belt_total, count = np.zeros(2), 0.0, 0
    down, last_foot = [True, True], np.nan
    steps = []
    for i in range(len(forces)):
        x = a @ x + b * (fy[i] / mass_kg)
        p = a @ p @ a.T + q
        total, belt_total, count = total + x, belt_total + belt_m_s[i], count + 1
        last_foot -= belt_m_s[i] * dt
        for plate in (0, 1):
            was_down, down[plate] = down[plate], fz[i, plate] > 0.2 * mass_kg * GRAVITY_M_S2
            if was_down or not down[plate] or not count:
                continue
            foot, mean, belt = moment[i, plate] / fz[i, plate], total / count, belt_total / count
            if count * dt < 1.2 and not np.isnan(last_foot):
                measured = np.array(
                    [(foot + last_foot) / 2, (foot - last_foot) / (count * dt) - belt]
                )
                k = p @ np.linalg.inv(p + r)
                x = x + k @ (measured - mean)
                p = (np.eye(2) - k) @ p
            steps.append((forces[i, TIME], belt + mean[1], mean[0]))
            total, belt_total, count, last_foot = np.zeros(2), 0.0, 0, foot
    return np.array(steps)
