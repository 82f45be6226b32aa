"""Shopping without stopping."""

import pytest

from tests.support.shopping import SHOPPING_STREETS, TICK_S, Outing, stocked_street
from vrwalk.market.reach import ahead_m

REACTION_S = 0.7


def walk_the_street(outing, speed_m_s, wants):
    """Presses a moment after a good that it `wants` has lit up."""
    press_at_s = None
    while outing.route_m < outing.street.length_m:
        outing.move(speed_m_s)
        counter, lit = outing.view.counter, outing.view.highlighted
        if counter is None:
            press_at_s = None
        elif press_at_s is None and lit is not None and wants(counter.choices[lit].good):
            press_at_s = outing.time_s + REACTION_S
        elif press_at_s is not None and outing.time_s >= press_at_s:
            outing.press()


@pytest.mark.parametrize("speed_m_s", [0.2, 0.6, 1.3])
@pytest.mark.parametrize("level", ["list", "memory", "budget"])
@pytest.mark.parametrize("street", SHOPPING_STREETS)
def test_every_errand_can_be_done_with_one_press_each(street, level, speed_m_s):
    outing = Outing(*stocked_street(street), passing=True, level=level, count=3, seed=1)
    wanted = {outing.offers(errand)[0] for errand in outing.view.errands}
    bought = lambda: {line.good for line in outing.view.basket}  # noqa: E731
    walk_the_street(outing, speed_m_s, lambda good: good in wanted - bought())
    outing.finish()
    score = outing.trip.score()
    assert (score.errands_done, score.purchases, score.mistakes) == (3, 3, {})
    assert (score.stops, score.stopped_s) == (0, 0)


def test_a_good_or_two_are_held_out_while_their_shop_is_ahead():
    outing = Outing(passing=True)
    shops = {shop.id: shop for shop in outing.street.shops}
    while outing.route_m < outing.street.length_m:
        outing.move(0.6)
        if counter := outing.view.counter:
            assert len(counter.choices) in (1, 2)
            assert 0 < ahead_m(shops[counter.shop.id], outing.route_m, outing.street.length_m) < 8
    assert outing.time_s / outing.trip.score().offers < 30
    assert outing.view.basket == ()


def test_a_missed_errand_is_scored_and_offered_again_on_the_next_lap():
    outing = Outing(passing=True, level="list", count=1)
    (good,) = outing.offers(outing.view.errands[0])[:1]
    outing.move(1.0, 2 * outing.street.length_m)
    assert sum(good.id in offer.data["goods"] for offer in outing.of_kind("offer")) == 2
    assert outing.trip.score().mistakes["walked_past"] >= 1


def test_an_offer_that_a_stop_cuts_short_is_made_again():
    outing = Outing(passing=True, level="list", count=1)
    shop = outing.view.errands[0].shop.id
    while outing.view.open_shop != shop:
        outing.move(0.6)
    outing.trip.interrupt()
    assert outing.view.counter is None
    outing.move(0.0, 5)
    outing.move(0.6, 2 + TICK_S)
    assert outing.view.open_shop == shop


def test_a_stop_of_the_belt_is_no_halt_of_the_walkers():
    outing = Outing(level="list", count=1)
    outing.move(1.0, 3)
    outing.trip.interrupt()
    outing.time_s += 30
    outing.move(0.0, 3)
    outing.move(1.0, 3)
    assert (outing.trip.score().stops, outing.trip.score().stopped_s) == (0, 0)
    outing.move(0.0, 3)
    assert outing.trip.score().stops == 1
