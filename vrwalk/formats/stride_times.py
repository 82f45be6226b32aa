"""Reads a series of stride times: a bare column, or the one such column of a table."""

import re
from itertools import takewhile
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import is_number, name_key
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.table import Table
from vrwalk.formats.text_grid import TextGrid, holds_numbers, read_grid
from vrwalk.formats.units import size_in_si, split_unit, stated_size
from vrwalk.values.signals import Floats

_USUAL_RANGE_S = (0.3, 5.0)
_LONGEST_S = 60.0
_HEADING = re.compile(
    r"(stride|gaitcycle)(time|interval|duration|period)s?|ストライド時間|歩行周期"
)
_SOMETHING_ELSE = re.compile(r"length|width|speed|velocity|step|stance|swing|cadence|歩幅|速度|長")
_NOT_THE_TIMES = re.compile(r"cv|sd|std|var|start|onset")
_SPLIT_DECIMAL = re.compile(r"\d(,\d+)?")


def load_stride_times(path: Path | str) -> Floats:
    """In seconds. Empty cells are passed over."""
    grid = _whole_numbers_rejoined(read_grid(Path(path)))
    if table := _headed_table(grid):
        column = _named_columns(table)[0]
        heading, times = table.headings[column], table.numbers(required=[column])[:, column]
    else:
        heading, times = _likeliest_column(grid)
    times = times[np.isfinite(times)]
    unit = split_unit(heading, "time")[1]
    stated_s = stated_size(grid.path, heading, unit, "time")
    if not (seconds := _seconds_per_unit(times, stated_s)):
        raise InputError(
            f"{grid.path} does not hold stride times{f' in {unit}' if stated_s else ''}: give the "
            "length of each stride, in seconds or milliseconds, rather than the time at which it "
            "began."
        )
    if (odd := np.flatnonzero((times <= 0) | (times * seconds > _LONGEST_S))).size:
        raise InputError(
            f"{grid.path}: stride {odd[0] + 1} takes {times[odd[0]] * seconds:g} s; correct or "
            "delete it."
        )
    return times * seconds


def looks_like_stride_times(grid: TextGrid) -> bool:
    if (first := grid.first_numbers) is None:
        return _headed_table(grid) is not None
    bare = first is grid.head[0] and (len(grid.head) == 1 or _is_numbered(grid))
    one_column = sum(map(bool, _whole_numbers_rejoined(grid).head[-1].cells)) == 1
    return bare or one_column or _headed_table(grid) is not None


def _is_numbered(grid: TextGrid) -> bool:
    """Whether the rows are a count of the strides, and one value."""
    return all(row.cells[0].isdigit() and not any(row.cells[2:]) for row in grid.head)


def _whole_numbers_rejoined(grid: TextGrid) -> TextGrid:
    """A lone column with decimal commas looks like two columns of whole numbers."""
    lines = grid.split_by(";")
    cells = [row.cells[0] for row in lines.head if row.cells[0][:1].isdigit()]
    counted = [cell[0] for cell in cells[:4]] in (list("1234"), list("0123"))
    split = grid.delimiter == "," and cells and all(map(_SPLIT_DECIMAL.fullmatch, cells))
    return lines if split and not counted else grid


def _headed_table(grid: TextGrid) -> Table | None:
    """Under the last row of words that names stride times, since a title may name them too."""
    words = takewhile(lambda row: not holds_numbers(row), grid.head)
    tables = [table for row in words if _named_columns(table := Table(grid, row))]
    first = grid.first_numbers or grid.head[-1]
    if not tables or len(tables[-1].names) < sum(map(is_number, first.cells)):
        return None
    if not any(is_number(cell) for row in grid.head for cell in row.cells):
        return None
    if len(named := _named_columns(tables[-1])) > 1:
        raise InputError(
            f"{grid.path} has {len(named)} columns of stride times, "
            f"{' and '.join(tables[-1].names[index] for index in named)}: keep one."
        )
    return tables[-1]


def _named_columns(table: Table) -> list[int]:
    split = [split_unit(name, "time") for name in table.names]
    keys = [(name_key(name), size_in_si(unit, "time")) for name, unit in split]
    return [
        index
        for index, (key, size_s) in enumerate(keys)
        if (_HEADING.search(key) and not _NOT_THE_TIMES.search(_HEADING.sub("", key)))
        or (key.endswith("stride") and size_s)
    ]


def _likeliest_column(grid: TextGrid) -> tuple[str, Floats]:
    """Its heading, if it has one, and its values."""
    if (first := grid.first_numbers) is None:
        raise InputError(f"{grid.path} holds no numbers: give a column of stride times.")
    width = max(index for index, cell in enumerate(first.cells) if cell) + 1
    numeric = [index for index, cell in enumerate(first.cells) if is_number(cell)]
    values = read_numbers(grid, first, width, required=numeric)
    if len(values) == 1:
        values = values.T  # written along one row
    likely = [index for index, own in enumerate(values.T) if _seconds_per_unit(own)]
    if len(likely) > 1:
        raise InputError(
            f"{grid.path} has {len(likely)} columns that could be stride times: keep one, or "
            "head it stride_time_s."
        )
    column = likely[0] if likely else 0
    above = next((row.cells for row in reversed(grid.head) if row.line < first.line), [])
    heading = "".join(above[column : column + 1])
    if _SOMETHING_ELSE.search(name_key(heading)):
        raise InputError(
            f"{grid.path}: {heading!r} is not stride times; give a column headed stride_time_s."
        )
    # A title's brackets may hold anything, so only a unit of time counts here.
    timed = size_in_si(split_unit(heading, "time")[1], "time")
    return heading if timed else "", values[:, column]


def _seconds_per_unit(column: Floats, stated_s: float | None = None) -> float | None:
    """None unless the column is plausible in its unit, or in s or ms, and is not a clock."""
    values = column[np.isfinite(column)]
    if not len(values) or (len(values) > 5 and np.all(np.diff(values) > 0)):
        return None
    usual, sizes_s = float(np.median(values)), (stated_s,) if stated_s else (1.0, 1e-3)
    return next((s for s in sizes_s if _USUAL_RANGE_S[0] <= usual * s <= _USUAL_RANGE_S[1]), None)
