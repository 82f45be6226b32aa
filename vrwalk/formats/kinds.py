"""Tells from its opening lines what a file holds, and so which loader to give it to."""

from pathlib import Path
from typing import Literal

from vrwalk.formats.c3d.reader import is_c3d
from vrwalk.formats.imu.headings import find_sensors, names_sensors
from vrwalk.formats.imu.reader import is_xsens
from vrwalk.formats.lab.columns import parse_heading
from vrwalk.formats.lab.nexus import is_nexus
from vrwalk.formats.lab.qualisys import is_qualisys
from vrwalk.formats.lab.trc import is_trc
from vrwalk.formats.stride_times import looks_like_stride_times
from vrwalk.formats.text_grid import holds_numbers, read_grid

Kind = Literal["forces", "markers", "imu", "stride-times"]

_HEAD_BYTES = 256 * 1024


def identify(path: Path | str) -> Kind:
    """Anything unrecognised counts as forces, whose loader says what is wrong with it."""
    if is_c3d(path := Path(path)):
        return "forces"
    grid = read_grid(path, _HEAD_BYTES)
    if is_trc(grid):
        return "markers"
    if is_nexus(grid) or is_qualisys(grid):
        return "forces"
    headings = [cell for row in grid.head if not holds_numbers(row) for cell in row.cells]
    if any(heading and heading.quantity == "force" for heading in map(parse_heading, headings)):
        return "forces"
    if find_sensors(grid) or is_xsens(grid):
        return "imu"
    if looks_like_stride_times(grid):
        return "stride-times"
    return "imu" if names_sensors(headings) else "forces"
