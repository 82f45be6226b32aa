"""Someone who leans right or steps forward once, with shear from Newton's law alone."""

import numpy as np

from vrwalk.hardware.checkup.axes import STEP

MASS_KG, HEIGHT_M, G = 62.0, 0.88, 9.81


def moving_once(movement, duration_s=1.6, size=1.0, begins_s=2.0, rate_hz=200):
    times_s = np.arange(round(6.5 * rate_hz)) / rate_hz

    def eased(first, last):
        share = np.clip(((times_s - begins_s) / duration_s - first) / (last - first), 0, 1)
        return share**3 * (10 - 15 * share + 6 * share**2)

    def second_derivative(path):
        return np.gradient(np.gradient(path, times_s), times_s)

    feet_x = np.array([[-0.12], [0.12]]) + 0 * times_s
    if movement is STEP:
        body_x, body_y = 0 * times_s, 0.35 * size * eased(0, 1)
        feet_y = 0.35 * size * np.array([eased(0.15, 0.4), eased(0.6, 0.85)])
        left_share = 0.5 - 0.5 * eased(0, 0.15) + eased(0.4, 0.6) - 0.5 * eased(0.85, 1)
    else:
        body_x, body_y, feet_y = 0.08 * size * eased(0, 1), 0 * times_s, 0 * feet_x
        left_share = 0.5 - (body_x - HEIGHT_M / G * second_derivative(body_x)) / 0.24
    shares = np.array([left_share, 1 - left_share])
    rng, table = np.random.default_rng(0), np.zeros((len(times_s), 11))
    table[:, 0] = times_s
    for axis, (body, feet) in enumerate([(body_x, feet_x), (body_y, feet_y)]):
        # The pressure rolls under the feet to wherever balance needs it.
        acceleration, mean_m = second_derivative(body), (shares * feet).sum(axis=0)
        roll_m = body - HEIGHT_M / G * acceleration - mean_m if axis else 0
        struts = G * (mean_m - feet) / HEIGHT_M
        table[:, [1 + axis, 6 + axis]] = (MASS_KG * shares * (acceleration + struts)).T
        table[:, [4 + axis, 9 + axis]] = (feet + roll_m).T + rng.normal(0, 0.002, (len(feet.T), 2))
    table[:, [3, 8]] = MASS_KG * G * shares.T
    table[:, [1, 2, 3, 6, 7, 8]] += rng.normal(2, 2, (len(times_s), 6))
    return table
