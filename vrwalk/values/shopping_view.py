"""What the walker is shown of their shopping."""

import msgspec


class ShoppingView(msgspec.Struct, frozen=True):
    open_shop: str | None = None  # a shop's id
