"""An order, as it is stored and sent."""

import msgspec

from vrwalk.values.language import Phrase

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
