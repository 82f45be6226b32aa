"""The same walk as it would have been measured on a belt whose speed wandered.

On a fixed belt, answering "the walker's speed is the belt's" is nearly right, so a fixed-speed
recording makes any estimator look good. Moving the room by d(t) takes that answer away.
"""

from dataclasses import replace

import numpy as np

from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_Y, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME

_HEIGHT_OF_MASS_M = 1.0


def on_wandering_belt(
    recording: Recording, mass_kg: float, amplitude_m: float = 0.2, period_s: float = 9.0
) -> Recording:
    forces = recording.forces.copy()
    start_s, rad_s = forces[0, TIME], 2 * np.pi / period_s
    phase = rad_s * (forces[:, TIME] - start_s)
    shift_m = amplitude_m * np.sin(phase)
    acceleration_m_s2 = -(rad_s**2) * shift_m
    loads_n = np.maximum(forces[:, [LEFT + FZ, RIGHT + FZ]], 0.0)
    shares = loads_n / np.maximum(loads_n.sum(axis=1, keepdims=True), 1.0)
    for plate, share in zip((LEFT, RIGHT), shares.T, strict=True):
        forces[:, plate + FY] += share * mass_kg * acceleration_m_s2
        forces[:, plate + COP_Y] += shift_m - _HEIGHT_OF_MASS_M * acceleration_m_s2 / GRAVITY_M_S2
    belt_m_s = 0.0 if recording.belt_speed_m_s is None else recording.belt_speed_m_s
    markers = recording.markers
    if markers is not None:
        positions_m = markers.positions_m.copy()
        moved_m = amplitude_m * np.sin(rad_s * (markers.times_s - start_s))
        positions_m[:, :, 1] += moved_m[:, None] * positions_m.any(axis=2)  # zeros stay lost
        markers = replace(markers, positions_m=positions_m)
    return replace(
        recording,
        forces=forces,
        belt_speed_m_s=belt_m_s - amplitude_m * rad_s * np.cos(phase),
        markers=markers,
    )
