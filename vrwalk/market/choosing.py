"""Choosing in an open shop with one button."""

from vrwalk.market.errands import Basket
from vrwalk.market.street import Shop, sign_of
from vrwalk.values.shopping_view import Buy, Choice, Counter, Good, GoTo, Peek, PutBack

LEAD_IN_S = 1.0  # with nothing highlighted: time to look, and a second press does no harm
# Nobody reacts this quickly, so such a press was meant for the choice before.
LATE_PRESS_S = 0.25
MANUAL_HOLD_S = 10.0


class Scanner:
    """Highlights choices in turn, so that one button is enough."""

    def __init__(self, count: int, highlight_s: float, time_s: float) -> None:
        self.index: int | None = None
        self._count = count
        self._highlight_s = highlight_s
        self._moves_at_s = time_s + LEAD_IN_S
        self._before: int | None = None
        self._late_until_s = time_s

    def advance(self, time_s: float) -> bool:
        """Whether the highlight moved. It never skips a choice, however much time has passed."""
        if time_s < self._moves_at_s:
            return False
        self._before = self.index
        self._late_until_s = time_s + LATE_PRESS_S
        self._move(1, time_s + self._highlight_s)
        return True

    def step(self, time_s: float, by: int) -> None:
        """Move by hand. The highlight waits there, and later goes on by itself."""
        self._late_until_s = time_s
        self._move(by, time_s + max(MANUAL_HOLD_S, self._highlight_s))

    def meant(self, time_s: float) -> int | None:
        """The choice that a press at this time was meant for."""
        return self._before if time_s < self._late_until_s else self.index

    def _move(self, by: int, until_s: float) -> None:
        start = self.index if self.index is not None else (-1 if by > 0 else 0)
        self.index = (start + by) % self._count
        self._moves_at_s = until_s


def choices_at(
    shop: Shop, goods: list[Good], neighbours: list[Shop], basket: Basket, can_peek: bool
) -> list[Choice]:
    """Of a shop that the walker has stopped at."""
    choices: list[Choice] = [Buy(good, basket.goods.count(good)) for good in goods]
    if basket.goods:
        bought_here = [good for good in basket.goods if good.shop == shop.id]
        choices.append(PutBack((bought_here or basket.goods)[-1]))
    if can_peek:
        choices.append(Peek())
    others = sorted((other for other in neighbours if other != shop), key=lambda s: s.side)
    return choices + [GoTo(sign_of(other)) for other in others]


class OpenShop:
    """One open shop, and what the walker can choose in it.

    Each purchase makes a new one, whose highlight starts again from the first choice.
    """

    def __init__(
        self, shop: Shop, choices: list[Choice], highlight_s: float, time_s: float
    ) -> None:
        self.shop = shop
        self.since_s = time_s
        self.counter = Counter(sign_of(shop), tuple(choices))
        self.scanner = Scanner(len(choices), highlight_s, time_s)

    def meant(self, time_s: float) -> Choice | None:
        index = self.scanner.meant(time_s)
        return None if index is None else self.counter.choices[index]
