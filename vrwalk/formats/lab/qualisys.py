"""Qualisys TSV: a file of markers, and beside it a file for each plate (`_f_1`, `_f_2`)."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.c3d.plates import plate_axes
from vrwalk.formats.cells import name_key, parse_number
from vrwalk.formats.lab.columns import trial_from_columns
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.text_grid import TextGrid, holds_numbers, read_grid
from vrwalk.formats.trial import LabMarkers, LabPlate, Trial
from vrwalk.values.signals import Floats

_PLATE_FILE = re.compile(r"(.*)_f_(\d+)", re.IGNORECASE)
_PLATE_HEADINGS = [f"{name}_{axis}" for name in ("Force", "Moment", "COP") for axis in "XYZ"]
_CORNERS = ("posxposy", "negxposy", "negxnegy", "posxnegy")


@dataclass(frozen=True)
class _Export:
    path: Path
    stated: dict[str, list[str]]
    times_s: Floats
    values: Floats  # less any frame and time columns


def is_qualisys(grid: TextGrid) -> bool:
    return any(name_key(row.cells[0]) in ("noofframes", "noofsamples") for row in grid.head[:5])


def read_qualisys(grid: TextGrid) -> Trial:
    """Given any one of a trial's files, reads them all."""
    path = grid.path
    stem = match[1] if (match := _PLATE_FILE.fullmatch(path.stem)) else path.stem
    numbered = {
        int(match[2]): other
        for other in path.parent.iterdir()
        if (match := _PLATE_FILE.fullmatch(other.stem))
        and (match[1], other.suffix) == (stem, path.suffix)
    }
    paths = [numbered[number] for number in sorted(numbered)]
    if (main := path.with_stem(stem)).is_file():
        paths.append(main)
    trial = Trial(path)
    for other in paths:
        _add(trial, _read_export(grid if other == path else read_grid(other)))
    if others := [other.name for other in paths if other != path]:
        trial.notes.append(f"Also read {', '.join(others)}.")
    return trial


def _read_export(grid: TextGrid) -> _Export:
    first = next(
        filter(holds_numbers, (r for r in grid.rows() if not r.cells[0][:1].isalpha())), None
    )
    stated = {name_key(row.cells[0]): list(filter(None, row.cells[1:])) for row in grid.head}
    rate_hz = parse_number("".join(stated.get("frequency", [])), grid.decimal_comma)
    if first is None or not (rate_hz and rate_hz > 0):
        raise InputError(f"{grid.path} has no FREQUENCY or no rows: export it again from QTM.")
    names = stated.get("markernames")
    signals = 3 * len(names) if names else len(_PLATE_HEADINGS)
    # Frame and time columns are an option of the export, and so is the row of headings.
    filled = max(index for index, cell in enumerate(first.cells) if cell) + 1
    leading = 2 if {"frame", "sample"} & set(stated) or filled == signals + 2 else 0
    values = read_numbers(grid, first, leading + signals, required=range(leading + signals))
    times_s = np.arange(len(values)) / rate_hz
    if leading:
        if np.any(values[:, 0] % 1) or not np.all(np.diff(values[:, 0]) > 0):
            raise InputError(
                f"{grid.path}: its first column is not the frames; export it again from QTM."
            )
        times_s = (values[:, 0] - values[0, 0]) / rate_hz
        starts_s = values[:, 1] - times_s
        times_s += next(iter(starts_s[np.isfinite(starts_s)]), 0.0)
    if len(values) < 2:
        raise InputError(f"{grid.path} holds only one instant: export the whole trial.")
    for key in [key for key in stated if key.startswith("forceplatecorner")]:
        stated[key] = [cell.replace(",", ".") for cell in stated[key]]
    return _Export(grid.path, stated, times_s, values[:, leading:])


def _add(trial: Trial, export: _Export) -> None:
    if names := export.stated.get("markernames"):
        positions = export.values.reshape(len(export.values), len(names), 3)
        trial.markers = LabMarkers(trial.path, tuple(names), export.times_s, positions, "mm")
        return
    if trial.plates and len(export.times_s) != len(trial.times_s):
        raise InputError(
            f"{export.path} is not as long as the other plate's file: export both again."
        )
    trial.times_s = export.times_s
    (plate,) = trial_from_columns(
        export.path, export.times_s, _PLATE_HEADINGS, export.values
    ).plates
    plate = replace(plate, length_unit="mm")
    local = "local" in " ".join(export.stated.get("description", [])).lower()
    trial.plates.append(_in_lab_axes(plate, export) if local else plate)


def _in_lab_axes(plate: LabPlate, export: _Export) -> LabPlate:
    cells = [
        export.stated.get(f"forceplatecorner{c}{axis}", []) for c in _CORNERS for axis in "xyz"
    ]
    corners = np.array([parse_number("".join(cell)) for cell in cells], np.float64).reshape(4, 3)
    axes = plate_axes(corners)
    if axes is None or plate.point is None:
        raise InputError(
            f"{export.path} is in the plate's own coordinates but lacks its corners: export it "
            "with the TSV header, or in world coordinates."
        )
    return LabPlate(
        plate.force_n @ axes, corners.mean(axis=0) + plate.point @ axes, length_unit="mm"
    )
