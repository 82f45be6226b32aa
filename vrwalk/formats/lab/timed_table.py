"""Any table with a time column: OpenSim .mot and .sto, D-Flow text, and a lab's own CSV."""

import re
from dataclasses import replace

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key, parse_number
from vrwalk.formats.lab.columns import measured_columns, names_forces, trial_from_columns
from vrwalk.formats.options import parse_axis
from vrwalk.formats.table import Table
from vrwalk.formats.text_grid import Row, TextGrid, holds_numbers
from vrwalk.formats.timing import read_timed, time_column
from vrwalk.formats.trial import Trial

_TRANSLATION = re.compile(r".*(_t[xyz]|force|activation|length)", re.IGNORECASE)


def find_timed_table(grid: TextGrid) -> Table | None:
    """A title may mention a time too, so the header is the widest row that could be one."""
    ends = [row for row in grid.head if name_key("".join(row.cells)) == "endheader"]
    headers: list[Row] = []
    for row in grid.head:
        if (ends and row.line < ends[0].line) or (holds_numbers(row) and not headers):
            continue
        if holds_numbers(row):
            break
        # Some programs put spaces between the headings, and tabs between the numbers.
        spaced = row.cells[0].split() if ends and not any(row.cells[1:]) else row.cells
        if sum(map(bool, spaced)) > 1 and (time_column(spaced) or names_forces(spaced)):
            headers.append(row._replace(cells=spaced))
    widest = max(headers, key=lambda row: sum(map(bool, row.cells)), default=None)
    return Table(grid, widest) if widest else None


def read_timed_table(table: Table, rate_hz: float | None = None) -> Trial:
    path, headings = table.grid.path, table.headings
    timed = read_timed(table, measured_columns(headings), rate_hz, sampled=names_forces(headings))
    stated = _stated_values(table)
    _check_row_count(table, stated, timed.rows_read, timed.notes)
    signals = ["" if index in timed.clock_columns else name for index, name in enumerate(headings)]
    trial = trial_from_columns(path, timed.times_s, signals, timed.values)
    trial.notes += timed.notes
    trial.start_s = timed.start_s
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

    return dict(pair(row) for row in table.grid.head if row.line < table.header.line)


def _check_row_count(table: Table, stated: dict[str, str], count: int, notes: list[str]) -> None:
    promised = parse_number(stated.get("nrows") or stated.get("datarows") or "0") or 0
    if not promised > count + 1:
        return
    # Editing often leaves the count stale, but an edited file still ends with a newline.
    if not table.grid.data.endswith(b"\n"):
        raise InputError(
            f"{table.grid.path} is cut short after {count:,} of its {promised:,.0f} rows: copy "
            "or export it again, or correct the count in its header."
        )
    notes.append(f"The header promises {promised:,.0f} rows, but the file ends after {count:,}.")


def _label_angles(trial: Trial, in_degrees: bool) -> None:
    for name, channel in trial.channels.items():
        if not channel.unit and not _TRANSLATION.match(name):
            values = channel.values if in_degrees else np.degrees(channel.values)
            trial.channels[name] = replace(channel, values=values, unit="deg")
