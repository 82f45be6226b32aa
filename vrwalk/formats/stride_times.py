"""Reads a series of stride times: a bare column, or the one such column of a table."""

import re
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import is_number, name_key
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.sheet import Row, Sheet, read_sheet
from vrwalk.values.signals import Floats

_USUAL_RANGE_S = (0.3, 5.0)
_LONGEST_S = 60.0
_HEADING = re.compile(r"stride(time|interval|duration|period)?(s|ms|sec)?$|ストライド時間|歩行周期")
_SPLIT_DECIMAL = re.compile(r"\d(,\d+)?")


def load_stride_times(path: Path | str) -> Floats:
    """In seconds. Empty cells are passed over."""
    sheet = _whole_numbers_rejoined(read_sheet(Path(path)))
    if (first := sheet.first_numbers) is None:
        raise InputError(f"{sheet.path} holds no numbers: give a column of stride times.")
    column = _headed_column(sheet, first)
    width = max(index for index, cell in enumerate(first.cells) if cell) + 1
    numeric = [index for index, cell in enumerate(first.cells) if is_number(cell)]
    values = read_numbers(sheet, first, width, required=numeric if column is None else [column])
    if len(values) == 1:
        values = values.T  # written along one row
    if column is None or column >= values.shape[1]:
        likely = [index for index, own in enumerate(values.T) if _seconds_per_unit(own)]
        if len(likely) > 1:
            raise InputError(
                f"{sheet.path} has {len(likely)} columns that could be stride times: keep one, or "
                "head it stride_time_s."
            )
        column = likely[0] if likely else 0
    times: Floats = values[np.isfinite(values[:, column]), column]
    if not (seconds := _seconds_per_unit(times)):
        raise InputError(
            f"{sheet.path} does not hold stride times: give the length of each stride, in seconds "
            "or milliseconds, rather than the time at which it began."
        )
    if (odd := np.flatnonzero((times <= 0) | (times * seconds > _LONGEST_S))).size:
        raise InputError(
            f"{sheet.path}: stride {odd[0] + 1} takes {times[odd[0]] * seconds:g} s; correct or "
            "delete it."
        )
    return times * seconds


def looks_like_stride_times(sheet: Sheet) -> bool:
    if (first := sheet.first_numbers) is None:
        return False
    bare = first is sheet.head[0] and (len(sheet.head) == 1 or _is_numbered(sheet))
    one_column = sum(map(bool, _whole_numbers_rejoined(sheet).head[-1].cells)) == 1
    return bare or one_column or _headed_column(sheet, first) is not None


def _is_numbered(sheet: Sheet) -> bool:
    """Whether the rows are a count of the strides, and one value."""
    return all(row.cells[0].isdigit() and not any(row.cells[2:]) for row in sheet.head)


def _whole_numbers_rejoined(sheet: Sheet) -> Sheet:
    """A lone column with decimal commas looks like two columns of whole numbers."""
    lines = sheet.split_by(";")
    cells = [row.cells[0] for row in lines.head if row.cells[0][:1].isdigit()]
    counted = [cell[0] for cell in cells[:4]] in (list("1234"), list("0123"))
    split = sheet.delimiter == "," and cells and all(map(_SPLIT_DECIMAL.fullmatch, cells))
    return lines if split and not counted else sheet


def _headed_column(sheet: Sheet, first: Row) -> int | None:
    headings = next((row.cells for row in reversed(sheet.head) if row.line < first.line), [])
    keys = [name_key(cell) for cell in headings]
    named = [index for index, key in enumerate(keys) if _HEADING.search(key) and key != "stride"]
    return named[0] if len(named) == 1 and named[0] < len(first.cells) else None


def _seconds_per_unit(column: Floats) -> float | None:
    """None unless the column is plausible in seconds or milliseconds, and is not a clock."""
    values = column[np.isfinite(column)]
    if not len(values) or (len(values) > 5 and np.all(np.diff(values) > 0)):
        return None
    usual = float(np.median(values))
    return next(
        (s for s in (1.0, 1e-3) if _USUAL_RANGE_S[0] <= usual * s <= _USUAL_RANGE_S[1]), None
    )
