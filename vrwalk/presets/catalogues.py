"""Loads a catalogue, and fits it to a street."""

import difflib
from collections import Counter
from pathlib import Path

from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.market.catalogue import PICTURES, Catalogue, guess_picture, picture_named
from vrwalk.market.street import Shop, Street
from vrwalk.presets import catalogue_table as cells
from vrwalk.presets.catalogue_table import CatalogueRow, read_rows
from vrwalk.presets.lookup import CATALOGUES
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Good

LONGEST_NAME = 60
MOST_GOODS_IN_A_SHOP = 40


def catalogue_for(street: Street) -> Catalogue | None:
    """The street's goods under its shops' ids. A built-in catalogue may cover more shops."""
    if street.catalogue is None:
        return None
    stocked = []
    for row in _on_sale(street.catalogue):
        good = _good(row)
        shops = _shops_called(good.shop, street)
        if not shops and street.catalogue not in CATALOGUES.names():
            ids = ", ".join(shop.id for shop in street.shops) or "the shops that you add to it"
            raise row.fault("shop", f"the street has no shop '{good.shop}': use one of {ids}.")
        stocked += [(row, replace(good, shop=shop.id)) for shop in shops]
    return _catalogue(stocked) if stocked else None


def _on_sale(name_or_path: str | Path) -> list[CatalogueRow]:
    """The other rows are not checked: what is out of season often has no price yet."""
    path = CATALOGUES.find(name_or_path)
    rows = [row for row in read_rows(path) if row.read("on_sale", cells.is_on_sale)]
    if not rows:
        raise InputError(f"{path} has no goods on sale: add a row for each, under the headings.")
    return rows


def _shops_called(name: str, street: Street) -> list[Shop]:
    """By id or by signboard; failing that, every shop of that kind."""
    name = cells.folded(name)
    named = [s for s in street.shops if name in map(cells.folded, (s.id, s.name.ja, s.name.en))]
    return named or [shop for shop in street.shops if shop.kind == name]


def _catalogue(stocked: list[tuple[CatalogueRow, Good]]) -> Catalogue:
    goods: list[Good] = []
    counts: Counter[str] = Counter()
    first_lines: dict[tuple[str, str], int] = {}
    for row, good in stocked:
        first = first_lines.setdefault((good.shop, good.full_name.ja), row.line)
        if first != row.line:
            raise row.fault(
                "name_ja",
                f"'{good.full_name.ja}' is already on line {first}: remove one, or tell them "
                "apart in note_ja.",
            )
        counts[good.shop] += 1
        if counts[good.shop] > MOST_GOODS_IN_A_SHOP:
            raise row.fault(
                "shop",
                f"'{good.shop}' has more than {MOST_GOODS_IN_A_SHOP} goods, too many to choose "
                "from with one button: set on_sale to no for some.",
            )
        goods.append(replace(good, id=f"{good.shop}/{counts[good.shop]}"))
    return Catalogue(tuple(goods))


def _good(row: CatalogueRow) -> Good:
    name_ja, name_en = row.read("name_ja", _needed), row.read("name_en", _short)
    note_ja, note_en = row.read("note_ja", _short), row.read("note_en", _short)
    return Good(
        id="",
        shop=row.read("shop", _needed),
        name=Phrase(name_ja, name_en or name_ja),
        price_yen=row.read("price_yen", cells.price_yen),
        picture=row.read("picture", _picture) or guess_picture(name_ja, name_en),
        note=Phrase(note_ja or note_en, note_en or note_ja) if note_ja or note_en else None,
        code=row.read("code", _short),
    )


def _short(text: str) -> str:
    if len(text) > LONGEST_NAME:
        raise ValueError(f"this has {len(text)} characters: shorten it to {LONGEST_NAME}.")
    return text


def _needed(text: str) -> str:
    if not text:
        raise ValueError("this is empty: fill it in, or delete the row.")
    return _short(text)


def _picture(text: str) -> str | None:
    picture = picture_named(text)
    if text and picture is None:
        close = difflib.get_close_matches(cells.folded(text), PICTURES, n=1)
        remedy = f"write {close[0]}" if close else "name one from docs/shopping.md"
        raise ValueError(f"there is no picture called '{text}': {remedy}, or leave it empty.")
    return picture
