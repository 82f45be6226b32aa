"""Which plates lie under which foot."""

from dataclasses import dataclass

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.preprocessing.axes import Axes
from vrwalk.formats.preprocessing.level import Level
from vrwalk.formats.preprocessing.survey import LEAST_STEP_WIDTH_M, Survey
from vrwalk.formats.preprocessing.units import spread
from vrwalk.formats.trial import Trial

_LEAST_INWARD_SHEAR = 0.01
_TANDEM_M = 0.3
_WIDEST_STEP_M = 0.28
_LONGEST_FOOT_M = 0.3


@dataclass(frozen=True)
class Sides:
    """Indices into the level plates."""

    left: list[int]
    right: list[int]
    shared: bool = False  # both feet use the same plates, which are listed as left
    mirrored: bool = False  # the left foot was named, and lies on the right: left-handed axes


def find_sides(
    trial: Trial, left_plate: int | None, level: Level, survey: Survey, axes: Axes, overground: bool
) -> Sides:
    plates = list(range(len(level.plates)))
    named = _named_left(trial, left_plate, level)
    if overground:
        return _overground_sides(survey, axes, level, named)
    if len(plates) == 1:
        return Sides(plates, [], shared=True)
    places_m = np.array([survey.place_m(plate) for plate in plates])
    rightward_m = np.nan_to_num(places_m @ axes.right)
    side_by_side = np.ptp(rightward_m) > LEAST_STEP_WIDTH_M
    in_line = np.ptp(rightward_m) < 2.5 * LEAST_STEP_WIDTH_M
    if in_line and not named and np.ptp(places_m @ axes.forward) > _TANDEM_M:
        return Sides(plates, [], shared=True)  # one plate ahead of the other, under one belt
    on_left = rightward_m < (rightward_m.min() + rightward_m.max()) / 2
    # Measured from each plate's own middle, the feet seem far apart and on the wrong sides.
    own_origins = (
        axes.shear_signs[0] != axes.shear_signs[1] and np.ptp(rightward_m) > _WIDEST_STEP_M
    )
    if own_origins and not named:
        raise _which_is_left(trial)
    if side_by_side:
        mirrored = bool(named) and not on_left[named[0]]
        return _split(on_left != mirrored, mirrored)
    if named:
        return _split(np.isin(plates, named))
    # Each plate may report from its own origin. The left foot still pushes the body to the right.
    pushes = np.array([_rightward_push(survey, axes, plate) for plate in plates])
    if len(plates) == 2 and np.ptp(pushes) > 2 * _LEAST_INWARD_SHEAR:
        return _split(pushes > pushes.mean())
    raise _which_is_left(trial)


def _which_is_left(trial: Trial) -> InputError:
    return InputError(
        f"{trial.path} does not show which plate is under the left foot: name it with "
        "--left-plate, such as --left-plate 1."
    )


def _split(on_left: np.ndarray, mirrored: bool = False) -> Sides:
    left, right = np.flatnonzero(on_left).tolist(), np.flatnonzero(~on_left).tolist()
    return Sides(left, right, mirrored=mirrored)


def _named_left(trial: Trial, left_plate: int | None, level: Level) -> list[int]:
    numbers = [plate.number for plate in level.plates]
    if left_plate is not None:
        if left_plate not in numbers:
            raise InputError(
                f"{trial.path} has no loaded plate {left_plate}: give --left-plate "
                f"{' or '.join(map(str, numbers))}."
            )
        return [numbers.index(left_plate)]
    feet = [plate.foot for plate in level.plates]
    if "left" in feet:
        return [index for index, foot in enumerate(feet) if foot == "left"]
    return [1 - feet.index("right")] if len(feet) == 2 and "right" in feet else []


def _rightward_push(survey: Survey, axes: Axes, plate: int) -> float:
    shear = survey.shear[plate][survey.load[plate] > 0.6]
    return float(np.median(shear @ axes.right)) * axes.shear_signs[0] if len(shear) else 0.0


def _bears_both_feet(survey: Survey, plate: int) -> bool:
    """Short steps put one foot after the other on the same plate."""
    places_m = (
        survey.point_m[plate, own][survey.alone[plate, own]] for own in survey.contacts(plate)
    )
    return any(spread(own) > _LONGEST_FOOT_M for own in places_m)


def _overground_sides(survey: Survey, axes: Axes, level: Level, named: list[int]) -> Sides:
    """The path may run anywhere across the plates, so the sideways force tells the feet apart."""
    plates = range(len(level.plates))
    if all(plate.foot for plate in level.plates) and len(named) != 1:
        return _split(np.isin(plates, named))
    if any(_bears_both_feet(survey, plate) for plate in plates):
        return Sides(list(plates), [], shared=True)
    pushes = np.array([_rightward_push(survey, axes, plate) for plate in plates])
    on_left = pushes > (pushes.mean() if len(pushes) == 2 else 0)
    return _split(~on_left if named and not on_left[named[0]] else on_left)
