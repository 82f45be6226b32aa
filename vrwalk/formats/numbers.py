"""Reads the body of a table as numbers, quickly where it is tidy and cell by cell elsewhere."""

import io
import math
import struct
from collections.abc import Collection, Iterator

import msgspec
import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import parse_number
from vrwalk.formats.text_grid import Row, TextGrid
from vrwalk.values.signals import Floats

MAX_ROWS = 20_000_000  # five and a half hours at 1 kHz

_CHUNK_BYTES = 256 * 1024  # small enough to stay in the processor's cache
_LARGE_BYTES = 48 * 1024**2  # from here on, the speed of pandas repays the time its import takes
_COMMA, _NEWLINE, _LOWER_CASE = ord(","), ord("\n"), 0x20
_NAN, _ZERO = np.frombuffer(b"nan", np.uint8), np.frombuffer(b"0.0", np.uint8)
_JSON_NUMBERS = msgspec.json.Decoder(list[float])


def read_numbers(
    grid: TextGrid,
    first: Row,
    width: int,
    *,
    stop: int | None = None,
    required: Collection[int] | None = None,
) -> Floats:
    """The first `width` columns, from row `first` to the offset `stop`. Empty cells are NaN.

    Text is refused in the `required` columns (by default all), and is NaN in the others.
    """
    stop = len(grid.data) if stop is None else stop
    most_rows = grid.data.count(b"\n", first.start, stop) + 1
    if most_rows > MAX_ROWS:
        raise InputError(
            f"{grid.path} has {most_rows:,} rows, over the limit of {MAX_ROWS:,}: "
            "split it into shorter trials."
        )
    if stop == len(grid.data):
        _refuse_half_a_row(grid, first, first.line + most_rows - 1)
    # A row with anything in it takes two bytes, so blank lines cannot claim all the memory.
    # Nearly all the work that follows goes down the columns, so each is kept together.
    values = np.empty((min(most_rows, (stop - first.start) // 2 + 1), width), order="F")
    count, line, counted_to = 0, first.line, first.start
    large = stop - first.start > _LARGE_BYTES
    parse = _bulk_numbers if large else _tidy_numbers
    for start, end in _chunks(grid.data, first.start, stop, _CHUNK_BYTES * (32 if large else 1)):
        chunk = grid.data[start:end]
        block = parse(plain) if (plain := _with_commas(chunk, grid)) else None
        if block is None or np.any(np.isfinite(block[:, width:])):
            line, counted_to = line + grid.data.count(b"\n", counted_to, start), start
            rows = grid.rows_at(start, line, end)
            cells = [_row_numbers(grid, row, width, required) for row in rows]
            block = np.array(cells).reshape(-1, width)
        if np.isnan(block[:, 0]).any():
            block = block[~np.isnan(block).all(axis=1)]
        values[count : count + len(block), : block.shape[1]] = block[:, :width]
        values[count : count + len(block), block.shape[1] :] = np.nan
        count += len(block)
    return values[:count]


def _chunks(data: bytes, start: int, stop: int, size: int) -> Iterator[tuple[int, int]]:
    while start < stop:
        end = data.find(b"\n", start + size, stop) + 1 or stop
        yield start, end
        start = end


def _with_commas(chunk: bytes, grid: TextGrid) -> bytes | None:
    """The chunk with commas between cells and decimal points, or None if that is not simple."""
    if b'"' in chunk:
        if grid.delimiter == "," and any(b"," in quoted for quoted in chunk.split(b'"')[1::2]):
            return None
        chunk = chunk.replace(b'"', b"")
    if grid.delimiter == ",":
        return chunk.strip(b"\n")
    if (b"." if grid.decimal_comma else b",") in chunk:
        return None
    if grid.delimiter == " ":
        chunk = b"\n".join(b" ".join(line.split()) for line in chunk.split(b"\n"))
    return chunk.translate(bytes.maketrans(b"," + grid.delimiter.encode(), b".,")).strip(b"\n")


def _bulk_numbers(chunk: bytes) -> Floats | None:
    import pandas as pd

    try:
        values: Floats = pd.read_csv(io.BytesIO(chunk), header=None, dtype=np.float64).to_numpy()
    except ValueError:
        return None
    return np.where(endless, np.nan, values) if (endless := np.isinf(values)).any() else values


def _tidy_numbers(chunk: bytes) -> Floats | None:
    """None unless every row has as many cells, and each is a plain number or missing."""
    text = np.frombuffer(bytearray(chunk + b"\n"), np.uint8)
    ends = np.flatnonzero((text == _COMMA) | (text == _NEWLINE))
    row_ends = np.flatnonzero(text[ends] == _NEWLINE)
    if np.any(np.diff(row_ends) != row_ends[0] + 1):
        return None
    text[ends[row_ends]] = _COMMA
    lengths = np.diff(ends, prepend=-1) - 1
    # Missing cells are parsed as zeros, and made NaN afterwards.
    empty, short = np.flatnonzero(lengths == 0), np.flatnonzero(lengths == len(_NAN))
    letters = ends[short, None] + np.arange(-len(_NAN), 0)
    is_nan = (text[letters] | _LOWER_CASE == _NAN).all(axis=1)
    text[letters[is_nan]] = _ZERO
    if len(empty):
        text = np.insert(text, ends[empty], _ZERO[0])
    values = _parse_list(text[:-1].tobytes())
    if values is None or len(values) != len(ends):
        return None
    values[empty] = values[short[is_nan]] = np.nan
    return values.reshape(len(row_ends), -1)


def _parse_list(cells: bytes) -> Floats | None:
    try:
        # A JSON decoder parses numbers exactly, and some five times faster than numpy does.
        parsed = _JSON_NUMBERS.decode(b"[%b]" % cells)
        return np.frombuffer(bytearray(struct.pack(f"{len(parsed)}d", *parsed)))
    except msgspec.DecodeError:
        pass  # JSON has no +1, .5 or 007
    try:
        values = np.loadtxt(io.BytesIO(cells), delimiter=",", comments=None, ndmin=1)
    except ValueError:
        return None
    return np.where(np.isinf(values), np.nan, values)


def _row_numbers(
    grid: TextGrid, row: Row, width: int, required: Collection[int] | None
) -> list[float]:
    if required is None and any(row.cells[width:]):
        raise InputError(
            f"{grid.path}, line {row.line}: there are more cells than the {width} columns; "
            "correct that line, or save the file with another delimiter."
        )
    values = [math.nan] * width
    for column, cell in enumerate(row.cells[:width]):
        if (value := parse_number(cell, grid.decimal_comma)) is not None:
            values[column] = value
        elif required is None or column in required:
            raise InputError(
                f"{grid.path}, line {row.line}, column {column + 1}: {cell[:40]!r} is not a "
                "number; correct or delete it."
            )
    return values


def _refuse_half_a_row(grid: TextGrid, first: Row, last_line: int) -> None:
    if grid.data.endswith(b"\n"):
        return
    start = grid.data.find(b"\n", max(first.start, len(grid.data) - 16_384)) + 1
    widths = [len(first.cells), *(len(row.cells) for row in grid.rows_at(start, 1))]
    last_is_blank = not grid.data[grid.data.rfind(b"\n") + 1 :].strip(b" \t,;")
    if start > first.start and not last_is_blank and widths[-1] < min(widths[:-1], default=0):
        raise InputError(
            f"{grid.path} is cut short in the middle of line {last_line}: copy or export it "
            "again, or delete that line."
        )
