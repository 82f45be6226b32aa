"""The one reader of tables with a header row."""

import math
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from vrwalk.errors import InputError
from vrwalk.formats.cells import is_number, name_key, parse_number
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.sheet import DELIMITERS, HEAD_ROWS, Row, Sheet, holds_numbers, read_sheet
from vrwalk.values.signals import Floats


@dataclass(frozen=True)
class Table:
    """Headings are matched without regard to case, width, spaces or punctuation."""

    sheet: Sheet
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
        rows = list(self.sheet.rows(after=self.header))
        for row in rows:
            if any(row.cells[len(self.header.cells) :]):
                raise InputError(
                    f"{self.sheet.path}, line {row.line}: there are more cells than headings; "
                    f"put quotation marks round any cell that holds {self.sheet.delimiter!r}."
                )
        return rows

    def text(self, row: Row, name: str) -> str:
        """A cell as typed, trimmed; empty if the row or the table lacks that column."""
        column = self.column(name)
        return row.cells[column] if column is not None and column < len(row.cells) else ""

    def number(self, row: Row, name: str) -> float | None:
        """A cell's value; None if it is empty."""
        cell = self.text(row, name)
        if (value := parse_number(cell, self.sheet.decimal_comma)) is None:
            raise InputError(
                f"{self.sheet.path}, line {row.line}: {name} is {cell[:40]!r}, which is not a "
                "number; correct it."
            )
        return None if math.isnan(value) else value

    def units(self) -> list[str]:
        """The row of units under the header, or empty strings where there is none."""
        row = next(self.sheet.rows(after=self.header), None)
        cells = row.cells if row and not holds_numbers(row) else []
        return [cell.strip("()[]-") for cell in cells] + [""] * (len(self.names) - len(cells))

    def numbers(self, required: Collection[int] | None = None) -> Floats:
        """A column for each of `names`; see `read_numbers`."""
        rows = self.sheet.rows(after=self.header)
        first = next(rows, None)
        if first and not any(map(is_number, first.cells)):
            first = next(rows, None)  # a row of units
        if first is None:
            raise InputError(
                f"{self.sheet.path} has no rows under its header on line {self.header.line}: "
                "export it again."
            )
        return read_numbers(self.sheet, first, len(self.names), required=required)


def read_table(path: Path, required: Sequence[str]) -> Table:
    """Finds the header that has the `required` headings, beneath any title."""
    return find_table(read_sheet(path), required)


def find_table(sheet: Sheet, required: Sequence[str]) -> Table:
    fewest, line = list(required), 1
    for delimiter in dict.fromkeys((sheet.delimiter, *DELIMITERS)):
        split = sheet.split_by(delimiter)
        for row in _opening_rows(split):
            keys = [name_key(cell) for cell in row.cells]
            missing = [name for name in required if name_key(name) not in keys]
            if not missing:
                _refuse_repeats(sheet.path, row, required)
                return Table(split, row)
            if len(missing) < len(fewest):
                fewest, line = missing, row.line
    raise InputError(
        f"{sheet.path}, line {line}: the header has no column called {', '.join(fewest)}; "
        "add it, or correct its spelling."
    )


def _opening_rows(sheet: Sheet) -> Iterator[Row]:
    # Under the wrong delimiter, sound quotation marks can look unclosed.
    with suppress(InputError):
        yield from islice(sheet.rows(), HEAD_ROWS)


def _refuse_repeats(path: Path, header: Row, required: Sequence[str]) -> None:
    keys = [name_key(cell) for cell in header.cells]
    for name in required:
        if keys.count(name_key(name)) > 1:
            raise InputError(
                f"{path}, line {header.line}: two columns are called {name}; rename or delete one."
            )
