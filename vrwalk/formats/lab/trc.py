"""Marker files in the .trc format of OpenSim and Motion Analysis."""

import re

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key, parse_number
from vrwalk.formats.clock import on_rising_clock
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.text_grid import Row, TextGrid, holds_numbers
from vrwalk.formats.trial import LabMarkers, Trial


def is_trc(grid: TextGrid) -> bool:
    return any(name_key(row.cells[0]).startswith("pathfiletype") for row in grid.head[:5])


def read_trc(grid: TextGrid) -> Trial:
    """The header's counts and the labels' places are often wrong, so only their order is used."""
    path = grid.path
    labels = next((row for row in grid.head if re.match(r"(?i)frame", row.cells[0])), None)
    first = next(filter(holds_numbers, grid.rows(after=labels)), None) if labels else None
    if labels is None or first is None:
        raise InputError(f"{path} ends before its first frame: copy or export it again.")
    names = [name.rpartition(":")[2] for name in _words(labels)[2:]]
    # Columns beyond the labels are unnamed markers, which are of no use.
    width = 2 + 3 * len(names)
    values = read_numbers(grid, first, width, required=range(width))
    stated = _stated_values(grid)
    trial = Trial(path)
    times = values[:, 1]
    rate_hz = parse_number(stated.get("datarate", "0"), grid.decimal_comma) or 0
    if not np.any(np.diff(times) > 0) and rate_hz > 0:
        times = (values[:, 0] - values[0, 0]) / rate_hz
    times, values = on_rising_clock(path, times, values, trial.notes, values[:, 0])
    positions = values[:, 2:].reshape(len(values), len(names), 3)
    trial.markers = LabMarkers(path, tuple(names), times, positions, stated.get("units"))
    return trial


def _words(row: Row) -> list[str]:
    filled = [cell for cell in row.cells if cell]
    return filled[0].split() if len(filled) == 1 else filled


def _stated_values(grid: TextGrid) -> dict[str, str]:
    for names, values in zip(grid.head, grid.head[1:6], strict=False):
        if name_key(names.cells[0]).startswith("datarate"):
            return dict(zip(map(name_key, _words(names)), _words(values), strict=False))
    return {}
