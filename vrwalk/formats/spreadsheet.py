"""Writes CSV that a spreadsheet opens without running any of it."""

import csv
import math
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import BinaryIO

import msgspec
import numpy as np

from vrwalk.errors import InputError
from vrwalk.values.signals import Floats

_FORMULA_STARTS = ("=", "+", "-", "@")
_BLOCK_ROWS = 10_000


def as_text(cell: str) -> str:
    """Text that a spreadsheet would take for a formula gets a leading apostrophe."""
    opening = unicodedata.normalize("NFKC", cell).lstrip()
    risky = opening.startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if risky else cell


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """None and NaN are left empty, and booleans are `true` and `false`.

    Only a file that needs it gets a byte-order mark: without one Excel garbles Japanese, and with
    one some scripts miss the first heading.
    """
    table = [[_cell(value) for value in row] for row in (header, *rows)]
    plain = all(cell.isascii() for row in table for cell in row)
    try:
        with path.open("w", encoding="ascii" if plain else "utf-8-sig", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(table)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): close it, or choose another place."
        ) from error


def _cell(value: object) -> str:
    if value is None or (isinstance(value, float | np.floating) and math.isnan(value)):
        return ""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, int | float | np.number):
        return str(value)
    return as_text(str(value))


def write_number_rows(
    file: BinaryIO, rows: Floats, delimiter: bytes = b",", missing: bytes = b""
) -> None:
    """Each number gets the fewest digits that read back exactly, so round them first if wanted."""
    for start in range(0, len(rows), _BLOCK_ROWS):
        # A JSON encoder formats numbers some ten times faster than numpy or the csv module.
        text = msgspec.json.encode(rows[start : start + _BLOCK_ROWS].tolist())[2:-2]
        lines = text.replace(b"],[", b"\n").replace(b",", delimiter).replace(b"null", missing)
        file.write(lines + b"\n")
