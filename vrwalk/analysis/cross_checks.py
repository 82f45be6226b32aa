"""Cross-checks the steps found on the plates against the recording's other signals."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from vrwalk.analysis.treadmill import heel_lengths
from vrwalk.errors import InputError
from vrwalk.gait.replay import check_direction, estimate_mass_kg
from vrwalk.values.language import Phrase
from vrwalk.values.recording import BY_THE_BELT, FOOT_PLACES, Doubt, Recording
from vrwalk.values.signals import COP_Y, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats
from vrwalk.values.walker import Step

_CARRIED_SHARES = (0.7, 1.15)  # of the stated mass; a rail or harness takes some
_ALONE_SHARES = (0.5, 0.9)  # of a step, between which one foot stands by itself
_ROLL_M = (-0.15, 0.3)  # in one step: half a foot back from landing on the toes, or a foot forward
_COMPARED_STEPS = 9
_HEIGHT_OF_MASS_M = 1.0
_LEAST_STRIDES, _MOST_STRIDES = 5, 200
_RATIO_TOLERANCE = 0.05
_BY_PRESSURE = (
    "Step lengths are from the centre of pressure, whose left-right ratio can be off by 0.1; heel "
    "markers give a surer one."
)
_NO_SHEAR = "The plates give no fore-aft force, so propulsion and the force ratio are left out."


class Measured(NamedTuple):
    steps: list[Step]
    notes: list[str]
    doubts: list[Doubt]
    by_markers: bool = False


def measured_steps(recording: Recording, steps: list[Step], mass_kg: float) -> Measured:
    """The steps with the best lengths that the recording gives, and what to say of them."""
    doubts = plate_doubts(recording, steps, mass_kg)
    by_heels, disagreements = heel_lengths(recording, steps)
    notes = [] if recording.measures_shear else [_NO_SHEAR]
    if by_heels is None:
        notes += [_BY_PRESSURE] * (len(steps) > _LEAST_STRIDES)
        return Measured(steps, notes, doubts + disagreements)
    doubts = [doubt for doubt in doubts if doubt.measures != FOOT_PLACES]
    notes.append("Step lengths are from the heel markers.")
    return Measured(by_heels, notes, doubts, by_markers=True)


def plate_doubts(recording: Recording, steps: list[Step], mass_kg: float) -> list[Doubt]:
    found = (
        _direction(recording, steps),
        _weight(recording, mass_kg),
        _feet_against_belt(recording, [step for step in steps if not step.first]),
        _plate_against_plate(recording, steps),
    )
    return [*recording.doubts, *filter(None, found)]


def _direction(recording: Recording, steps: list[Step]) -> Doubt | None:
    try:
        check_direction(recording, steps)
    except InputError as error:
        brief = Phrase("前後の向きが逆です", "The forward axis is reversed")
        return Doubt(str(error), (*BY_THE_BELT, "*_ratio", "propulsion_bw"), brief=brief)
    return None


def _weight(recording: Recording, mass_kg: float) -> Doubt | None:
    if recording.overground:
        return None  # much of the walk is beside the plates
    try:
        carried_kg = estimate_mass_kg(recording)
    except InputError:
        return None  # nobody is on them, so there are no steps to doubt
    if (
        _CARRIED_SHARES[0] * (1 - recording.most_support)
        < carried_kg / mass_kg
        < _CARRIED_SHARES[1]
    ):
        return None
    return Doubt(
        f"the plates carry {carried_kg:.0f} kg, not {mass_kg:.0f}; check --mass, and whether a "
        "rail or harness bore the rest.",
        ("propulsion_bw",),
        brief=Phrase("荷重が体重と合いません", "The load does not match the weight"),
    )


def _feet_against_belt(recording: Recording, steps: list[Step]) -> Doubt | None:
    """A standing foot's centre of pressure goes back with the belt, less its roll to the toe."""
    if recording.belt_speed_m_s is None or len(steps) < _LEAST_STRIDES:
        return None
    ends_s, steps_s, belt_m_s = np.transpose(
        [(step.time_s, step.step_time_s, step.belt_speed_m_s) for step in steps]
    )
    forces = recording.forces
    early_m, late_m = (
        _pressure_m(forces[np.searchsorted(forces[:-1, TIME], ends_s - (1 - share) * steps_s)])
        for share in _ALONE_SHARES
    )
    feet_m_s = (early_m - late_m) / (np.ptp(_ALONE_SHARES) * steps_s)
    rolls_m = ((belt_m_s - feet_m_s) * steps_s)[known := np.isfinite(feet_m_s + belt_m_s)]
    if len(rolls_m) < _LEAST_STRIDES:
        return None
    usual_m = np.median(sliding_window_view(rolls_m, min(len(rolls_m), _COMPARED_STEPS)), axis=1)
    wrong = np.flatnonzero((usual_m < _ROLL_M[0]) | (usual_m > _ROLL_M[1]))
    if len(wrong) < min(_COMPARED_STEPS, len(usual_m) / 2):
        return None
    middle = wrong[len(wrong) // 2]
    around = np.array([feet_m_s, belt_m_s, ends_s])[:, known][:, middle : middle + _COMPARED_STEPS]
    seen_m_s, said_m_s, when_s = np.median(around, axis=1)
    return Doubt(
        f"The feet disagree with the belt's speed in {len(wrong) / len(usual_m):.0%} of the "
        f"steps: near {when_s:.0f} s they travel at about {seen_m_s:.1f} m/s, and the belt is "
        f"said to run at {said_m_s:.2f}; check that speed and its unit.",
        BY_THE_BELT,
        brief=Phrase(
            "ベルト速度が足の動きと合いません", "The belt's speed does not match the feet"
        ),
    )


def _plate_against_plate(recording: Recording, steps: list[Step]) -> Doubt | None:
    """Two plates that disagree by a centimetre on where a foot is give a false asymmetry of 5%."""
    forces = recording.forces
    strides = [
        (before, step)
        for before, step in zip(steps[::2], steps[1::2], strict=False)
        if not (before.first or step.first or before.crossover or step.crossover)
    ]
    if recording.single_plate or recording.overground or len(strides) < _LEAST_STRIDES:
        return None
    strides = strides[:: len(strides) // _MOST_STRIDES + 1]
    bounds_s = [(before.time_s - before.step_time_s, step.time_s) for before, step in strides]
    rows = np.searchsorted(forces[:, TIME], bounds_s)
    shifts_m = np.array([_left_plate_shift_m(forces[start:stop]) for start, stop in rows])
    if len(shifts_m := shifts_m[np.isfinite(shifts_m)]) < _LEAST_STRIDES:
        return None
    shift_m = float(np.median(shifts_m))
    step_m = np.mean([step.belt_speed_m_s * step.step_time_s for pair in strides for step in pair])
    by_chance_m = 2 * np.std(shifts_m) / np.sqrt(len(shifts_m))
    if not (step_m > 0 and abs(shift_m) > max(_RATIO_TOLERANCE * step_m / 2, by_chance_m)):
        return None
    return Doubt(
        f"By the body's balance, the left plate may put its foot {100 * abs(shift_m):.1f} cm too "
        f"far {'forward' if shift_m > 0 else 'back'} of the right, which would "
        f"{'raise' if shift_m > 0 else 'lower'} the step-length ratio by "
        f"{2 * abs(shift_m) / step_m:.2f}; confirm any limp with heel markers or by eye.",
        FOOT_PLACES,
        brief=Phrase(
            "左右のプレートの位置がずれている可能性があります。歩幅の左右差は目視で確かめてください",
            "The two plates may disagree on where the feet are; confirm any limp by eye",
        ),
    )


def _left_plate_shift_m(stride: Floats) -> float:
    """The left plate's fore-aft position error relative to the right plate, from one stride.

    The ground reaction force points at the centre of mass, whose path also follows from integrating
    that force. Any difference between the two that changes with the stance foot is the plates'
    error. NaN without a fore-aft force, or without both plates.
    """
    pushes_n = stride[:, LEFT + FY] + stride[:, RIGHT + FY]
    loads_n = stride[:, LEFT + FZ] + stride[:, RIGHT + FZ]
    if not len(stride) or not np.ptp(pushes_n) > 0 or not loads_n.min() > 0:
        return np.nan
    period_s = np.ptp(stride[:, TIME]) / len(stride)
    pushes_n -= pushes_n.mean()
    velocity_m_s = np.cumsum(pushes_n) * period_s * GRAVITY_M_S2 / loads_n.mean()
    path_m = np.cumsum(velocity_m_s - velocity_m_s.mean()) * period_s
    apart_m = _pressure_m(stride) + _HEIGHT_OF_MASS_M * pushes_n / loads_n - path_m
    once_a_stride = np.exp(2j * np.pi * np.arange(len(stride)) / len(stride))
    left_share = stride[:, LEFT + FZ] / loads_n
    apart, left = (np.mean((own - own.mean()) * once_a_stride) for own in (apart_m, left_share))
    return float((apart / left).real) if abs(left) > 0.1 else np.nan


def _pressure_m(rows: Floats) -> Floats:
    """Both plates' joint centre of pressure, fore and aft."""
    places_m = rows[:, [LEFT + COP_Y, RIGHT + COP_Y]]
    loads_n = np.where(np.isfinite(places_m), rows[:, [LEFT + FZ, RIGHT + FZ]], 0.0)
    totals_n = loads_n.sum(axis=1)
    joint_m: Floats = np.nansum(places_m * loads_n, axis=1) / np.where(totals_n, totals_n, np.nan)
    return joint_m
