"""Finds the accelerometer and gyroscope columns of a table, under one header row or two."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import zip_longest

from vrwalk.formats.table import Table
from vrwalk.formats.text_grid import Row, TextGrid
from vrwalk.formats.units import split_unit
from vrwalk.values.signals import Foot

_ACCELERATION = r"acc(?:el(?:eration|erometer)?)?|加速度|a"
_ROTATION = r"gyro?(?:scope)?|ang(?:ular)?_?(?:vel(?:ocity)?|rate)|omega|角速度|ジャイロ|g|w"
_QUANTITY = rf"(?:(?P<acceleration>{_ACCELERATION})|{_ROTATION})"
_WORD_START, _WORD_END = r"(?<![a-z])", r"(?![a-z])"
_HEADINGS = (
    re.compile(rf"{_WORD_START}{_QUANTITY}_?(?:[a-z0-9]+_)??(?P<axis>[xyz]){_WORD_END}"),
    re.compile(rf"{_WORD_START}(?P<axis>[xyz])_?{_QUANTITY}{_WORD_END}"),
)
_DERIVED = re.compile(r"free|user|gravity|global|earth|角加速度")
_FEET: dict[Foot, str] = {
    "left": rf"left|左|{_WORD_START}l(f|foot)?{_WORD_END}",
    "right": rf"right|右|{_WORD_START}r(f|foot)?{_WORD_END}",
}


@dataclass(frozen=True)
class SensorColumns:
    name: str
    acceleration: list[int]
    rotation: list[int]

    @property
    def foot(self) -> Foot | None:
        return next((foot for foot, words in _FEET.items() if re.search(words, self.name)), None)


def find_sensors(grid: TextGrid) -> tuple[Table, list[SensorColumns]] | None:
    above: Row | None = None
    for row in grid.head:
        if row is grid.first_numbers and sum(map(bool, row.cells)) > 5:
            break
        if sensors := _sensors(_with_groups(above, row)) or _sensors(row.cells):
            return Table(grid, row), sensors
        above = row
    return None


def names_sensors(headings: list[str]) -> bool:
    """Even if some axes are missing."""
    return any(len(columns) >= 3 for columns in _sensor_columns(headings).values())


def _with_groups(above: Row | None, row: Row) -> list[str]:
    """A row above the headings may name each sensor, over its first column or over all six."""
    names = [cell.lower() for cell in row.cells if cell]
    repeated = len(set(names)) < len(names)
    if above is None or not (repeated or sum(map(bool, above.cells)) >= 6):
        return row.cells
    headings, group = [], ""
    for over, cell in zip_longest(above.cells, row.cells, fillvalue=""):
        group = over or group
        headings.append(f"{group} {cell}")
    return headings


def _sensor_columns(headings: list[str]) -> dict[str, dict[tuple[bool, str], int]]:
    found: dict[str, dict[tuple[bool, str], int]] = defaultdict(dict)
    for index, heading in enumerate(headings):
        name = split_unit(heading, "acceleration", "rotation")[0]
        name = re.sub(r"[\W_]+", "_", re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", "_", name).lower())
        match = _HEADINGS[0].search(name) or _HEADINGS[1].search(name)
        if match and not _DERIVED.search(name):
            numbers = re.findall(r"\d+|left|right", match[0])
            words = [name[: match.start()].removesuffix("linear_"), *numbers, name[match.end() :]]
            sensor = "_".join(filter(None, (word.strip("_") for word in words)))
            found[sensor].setdefault((bool(match["acceleration"]), match["axis"]), index)
    return found


def _sensors(headings: list[str]) -> list[SensorColumns]:
    return [
        SensorColumns(
            name or "sensor",
            [columns[True, axis] for axis in "xyz"],
            [columns[False, axis] for axis in "xyz"],
        )
        for name, columns in _sensor_columns(headings).items()
        if len(columns) == 6
    ]
