"""Checks that a recording's forward is the way that the walker faces.

The braking peak rises with speed just as the propulsive one does, so a reversed axis gives a
calibration that looks good, and that speeds the belt up whenever the walker brakes.
"""

import numpy as np

from vrwalk.errors import InputError
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_Y, FY, FZ, LEFT, RIGHT, TIME, Floats
from vrwalk.values.walker import Step

# Parts of a step, counted back from its end, between which one leg alone bears the body.
_EARLY, _LATE = 0.55, 0.1
_LEAST_STEPS = 4
_CLEAR_MAJORITY = 0.75
_BELT_MOVING_M_S = 0.4  # any slower, and the roll along the foot can outrun the belt


def check_direction(recording: Recording, steps: list[Step]) -> None:
    """Within each stance, braking must turn into pushing, and the belt carry the foot back."""
    steps = [step for step in steps if not (step.first or step.crossover)]
    if len(steps) < _LEAST_STEPS:
        return
    early, late = (_rows_before(recording, steps, share) for share in (_EARLY, _LATE))
    push_n = (late - early)[:, [LEFT + FY, RIGHT + FY]].sum(axis=1)
    carried = np.array([step.belt_speed_m_s > _BELT_MOVING_M_S for step in steps])
    drift_m = (_standing_cop_m(late) - _standing_cop_m(early))[carried]
    if np.mean(push_n < 0) > _CLEAR_MAJORITY:
        sign = "the fore-aft force pushes first and brakes last"
    elif len(drift_m) >= _LEAST_STEPS and np.mean(drift_m > 0) > _CLEAR_MAJORITY:
        sign = "the standing foot travels forward"
    else:
        return
    raise InputError(
        f"{recording.name}: {sign} in each step, so the forward axis is reversed; correct "
        "--forward, or the signs in the file or the rig."
    )


def _rows_before(recording: Recording, steps: list[Step], share: float) -> Floats:
    times_s = [step.time_s - share * step.step_time_s for step in steps]
    return recording.forces[np.searchsorted(recording.forces[:, TIME], times_s)]


def _standing_cop_m(rows: Floats) -> Floats:
    on_left = rows[:, LEFT + FZ] > rows[:, RIGHT + FZ]
    return np.where(on_left, rows[:, LEFT + COP_Y], rows[:, RIGHT + COP_Y])
