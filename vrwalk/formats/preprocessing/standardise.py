"""Turns a trial in a lab's own axes and units into a force table in ours."""

from dataclasses import dataclass, field, replace

import numpy as np

from vrwalk.formats.options import Axis, ReadOptions
from vrwalk.formats.preprocessing.axes import Axes, direction_name, find_axes
from vrwalk.formats.preprocessing.faults import (
    check_plates,
    drop_unsound_pressure,
    find_running,
    mend_forces,
)
from vrwalk.formats.preprocessing.ground import progress_direction, walked_overground
from vrwalk.formats.preprocessing.heading import read_cues
from vrwalk.formats.preprocessing.level import Level, combined, level_plates
from vrwalk.formats.preprocessing.sides import Sides, find_sides
from vrwalk.formats.preprocessing.survey import survey_plates
from vrwalk.formats.trial import Trial
from vrwalk.values.signals import COP_X, FORCE_COLUMNS, FZ, LEFT, RIGHT, TIME, Floats


@dataclass(frozen=True)
class Standardised:
    forces: Floats
    to_ours: Floats  # turns a vector in the file's axes into ours
    floor_m: float = 0.0
    overground: bool = False
    single_plate: bool = False
    feet_carried: bool = False  # standing feet plainly travel, so a belt is running
    running_s: list[tuple[float, float]] = field(default_factory=list)


def standardise(trial: Trial, options: ReadOptions) -> Standardised:
    """What was worked out is added to the trial's notes."""
    level = level_plates(trial, options)
    survey = survey_plates(trial.path, trial.times_s, [plate.signals for plate in level.plates])
    running_s = find_running(trial.path, survey)
    overground = walked_overground(trial, options, survey)
    check_plates(trial, survey, overground, [f"plate {plate.number}" for plate in level.plates])
    cues = read_cues(survey, overground)
    if overground and (progress := progress_direction(survey)) is not None:
        cues = replace(cues, travel=progress)
    axes = find_axes(trial, options, level, survey, cues, overground)
    sides = find_sides(trial, options.left_plate, level, survey, axes, overground)
    floor_axes = np.array([-axes.right if sides.mirrored else axes.right, axes.forward])
    forces = np.zeros((len(trial.times_s), len(FORCE_COLUMNS)))
    forces[:, TIME] = trial.times_s
    for at, plates in ((LEFT, sides.left), (RIGHT, sides.right)):
        if plates:
            signals = combined([level.plates[plate].signals for plate in plates])
            forces[:, at : at + FZ] = signals[:, :FZ] @ floor_axes.T * axes.shear_signs
            forces[:, at + FZ] = signals[:, FZ]
            forces[:, at + COP_X : at + 5] = signals[:, COP_X:] @ floor_axes.T
    trial.notes[:0] = _describe(level, axes, sides)
    forces = mend_forces(trial.path, forces, trial.notes)
    drop_unsound_pressure(forces, None if overground else floor_axes @ survey.middle_m())
    to_ours = np.zeros((3, 3))
    to_ours[:2, level.horizontal] = floor_axes
    to_ours[2, level.vertical] = axes.up_sign
    floor_m, carried = axes.up_sign * level.floor_m, not overground and cues.travel is not None
    return Standardised(forces, to_ours, floor_m, overground, sides.shared, carried, running_s)


def _describe(level: Level, axes: Axes, sides: Sides) -> list[str]:
    def numbered(plates: list[int]) -> str:
        return " and ".join(f"plate {level.plates[plate].number}" for plate in plates) or "no plate"

    feet = (
        f"both feet are on {numbered(sides.left)}"
        if sides.shared
        else f"left is {numbered(sides.left)} and right is {numbered(sides.right)}"
    )
    notes = [
        f"Forward is {direction_name(level, axes.forward)}, up is "
        f"{Axis(level.vertical, axes.up_sign)}, {feet}; forces are in N and positions in "
        f"{level.length_unit} (--forward, --up, --left-plate and --units override these)."
    ]
    signs = dict(
        zip(("sideways", "fore-aft", "vertical"), (*axes.shear_signs, axes.up_sign), strict=True)
    )
    reversed_parts = [part for part, sign in signs.items() if sign * level.force_sign < 0]
    if len(reversed_parts) == len(signs):
        notes.append("The file holds the loads on the plates: reversed to act on the walker.")
    elif reversed_parts:
        notes.append(f"The {' and '.join(reversed_parts)} force was reversed to act on the walker.")
    if sides.mirrored:
        notes.append(
            "Warning: the plate named as left lies on the right, so the file's axes are taken to "
            "be left-handed."
        )
    return notes
