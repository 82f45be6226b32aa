"""Runs an analysis for the command line, and sends it to the screen and the disk."""

import json
import math
from pathlib import Path
from typing import Any

import pandas as pd
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from vrwalk.analysis.options import AnalysisOptions
from vrwalk.analysis.sources import read_walking, reference_curve
from vrwalk.analysis.study import analyse_study
from vrwalk.analysis.summary import Part, summarise
from vrwalk.analysis.tables import Tables, tabulate
from vrwalk.cli.analysis_text import print_recording, print_study
from vrwalk.errors import InputError
from vrwalk.formats.spreadsheet import write_csv

_JSON_FORMAT = 1


def run_recording(path: Path, options: AnalysisOptions, as_json: bool, out: Path | None) -> None:
    walking = read_walking(path, options)
    summary = summarise(walking, reference_curve(options), options.dfa_boxes)
    if out:
        from vrwalk.report.plots.recording import plot_recording  # matplotlib is slow to import

        tables = tabulate(walking, summary)
        _write_tables(tables, out)
        plot_recording(walking, summary, tables["cycles"], out)
    if not as_json:
        print_recording(path, summary, out)
        return
    phases = [
        {"phase": part.phase, "name": part.name, "condition": part.condition} | _figures(part)
        for part in summary.parts
        if part.scope == "phase"
    ]
    conditions = [
        {"condition": part.condition} | _figures(part)
        for part in summary.parts
        if part.scope == "condition"
    ]
    _print_json(
        {"source": str(path), "kind": walking.kind, **walking.about, **_figures(summary.whole)}
        | {"phases": phases, "conditions": conditions, "notes": summary.notes}
    )


def _figures(part: Part) -> dict[str, object]:
    return part.measures | {"doubtful": part.doubtful}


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

        _write_tables(tables, out)
        plot_study(tables, out)
    if as_json:
        shown = ("measures", "tests", "agreement", "failures", "notes")
        records = {name: tables[name].to_dict("records") for name in shown}
        _print_json({"source": str(folder), "kind": "study", **records})
    else:
        print_study(tables, out)


def _write_tables(tables: Tables, out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"{out} cannot be made a folder ({error.strerror}): choose another with --out."
        ) from error
    for name, table in tables.items():
        cells = table.astype(object).where(table.notna(), None)
        write_csv(out / f"{name}.csv", list(table.columns), cells.itertuples(index=False))


def _print_json(fields: dict[str, Any]) -> None:
    print(json.dumps(_strict({"format": _JSON_FORMAT} | fields), indent=2, allow_nan=False))


def _strict(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_strict(item) for item in value]
    missing = value is pd.NA or (isinstance(value, float) and not math.isfinite(value))
    return None if missing else value
