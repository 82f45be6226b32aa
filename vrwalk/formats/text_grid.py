"""A text file as rows of cells, whichever delimiter and decimal mark it was saved with."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from vrwalk.errors import InputError
from vrwalk.formats.cells import is_number, uses_decimal_comma
from vrwalk.formats.text import read_utf8

DELIMITERS = ("\t", ";", ",", "|", " ")
HEAD_ROWS = 120
_SAMPLED_BYTES = 256 * 1024
_SAMPLED_CELLS = 4000


class Row(NamedTuple):
    line: int  # from 1, as an editor shows it
    cells: list[str]  # trimmed
    start: int  # offsets into the grid's data
    end: int


@dataclass(frozen=True)
class TextGrid:
    path: Path
    data: bytes  # UTF-8, with line feeds
    delimiter: str  # a space stands for any run of spaces and tabs
    notes: tuple[str, ...] = ()

    def rows(self, after: Row | None = None) -> Iterator[Row]:
        """The rows that hold anything."""
        return self.rows_at(after.end, self.line_after(after)) if after else self.rows_at(0, 1)

    def rows_at(self, offset: int, line: int, stop: int | None = None) -> Iterator[Row]:
        start, first_line, stop = offset, line, stop or len(self.data)

        def lines() -> Iterator[str]:
            nonlocal offset, line
            while offset < stop:
                end = self.data.find(b"\n", offset) + 1 or len(self.data)
                text = self.data[offset:end].decode()
                offset, line = end, line + 1
                yield " ".join(text.split()) if self.delimiter == " " else text

        try:
            for cells in csv.reader(lines(), delimiter=self.delimiter, skipinitialspace=True):
                if line > first_line + 1 and self.data.count(b'"', start, offset) % 2:
                    raise csv.Error
                if any(trimmed := [cell.strip() for cell in cells]):
                    yield Row(first_line, trimmed, start, offset)
                start, first_line = offset, line
        except csv.Error as error:
            raise InputError(
                f"{self.path}, line {first_line}: a cell never ends; close its quotation mark."
            ) from error

    def line_after(self, row: Row) -> int:
        return row.line + self.data.count(b"\n", row.start, row.end)

    @cached_property
    def head(self) -> list[Row]:
        """Enough rows to hold any title and header."""
        return list(islice(self.rows(), HEAD_ROWS))

    @cached_property
    def first_numbers(self) -> Row | None:
        """The first row that is data rather than a title or a header."""
        return next((row for row in self.head if holds_numbers(row)), None)

    @cached_property
    def decimal_comma(self) -> bool:
        # The last rows count too, since a trial may open with nothing but whole zeros.
        tail = self.data[-_SAMPLED_BYTES:].decode(errors="ignore")
        if "," not in tail or (self.delimiter == "," and '"' not in tail):
            return False
        cells = [cell for row in self.head for cell in row.cells][-_SAMPLED_CELLS:]
        if self.delimiter != ",":
            cells += re.split(rf'[\s"{self.delimiter}]+', tail)[-_SAMPLED_CELLS:]
        return uses_decimal_comma(cells)

    def split_by(self, delimiter: str) -> "TextGrid":
        return self if delimiter == self.delimiter else replace(self, delimiter=delimiter)


def holds_numbers(row: Row) -> bool:
    filled = [cell for cell in row.cells[:12] if cell]
    return 2 * sum(map(is_number, filled)) > len(filled) or (
        len(filled) > 2 and all(map(is_number, filled[:2]))
    )


def read_grid(path: Path, head_bytes: int | None = None, words_matter: bool = False) -> TextGrid:
    """A table of numbers is read even if the code page of its words is unknown."""
    notes: list[str] = []
    data = read_utf8(path, head_bytes, None if words_matter else notes)
    if not re.search(rb"[^\s,;]", data):
        raise InputError(f"{path} is empty: save or export it again.")
    return TextGrid(path, data, _likeliest_delimiter(data), tuple(notes))


def _likeliest_delimiter(data: bytes) -> str:
    text = data[:_SAMPLED_BYTES].decode(errors="ignore")
    lines = [line.strip() for line in text.split("\n", 4 * HEAD_ROWS)[: 4 * HEAD_ROWS]]
    # Titles and headers come first, and keep to the delimiter less strictly than the data do.
    filled = (line for line in reversed(lines) if re.search(r"[\w\"]", line))
    lines = [re.sub(r'"[^"]*"', "q", line) for line in islice(filled, 40)]

    def in_most_lines(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in lines) > len(lines)

    if in_most_lines(r"[^,;\t]\t"):
        return "\t"
    if in_most_lines(r"^[-+\d.,eE]*\d( +[-+\d.,eE]*\d)+$"):
        return " "
    return next((mark for mark in DELIMITERS[1:] if in_most_lines(re.escape(mark))), "\t")
