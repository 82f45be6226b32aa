"""Finds the vertical, and gives each plate's load and centre of pressure in the floor's plane."""

from dataclasses import dataclass

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.options import METRES_PER_UNIT, ReadOptions, parse_axis
from vrwalk.formats.preprocessing.units import lever_scale, pressure_unit, thinned, well_loaded
from vrwalk.formats.trial import LabPlate, Trial
from vrwalk.values.signals import COP_X, FZ, Floats, Foot

LOADED_N = 20.0
NEARLY_EMPTY_N = 150.0  # an offset may be this large; a person is heavier
_FURTHEST_CENTRE_M = 30.0
_FIXED_WITHIN = 1e-3  # of a point that never moves, in any unit
# A plate that never carries this share of the busiest one's peak is a handrail, or was missed.
_LEAST_SHARE = 0.3


@dataclass(frozen=True)
class LevelPlate:
    number: int  # from 1, in the file's order
    foot: Foot | None
    signals: Floats  # a plate's five columns of a force table, with the load positive


@dataclass(frozen=True)
class Level:
    """The floor's two axes follow the vertical one in right-handed order."""

    vertical: int
    force_sign: int  # what the file's forces were multiplied by, to make the load positive
    floor_m: float
    length_unit: str
    plates: list[LevelPlate]

    @property
    def horizontal(self) -> list[int]:
        return _horizontal(self.vertical)


def level_plates(trial: Trial, options: ReadOptions) -> Level:
    pushes = [typical_push(plate.force_n) for plate in trial.plates]
    sizes = np.linalg.norm(pushes, axis=1)
    vertical = int(np.argmax(np.abs(pushes).sum(axis=0)))
    if (up := parse_axis(options.up, "--up")) and up.index != vertical and sizes.max() > LOADED_N:
        raise InputError(
            f"{trial.path}: the walker's weight lies along {'XYZ'[vertical]}, so {up} cannot be "
            "up; correct --up, or leave it out."
        )
    used = [i for i, size in enumerate(sizes) if size >= _LEAST_SHARE * sizes.max()]
    plates = [trial.plates[index] for index in used]
    points, unit = _centres_of_pressure(trial, plates, vertical, options.length_unit)
    signs = [-1 if pushes[index][vertical] < 0 else 1 for index in used]
    horizontal, level = _horizontal(vertical), []
    for index, plate, point, sign in zip(used, plates, points, signs, strict=True):
        signals = np.empty((len(point), 5))
        signals[:, :COP_X] = sign * plate.force_n[:, [*horizontal, vertical]]
        signals[:, COP_X:] = point[:, horizontal]
        level.append(LevelPlate(index + 1, plate.foot, signals))
    heights = _loaded_points(points[0], plates[0].force_n[:, vertical])[:, vertical]
    return Level(vertical, signs[0], float(np.median(heights)) if len(heights) else 0, unit, level)


def _horizontal(vertical: int) -> list[int]:
    return [(vertical + 1) % 3, (vertical + 2) % 3]


def typical_push(force_n: Floats) -> Floats:
    force = np.nan_to_num(thinned(force_n))
    loaded = well_loaded(np.linalg.norm(force, axis=1))
    return np.asarray(np.median(force[loaded], axis=0)) if loaded.any() else np.zeros(3)


def _with_height(point: Floats | None, count: int, vertical: int) -> Floats:
    """Files often leave out the point's height, and may leave out the origin of their moments."""
    whole = np.zeros((count, 3)) if point is None else np.array(point)
    whole[:, vertical] = np.nan_to_num(whole[:, vertical])
    return whole


def _loaded_points(point: Floats, load: Floats) -> Floats:
    point = thinned(point)
    return np.compress(well_loaded(thinned(load)) & np.isfinite(point).all(axis=1), point, axis=0)


def _never_moves(points: Floats) -> bool:
    return not len(points) or bool(np.ptp(points, axis=0).max() < _FIXED_WITHIN)


def is_fixed(point: Floats, load: Floats) -> bool:
    """Whether a plate's point is the origin of its moments, and not its centre of pressure."""
    return _never_moves(_loaded_points(np.nan_to_num(thinned(point)), thinned(load)))


def _centres_of_pressure(
    trial: Trial, plates: list[LabPlate], vertical: int, given_unit: str | None
) -> tuple[list[Floats], str]:
    """In metres, and the unit that the file's points were in."""
    points = [_with_height(plate.point, len(plate.force_n), vertical) for plate in plates]
    loaded = [
        _loaded_points(at, p.force_n[:, vertical]) for at, p in zip(points, plates, strict=True)
    ]
    fixed = all(map(_never_moves, loaded))
    stated = (plates[0].length_unit or "").lower()
    if fixed and all(plate.moment is not None for plate in plates):
        far = max(np.abs(own).max(initial=0) for own in loaded) > _FURTHEST_CENTRE_M
        unit = (given_unit or "").lower() or (stated if stated in METRES_PER_UNIT else "")
        unit = unit or ("mm" if far else "m")
        return [
            at[:1].sum(axis=0) * METRES_PER_UNIT[unit]
            + _lever(plate.force_n, plate.moment, vertical)
            for at, plate in zip(loaded, plates, strict=True)
            if plate.moment is not None
        ], unit
    if fixed or any(plate.point is None for plate in plates):
        raise InputError(
            f"{trial.path} has forces but no moving centre of pressure: export it, or the moments."
        )
    unit = (given_unit or "").lower() or pressure_unit(np.concatenate(loaded), stated)
    if stated in METRES_PER_UNIT and unit != stated and not given_unit:
        trial.notes.append(
            f"The centre of pressure is labelled {stated}, but its sizes are in {unit}."
        )
    metres = [at * METRES_PER_UNIT[unit] for at in points]
    for at, plate in zip(metres, plates, strict=True):
        # Exact zeros mean "not measured", often until the load passes the lab's own threshold.
        light = np.abs(plate.force_n[:, vertical]) < NEARLY_EMPTY_N
        at[light & ~at[:, _horizontal(vertical)].any(axis=1)] = np.nan
    return metres, unit


def _lever(force_n: Floats, moment: Floats, vertical: int) -> Floats:
    """From a point on the surface to the centre of pressure: n x M / n . F, for a normal n."""
    load = force_n[:, vertical]
    scale = lever_scale(load, moment[:, _horizontal(vertical)])
    divisor = np.where(load == 0, np.nan, load)[:, None]
    first, second = _horizontal(vertical)
    lever = np.zeros_like(force_n)
    lever[:, [first, second]] = moment[:, [second, first]] * [-scale, scale] / divisor
    return lever


def combined(plates: list[Floats]) -> Floats:
    """Several plates' signals as those of one large plate."""
    if len(plates) == 1:
        return plates[0]
    total = np.zeros_like(plates[0])
    weights = np.zeros(len(total))
    for signals in plates:
        total[:, :COP_X] += np.nan_to_num(signals[:, :COP_X])
        sound = (signals[:, FZ] >= LOADED_N) & np.isfinite(signals[:, COP_X:]).all(axis=1)
        total[sound, COP_X:] += signals[sound, COP_X:] * signals[sound, FZ, None]
        weights[sound] += signals[sound, FZ]
    total[:, COP_X:] /= np.where(weights > 0, weights, np.nan)[:, None]
    return total
