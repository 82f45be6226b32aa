"""Chooses the reader for a lab's text file by its content, whatever its name."""

from vrwalk.errors import InputError
from vrwalk.formats.lab.nexus import is_nexus, read_nexus
from vrwalk.formats.lab.qualisys import is_qualisys, read_qualisys
from vrwalk.formats.lab.timed_table import find_timed_table, read_timed_table
from vrwalk.formats.lab.trc import is_trc, read_trc
from vrwalk.formats.sheet import Sheet
from vrwalk.formats.trial import Trial


def read_lab_text(sheet: Sheet) -> Trial:
    if is_trc(sheet):
        return read_trc(sheet)
    if is_qualisys(sheet):
        return read_qualisys(sheet)
    if is_nexus(sheet):
        return read_nexus(sheet)
    if table := find_timed_table(sheet):
        return read_timed_table(table)
    raise InputError(
        f"{sheet.path} has no header with a time column, so it is cut short or not a recording: "
        "give a C3D, OpenSim, Nexus, Qualisys or D-Flow file, or a force table."
    )
