"""Choosing in an open shop with one button."""

import math
import random
from collections.abc import Callable

from vrwalk.market.errands import Basket, ErrandSettings, ShoppingList
from vrwalk.market.street import Shop, sign_of
from vrwalk.values.shopping_view import Buy, Choice, Counter, Good, GoTo, More, Peek, PutBack

LEAD_IN_S = 1.0  # with nothing highlighted: time to look, and a second press does no harm
MANUAL_HOLD_S = 10.0
FIRST_ROUND_S = 8.0  # the first choices come round in less than this
_FEWEST_FIRST = 3  # two prices to compare, and the way to the rest


class Scanner:
    """Highlights choices in turn, so that one button is enough."""

    def __init__(self, count: int, highlight_s: float, time_s: float, first: int = 0) -> None:
        self.index: int | None = None
        self.before: int | None = None  # what the highlight last left by itself
        self.moved_s = time_s
        self._count, self._first = count, first
        self._highlight_s = highlight_s
        self._moves_at_s = time_s + LEAD_IN_S

    def advance(self, time_s: float) -> bool:
        """Whether the highlight moved. It never skips a choice, however much time has passed."""
        if time_s < self._moves_at_s:
            return False
        self.before, self.moved_s = self.index, time_s
        self._move(1, time_s + self._highlight_s)
        return True

    def step(self, time_s: float, by: int) -> None:
        """Move by hand. The highlight waits there, and later goes on by itself."""
        self.before = None
        self._move(by, time_s + max(MANUAL_HOLD_S, self._highlight_s))

    def _move(self, by: int, until_s: float) -> None:
        start = self.index if self.index is not None else self._first - (by > 0)
        self.index = (start + by) % self._count
        self._moves_at_s = until_s


def choices_at(
    shop: Shop, goods: list[Good], neighbours: list[Shop], basket: Basket, can_peek: bool
) -> list[Choice]:
    """All those of a shop that the walker has stopped at."""
    choices: list[Choice] = [Buy(good, basket.goods.count(good)) for good in goods]
    if basket.goods:
        bought_here = [good for good in basket.goods if good.shop == shop.id]
        choices.append(PutBack((bought_here or basket.goods)[-1]))
    if can_peek:
        choices.append(Peek())
    others = sorted((other for other in neighbours if other != shop), key=lambda s: s.side)
    return choices + [GoTo(sign_of(other)) for other in others]


def first_choices(
    choices: list[Choice], shopping_list: ShoppingList, highlight_s: float, seed: str, bought: bool
) -> list[Choice]:
    """The likeliest few and `More`, in their usual order. `bought` is true after a purchase.

    With a list, the other goods are drawn by lot, so that being first is no sign of being on it.
    """
    room = max(_FEWEST_FIRST, math.ceil(FIRST_ROUND_S / highlight_s) - 1)
    if len(choices) <= room:
        return choices
    remaining, chance = shopping_list.remaining(), random.Random(seed)
    listed = {errand.product for errand in remaining}
    extremes = {good for errand in remaining for good in (errand.cheapest, errand.offers[-1])}
    signposted = set() if shopping_list.can_hide else {errand.shop.id for errand in remaining}

    def rank(choice: Choice) -> tuple[int, float]:
        lot = chance.random() if shopping_list.errands else 0.0
        match choice:
            case PutBack() if bought:
                return 0, lot
            case Buy(good) if good.product in listed:
                return 1 if good in extremes else 2, lot
            case GoTo(sign) if sign.id in signposted:
                return 3, lot
            case Buy(_, 0):
                return 4, lot
            case Buy():
                return 5, lot
        return 6, lot

    ranked = sorted(choices, key=rank)
    few = ranked[: room - 1]
    if not any(isinstance(choice, Buy) for choice in few):  # a counter is never bare
        few[-1] = next(choice for choice in ranked if isinstance(choice, Buy))
    return [*(choice for choice in choices if choice in few), More()]


class OpenShop:
    """One open shop, and what the walker can choose in it.

    Each purchase makes a new one, whose highlight starts again from the first choice.
    """

    def __init__(
        self, shop: Shop, choices: list[Choice], settings: ErrandSettings, time_s: float
    ) -> None:
        self.shop = shop
        self.since_s = time_s
        self.counter = Counter(sign_of(shop), tuple(choices))
        self.scanner = Scanner(len(choices), settings.highlight_s, time_s)
        self._settings = settings

    def show_all(self, choices: list[Choice], time_s: float) -> None:
        """The goods already seen keep their order, and the highlight begins just after them."""
        seen = [c for c in self.counter.choices if isinstance(c, Buy) and c in choices]
        ordered = (*seen, *(choice for choice in choices if choice not in seen))
        self.counter = Counter(self.counter.shop, ordered)
        self.scanner = Scanner(len(ordered), self._settings.highlight_s, time_s, len(seen))

    def just_moved(self, time_s: float) -> bool:
        """Whether a press now may have been meant for the choice before."""
        scanner = self.scanner
        return scanner.before is not None and time_s - scanner.moved_s <= self._settings.late_s

    def meant(self, time_s: float, wanted: Callable[[Choice], bool]) -> Choice | None:
        """A press just after a move is late for the last choice, or quick for the awaited one.

        Timing cannot tell those apart. It is taken as late, unless only the new one is `wanted`.
        """
        choices, scanner = self.counter.choices, self.scanner
        if scanner.index is None:
            return None
        lit = choices[scanner.index]
        if scanner.before is None or not self.just_moved(time_s):
            return lit
        return max(choices[scanner.before], lit, key=wanted)
