"""Reads any table that has a header row."""

import math
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest
from pathlib import Path

from vrwalk.errors import InputError
from vrwalk.formats.cells import is_number, name_key, parse_number
from vrwalk.formats.dates import is_date
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.text_grid import DELIMITERS, HEAD_ROWS, Row, TextGrid, read_grid
from vrwalk.formats.units import split_unit
from vrwalk.values.signals import Floats


@dataclass(frozen=True)
class Table:
    """Headings are matched without regard to case, width, spaces or punctuation."""

    grid: TextGrid
    header: Row

    @property
    def names(self) -> list[str]:
        names = list(self.header.cells)
        while not names[-1]:
            names.pop()
        return names

    def column(self, *names: str) -> int | None:
        """The index of the first of `names` that the table has."""
        keys = [name_key(cell) for cell in self.header.cells]
        return next((keys.index(key) for key in map(name_key, names) if key in keys), None)

    def rows(self) -> list[Row]:
        """The rows under the header that hold anything, each with its `line` and `cells`."""
        rows = list(self.grid.rows(after=self.header))
        for row in rows:
            if any(row.cells[len(self.header.cells) :]):
                raise InputError(
                    f"{self.grid.path}, line {row.line}: there are more cells than headings; "
                    f"put quotation marks round any cell that holds {self.grid.delimiter!r}."
                )
        return rows

    def text(self, row: Row, name: str) -> str:
        """A cell as typed, trimmed; empty if the row or the table lacks that column."""
        column = self.column(name)
        return row.cells[column] if column is not None and column < len(row.cells) else ""

    def number(self, row: Row, name: str) -> float | None:
        """A cell's value; None if it is empty."""
        cell = self.text(row, name)
        if (value := parse_number(cell, self.grid.decimal_comma)) is None:
            raise InputError(
                f"{self.grid.path}, line {row.line}: {name} is {cell[:40]!r}, which is not a "
                "number; correct it."
            )
        return None if math.isnan(value) else value

    @cached_property
    def headings(self) -> list[str]:
        """The names, each with any unit that the row under them gives it, in brackets."""
        row = next(self.grid.rows(after=self.header), None)
        cells = row.cells if row and _is_units(row) else []
        units = ["" if parse_number(cell) is not None else cell.strip("()[]") for cell in cells]
        return [
            f"{name} ({unit})" if name and unit and not split_unit(name)[1] else name
            for name, unit in zip_longest(self.names, units[: len(self.names)], fillvalue="")
        ]

    def numbers(self, required: Collection[int] | None = None) -> Floats:
        """A column for each of `names`; see `read_numbers`."""
        return read_numbers(self.grid, self.first_row(), len(self.names), required=required)

    def first_row(self) -> Row:
        rows = self.grid.rows(after=self.header)
        first = next(rows, None)
        if first and _is_units(first):
            first = next(rows, None)
        if first is None:
            raise InputError(
                f"{self.grid.path} has no rows under its header on line {self.header.line}: "
                "export it again."
            )
        return first


def _is_units(row: Row) -> bool:
    return not any(is_number(cell) or is_date(cell) for cell in row.cells)


def read_table(path: Path, required: Sequence[str]) -> Table:
    """Finds the header that has the `required` headings, beneath any title."""
    return find_table(read_grid(path, words_matter=True), required)


def find_table(grid: TextGrid, required: Sequence[str]) -> Table:
    fewest, line = list(required), 1
    for delimiter in dict.fromkeys((grid.delimiter, *DELIMITERS)):
        split = grid.split_by(delimiter)
        for row in _opening_rows(split):
            keys = [name_key(cell) for cell in row.cells]
            missing = [name for name in required if name_key(name) not in keys]
            if not missing:
                _refuse_repeats(grid.path, row, required)
                return Table(split, row)
            if len(missing) < len(fewest):
                fewest, line = missing, row.line
    raise InputError(
        f"{grid.path}, line {line}: the header has no column called {', '.join(fewest)}; "
        "add it, or correct its spelling."
    )


def _opening_rows(grid: TextGrid) -> Iterator[Row]:
    # Under the wrong delimiter, sound quotation marks can look unclosed.
    with suppress(InputError):
        yield from islice(grid.rows(), HEAD_ROWS)


def _refuse_repeats(path: Path, header: Row, required: Sequence[str]) -> None:
    keys = [name_key(cell) for cell in header.cells]
    for name in required:
        if keys.count(name_key(name)) > 1:
            raise InputError(
                f"{path}, line {header.line}: two columns are called {name}; rename or delete one."
            )
