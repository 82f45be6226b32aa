"""The basket, and the purse that pays for it."""

from collections import Counter

from vrwalk.values.shopping_view import BasketLine, Good


class Basket:
    def __init__(self, purse_yen: int) -> None:
        self.starting_yen = purse_yen
        self.goods: list[Good] = []  # in the order bought

    @property
    def spent_yen(self) -> int:
        return sum(good.price_yen for good in self.goods)

    @property
    def left_yen(self) -> int:
        return self.starting_yen - self.spent_yen

    def holds(self, product: str) -> bool:
        return any(good.product == product for good in self.goods)

    def put_back(self, good: Good) -> None:
        del self.goods[len(self.goods) - 1 - self.goods[::-1].index(good)]

    def lines(self) -> tuple[BasketLine, ...]:
        return tuple(BasketLine(good, count) for good, count in Counter(self.goods).items())
