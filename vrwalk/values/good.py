"""A thing for sale."""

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
