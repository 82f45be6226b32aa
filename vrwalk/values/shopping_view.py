"""Goods, and what the walker is shown of their shopping."""

from typing import Literal

import msgspec

from vrwalk.values.language import Phrase


class Good(msgspec.Struct, frozen=True):
    """Goods with the same Japanese name are one product, told apart by their notes."""

    id: str
    shop: str  # a shop's id
    name: Phrase
    price_yen: int
    picture: str
    note: Phrase | None = None  # the amount or the variety
    code: str = ""  # the shop's own product code, for order slips

    @property
    def product(self) -> str:
        return self.name.ja

    @property
    def full_name(self) -> Phrase:
        if self.note is None:
            return self.name
        return Phrase("{name}（{note}）", "{name} ({note})").format(name=self.name, note=self.note)


def yen(amount: int) -> Phrase:
    return Phrase(f"{amount:,}円", f"¥{amount:,}")


class ShopSign(msgspec.Struct, frozen=True):
    id: str
    name: Phrase
    side: Literal["left", "right"]


class Buy(msgspec.Struct, frozen=True, tag="buy"):
    good: Good
    in_basket: int = 0


class GoTo(msgspec.Struct, frozen=True, tag="go_to"):
    """Another shop within reach of where the walker stands."""

    shop: ShopSign


class PutBack(msgspec.Struct, frozen=True, tag="put_back"):
    good: Good


class Peek(msgspec.Struct, frozen=True, tag="peek"):
    pass


class More(msgspec.Struct, frozen=True, tag="more"):
    """Leads from a shop's first few choices to all of them."""


Choice = Buy | GoTo | PutBack | Peek | More


class Counter(msgspec.Struct, frozen=True):
    """An open shop. Its choices highlight in this order, the goods first."""

    shop: ShopSign
    choices: tuple[Choice, ...]


class ErrandLine(msgspec.Struct, frozen=True):
    name: Phrase
    picture: str
    shop: ShopSign
    done: bool = False
    passed: bool = False  # its shop is out of reach behind, until the next lap


class BasketLine(msgspec.Struct, frozen=True):
    good: Good
    count: int

    @property
    def total_yen(self) -> int:
        return self.count * self.good.price_yen


class Receipt(msgspec.Struct, frozen=True):
    lines: tuple[BasketLine, ...]
    total_yen: int
    left_yen: int
    praise: Phrase
    stamps: int  # all that the walker has, today's included
    new_stamp: bool
    not_found: tuple[Phrase, ...] = ()  # what is still on the list


class ShoppingView(msgspec.Struct, frozen=True):
    open_shop: str | None = None  # a shop's id
    counter: Counter | None = None
    highlighted: int | None = None  # an index into the counter's choices
    errands: tuple[ErrandLine, ...] = ()  # empty while the list is hidden
    list_hidden: bool = False
    compare_prices: bool = False
    purse_yen: int = 0
    basket: tuple[BasketLine, ...] = ()
    message: Phrase | None = None  # the shopkeeper's words, or a hint in the street
    signpost: ShopSign | None = None  # the shop coming up that sells something on the list
    receipt: Receipt | None = None
    passing: bool = False  # the belt does not follow the walker, who shops without stopping
