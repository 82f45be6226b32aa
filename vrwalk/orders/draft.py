"""Reads what was left in a walk's basket."""

from collections import Counter
from collections.abc import Collection
from pathlib import Path

import msgspec

from vrwalk.errors import InputError
from vrwalk.orders.order import Draft, OrderLine, Slip
from vrwalk.records.reader import WalkRecord
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Good


class _Sale(msgspec.Struct, frozen=True):
    shop_name: Phrase
    good: Good


def draft_order(walk: Path, without: Collection[int] = ()) -> Draft:
    """Everything bought and not put back, less the lines numbered (from 1) in `without`."""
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
