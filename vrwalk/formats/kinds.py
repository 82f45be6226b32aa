"""Tells from its opening lines what a file holds, and so which loader to give it to."""

from pathlib import Path
from typing import Literal

from vrwalk.formats.c3d.reader import is_c3d
from vrwalk.formats.imu_headings import find_sensors, names_sensors
from vrwalk.formats.lab.headings import parse_heading
from vrwalk.formats.lab.nexus import is_nexus
from vrwalk.formats.lab.qualisys import is_qualisys
from vrwalk.formats.lab.trc import is_trc
from vrwalk.formats.sheet import holds_numbers, read_sheet
from vrwalk.formats.stride_times import looks_like_stride_times
from vrwalk.formats.xsens import is_xsens

Kind = Literal["forces", "markers", "imu", "stride-times"]

_HEAD_BYTES = 256 * 1024


def identify(path: Path | str) -> Kind:
    """Anything unrecognised counts as forces, whose loader says what is wrong with it."""
    if is_c3d(path := Path(path)):
        return "forces"
    sheet = read_sheet(path, _HEAD_BYTES)
    if is_trc(sheet):
        return "markers"
    if is_nexus(sheet) or is_qualisys(sheet):
        return "forces"
    headings = [cell for row in sheet.head if not holds_numbers(row) for cell in row.cells]
    if any(heading and heading.quantity == "force" for heading in map(parse_heading, headings)):
        return "forces"
    if find_sensors(sheet) or is_xsens(sheet):
        return "imu"
    if looks_like_stride_times(sheet):
        return "stride-times"
    return "imu" if names_sensors(headings) else "forces"
