"""Reads a catalogue's rows, under English or Japanese headings, however the cells are typed."""

import difflib
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.table import Table, find_table
from vrwalk.formats.text_grid import DELIMITERS, read_grid
from vrwalk.formats.units import split_unit

MOST_YEN = 1_000_000

_YES = {"", "yes", "y", "true", "1", "○", "◯", "〇", "はい", "あり", "有", "販売中"}
_NO = {"no", "n", "false", "0", "×", "✕", "x", "いいえ", "なし", "無", "売切", "売り切れ", "休止"}
_HALF_WIDTH_KANA = re.compile("[\uff61-\uff9f]+")
# Shift-JIS keeps its yen sign where ASCII has the backslash.
_PRICE = re.compile(
    r"(?:税込|¥|\\|jpy)?\s*(?P<digits>\d{1,3}(?:[, ]\d{3})+|\d+)(?:\.00?)?-?"
    r"\s*(?:円|yen|jpy|¥)?\s*(?:\(税込み?\))?",
    re.ASCII,
)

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


def folded(text: str) -> str:
    """For comparing, whatever the width and the case."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def tidy(text: str) -> str:
    """One line in the form that the font draws best. The spelling is left alone."""
    text = _HALF_WIDTH_KANA.sub(lambda kana: unicodedata.normalize("NFKC", kana[0]), text)
    line = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(c for c in line if unicodedata.category(c) not in ("Cc", "Cf"))


def price_yen(text: str) -> int:
    if not text:
        raise ValueError("the price is missing: give it in whole yen, such as 280.")
    match = _PRICE.fullmatch(folded(text)) if len(text) < 40 else None
    price = int(re.sub(r"\D", "", match["digits"])) if match else 0
    if not 1 <= price <= MOST_YEN:
        raise ValueError(
            f"'{text}' is not a price: give whole yen from 1 to {MOST_YEN:,}, such as 280."
        )
    return price


def is_on_sale(text: str) -> bool:
    if folded(text) not in _YES | _NO:
        raise ValueError(f"'{text}' is neither yes nor no: write yes, no, ○ or ×.")
    return folded(text) in _YES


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
        if any("\n" in cell and cell.count(table.grid.delimiter) > 1 for cell in row.cells):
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
    grid = read_grid(path, words_matter=True)
    spellings = [
        {column: cell for cell in row.cells if (column := _column_of(cell)) in REQUIRED}
        for delimiter in (grid.delimiter, *DELIMITERS)
        for row in grid.split_by(delimiter).head
    ]
    best = max(spellings, key=len, default={})
    return find_table(grid, [best.get(column, column) for column in REQUIRED])


def _headings(path: Path, table: Table) -> dict[str, str]:
    """Unknown columns are skipped, but one that looks like a misspelling is refused."""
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
