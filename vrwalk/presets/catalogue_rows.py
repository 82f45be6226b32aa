"""Finds a catalogue's columns, under English or Japanese headings, and reads its rows."""

import difflib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.sheet import DELIMITERS, read_sheet
from vrwalk.formats.table import Table, find_table
from vrwalk.formats.units import split_unit
from vrwalk.presets.catalogue_cells import folded, tidy

T = TypeVar("T")

# Each column, and the other headings that mean the same.
COLUMNS = {
    "shop": ("店", "お店", "店名", "店舗"),
    "name_ja": ("name", "商品名", "品名", "商品"),
    "name_en": ("英語名",),
    "note_ja": ("note", "規格", "内容量", "単位"),
    "note_en": ("英語規格",),
    "price_yen": ("price", "値段", "価格", "単価", "税込価格"),
    "picture": ("絵",),
    "code": ("商品コード", "品番"),
    "on_sale": ("販売", "販売中"),
}
REQUIRED = ("shop", "name_ja", "price_yen")

_BY_KEY = {name_key(name): column for column, more in COLUMNS.items() for name in (column, *more)}


@dataclass(frozen=True)
class CatalogueRow:
    path: Path
    line: int
    cells: dict[str, str]
    headings: dict[str, str]  # as the file spells them

    def read(self, column: str, parse: Callable[[str], T]) -> T:
        try:
            return parse(self.cells.get(column, ""))
        except ValueError as error:
            raise self.fault(column, str(error)) from error

    def fault(self, column: str, problem: str) -> InputError:
        return InputError(f"{self.path}, line {self.line}, {self.headings[column]}: {problem}")


def read_rows(path: Path) -> list[CatalogueRow]:
    """An empty `shop` is the one above, which is how a spreadsheet saves merged cells."""
    table = _table(path)
    headings = _headings(path, table)
    rows: list[CatalogueRow] = []
    for row in table.rows():
        cells = {column: tidy(table.text(row, heading)) for column, heading in headings.items()}
        if rows and not cells["shop"]:
            cells["shop"] = rows[-1].cells["shop"]
        if any("\n" in cell and cell.count(table.sheet.delimiter) > 1 for cell in row.cells):
            raise InputError(
                f"{path}, line {row.line}: a cell runs on into the next rows; close its "
                "quotation mark."
            )
        rows.append(CatalogueRow(path, row.line, cells, headings))
    return rows


def _column_of(heading: str) -> str | None:
    without_unit, _ = split_unit(folded(heading))
    return _BY_KEY.get(name_key(heading)) or _BY_KEY.get(name_key(without_unit))


def _table(path: Path) -> Table:
    sheet = read_sheet(path, words_matter=True)
    spellings = [
        {column: cell for cell in row.cells if (column := _column_of(cell)) in REQUIRED}
        for delimiter in (sheet.delimiter, *DELIMITERS)
        for row in sheet.split_by(delimiter).head
    ]
    best = max(spellings, key=len, default={})
    return find_table(sheet, [best.get(column, column) for column in REQUIRED])


def _headings(path: Path, table: Table) -> dict[str, str]:
    """Columns of the shopkeeper's own are skipped, but not one that looks misspelt."""
    headings: dict[str, str] = {}
    place = f"{path}, line {table.header.line}"
    for heading in table.names:
        if (column := _column_of(heading)) is None:
            close = difflib.get_close_matches(heading.casefold(), COLUMNS, n=1, cutoff=0.82)
            if close:
                raise InputError(
                    f"{place}: there is no column called '{heading}'; write {close[0]}, or a "
                    "name of your own that is less like it."
                )
        elif column in headings:
            raise InputError(
                f"{place}: '{headings[column]}' and '{heading}' are the same column; rename or "
                "delete one."
            )
        else:
            headings[column] = heading
    return headings
