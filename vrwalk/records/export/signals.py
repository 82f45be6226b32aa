"""The part of a walk that biomechanics programs take, and how many digits their text keeps."""

from dataclasses import replace

import numpy as np

from vrwalk.errors import InputError
from vrwalk.records.reader import WalkRecord
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_X, LEFT, RIGHT, TIME, Floats

# A micrometre or a micronewton: far below any sensor's noise, and half the size of full precision.
_DECIMALS = 6
_TIME_DECIMALS = 9


def measured_part(record: WalkRecord) -> Recording:
    """From the weighing on, less any rows that a failing sensor left without a time or a force."""
    recording = record.recording()
    forces, belt = recording.forces, recording.belt_speed_m_s
    measured = [TIME, *range(LEFT, LEFT + COP_X), *range(RIGHT, RIGHT + COP_X)]
    sound = np.isfinite(forces[:, measured]).all(axis=1)
    if sound.sum() < 2:
        raise InputError(
            f"{record.folder} ends before any forces were recorded: choose another walk, or "
            "--format csv."
        )
    belt = None if belt is None else np.nan_to_num(belt[sound])
    return replace(recording, forces=forces[sound], belt_speed_m_s=belt)


def unbroken_pressure_m(forces: Floats, plate: int) -> Floats:
    """A plate's centre of pressure as x, y and z, carried across each swing.

    One NaN would spoil OpenSim's splines, and zeros would make the centre jump.
    """
    times_s, centre_m = forces[:, TIME], forces[:, plate + COP_X : plate + 5]
    point_m = np.zeros((len(times_s), 3))
    if (known := np.isfinite(centre_m).all(axis=1)).any():
        for axis in range(2):
            point_m[:, axis] = np.interp(times_s, times_s[known], centre_m[known, axis])
    return point_m


def rounded(rows: Floats) -> Floats:
    """The first column is time."""
    result = np.round(rows, _DECIMALS) + 0.0  # adding zero drops the sign of -0.0
    result[:, 0] = np.round(rows[:, 0], _TIME_DECIMALS)
    return result
