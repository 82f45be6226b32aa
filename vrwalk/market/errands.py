"""Errand levels, the list that a seed gives, and the basket that is filled against it."""

import math
import random
from collections import Counter
from collections.abc import Container, Sequence
from typing import Annotated, Literal, NamedTuple, TypeVar

from msgspec import Meta

from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Shop, Street, sign_of
from vrwalk.values.settings import Settings
from vrwalk.values.shopping_view import BasketLine, ErrandLine, Good

T = TypeVar("T")
Level = Literal["free", "list", "memory", "budget", "memory-budget"]

FREE_PURSE_YEN = 5000
# No errand is so near either end that the walker cannot get going, or stop, in time.
RUN_UP_M = 7.0
RUN_OUT_M = 4.0


class ErrandSettings(Settings, frozen=True):
    level: Level = "list"
    count: Annotated[int, Meta(ge=1, le=8)] = 3
    highlight_s: Annotated[float, Meta(ge=0.8, le=15)] = 2.0
    study_s: Annotated[float, Meta(ge=2, le=120)] = 12.0
    peek_s: Annotated[float, Meta(ge=1, le=60)] = 5.0
    purse_yen: Annotated[int, Meta(ge=0, le=1_000_000)] | None = None
    visit_limit_s: Annotated[float, Meta(ge=5, le=600)] | None = None
    seed: int | None = None  # the same list in every walk
    late_press_s: Annotated[float, Meta(ge=0, le=5)] = 0.5

    @property
    def late_s(self) -> float:
        """How late a press may be. Most of a choice's time stays its own."""
        return min(self.late_press_s, self.highlight_s / 3)

    @property
    def hides_list(self) -> bool:
        return self.level in ("memory", "memory-budget")

    @property
    def compares_prices(self) -> bool:
        return self.level in ("budget", "memory-budget")


class Errand(NamedTuple):
    """One product to buy. Any good of that name will do, from any shop."""

    shop: Shop
    offers: tuple[Good, ...]  # that shop's, cheapest first

    @property
    def cheapest(self) -> Good:
        return self.offers[0]

    @property
    def product(self) -> str:
        return self.cheapest.product

    @property
    def saving_yen(self) -> int:
        return self.offers[-1].price_yen - self.cheapest.price_yen


def draw_errands(
    street: Street, catalogue: Catalogue, settings: ErrandSettings, seed: int, start_m: float = 0.0
) -> list[Errand]:
    """A list in walking order, spread along the street; shorter if the shops sell too little."""
    if settings.level == "free":
        return []
    rng = random.Random(seed if settings.seed is None else settings.seed)
    possible = _possible_errands(street, catalogue)
    from_m = start_m % street.length_m + RUN_UP_M
    possible = [
        errand for errand in possible if from_m <= errand.shop.at_m <= street.length_m - RUN_OUT_M
    ] or possible
    if settings.compares_prices:
        comparable = [errand for errand in possible if errand.saving_yen]
        if len({errand.product for errand in comparable}) >= settings.count:
            possible = comparable

    shops = list({errand.shop.id: errand.shop for errand in possible}.values())
    chosen: list[Errand] = []
    for index in range(settings.count):
        first = index * len(shops) // settings.count
        stretch = shops[first : max(first + 1, (index + 1) * len(shops) // settings.count)]
        listed = {errand.product for errand in chosen}
        fresh = [errand for errand in possible if errand.product not in listed]
        if fresh:
            chosen.append(pick([e for e in fresh if e.shop in stretch] or fresh, rng))
    return sorted(chosen, key=lambda errand: errand.shop.at_m)


def starting_purse_yen(errands: list[Errand], settings: ErrandSettings) -> int:
    """A budget covers the cheaper offers, and not all of the dearer ones."""
    if settings.purse_yen is not None:
        return settings.purse_yen
    least_yen = sum(errand.cheapest.price_yen for errand in errands)
    savings_yen = sum(errand.saving_yen for errand in errands)
    if settings.compares_prices:
        return max(least_yen, (least_yen + savings_yen // 2) // 10 * 10)
    return max(FREE_PURSE_YEN, math.ceil(2 * (least_yen + savings_yen) / 1000) * 1000)


def _possible_errands(street: Street, catalogue: Catalogue) -> list[Errand]:
    shelves = catalogue.by_shop()
    errands: list[Errand] = []
    for shop in sorted(street.shops, key=lambda shop: shop.at_m):
        offers: dict[str, list[Good]] = {}
        for good in sorted(shelves.get(shop.id, ()), key=lambda good: good.price_yen):
            offers.setdefault(good.product, []).append(good)
        errands += [Errand(shop, tuple(goods)) for goods in offers.values()]
    return errands


def pick(options: Sequence[T], rng: random.Random) -> T:
    # Only `random()` is promised to give the same numbers in every version of Python.
    return options[int(rng.random() * len(options))]


class Basket:
    """The basket, and the purse that pays for it."""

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


class ShoppingList:
    """The walker's list: what is still to buy, and whether they may see it."""

    def __init__(self, errands: list[Errand], settings: ErrandSettings, basket: Basket) -> None:
        self.errands = errands
        self.can_hide = settings.hides_list and bool(errands)
        self.hidden = False
        self._settings = settings
        self._basket = basket
        self._hides_at_s: float | None = None

    def advance(self, time_s: float) -> bool:
        """Whether the list was put away just now."""
        if self._hides_at_s is None or time_s < self._hides_at_s:
            return False
        self.hidden, self._hides_at_s = True, None
        return True

    def set_off(self, time_s: float) -> None:
        """Before the first step the walker may study the list for as long as they like."""
        if self.can_hide:
            self._hides_at_s = time_s + self._settings.study_s

    def peek(self, time_s: float) -> None:
        self.hidden, self._hides_at_s = False, time_s + self._settings.peek_s

    def remaining(self) -> list[Errand]:
        return [errand for errand in self.errands if not self._basket.holds(errand.product)]

    def mistake_in(self, good: Good) -> str | None:
        """What, if anything, is amiss in buying this now."""
        if not self.errands:
            return None
        errand = next((e for e in self.errands if e.product == good.product), None)
        if errand is None:
            return "not_on_list"
        if self._basket.holds(good.product):
            return "bought_twice"
        if self._settings.compares_prices and good.price_yen > errand.cheapest.price_yen:
            return "dearer"
        return None

    def lines(self, passed: Container[Shop] = ()) -> tuple[ErrandLine, ...]:
        return tuple(
            ErrandLine(
                errand.cheapest.name,
                errand.cheapest.picture,
                sign_of(errand.shop),
                done=self._basket.holds(errand.product),
                passed=errand.shop in passed,
            )
            for errand in self.errands
        )
