"""A simulated person doing their errands with the one button."""

import random

from vrwalk.market.reach import ahead_m, is_within_reach
from vrwalk.market.street import Street
from vrwalk.values.buttons import Button
from vrwalk.values.shopping_view import Buy, Counter, ErrandLine, GoTo, ShoppingView
from vrwalk.values.view import View

STOPPING_S = 1.6  # the street runs on for about this long, at full speed, after they decide to stop
AIM_M = (1.5, 0.8)  # the mean and spread of how far short of the shop they mean to stop
REACTION_S = (0.35, 0.6)
LINGER_S = 1.2
PATIENCE_S = 8.0  # for a shop to open; a belt at a fixed pace never lets it
FORGETS_AFTER_S = (25.0, 70.0)


class SimulatedShopper:
    """Knows only what the screen and the street show."""

    def __init__(self, seed: int) -> None:
        self._rng = random.Random(seed)
        self._remembered: tuple[ErrandLine, ...] = ()
        self._unsure_at_s = 0.0
        self._given_up: set[str] = set()
        self._aim_m = self._rng.gauss(*AIM_M)
        self._stands_until_s: float | None = None
        self._press_at_s: float | None = None
        self._pressed_for: tuple[Counter, int | None] | None = None

    def react(self, view: View, street: Street) -> tuple[bool, list[Button]]:
        """Whether they want to stand still, and what they press."""
        shopping = view.shopping
        if shopping is None or shopping.receipt:
            self._remembered, self._stands_until_s, self._press_at_s = (), None, None
            self._given_up, self._unsure_at_s = set(), 0.0
            return False, []
        if shopping.errands:
            self._remembered = shopping.errands
            self._unsure_at_s = view.time_s + self._rng.uniform(*FORGETS_AFTER_S)
        bought = {line.good.product for line in shopping.basket}
        to_buy = [e for e in self._remembered if e.name.ja not in bought | self._given_up]
        if shopping.counter:
            return self._at_counter(view.time_s, shopping, shopping.counter, to_buy)
        self._press_at_s = None
        if self._stands(view, street, to_buy):
            return True, []
        unsure = (to_buy or not self._remembered) and view.time_s >= self._unsure_at_s
        if shopping.list_hidden and unsure:
            self._unsure_at_s = view.time_s + PATIENCE_S
            return False, [Button.CHOOSE]
        return False, []

    def _stands(self, view: View, street: Street, to_buy: list[ErrandLine]) -> bool:
        shops = {shop.id: shop for shop in street.shops}
        for errand in to_buy:
            shop = shops[errand.shop.id]
            ahead = ahead_m(shop, view.route_m, street.length_m)
            due = ahead <= STOPPING_S * view.route_speed_m_s + self._aim_m
            if not (is_within_reach(shop, ahead) and (due or self._stands_until_s)):
                continue
            if self._stands_until_s is None:
                self._stands_until_s = view.time_s + PATIENCE_S
                self._aim_m = self._rng.gauss(*AIM_M)
            if view.time_s < self._stands_until_s:
                return True
            self._given_up.add(errand.name.ja)
        self._stands_until_s = None
        return False

    def _at_counter(
        self, time_s: float, shopping: ShoppingView, counter: Counter, to_buy: list[ErrandLine]
    ) -> tuple[bool, list[Button]]:
        if self._press_at_s is not None:
            if time_s < self._press_at_s:
                return True, []
            self._press_at_s = None
            return True, [Button.CHOOSE]
        wanted = self._wanted(shopping, counter, to_buy)
        if wanted is None:
            if self._stands_until_s is not None and time_s >= self._stands_until_s:
                self._stands_until_s = None
            return self._stands_until_s is not None, []
        self._stands_until_s = time_s + REACTION_S[1] + LINGER_S
        seen = (counter, shopping.highlighted)
        if seen != self._pressed_for:
            self._pressed_for = seen
            if shopping.highlighted == wanted:
                self._press_at_s = time_s + self._rng.uniform(*REACTION_S)
        return True, []

    def _wanted(
        self, shopping: ShoppingView, counter: Counter, to_buy: list[ErrandLine]
    ) -> int | None:
        """The cheapest offer here; failing that, a neighbour on the list."""
        products = {errand.name.ja for errand in to_buy}
        offers, doors = [], []
        for index, choice in enumerate(counter.choices):
            match choice:
                case Buy(good) if good.product in products:
                    offers.append((good.price_yen, index, good.product))
                case GoTo(shop) if any(errand.shop == shop for errand in to_buy):
                    doors.append(index)
        if not offers:
            return doors[0] if doors else None
        price_yen, index, product = min(offers)
        if price_yen > shopping.purse_yen:
            self._given_up.add(product)
            return None
        return index
