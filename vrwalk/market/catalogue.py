"""What the shops of one street sell."""

import msgspec

from vrwalk.values.shopping_view import Good


class Catalogue(msgspec.Struct, frozen=True):
    goods: tuple[Good, ...] = ()

    def by_shop(self) -> dict[str, list[Good]]:
        shelves: dict[str, list[Good]] = {}
        for good in self.goods:
            shelves.setdefault(good.shop, []).append(good)
        return shelves

    def find(self, good_id: str) -> Good | None:
        return next((good for good in self.goods if good.id == good_id), None)
