"""Prints an analysis for a person to read."""

import math
from pathlib import Path

import pandas as pd
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from vrwalk.analysis.summary import Part, Summary
from vrwalk.analysis.tables import Tables

_MISSING = "-"
_STRIDES_LEGEND = "strides counts the heel strikes of both feet, so each foot took half as many."
_DOUBT_LEGEND = "? marks a figure that is in doubt or withheld; the warnings say why."
_LEGEND = "Where a figure is left out, there were too few steps, or too narrow a range of speeds."
_NAME_WIDTH, _PART_WIDTH = 32, 13
_DECIMALS = {"_m2": 6, "_m_deg": 5, "_sd_m": 4, "_sd": 4, "_percent": 1, "_min": 1, "_deg": 2}
_TOTALS = {"duration_s": 1, "distance_m": 2, "strides": 0, "pairs": 0}
_TOTALS |= {"steady_strides": 0, "dfa_strides": 0}
_STUDY_COLUMNS = {
    "source": "source",
    "person": "person",
    "steady_strides": "steady strides",
    "speed_m_s": "speed m/s",
    "cadence_steps_min": "steps/min",
    "stride_length_m": "stride m",
    "stride_time_cv_percent": "stride time CV %",
}
_AGREEMENT_COLUMNS = {
    "test": "test",
    "pairs": "pairs",
    "slope": "slope",
    "intercept_m_s": "intercept",
    "r": "R",
    "bias_m_s": "bias",
    "lower_limit_m_s": "lower limit",
    "upper_limit_m_s": "upper limit",
    "within_person_sd_m_s": "within-person SD",
}


def print_recording(path: Path, summary: Summary, out: Path | None) -> None:
    console = _console()
    console.print(str(path), soft_wrap=True)
    phases = [part for part in summary.parts if part.scope == "phase"]
    conditions = [part for part in summary.parts if part.scope == "condition"]
    # A lone phase repeats the whole, and conditions of one phase each repeat their phases.
    parts = [summary.whole, *(phases if len(phases) > 1 else [])]
    if len(conditions) < sum(bool(phase.condition) for phase in phases):
        parts += conditions
    across = max(1, (console.width - _NAME_WIDTH) // _PART_WIDTH)
    for first in range(0, len(parts), across):
        console.print(_measures_table(parts[first : first + across]))
    gaps = any(math.isnan(value) for part in parts for value in part.measures.values())
    legends = [_DOUBT_LEGEND] * any(part.doubtful for part in parts) + [_LEGEND] * gaps
    legends += [_STRIDES_LEGEND] * ("step_time_s" in summary.whole.measures)
    _finish(console, [*summary.notes, *legends], out)


def print_study(tables: Tables, out: Path | None) -> None:
    console, measures, agreement = _console(), tables["measures"], tables["agreement"]
    console.print(_rows_table(measures[measures["scope"] == "whole"], _STUDY_COLUMNS))
    if len(agreement):
        console.print(f"Agreement with the test '{agreement['reference'].iloc[0]}', in m/s")
        console.print(_rows_table(agreement, _AGREEMENT_COLUMNS))
    notes = zip(tables["notes"]["source"], tables["notes"]["note"], strict=True)
    lines = [f"{source}: {note}" for source, note in notes if note.startswith("Warning")]
    lines += [f"Left out: {problem}" for problem in tables["failures"]["problem"]]
    _finish(console, lines, out)


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def _finish(console: Console, notes: list[str], out: Path | None) -> None:
    for note in [*notes, *([f"Tables and plots are in {out}"] if out else [])]:
        console.print(note, soft_wrap=True)


def _measures_table(parts: list[Part]) -> Table:
    table = Table("measure", box=box.SIMPLE_HEAD)
    table.columns[0].no_wrap = True
    for part in parts:
        heading = {"whole": "whole", "phase": f"{part.phase}. {part.name}"}.get(part.scope)
        table.add_column(Text(heading or f"all {part.name}"), justify="right", overflow="fold")
    for name in parts[0].measures:
        values = [part.measures.get(name, math.nan) for part in parts]
        marks = ["? " * (name in part.doubtful) for part in parts]
        if any(marks) or not all(map(math.isnan, values)):
            cells = (mark + _figure(name, value) for mark, value in zip(marks, values, strict=True))
            table.add_row(name, *cells)
    return table


def _rows_table(rows: pd.DataFrame, headings: dict[str, str]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    names = [name for name in headings if name in rows and (rows[name] != "").any()]
    for name in names:
        words = name in ("source", "person", "test")
        table.add_column(headings[name], justify="left" if words else "right", overflow="fold")
    for row in rows.to_dict("records"):
        doubtful = row.get("doubtful", "").split()
        table.add_row(*(Text("? " * (n in doubtful) + _figure(n, row[n])) for n in names))
    return table


def _figure(name: str, value: float | str) -> str:
    if isinstance(value, str):
        return value
    if math.isnan(value):
        return _MISSING
    by_unit = next((places for unit, places in _DECIMALS.items() if name.endswith(unit)), 3)
    return f"{value:z.{_TOTALS.get(name, by_unit)}f}"
