"""Checks that a recording's forward is the way that the walker faces.

The braking peak rises with speed just as the propulsive one does, so a reversed axis gives a
calibration that looks good, and that speeds the belt up whenever the walker brakes.
"""

import numpy as np
from numpy.typing import NDArray

from vrwalk.errors import InputError
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_Y, FY, FZ, LEFT, RIGHT, TIME, Floats
from vrwalk.values.walker import Step

_SPAN_S = 0.15
_ALONE = 0.85  # the share of the load that shows one plate to be bearing the body
_LEAST_SPANS = 10
_CLEAR_MAJORITY = 0.7
_BELT_MOVING_M_S = 0.4  # any slower, and the roll along the foot can outrun the belt


def check_direction(recording: Recording, steps: list[Step]) -> None:
    """While one leg stands, braking must turn into pushing, and the belt carry the foot back."""
    forces = recording.forces
    spans = [
        (step.time_s - share * step.step_time_s, step.belt_speed_m_s)
        for step in steps
        for share in (0.6, 0.5, 0.4)
        if not step.first and share * step.step_time_s > _SPAN_S
    ]
    starts_s, belt_m_s = np.array(spans).reshape(-1, 2).T
    early, late = (forces[np.searchsorted(forces[:, TIME], starts_s + s)] for s in (0, _SPAN_S))
    pushes_n, drifts_m = [], []
    for plate in (LEFT, RIGHT):
        alone = _bears_alone(early, plate) & _bears_alone(late, plate)
        pushes_n += (late - early)[alone, plate + FY].tolist()
        drifts_m += (late - early)[alone & (belt_m_s > _BELT_MOVING_M_S), plate + COP_Y].tolist()
    if _mostly([push_n < 0 for push_n in pushes_n]):
        sign = "the fore-aft force pushes first and brakes last"
    elif _mostly([drift_m > 0 for drift_m in drifts_m]):
        sign = "the standing foot travels forward"
    else:
        return
    raise InputError(
        f"{recording.name}: {sign} in each step, so the forward axis is reversed; correct "
        "--forward, or the signs in the file or the rig."
    )


def _bears_alone(rows: Floats, plate: int) -> NDArray[np.bool_]:
    return rows[:, plate + FZ] > _ALONE * (rows[:, LEFT + FZ] + rows[:, RIGHT + FZ])


def _mostly(votes: list[bool]) -> bool:
    return len(votes) >= _LEAST_SPANS and sum(votes) > _CLEAR_MAJORITY * len(votes)
