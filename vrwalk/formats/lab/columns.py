"""Sorts a table's columns into force plates, markers, belt speed and extra channels."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Literal

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.belt import is_belt_speed, take_belt_speed
from vrwalk.formats.options import METRES_PER_UNIT
from vrwalk.formats.preprocessing.units import thinned, well_loaded
from vrwalk.formats.trial import LabMarkers, LabPlate, Trial
from vrwalk.formats.units import Quantity as Measure
from vrwalk.formats.units import size_in_si, split_unit, stated_size
from vrwalk.values.recording import Channel
from vrwalk.values.signals import Floats, Foot

Quantity = Literal["force", "point", "moment"]

# In order of precedence: `ground_force_px` is a point, and `ground_torque_vx` a moment.
_WORDS: dict[Quantity, set[str]] = {
    "point": {"p", "c", "cp", "cop", "point", "pressure"},
    "moment": {"m", "t", "mom", "moment", "torque", "grm"},
    "force": {"v", "f", "for", "force", "grf"},
}
_QUANTITY_WORDS = {word for words in _WORDS.values() for word in words}
_FILLERS = {"ground", "reaction", "foot", "plate", "fp", "free", "centre", "center", "of"}

_MARKER = re.compile(r"(.+?)(?:\.pos|[ _.:])([xyz])", re.IGNORECASE)
_SUM = re.compile(r"((?<![a-z])(combined|total)|(grf|cop|\b)net)(?![a-z]).*[xyz](?![a-z])", re.I)


_FILLERS |= {"vertical", "lateral", "fore", "aft", "mediolateral", "anteroposterior", "ml", "ap"}
_FEET: dict[str, Foot] = {"l": "left", "left": "left", "r": "right", "right": "right"}
_RUN_TOGETHER = re.compile(
    rf"({'|'.join(_FEET)})?({'|'.join(sorted(_QUANTITY_WORDS))})?([xyz])?({'|'.join(_FEET)})?"
)


@dataclass(frozen=True)
class PlateHeading:
    plate: tuple[str, ...]  # what is left of the name, which tells one plate from another
    quantity: Quantity
    axis: int
    unit: str

    @property
    def foot(self) -> Foot | None:
        return next((_FEET[word] for word in self.plate if word in _FEET), None)


@lru_cache(maxsize=4096)
def parse_heading(heading: str) -> PlateHeading | None:
    name, unit = split_unit(heading, "force", "length", "moment")
    name = split_unit(name, "force", "length", "moment")[0].lower()  # a row of units overrules it
    # OpenSim's C3D converter numbers the axes: f1_1, p1_2, m2_3.
    name = re.sub(r"^([fpm]\d+)_([123])$", lambda m: f"{m[1]}_{'xyz'[int(m[2]) - 1]}", name)
    words = [part for word in re.findall(r"[^\W\d_]+|\d+", name) for part in _separate(word)]
    axes = [index for index, word in enumerate(words) if word in ("x", "y", "z")]
    if not axes:
        return None
    axis = "xyz".index(words.pop(axes[-1]))
    quantity = next((kind for kind, known in _WORDS.items() if known.intersection(words)), None)
    if quantity is None:
        return None
    plate = tuple(_FEET.get(word, word) for word in words if word not in _QUANTITY_WORDS | _FILLERS)
    return PlateHeading(plate, quantity, axis, unit)


def names_forces(headings: list[str]) -> bool:
    parsed = filter(None, map(parse_heading, headings))
    return len({heading.axis for heading in parsed if heading.quantity == "force"}) > 1


def _separate(word: str) -> list[str]:
    match = _RUN_TOGETHER.fullmatch(word)
    return [part for part in match.groups() if part] if match else [word]


_PlateColumns = dict[tuple[Quantity, int], tuple[int, PlateHeading]]


def trial_from_columns(path: Path, times_s: Floats, headings: list[str], values: Floats) -> Trial:
    """Columns with an empty heading are passed over."""
    trial = Trial(path, times_s)
    spare = {
        index: heading
        for index, heading in enumerate(headings)
        if heading and not _SUM.search(heading)
    }
    groups = _group_by_plate(headings)
    # Raw voltages and joint forces are only extra channels, where there are real forces too.
    for columns in [own for own in groups if _in_force_units(own)] or groups:
        if plate := _plate(path, headings, columns, values):
            trial.plates.append(plate)
            for index, _ in columns.values():
                del spare[index]
    trial.plates = _without_their_sum(_in_one_length_unit(trial.plates))
    trial.markers = _take_markers(trial, spare, values)
    for index, heading in spare.items():
        name, unit = split_unit(heading)
        if np.isfinite(values[:, index]).any():
            trial.channels[name] = Channel(times_s, values[:, index], unit)
    take_belt_speed(trial)
    return trial


def measured_columns(headings: list[str]) -> list[int]:
    """The columns in which text would be a mistake, rather than a remark."""
    return [
        index
        for index, heading in enumerate(headings)
        if parse_heading(heading)
        or _MARKER.fullmatch(split_unit(heading, "length")[0])
        or is_belt_speed(heading)
    ]


def _group_by_plate(headings: list[str]) -> list[_PlateColumns]:
    plates: dict[tuple[tuple[str, ...], int], _PlateColumns] = defaultdict(dict)
    for index, text in enumerate(headings):
        if (heading := parse_heading(text)) and not _SUM.search(text):
            # Old OpenSim files give both plates the same names.
            repeat = 0
            while (heading.quantity, heading.axis) in plates[heading.plate, repeat]:
                repeat += 1
            plates[heading.plate, repeat][heading.quantity, heading.axis] = index, heading
    return list(plates.values())


def _in_force_units(columns: _PlateColumns) -> bool:
    units = [own.unit for _, own in columns.values() if own.quantity == "force"]
    return len(units) > 1 and all(not unit or size_in_si(unit, "force") for unit in units)


def _plate(
    path: Path, headings: list[str], columns: _PlateColumns, values: Floats
) -> LabPlate | None:
    def vector(quantity: Quantity) -> tuple[Floats | None, str | None]:
        axes = [axis for axis in range(3) if (quantity, axis) in columns]
        if len(axes) < 2:
            return None, None
        own = [columns[quantity, axis] for axis in axes]
        measure: Measure = "length" if quantity == "point" else quantity
        sizes = [stated_size(path, headings[at], heading.unit, measure) for at, heading in own]
        first = next(filter(None, sizes), None)
        unit = _length_name(first) if quantity == "point" else None
        # Labels of N.m and N.mm are so often stale that those two are told apart by size.
        kept = METRES_PER_UNIT[unit] if unit else 1e-3 if first == 1e-3 else 1.0
        result = np.full((len(values), 3), np.nan)
        result[:, axes] = values[:, [at for at, _ in own]]
        if any(size not in (None, kept) for size in sizes):
            result[:, axes] *= [(size or first or kept) / kept for size in sizes]
        return result, unit

    if (force := vector("force")[0]) is None:
        return None
    if missing := [axis for axis in range(3) if ("force", axis) not in columns]:
        raise InputError(
            f"{path} has no column for a plate's force along {'XYZ'[missing[0]]}: export all "
            "three components of force, and the centre of pressure or the moments."
        )
    point, unit = vector("point")
    return LabPlate(force, point, vector("moment")[0], columns["force", 0][1].foot, unit)


def _length_name(size_m: float | None) -> str | None:
    """The unit in which to keep a length: its own, or metres for one that is not metric."""
    own = (name for name, metres in METRES_PER_UNIT.items() if metres == size_m)
    return next(own, "m") if size_m else None


def _in_one_length_unit(plates: list[LabPlate]) -> list[LabPlate]:
    if len({plate.length_unit for plate in plates if plate.length_unit}) < 2:
        return plates
    return [
        replace(plate, point=plate.point * METRES_PER_UNIT[plate.length_unit], length_unit="m")
        if plate.point is not None and plate.length_unit
        else plate
        for plate in plates
    ]


def _without_their_sum(plates: list[LabPlate]) -> list[LabPlate]:
    """A single-plate treadmill may export both its total load and an estimated load per foot.

    The per-foot loads exist only while it detects steps, so the total is used if they mostly don't.
    """
    feet, wholes = ([p for p in plates if bool(p.foot) == sided] for sided in (True, False))
    if len(feet) != 2 or len(wholes) != 1:
        return plates
    whole, *parts = (np.nan_to_num(thinned(plate.force_n)) for plate in (*wholes, *feet))
    size, miss = (np.linalg.norm(own, axis=1) for own in (whole, whole - sum(parts)))
    loaded, shared = well_loaded(size), np.any(sum(parts), axis=1)
    if not (loaded & shared).any():
        return wholes if loaded.any() else plates
    if np.median((miss / np.maximum(size, 1))[loaded & shared]) > 0.1:
        return plates
    return feet if shared[loaded].mean() > 0.5 else wholes


def _take_markers(trial: Trial, spare: dict[int, str], values: Floats) -> LabMarkers | None:
    found: dict[str, dict[str, int]] = defaultdict(dict)
    sizes_m: dict[int, float] = {}
    for index, heading in spare.items():
        name, unit = split_unit(heading, "length")
        match, size_m = _MARKER.fullmatch(name), size_in_si(unit, "length")
        if match and (size_m or not unit) and _is_position(name, unit):
            found[match[1].rpartition(":")[2]][match[2].lower()] = index
            sizes_m |= {index: size_m} if size_m else {}
    markers = {name: [axes[a] for a in "xyz"] for name, axes in found.items() if len(axes) == 3}
    if not markers:
        return None
    columns = np.array(list(markers.values()))
    for index in columns.flat:
        del spare[index]
    first_m = next((sizes_m[index] for index in columns.flat if index in sizes_m), None)
    positions = values[:, columns]
    if (kept := _length_name(first_m)) and first_m:
        positions *= [[sizes_m.get(i, first_m) / METRES_PER_UNIT[kept] for i in m] for m in columns]
    return LabMarkers(trial.path, tuple(markers), trial.times_s, positions, kept)


def _is_position(name: str, unit: str) -> bool:
    others = r"angle|moment|torque|force|power|acc|gyr|mag|vel|rot"
    return bool(unit) or not re.search(others, name, re.IGNORECASE)
