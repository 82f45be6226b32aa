"""The walker's list: what is still to buy, and whether they may see it."""

from vrwalk.market.basket import Basket
from vrwalk.market.errands import Errand, ErrandSettings
from vrwalk.market.reach import sign_of
from vrwalk.values.shopping_view import ErrandLine, Good


class ShoppingList:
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

    def lines(self) -> tuple[ErrandLine, ...]:
        return tuple(
            ErrandLine(
                errand.cheapest.name,
                errand.cheapest.picture,
                sign_of(errand.shop),
                done=self._basket.holds(errand.product),
            )
            for errand in self.errands
        )
