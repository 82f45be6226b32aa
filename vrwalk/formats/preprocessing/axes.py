"""Infers a file's forward and up axes, and whether its forces act on the walker or the plate."""

from dataclasses import dataclass

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.options import Axis, ReadOptions, parse_axis
from vrwalk.formats.preprocessing.heading import Cues, forward_direction
from vrwalk.formats.preprocessing.level import Level
from vrwalk.formats.preprocessing.survey import LEAST_STEP_WIDTH_M, Survey
from vrwalk.formats.trial import Trial
from vrwalk.values.signals import Floats

_LEAST_INWARD_SHEAR = 0.02  # body weights, between the two feet


@dataclass(frozen=True)
class Axes:
    """Directions along the floor's two axes, and the sign of the vertical one."""

    right: Floats
    forward: Floats
    up_sign: int
    shear_signs: tuple[int, int]  # what makes the sideways and fore-aft forces those on the walker


def find_axes(
    trial: Trial, options: ReadOptions, level: Level, survey: Survey, cues: Cues, overground: bool
) -> Axes:
    stated_forward, stated_up = trial.stated_axes or (None, None)
    seen = forward_direction(cues)
    forward = _forward(
        trial, level, parse_axis(options.forward, "--forward") or stated_forward, seen
    )
    opposed = cues.opposed
    if cues.travel is None and cues.push is not None and options.forward:
        opposed = bool(cues.push @ forward < -0.5)
    fore_aft_sign = -1 if opposed else 1
    across = np.array([forward[1], -forward[0]])
    sideways_sign = (0 if overground else _inward_sign(survey, across)) or fore_aft_sign
    # A force on the walker points at their centre of mass. If both shear forces point away from
    # it while the load is positive, the vertical axis points down, as a plate's own does.
    up = parse_axis(options.up, "--up") or stated_up
    up_sign = up.sign if up else _markers_side(trial, level) or max(fore_aft_sign, sideways_sign)
    return Axes(up_sign * across, forward, up_sign, (sideways_sign, fore_aft_sign))


def _forward(trial: Trial, level: Level, given: Axis | None, seen: Floats | None) -> Floats:
    if given is None:
        if seen is None:
            raise InputError(
                f"{trial.path} holds too little walking to show which way is forward: name that "
                "axis with --forward, such as --forward +x."
            )
        return seen
    if given.index == level.vertical:
        raise InputError(
            f"{trial.path}: the walker's weight lies along {'XYZ'[given.index]}, so {given} cannot "
            "be forward; correct --forward, or leave it out."
        )
    forward: Floats = given.sign * (np.array(level.horizontal) == given.index).astype(np.float64)
    if seen is not None and seen @ forward < 0.5:
        trial.notes.append(
            f"Warning: {given} is taken as forward, but the steps point along "
            f"{direction_name(level, seen)}."
        )
    return forward


def _inward_sign(survey: Survey, across: Floats) -> int:
    """1 if each foot's sideways force points towards the other foot; 0 if that is unclear."""
    if len(survey.load) != 2 or not survey.alone.any(axis=1).all():
        return 0
    apart_m = (survey.place_m(1) - survey.place_m(0)) @ across
    first, second = (np.median(survey.shear[p][survey.alone[p]] @ across) for p in (0, 1))
    if not (abs(apart_m) > LEAST_STEP_WIDTH_M and abs(first - second) > _LEAST_INWARD_SHEAR):
        return 0
    return int(np.sign(apart_m * (first - second)))


def _markers_side(trial: Trial, level: Level) -> int:
    """The side of the floor that the body is on, by markers known to share the forces' axes."""
    if trial.markers is None or trial.markers.path != trial.path:
        return 0
    heights = trial.markers.positions[:: len(trial.markers.times_s) // 50 + 1, :, level.vertical]
    heights = heights[np.isfinite(heights) & (heights != 0)]
    if not len(heights):
        return 0
    return int(np.sign(np.median(heights))) if abs(level.floor_m) < 0.3 else 0


def direction_name(level: Level, direction: Floats) -> str:
    nearest = int(np.argmax(np.abs(direction)))
    names = [
        Axis(level.horizontal[i], -1 if direction[i] < 0 else 1) for i in (nearest, 1 - nearest)
    ]
    skew_deg = round(np.degrees(np.arcsin(abs(direction[1 - nearest]))))
    return f"{names[0]} turned {skew_deg} degrees towards {names[1]}" if skew_deg else str(names[0])
