"""Stopping, opening and closing."""

import msgspec
import numpy as np
import pytest

from tests.support.shopping import SHOPPING_STREETS, Outing, stocked_street
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Shop, Street
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Good, GoTo, More, ShoppingView
from vrwalk.values.view import Cue


def facing_shops():
    shops = [Shop(side, "tea", Phrase(side, side), side, at_m=3.0) for side in ("left", "right")]
    goods = [Good(f"{s.id}/1", s.id, Phrase(s.id, s.id), 100, "parcel") for s in shops]
    return Street(Phrase("", ""), length_m=30, shops=tuple(shops)), Catalogue(tuple(goods))


def test_stopping_opens_the_shop_with_a_greeting_and_walking_on_closes_it():
    outing = Outing()
    outing.stop_by("bakery")
    assert outing.view.open_shop == "bakery"
    assert outing.view.counter.shop.side == "right"
    assert Cue("greeting", "bakery") in outing.trip.take_cues()
    outing.move(0.6, 1)
    assert outing.view.counter is None
    kinds = [event.kind for event in outing.events]
    assert kinds == ["errands", "halt", "visit", "walk_on", "leave"]


def test_nothing_opens_before_the_first_step_or_away_from_the_shops():
    outing = Outing(*facing_shops())
    outing.move(0.0, 5)
    assert outing.view.open_shop is None
    outing.stop_at(15)
    assert outing.view.open_shop is None
    assert outing.trip.score().stops == 1


def test_a_very_slow_uneven_walk_opens_nothing():
    outing = Outing()
    for tick in range(1000):
        outing.move(0.22 + 0.13 * np.sin(tick * 0.6))
    assert outing.route_m > 20
    assert not outing.of_kind("visit")


def test_a_creeping_belt_leaves_the_shop_open_but_shuffling_away_closes_it():
    outing = Outing()
    outing.stop_by("tofu")
    outing.move(0.18, 4)
    outing.move(0.4, 0.3)
    assert outing.view.open_shop == "tofu"
    outing.move(0.18, 6)
    assert outing.view.open_shop is None


def test_the_shop_across_the_street_is_reached_with_the_one_button():
    outing = Outing(*facing_shops())
    outing.stop_at(3)
    assert outing.view.open_shop == "left"
    outing.buy(outing.catalogue.goods[1])
    outing.buy(outing.catalogue.goods[0])
    assert [event.data["shop"] for event in outing.of_kind("purchase")] == ["right", "left"]


@pytest.mark.parametrize("name", SHOPPING_STREETS)
@pytest.mark.parametrize("level", ["list", "memory"])
@pytest.mark.parametrize("past_m", [-5.0, -2.0, 1.0, 4.0])
def test_an_errands_shop_can_be_entered_from_well_before_it_to_well_past_it(name, level, past_m):
    for seed in range(4):
        outing = Outing(*stocked_street(name), seed=seed, level=level, count=2)
        errand = outing.view.errands[-1]
        shop = next(shop for shop in outing.street.shops if shop.id == errand.shop.id)
        outing.stop_at(shop.at_m + past_m)
        outing.buy(outing.offers(errand)[0])
        assert outing.trip.score().errands_done == 1


def test_a_list_in_view_opens_its_shop_but_a_hidden_list_gives_nothing_away():
    opened = {}
    for level in ("list", "memory"):
        outing = Outing(seed=1, level=level)
        wanted = outing.view.errands[1].shop.id
        outing.stop_at(next(s.at_m for s in outing.street.shops if s.id == wanted) - 4.5)
        opened[level] = outing.view.open_shop == wanted
        outing.pick(lambda choice: choice == More())
        doors = [c.shop.id for c in outing.view.counter.choices if isinstance(c, GoTo)]
        assert opened[level] or wanted in doors
    assert opened == {"list": True, "memory": False}


def test_shops_open_on_later_laps_and_not_across_the_start_of_the_first():
    outing = Outing()
    outing.stop_at(2 * outing.street.length_m + 10.5)
    assert outing.view.open_shop == "greengrocer"
    street, catalogue = facing_shops()
    last = tuple(msgspec.structs.replace(shop, at_m=28.0) for shop in street.shops)
    outing = Outing(msgspec.structs.replace(street, shops=last), catalogue)
    outing.stop_at(1)
    assert outing.view.open_shop is None


def test_nothing_is_timed_unless_the_protocol_asks():
    patient, timed = Outing(level="list"), Outing(level="list", visit_limit_s=20)
    for outing in (patient, timed):
        outing.stop_by("tea")
        outing.move(0.0, 300)
    assert patient.view.counter is not None
    assert timed.view.counter is None


def test_the_view_is_made_again_only_after_a_change_and_survives_the_wire():
    outing = Outing(level="list")
    outing.run_errand(outing.view.errands[0])
    view = outing.view
    outing.move(0.0)
    assert outing.view is view
    assert msgspec.msgpack.decode(msgspec.msgpack.encode(view), type=ShoppingView) == view
