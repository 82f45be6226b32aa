"""Any table with a time column: OpenSim .mot and .sto, D-Flow text, and a lab's own CSV."""

import re
from dataclasses import replace

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key, parse_number, split_unit
from vrwalk.formats.clock import on_rising_clock
from vrwalk.formats.lab.columns import measured_columns, trial_from_columns
from vrwalk.formats.options import parse_axis
from vrwalk.formats.sheet import Row, Sheet, holds_numbers
from vrwalk.formats.table import Table
from vrwalk.formats.trial import Trial

_TIME = re.compile(r"(?:timestamp|time|t|時間|時刻|seconds)(s|sec|seconds|秒|ms|us|μs|ns)?")
_SECONDS_PER_UNIT = {"ms": 1e-3, "us": 1e-6, "μs": 1e-6, "ns": 1e-9}
_FRAME_NAMES = ("frame number", "frame", "sample")
_TRANSLATION = re.compile(r".*(_t[xyz]|force|activation|length)", re.IGNORECASE)


def time_column(headings: list[str]) -> tuple[int, float] | None:
    """Its index, and the seconds in one of its units."""
    for index, heading in enumerate(headings):
        if match := _TIME.fullmatch(name_key(heading)):
            return index, _SECONDS_PER_UNIT.get(match[1], 1.0)
    return None


def find_timed_table(sheet: Sheet) -> Table | None:
    ends = [row for row in sheet.head if name_key("".join(row.cells)) == "endheader"]
    for row in sheet.head:
        if ends and row.line < ends[0].line:
            continue
        # Some programs put spaces between the headings, and tabs between the numbers.
        spaced = row.cells[0].split() if ends and not any(row.cells[1:]) else row.cells
        if sum(map(bool, spaced)) > 1 and time_column(spaced) and not holds_numbers(row):
            return Table(sheet, row._replace(cells=spaced))
    return None


def read_timed_table(table: Table) -> Trial:
    path, notes = table.sheet.path, list[str]()
    headings = [
        f"{name} ({unit})" if name and unit and not split_unit(name)[1] else name
        for name, unit in zip(table.names, table.units(), strict=False)
    ]
    time, seconds = time_column(headings) or time_column(table.names) or (0, 1.0)
    values = table.numbers(required={time, *measured_columns(headings)})
    stated = _stated_values(table)
    _check_row_count(table, stated, len(values), notes)
    frame = table.column(*_FRAME_NAMES)
    frames = None if frame is None else values[:, frame]
    times_s, values = on_rising_clock(path, values[:, time] * seconds, values, notes, frames)
    signals = ["" if index in (time, frame) else name for index, name in enumerate(headings)]
    trial = trial_from_columns(path, times_s, signals, values)
    trial.notes += notes
    trial.mass_kg = parse_number(stated.get("masskg", "none stated").replace(",", "."))
    forward = parse_axis(stated.get("forwardaxis"), f"forward_axis in {path}")
    up = parse_axis(stated.get("upaxis"), f"up_axis in {path}")
    trial.stated_axes = (forward, up) if forward and up else None
    if "indegrees" in stated and not trial.plates:
        _label_angles(trial, in_degrees=stated["indegrees"].lower() != "no")
    return trial


def _stated_values(table: Table) -> dict[str, str]:
    """The header's `name=value` lines, and the `name value` lines of older files."""

    def pair(row: Row) -> tuple[str, str]:
        name, *value = re.split(r"\s*=\s*|\s+", " ".join(row.cells).strip(), maxsplit=1)
        return name_key(name), "".join(value)

    return dict(pair(row) for row in table.sheet.head if row.line < table.header.line)


def _check_row_count(table: Table, stated: dict[str, str], count: int, notes: list[str]) -> None:
    promised = parse_number(stated.get("nrows") or stated.get("datarows") or "0") or 0
    if not promised > count + 1:
        return
    # Counts are often left stale by editing, but an editor ends the last line.
    if not table.sheet.data.endswith(b"\n"):
        raise InputError(
            f"{table.sheet.path} is cut short after {count:,} of its {promised:,.0f} rows: copy "
            "or export it again, or correct the count in its header."
        )
    notes.append(f"The header promises {promised:,.0f} rows, but the file ends after {count:,}.")


def _label_angles(trial: Trial, in_degrees: bool) -> None:
    for name, channel in trial.channels.items():
        if not channel.unit and not _TRANSLATION.match(name):
            values = channel.values if in_degrees else np.degrees(channel.values)
            trial.channels[name] = replace(channel, values=values, unit="deg")
