"""A shop order: as it is stored and sent, drafted from a walk's basket, and printed."""

import re
from collections import Counter
from collections.abc import Collection
from datetime import datetime
from pathlib import Path

import jinja2
import msgspec

from vrwalk.errors import InputError
from vrwalk.records.reader import WalkRecord
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Good

FORMAT = 1


class OrderLine(msgspec.Struct, frozen=True):
    id: str  # of the good, within this walk
    code: str
    name: Phrase
    note: Phrase | None
    count: int
    price_yen: int  # of one


class Slip(msgspec.Struct, frozen=True):
    """What one shop is asked for."""

    shop: str
    shop_name: Phrase
    lines: tuple[OrderLine, ...]
    total_yen: int


class Draft(msgspec.Struct, frozen=True):
    """A basket, to be shown to whoever may confirm it."""

    customer: str  # the walker's code; a record holds no name
    simulated: bool  # no real person chose these goods
    slips: tuple[Slip, ...]

    @property
    def total_yen(self) -> int:
        return sum(slip.total_yen for slip in self.slips)


class Order(Draft, frozen=True):
    key: str  # the same in every attempt to send it
    confirmed_at: str  # ISO 8601, with the local offset
    note: str = ""
    format: int = FORMAT

    @property
    def number(self) -> str:
        """Short enough to read out over the telephone."""
        return self.key[:8].upper()


class _Sale(msgspec.Struct, frozen=True):
    shop_name: Phrase
    good: Good


def draft_order(walk: Path, without: Collection[int] = ()) -> Draft:
    """Reads what was left in a walk's basket.

    Everything bought and not put back, less the lines numbered (from 1) in `without`.
    """
    with WalkRecord(walk) as record:
        events, settings = record.events(), record.settings
    counts: Counter[_Sale] = Counter()
    for event in events:
        if event.kind in ("purchase", "undo"):
            counts[msgspec.convert(event.data, _Sale)] += 1 if event.kind == "purchase" else -1
    shops: dict[tuple[str, Phrase], list[OrderLine]] = {}
    for sale, count in (+counts).items():
        good = sale.good
        line = OrderLine(good.id, good.code, good.name, good.note, count, good.price_yen)
        shops.setdefault((good.shop, sale.shop_name), []).append(line)

    slips, numbered = [], 0
    for (shop, name), lines in shops.items():
        kept = tuple(line for n, line in enumerate(lines, numbered + 1) if n not in without)
        numbered += len(lines)
        if kept:
            slips.append(Slip(shop, name, kept, sum(line.count * line.price_yen for line in kept)))
    if unknown := [number for number in without if not 1 <= number <= numbered]:
        raise InputError(
            f"The basket of {walk} has {numbered} lines, and no line {unknown[0]}: leave out one "
            "that it has."
        )
    customer = (settings.get("person") or {}).get("code", "")
    return Draft(customer, settings.get("walker") is not None, tuple(slips))


def slip_pages(order: Order) -> dict[str, str]:
    """The printable slip for each shop, by file name.

    Each is a page of its own, so that no shop sees another's order.
    """
    template = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    ).get_template("slip.html")
    template.globals["yen"] = "{:,}円".format
    confirmed_at = datetime.fromisoformat(order.confirmed_at)
    return {
        f"slip-{number}-{re.sub(r'[^0-9A-Za-z_-]', '', slip.shop)[:40] or 'shop'}.html": (
            template.render(order=order, slip=slip, number=number, at=confirmed_at)
        )
        for number, slip in enumerate(order.slips, 1)
    }
