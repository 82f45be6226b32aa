"""Measure gait, by phase and condition, with starts and stops left out."""

import math
import os
from pathlib import Path
from typing import Annotated

import pandas as pd
import typer
from rich import box
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Table
from rich.text import Text

from vrwalk.analysis.options import AnalysisOptions, parse_boxes
from vrwalk.analysis.output import recording_json, study_json, write_tables
from vrwalk.analysis.sources import read_walking, reference_curve
from vrwalk.analysis.study import analyse_study, is_study
from vrwalk.analysis.summary import Part, Summary, summarise
from vrwalk.analysis.tables import Tables, tabulate
from vrwalk.cli import recording_options as lab
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions

_MISSING = "-"
_STRIDES_LEGEND = "strides counts the heel strikes of both feet, so each foot took half as many."
_DOUBT_LEGEND = "? marks a figure that is in doubt or withheld; the warnings say why."
_LEGEND = "Where a figure is left out, there were too few steps, or too narrow a range of speeds."
_NAME_WIDTH, _PART_WIDTH = 32, 13
_DECIMALS = {"_m2": 6, "_m_deg": 5, "_sd_m": 4, "_sd": 4, "_percent": 1, "_min": 1, "_deg": 2}
_TOTALS = {"duration_s": 1, "distance_m": 2, "strides": 0, "pairs": 0}
_TOTALS |= {"steady_strides": 0, "dfa_strides": 0, "challenge_count": 0}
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


def command(
    path: Annotated[
        Path,
        typer.Argument(help="A walk, lab file, IMU file or stride series, or a folder of them."),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write tables and plots here.")
    ] = None,
    rate: lab.RateOption = None,
    phases: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of start_s, end_s and condition.")
    ] = None,
    reference: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="A recording that gives the preferred stride length."),
    ] = None,
    dfa_boxes: Annotated[
        str | None, typer.Option(metavar="N,N,...", help="DFA's box sizes, in strides.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Processes for a folder; one per core.")
    ] = None,
    markers: lab.MarkersOption = None,
    belt_speed: lab.BeltSpeedOption = None,
    belt_file: lab.BeltFileOption = None,
    channels: lab.ChannelsOption = None,
    mass: lab.MassOption = None,
    forward: lab.ForwardOption = None,
    up: lab.UpOption = None,
    left_plate: lab.LeftPlateOption = None,
    units: lab.UnitsOption = None,
    overground: lab.OvergroundOption = None,
) -> None:
    reading = ReadOptions(
        markers=markers,
        belt_speed_m_s=belt_speed,
        mass_kg=mass,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
        belt_file=belt_file,
        channels=channels,
        overground=overground,
    )
    options = AnalysisOptions(reading, rate, phases, reference, parse_boxes(dfa_boxes))
    if is_study(path):
        run_study(path, options, as_json, out, jobs or min(os.cpu_count() or 1, 8))
    else:
        run_recording(path, options, as_json, out)


def run_recording(path: Path, options: AnalysisOptions, as_json: bool, out: Path | None) -> None:
    walking = read_walking(path, options)
    summary = summarise(walking, reference_curve(options), options.dfa_boxes)
    if out:
        from vrwalk.report.plots.recording import plot_recording  # matplotlib is slow to import

        tables = tabulate(walking, summary)
        write_tables(tables, out)
        plot_recording(walking, summary, tables["cycles"], out)
    if as_json:
        print(recording_json(path, walking, summary))
    else:
        print_recording(path, summary, out)


def run_study(
    folder: Path, options: AnalysisOptions, as_json: bool, out: Path | None, jobs: int
) -> None:
    if out and out.resolve() == folder.resolve():
        raise InputError(f"--out is the study's own folder, {folder}: give a folder inside it.")
    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Analysing")
        tables = analyse_study(
            folder, options, jobs, lambda done, total: bar.update(task, completed=done, total=total)
        )
    if out:
        from vrwalk.report.plots.study import plot_study  # matplotlib is slow to import

        write_tables(tables, out)
        plot_study(tables, out)
    if as_json:
        print(study_json(folder, tables))
    else:
        print_study(tables, out)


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
