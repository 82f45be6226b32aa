"""A walker who can be told where to stop and what to press."""

from functools import cache

from vrwalk.market.errands import ErrandSettings
from vrwalk.market.shopping_trip import ShoppingTrip
from vrwalk.presets.catalogues import catalogue_for
from vrwalk.presets.loaders import load_street
from vrwalk.values.history import FIRST_VISIT
from vrwalk.values.shopping_view import Buy, GoTo, More
from vrwalk.values.view import Button

TICK_S = 0.1
SHOPPING_STREETS = ("market", "festival", "temple")


@cache
def stocked_street(name="market"):
    street = load_street(name)
    return street, catalogue_for(street)


class Outing:
    def __init__(
        self,
        street=None,
        catalogue=None,
        *,
        seed=0,
        stamps=0,
        passing=False,
        history=FIRST_VISIT,
        **errands,
    ):
        self.street, self.catalogue = (street, catalogue) if street else stocked_street()
        settings = ErrandSettings(**errands) if errands else None
        self.trip = ShoppingTrip(
            self.street, self.catalogue, settings, seed, stamps, passing=passing, history=history
        )
        self.time_s = self.route_m = 0.0
        self.events = []
        self.move(0.0)

    @property
    def view(self):
        return self.trip.view()

    def of_kind(self, kind):
        return [event for event in self.events if event.kind == kind]

    def move(self, speed_m_s, for_s=TICK_S):
        for _ in range(round(for_s / TICK_S)):
            self.time_s += TICK_S
            self.route_m += speed_m_s * TICK_S
            self.events += self.trip.advance(self.time_s, self.route_m, speed_m_s)

    def stop_at(self, route_m):
        self.move(1.0, route_m - self.route_m)
        self.move(0.0, 0.6)

    def stop_by(self, shop_id):
        self.stop_at(next(shop.at_m for shop in self.street.shops if shop.id == shop_id) - 1.5)

    def press(self, button=Button.CHOOSE):
        self.events += self.trip.press(self.time_s, button)

    def wait_for(self, wanted):
        choices = self.view.counter.choices
        if More() in choices and not any(map(wanted, choices)):
            self.pick(lambda choice: choice == More())
        for _ in range(1500):
            self.move(0.0)
            lit = self.view.highlighted
            if lit is not None and wanted(self.view.counter.choices[lit]):
                return
        raise AssertionError("that choice never lit up")

    def pick(self, wanted):
        self.wait_for(wanted)
        self.move(0.0, 0.7)
        self.press()

    def enter(self, shop_id):
        if self.view.open_shop != shop_id:
            self.pick(lambda choice: isinstance(choice, GoTo) and choice.shop.id == shop_id)

    def buy(self, good):
        self.enter(good.shop)
        self.pick(lambda choice: isinstance(choice, Buy) and choice.good == good)

    def offers(self, errand):
        """Cheapest first."""
        goods = self.catalogue.by_shop()[errand.shop.id]
        return sorted((g for g in goods if g.name == errand.name), key=lambda g: g.price_yen)

    def run_errand(self, errand, offer=0):
        self.stop_by(errand.shop.id)
        self.buy(self.offers(errand)[offer])

    def finish(self):
        self.events += self.trip.finish(self.time_s)
        return self.view.receipt
