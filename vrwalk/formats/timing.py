"""Finds a table's clock, be it seconds, dates, ticks or a count of samples, and reads it."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.clock import on_rising_clock, sample_rate_hz, unwrapped
from vrwalk.formats.dates import DATED_UNIT_S, dates_as_numbers, is_date
from vrwalk.formats.table import Table
from vrwalk.formats.units import size_in_si, split_unit, stated_size
from vrwalk.values.signals import Floats

RATE_RANGE_HZ = (20.0, 50_000.0)

_TIME = re.compile(
    r"(?:sample|elapsed|unix|epoch|system|utc|date)?"
    r"(?:timestamp|time|t(?=$|[mun]?s$)|epoch|elapsed|時間|時刻|日時|seconds)(?:stamp|elapsed|unix)?(.*)"
)
_COUNTER = re.compile(r"(?:frame|sample|packet)s?(?:number|no|count|counter|index)?|counter")
_STATED_RATE = re.compile(
    r"(?:(?:sampl\w*|update|output|data|frame|^)\W*(?:rate|frequency)|周波数)\D{0,12}(\d+(?:[.,]\d+)?)",
    re.IGNORECASE | re.MULTILINE,
)
_GUESSED_UNITS = {"s": 1.0, "ms": 1e-3, "microseconds": 1e-6, "ns": 1e-9}
# Xsens's SampleTimeFine counts microseconds in a DOT, and tenths of a millisecond in the others.
_XSENS_TICKS = "fine"
_MOST_COARSE_TICKS = 1000


@dataclass(frozen=True)
class Timed:
    times_s: Floats
    values: Floats  # a row for each time, and a column for each of the table's
    clock_columns: set[int]
    rows_read: int
    start_s: float = 0.0  # where dates put time zero
    notes: list[str] = field(default_factory=list)


def time_column(headings: list[str]) -> tuple[int, str] | None:
    """Its index, and its unit as spelt."""
    for index, heading in enumerate(headings):
        name, unit = split_unit(heading, "time")
        match = _TIME.fullmatch(name_key(name))
        if match and (match[1] in ("", _XSENS_TICKS) or size_in_si(match[1], "time")):
            return index, match[1] or unit
    return None


def counter_column(headings: list[str]) -> int | None:
    return next((i for i, name in enumerate(headings) if _COUNTER.fullmatch(name_key(name))), None)


def read_timed(
    table: Table,
    required: Collection[int],
    rate_hz: float | None = None,
    *,
    sampled: bool = True,
    own_rate_hz: Callable[[Floats], float | None] = lambda values: None,
) -> Timed:
    """A table with no times takes its rate from `rate_hz`, a title line or `own_rate_hz`.

    A table that is not `sampled` is a log, whose rows may come at any pace.
    """
    path, notes = table.grid.path, list(table.grid.notes)
    time, unit = time_column(table.headings) or (None, "")
    counter = counter_column(table.names)
    dated = time is not None and is_date("".join(table.first_row().cells[time : time + 1]))
    if dated:
        data = dates_as_numbers(table.grid.data, table.header.end, table.grid.delimiter)
        table = replace(table, grid=replace(table.grid, data=data))
    columns = {index for index in (time, counter) if index is not None}
    values = table.numbers(required={*required, *(() if time is None else (time,))})
    counts = None if counter is None else unwrapped(values[:, counter])
    stamps = None if time is None or np.isnan(values[:, time]).all() else values[:, time]
    size_s = None
    if time is not None and stamps is not None:
        stamps = unwrapped(stamps)
        size_s = DATED_UNIT_S if dated else _unit_s(table, time, unit, stamps, sampled, notes)
        counts = counts if size_s else stamps
    if stamps is None or size_s is None:
        whole = counts is not None and np.isfinite(counts).any() and np.nanmax(np.diff(counts)) > 0
        stamps = counts if counts is not None and whole else np.arange(float(len(values)))
        stamps = stamps - np.nanmin(stamps)
        size_s = 1 / _steady_rate_hz(table, rate_hz, own_rate_hz(values), notes)
    start = float(np.nanmin(stamps)) if dated or unit == _XSENS_TICKS else 0.0
    times_s, values = on_rising_clock(path, (stamps - start) * size_s, values, notes, counts)
    return Timed(times_s, values, columns, len(stamps), start * size_s, notes)


def _unit_s(
    table: Table, column: int, unit: str, stamps: Floats, sampled: bool, notes: list[str]
) -> float | None:
    """None for a column that only counts the samples."""
    known = stamps[:10_000][np.isfinite(stamps[:10_000])]
    if _COUNTER.fullmatch(name_key(unit)):
        return None
    if unit == _XSENS_TICKS:
        return 1e-4 if np.median(np.diff(known)) < _MOST_COARSE_TICKS else 1e-6
    stated_s = stated_size(table.grid.path, table.headings[column], unit, "time")
    if not sampled or len(known) < 2 or not np.median(np.diff(known)) > 0:
        return stated_s or 1.0
    rate = sample_rate_hz(known)
    # Steps of exactly one may be milliseconds, but only if the heading says so.
    if np.median(np.diff(known)) == 1 and stated_s in (None, 1.0):
        return None
    for name, size_s in ({} if stated_s else _GUESSED_UNITS).items():
        if RATE_RANGE_HZ[0] <= rate / size_s <= RATE_RANGE_HZ[1]:
            notes += [f"The times are in {name}."] * (size_s != 1)
            return size_s
    return stated_s or 1.0


def _steady_rate_hz(
    table: Table, given_hz: float | None, own_hz: float | None, notes: list[str]
) -> float:
    titles = [" ".join(row.cells) for row in table.grid.head if row.line < table.header.line]
    if given_hz is None and (match := _STATED_RATE.search("\n".join(titles))):
        given_hz = float(match[1].replace(",", "."))
    if given_hz is None and (given_hz := own_hz):
        notes.append(f"The sensor's own outputs show {own_hz:g} samples a second (or give --rate).")
    if not given_hz:
        raise InputError(
            f"{table.grid.path} has no times, or only a count of its samples: give its samples "
            "per second with --rate."
        )
    return given_hz
