"""One open shop, and what the walker can choose in it."""

from vrwalk.market.basket import Basket
from vrwalk.market.reach import sign_of
from vrwalk.market.scanner import Scanner
from vrwalk.market.street import Shop
from vrwalk.values.shopping_view import Buy, Choice, Counter, Good, GoTo, Peek, PutBack


class Visit:
    """A shop's counter as it stands. Each purchase makes a new one, which starts from the top."""

    def __init__(
        self,
        shop: Shop,
        goods: list[Good],
        neighbours: list[Shop],
        basket: Basket,
        *,
        can_peek: bool,
        highlight_s: float,
        time_s: float,
    ) -> None:
        choices: list[Choice] = [Buy(good, basket.goods.count(good)) for good in goods]
        if basket.goods:
            bought_here = [good for good in basket.goods if good.shop == shop.id]
            choices.append(PutBack((bought_here or basket.goods)[-1]))
        if can_peek:
            choices.append(Peek())
        others = sorted((other for other in neighbours if other != shop), key=lambda s: s.side)
        choices += [GoTo(sign_of(other)) for other in others]
        self.shop = shop
        self.since_s = time_s
        self.counter = Counter(sign_of(shop), tuple(choices))
        self.scanner = Scanner(len(choices), highlight_s, time_s)

    def meant(self, time_s: float) -> Choice | None:
        index = self.scanner.meant(time_s)
        return None if index is None else self.counter.choices[index]
