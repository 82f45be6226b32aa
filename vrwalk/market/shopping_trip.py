"""One shopping trip down a street: the rules, with no graphics and no clock."""

import math
from typing import NamedTuple

from vrwalk.market import checkout
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.checkout import Checkout, Chooser, Greeter, TripLog
from vrwalk.market.choosing import OpenShop, choices_at, first_choices
from vrwalk.market.errands import (
    Basket,
    ErrandSettings,
    ShoppingList,
    draw_errands,
    starting_purse_yen,
)
from vrwalk.market.passing import PassingShops
from vrwalk.market.reach import ShopApproach, Standstill, was_passed, within_reach
from vrwalk.market.score import TripScore, score_trip
from vrwalk.market.street import Shop, Street, sign_of
from vrwalk.values.event import Event
from vrwalk.values.history import FIRST_VISIT, History
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import (
    Buy,
    Choice,
    Good,
    GoTo,
    More,
    Peek,
    PutBack,
    Receipt,
    ShoppingView,
)
from vrwalk.values.view import Button, Cue

MESSAGE_S = 5.0
BOUNCE_S = 0.5  # a trembling hand presses twice
PASSING_RUN_UP_M = 8.0  # an offer begins well before its shop
LOOK_AROUND_M = 0.2  # signposts and passed shops need no finer check than this


class _Closed(NamedTuple):
    """What was lit when a shop's time ran out, which a late press still buys."""

    choice: Buy
    opened_s: float
    until_s: float


class ShoppingTrip:
    """With no `errands` the walker shops freely. `start_m` keeps the list to the shops ahead.

    A `passing` walker cannot stop the belt, so keepers hold goods out to them instead.
    """

    def __init__(
        self,
        street: Street,
        catalogue: Catalogue,
        errands: ErrandSettings | None,
        seed: int,
        stamps: int = 0,
        start_m: float = 0.0,
        passing: bool = False,
        history: History = FIRST_VISIT,
    ) -> None:
        self._settings = errands or ErrandSettings(level="free")
        self._lap_m = street.length_m
        self._catalogue = catalogue
        self._goods_by_shop = catalogue.by_shop()
        self._shops = {shop.id: shop for shop in street.shops if shop.id in self._goods_by_shop}
        self._stamps, self._seed = (
            stamps,
            seed if self._settings.seed is None else self._settings.seed,
        )
        first_m = start_m + PASSING_RUN_UP_M * passing
        drawn = draw_errands(street, catalogue, self._settings, seed, first_m)
        self._basket = Basket(starting_purse_yen(drawn, self._settings))
        self._list = ShoppingList(drawn, self._settings, self._basket)
        self._log = TripLog()
        self._checkout = Checkout(
            self._shops, self._basket, self._list, self._log, self._settings.compares_prices
        )
        self._greeter = Greeter(history, self._goods_by_shop, self._log)
        shelves = {shop: self._goods_by_shop[shop.id] for shop in self._shops.values()}
        self._passing = (
            PassingShops(shelves, self._lap_m, self._list, self._settings, seed)
            if passing
            else None
        )
        self._offering = self._halted = self._interrupted = False
        self._stopped_s = 0.0
        self._advanced_s: float | None = None
        self._standstill = Standstill()
        self._from_m: float | None = None
        self._route_m = start_m
        self._checked_at_m = -math.inf
        self._has_set_off = False
        self._neighbours: list[Shop] = []
        self._passed: list[Shop] = []
        self._approach = ShopApproach(street.length_m)
        self._open_shop: OpenShop | None = None
        self._closes_at_s = math.inf
        self._closed: _Closed | None = None
        self._pressed_at_s: dict[Button, float] = {}
        self._message: Phrase | None = self._opening_message()
        self._message_until_s = math.inf
        self._receipt: Receipt | None = None
        self._view: ShoppingView | None = None

    def advance(self, time_s: float, route_m: float, speed_m_s: float) -> list[Event]:
        if self._receipt:
            return []
        self._log.time_s, self._route_m = time_s, route_m
        if self._from_m is None:
            self._begin()
        self._follow_walker(speed_m_s)
        if abs(route_m - self._checked_at_m) >= LOOK_AROUND_M:
            self._check_nearby_shops()
        if self._list.advance(time_s):
            self._view = None
        if time_s >= self._message_until_s:
            self._say(None, math.inf)
        if time_s >= self._closes_at_s:
            self._say(None if self._offering else checkout.COME_AGAIN)
            self._time_out()
        if self._passing and not self._open_shop:
            self._pass_shops(self._passing, speed_m_s)
        if self._open_shop and self._open_shop.scanner.advance(time_s):
            self._highlight_moved()
        return self._log.take_events()

    def interrupt(self) -> None:
        """A pause or a protective stop, which is no halt of the walker's."""
        self._interrupted, self._advanced_s = not self._standstill.standing, None
        self._standstill.interrupt()
        self._closed = None
        if self._offering and self._passing and self._open_shop:
            self._passing.withdraw()
            self._close()
            self._say(None)

    def press(self, time_s: float, button: Button) -> list[Event]:
        if self._receipt:
            return []
        self._log.time_s = time_s
        if button in (Button.NEXT, Button.PREVIOUS) and self._open_shop:
            self._open_shop.scanner.step(time_s, 1 if button == Button.NEXT else -1)
            self._highlight_moved()
        elif button in (Button.CHOOSE, Button.UNDO, Button.PEEK):
            bounced = time_s - self._pressed_at_s.get(button, -math.inf) < BOUNCE_S
            self._pressed_at_s[button] = time_s
            if not bounced and (choice := self._choice_for(button)):
                self._carry_out(choice)
        return self._log.take_events()

    def choose(self, time_s: float, item_id: str) -> list[Event]:
        """The therapist buys a good, from any shop. An unknown id buys nothing."""
        good = self._catalogue.find(item_id)
        if good and good.shop in self._shops and not self._receipt:
            self._log.time_s = time_s
            self._buy(good, "therapist", 0.0)
        return self._log.take_events()

    def put_back(self, time_s: float, item_id: str) -> list[Event]:
        """The therapist takes any good out of the basket."""
        good = self._catalogue.find(item_id)
        if good and good in self._basket.goods and not self._receipt:
            self._log.time_s = time_s
            self._after_choice(self._checkout.put_back(good, "therapist"))
        return self._log.take_events()

    def finish(self, time_s: float) -> list[Event]:
        """End the trip and show its receipt."""
        if not self._receipt:
            self._log.time_s = time_s
            self._close()
            self._receipt = self._checkout.receipt(self._stamps, self._distance_m())
            self._view = None
        return self._log.take_events()

    @property
    def near_wanted_shop(self) -> bool:
        """True even where a hidden list shows no signpost."""
        return (self._passing or self._approach).coming_up is not None

    def take_cues(self) -> list[Cue]:
        return self._log.take_cues()

    def view(self) -> ShoppingView:
        """The same object for as long as nothing has changed."""
        if self._view is None:
            self._view = self._current_view()
        return self._view

    def score(self) -> TripScore:
        log, level = self._log, self._settings.level
        return score_trip(
            log.events,
            level,
            self._list,
            self._basket,
            log.time_s,
            self._distance_m(),
            self._stopped_s,
        )

    def _current_view(self) -> ShoppingView:
        purse_yen, basket, open_shop = self._basket.left_yen, self._basket.lines(), self._open_shop
        if self._receipt:
            return ShoppingView(purse_yen=purse_yen, basket=basket, receipt=self._receipt)
        coming_up = (self._passing or self._approach).coming_up
        signpost = None if open_shop or self._list.can_hide else coming_up
        return ShoppingView(
            open_shop=open_shop.shop.id if open_shop else None,
            counter=open_shop.counter if open_shop else None,
            highlighted=open_shop.scanner.index if open_shop else None,
            errands=() if self._list.hidden else self._list.lines(self._passed),
            list_hidden=self._list.hidden,
            compare_prices=self._settings.compares_prices,
            purse_yen=purse_yen,
            basket=basket,
            message=self._message,
            signpost=sign_of(signpost) if signpost else None,
            passing=self._passing is not None,
        )

    def _opening_message(self) -> Phrase:
        if self._list.can_hide:
            return checkout.REMEMBER_LIST
        if self._settings.compares_prices:
            return checkout.MIND_THE_PRICE
        return checkout.HOW_TO_PASS if self._passing else checkout.HOW_TO_SHOP

    def _distance_m(self) -> float:
        return 0.0 if self._from_m is None else self._route_m - self._from_m

    def _begin(self) -> None:
        self._from_m = self._route_m
        lines = self._list.lines()
        self._log.note(
            "errands",
            ", ".join(line.name.en for line in lines) or "free shopping",
            level=self._settings.level,
            purse_yen=self._basket.starting_yen,
            errands=[{"name": line.name, "shop": line.shop.id} for line in lines],
        )

    def _follow_walker(self, speed_m_s: float) -> None:
        time_s, route_m = self._log.time_s, self._route_m
        if self._halted and self._advanced_s is not None:
            self._stopped_s += time_s - self._advanced_s
        self._advanced_s = time_s
        change = self._standstill.update(time_s, route_m, speed_m_s)
        if change == "walked on":
            self._walk_on()
        elif not self._passing and change == "stopped":
            self._halted = True
            self._log.note("halt", f"at {route_m:.1f} m", route_m=round(route_m, 2))
            self._open_nearest()
        elif not self._passing and self._interrupted and not self._list.can_hide:
            self._open_nearest(only_wanted=True)  # which they could not walk back to
        self._interrupted = False

    def _open_nearest(self, only_wanted: bool = False) -> None:
        wanted = [errand.shop for errand in self._list.remaining()]
        self._neighbours = within_reach(self._shops.values(), self._route_m, self._lap_m, wanted)
        if self._list.can_hide:
            wanted = []  # opening the right shop unasked would give the list away
        nearest = min(self._neighbours, key=lambda shop: shop not in wanted, default=None)
        if nearest and (nearest in wanted or not only_wanted):
            self._open(nearest)

    def _pass_shops(self, passing: PassingShops, speed_m_s: float) -> None:
        time_s, before = self._log.time_s, passing.coming_up
        if offer := passing.next_offer(time_s, self._route_m, speed_m_s):
            shop, goods = offer.shop, self._basket.goods
            self._log.note("offer", shop.name.en, shop=shop.id, goods=[g.id for g in offer.goods])
            choices: list[Choice] = [Buy(good, goods.count(good)) for good in offer.goods]
            self._open_shop = OpenShop(shop, choices, self._settings, time_s)
            self._offering, self._closes_at_s = True, time_s + offer.for_s
            self._greet(shop)
        if passing.coming_up != before:
            self._view = None

    def _walk_on(self) -> None:
        if self._halted:
            self._halted = False
            self._log.note("walk_on")
        if self._has_set_off and not self._passing:
            self._close()
            self._say(None, math.inf)
        elif not self._has_set_off:
            self._has_set_off = True
            self._list.set_off(self._log.time_s)
            self._say(self._message, self._settings.study_s if self._list.can_hide else MESSAGE_S)

    def _check_nearby_shops(self) -> None:
        self._checked_at_m = self._route_m
        before = self._approach.coming_up
        for errand in self._approach.advance(self._list.remaining(), self._route_m):
            self._log.note_mistake("walked_past", errand.cheapest)
        trip = self._route_m - self._distance_m(), self._route_m, self._lap_m
        passed = [errand.shop for errand in self._list.errands if was_passed(errand.shop, *trip)]
        if self._approach.coming_up != before or passed != self._passed:
            self._passed, self._view = passed, None

    def _open(self, shop: Shop) -> None:
        self._close()
        self._log.note("visit", shop.name.en, shop=shop.id)
        self._closes_at_s = self._log.time_s + (self._settings.visit_limit_s or math.inf)
        self._show_choices(shop)
        self._greet(shop)

    def _greet(self, shop: Shop) -> None:
        # Naming another good would muddle a list that is being kept in mind.
        said = self._greeter.greet(shop, self._offering, may_name_goods=not self._list.can_hide)
        self._say(said, math.inf)

    def _all_choices(self, shop: Shop) -> list[Choice]:
        goods, can_peek = self._goods_by_shop[shop.id], self._list.can_hide
        return choices_at(shop, goods, self._neighbours, self._basket, can_peek)

    def _show_choices(self, shop: Shop, bought: bool = False) -> None:
        highlight_s, seed = self._settings.highlight_s, f"{self._seed} {shop.id}"
        choices = first_choices(self._all_choices(shop), self._list, highlight_s, seed, bought)
        self._open_shop = OpenShop(shop, choices, self._settings, self._log.time_s)

    def _time_out(self) -> None:
        time_s, shop = self._log.time_s, self._open_shop
        lit = shop.meant(time_s, self._is_wanted) if shop else None
        if shop and isinstance(lit, Buy):
            self._closed = _Closed(lit, shop.since_s, time_s + self._settings.late_s)
        self._close()

    def _close(self) -> None:
        if self._passing and self._offering:
            self._offering = False
            self._passing.closed(self._log.time_s)
        elif self._open_shop:
            self._log.note("leave", self._open_shop.shop.name.en, shop=self._open_shop.shop.id)
        self._open_shop, self._closes_at_s, self._view = None, math.inf, None

    def _choice_for(self, button: Button) -> Choice | None:
        if button == Button.UNDO:
            return PutBack(self._basket.goods[-1]) if self._basket.goods else None
        if button == Button.CHOOSE and self._open_shop:
            return self._open_shop.meant(self._log.time_s, self._is_wanted)
        if button == Button.CHOOSE and self._closed and self._log.time_s <= self._closed.until_s:
            return self._closed.choice
        return Peek()

    def _is_wanted(self, choice: Choice) -> bool:
        """Whether it is a step towards something still on the list."""
        if isinstance(choice, Buy):
            return bool(self._list.errands) and self._list.mistake_in(choice.good) is None
        shops = {errand.shop.id for errand in self._list.remaining()}
        if isinstance(choice, More) and self._open_shop:
            shown = (c for c in self._open_shop.counter.choices if c != choice)
            in_reach = any(shop.id in shops for shop in self._neighbours)
            return in_reach and not any(map(self._is_wanted, shown))
        return isinstance(choice, GoTo) and choice.shop.id in shops

    def _carry_out(self, choice: Choice) -> None:
        time_s, shop, closed = self._log.time_s, self._open_shop, self._closed
        self._closed = None
        match choice:
            case Buy(good) if shop:
                self._buy(good, "walker", time_s - shop.since_s, shop.just_moved(time_s))
            case Buy(good) if closed:
                self._buy(good, "walker", time_s - closed.opened_s, just_moved=True)
            case More() if shop:
                shop.show_all(self._all_choices(shop.shop), time_s)
                self._highlight_moved()
            case PutBack(good):
                self._after_choice(self._checkout.put_back(good, "walker"))
            case GoTo(sign):
                self._open(self._shops[sign.id])
            case Peek() if self._list.hidden:
                self._list.peek(time_s)
                self._log.note("peek")
                self._view = None

    def _buy(self, good: Good, by: Chooser, choice_s: float, just_moved: bool = False) -> None:
        answer = self._checkout.buy(good, by, choice_s, just_moved)
        self._after_choice(answer, bought=answer != checkout.PURSE_SHORT)

    def _after_choice(self, answer: Phrase, bought: bool = False) -> None:
        if self._offering:
            self._close()
        elif self._open_shop:
            self._show_choices(self._open_shop.shop, bought)
        self._check_nearby_shops()
        self._say(answer, math.inf if self._open_shop else MESSAGE_S)

    def _highlight_moved(self) -> None:
        self._log.cues.append(Cue("highlight"))
        self._view = None

    def _say(self, message: Phrase | None, for_s: float = MESSAGE_S) -> None:
        self._message, self._message_until_s = message, self._log.time_s + for_s
        self._view = None
