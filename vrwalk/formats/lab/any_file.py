"""Chooses the reader for a lab's file by its content, whatever its name."""

from pathlib import Path

from vrwalk.errors import InputError
from vrwalk.formats.c3d.reader import is_c3d, read_c3d
from vrwalk.formats.lab.nexus import is_nexus, read_nexus
from vrwalk.formats.lab.qualisys import is_qualisys, read_qualisys
from vrwalk.formats.lab.timed_table import find_timed_table, read_timed_table
from vrwalk.formats.lab.trc import is_trc, read_trc
from vrwalk.formats.text_grid import TextGrid, read_grid
from vrwalk.formats.trial import Trial


def read_trial(path: Path) -> Trial:
    """Whatever the file holds, in its own axes and units."""
    return read_c3d(path) if is_c3d(path) else read_lab_text(read_grid(path))


def read_lab_text(grid: TextGrid, rate_hz: float | None = None) -> Trial:
    for is_its, read in ((is_trc, read_trc), (is_qualisys, read_qualisys), (is_nexus, read_nexus)):
        if is_its(grid):
            trial = read(grid)
            trial.notes += grid.notes
            return trial
    if table := find_timed_table(grid):
        return read_timed_table(table, rate_hz)
    raise InputError(
        f"{grid.path} has no header with a time column, so it is cut short or not a recording: "
        "give a C3D, OpenSim, Nexus, Qualisys or D-Flow file, or a force table."
    )
