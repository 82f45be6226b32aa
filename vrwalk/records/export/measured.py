"""The part of a walk that biomechanics programs can take."""

from dataclasses import replace

import numpy as np

from vrwalk.errors import InputError
from vrwalk.records.reader import WalkRecord
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_X, LEFT, RIGHT, TIME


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
