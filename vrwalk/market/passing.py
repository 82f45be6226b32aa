"""Shopping without stopping: which keeper holds out which goods, and when."""

import math
import random
from typing import NamedTuple

from vrwalk.market.choosing import LEAD_IN_S
from vrwalk.market.errands import Errand, ErrandSettings, ShoppingList, pick
from vrwalk.market.reach import REACH_PAST_M, STANDING_BELOW_M_S, ahead_m
from vrwalk.market.street import Shop
from vrwalk.values.shopping_view import Good

_ROUNDS = 2  # of the highlight, so that a good that was missed comes again
_PAUSE_S = 3.0  # between offers, in which the street is in full view
_SIGNPOST_S = 3.0
_IN_VIEW_M = 1.5  # an offer ends while its shop is still this far ahead
_SLACK = 0.3  # of an offer's time: a shop that is this much nearer can still make one


class Offer(NamedTuple):
    shop: Shop
    goods: list[Good]
    for_s: float


class PassingShops:
    """One offer at a time. Errands come first, and other shops fill the time between them.

    Those make an offer no sign of what is on the list.
    """

    def __init__(
        self,
        shelves: dict[Shop, list[Good]],
        lap_m: float,
        shopping_list: ShoppingList,
        settings: ErrandSettings,
        seed: int,
    ) -> None:
        self.coming_up: Shop | None = None
        self._shelves, self._lap_m, self._list = shelves, lap_m, shopping_list
        self._compares_prices = settings.compares_prices
        self._offer_s = LEAD_IN_S + _ROUNDS * 2 * settings.highlight_s
        self._chance = random.Random(seed)
        self._offered_at_m: dict[Errand | Shop, float] = {}
        self._offered_before_m = dict(self._offered_at_m)
        self._closed_s: float | None = None

    def closed(self, time_s: float) -> None:
        self._closed_s = time_s

    def withdraw(self) -> None:
        """The last offer was cut short, and is to be made again."""
        self._offered_at_m = self._offered_before_m

    def next_offer(self, time_s: float, route_m: float, speed_m_s: float) -> Offer | None:
        """To be asked whenever no shop is open."""
        self.coming_up = None
        if speed_m_s < STANDING_BELOW_M_S:
            return None
        if self._closed_s is None:
            self._closed_s = time_s  # the opening words need time to be read too
        waiting = self._waiting(route_m)
        # Errands that lie close together are offered early enough for each to have its time.
        spare_s = min(
            (
                (ahead - _IN_VIEW_M) / speed_m_s - turn * self._offer_s
                for turn, (ahead, _) in enumerate(waiting, start=1)
            ),
            default=math.inf,
        )
        rested_s = time_s - self._closed_s
        if spare_s <= 0 and rested_s >= LEAD_IN_S:
            errand = waiting[0][1]
            self._mark_offered(route_m + waiting[0][0], errand, errand.shop)
            return Offer(errand.shop, self._for_errand(errand), self._offer_s)
        if spare_s < _SIGNPOST_S:
            self.coming_up = waiting[0][1].shop
        if spare_s > self._offer_s + _PAUSE_S and rested_s >= _PAUSE_S:
            return self._unlisted_offer(route_m, speed_m_s)
        return None

    def _waiting(self, route_m: float) -> list[tuple[float, Errand]]:
        """The errands still to be offered on this lap, nearest first."""
        places = [(ahead_m(e.shop, route_m, self._lap_m), e) for e in self._list.remaining()]
        return sorted(
            (
                (ahead, errand)
                for ahead, errand in places
                if ahead > -REACH_PAST_M and not self._was_offered(errand, route_m + ahead)
            ),
            key=lambda place: place[0],
        )

    def _mark_offered(self, at_m: float, *offered: Errand | Shop) -> None:
        self._offered_before_m = self._offered_at_m
        self._offered_at_m = self._offered_at_m | dict.fromkeys(offered, at_m)

    def _was_offered(self, what: Errand | Shop, at_m: float) -> bool:
        return at_m - self._offered_at_m.get(what, -math.inf) < self._lap_m / 2

    def _unlisted_offer(self, route_m: float, speed_m_s: float) -> Offer | None:
        wanted = {errand.shop for errand in self._list.remaining()}
        for shop in self._shelves:
            ahead = ahead_m(shop, route_m, self._lap_m)
            share = (ahead - _IN_VIEW_M) / speed_m_s / self._offer_s
            due = 1 - _SLACK <= share <= 1 and not self._was_offered(shop, route_m + ahead)
            if due and shop not in wanted and (goods := self._unlisted(shop)):
                self._mark_offered(route_m + ahead, shop)
                first = pick(goods, self._chance)
                return Offer(shop, self._paired(first, goods), self._offer_s)
        return None

    def _for_errand(self, errand: Errand) -> list[Good]:
        if self._compares_prices and errand.saving_yen:
            return self._paired(errand.cheapest, [errand.offers[-1]])
        return self._paired(errand.cheapest, self._unlisted(errand.shop))

    def _unlisted(self, shop: Shop) -> list[Good]:
        listed = {errand.product for errand in self._list.errands}
        return [good for good in self._shelves[shop] if good.product not in listed]

    def _paired(self, good: Good, others: list[Good]) -> list[Good]:
        """With one of the others, if there is one, on either side."""
        others = [other for other in others if other != good]
        pair = [good, pick(others, self._chance)] if others else [good]
        return pair if self._chance.random() < 0.5 else pair[::-1]
