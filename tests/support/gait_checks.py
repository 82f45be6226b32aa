"""Ways to alter a recording, and to hold found steps against true ones."""

from dataclasses import replace

import numpy as np

from vrwalk.gait.replay import blocks
from vrwalk.gait.tracker import Tracker
from vrwalk.values.signals import COP_X, COP_Y, FORCE_COLUMNS, FY, FZ, LEFT, RIGHT


def with_offsets(recording, left_fz=0.0, right_fz=0.0, left_fy=0.0, right_fy=0.0):
    forces = recording.forces.copy()
    forces[:, [LEFT + FZ, RIGHT + FZ, LEFT + FY, RIGHT + FY]] += (
        left_fz,
        right_fz,
        left_fy,
        right_fy,
    )
    return replace(recording, forces=forces)


def on_one_plate(recording):
    forces = recording.forces.copy()
    left, right = forces[:, LEFT:RIGHT], forces[:, RIGHT:]
    loads = [np.where(np.isfinite(plate[:, COP_Y]), plate[:, FZ], 0) for plate in (left, right)]
    for axis in (COP_X, COP_Y):
        moment = loads[0] * np.nan_to_num(left[:, axis]) + loads[1] * np.nan_to_num(right[:, axis])
        left[:, axis] = moment / np.maximum(sum(loads), 1)
    left[:, :COP_X] += right[:, :COP_X]
    right[:, :COP_X], right[:, COP_X:] = 0.0, np.nan
    return replace(recording, forces=forces)


def rows_of(recording, rows):
    belt = recording.belt_speed_m_s
    return replace(
        recording,
        forces=recording.forces[rows],
        belt_speed_m_s=None if belt is None else belt[rows],
    )


def states_of(recording, estimator="kalman", rows=1000):
    tracker = Tracker(estimator, recording.mass_kg, recording.rate_hz)
    return [state for block in blocks(recording, rows) for state in tracker.update(*block)[0]]


def column(items, name):
    return np.array([getattr(item, name) for item in items])


def rms(values):
    return float(np.sqrt(np.mean(np.square(values))))


def strike_errors_s(contacts, strikes, recording, margin_s=0.6):
    """Asserts that, away from the recording's ends, each true strike is found once and no other."""
    start_s, end_s = recording.forces[[0, -1], 0]
    inside = [strike for strike in strikes if start_s + margin_s < strike[0] < end_s - margin_s]
    from_s, to_s = inside[0][0] - 0.15, inside[-1][0] + 0.15
    found = [contact for contact in contacts if from_s < contact.heel_strike_s < to_s]
    assert [contact.foot for contact in found] == [strike[1] for strike in inside]
    return column(found, "heel_strike_s") - [strike[0] for strike in inside]


def write_force_table(recording, path, belt=True):
    columns = [recording.forces, recording.belt_speed_m_s] if belt else [recording.forces]
    header = ",".join([*FORCE_COLUMNS, "belt_speed_m_s"] if belt else FORCE_COLUMNS)
    np.savetxt(path, np.column_stack(columns), "%.4f", ",", header=header, comments="")
    return path
