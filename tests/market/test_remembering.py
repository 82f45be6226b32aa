"""Regulars, the end of a trip, and the journey."""

import pytest

from tests.support.shopping import Outing, stocked_street
from vrwalk.market import checkout
from vrwalk.values.history import Bought, History, Journey
from vrwalk.values.view import Cue


def regular(*good_ids):
    goods = [stocked_street()[1].find(good_id) for good_id in good_ids]
    return History(3, 900.0, tuple(Bought(good.shop, good.product) for good in goods))


def test_a_keeper_asks_once_after_the_last_thing_that_they_sold():
    outing = Outing(history=regular("tea/1", "tofu/3", "tofu/1"))
    outing.stop_by("tofu")
    assert outing.view.open_shop == "tofu"
    assert outing.view.message == checkout.LAST_TIME.format(
        name=outing.catalogue.find("tofu/3").name
    )
    assert Cue("welcome-back", "tofu") in outing.trip.take_cues()
    outing.stop_at(outing.route_m + outing.street.length_m)
    assert (outing.view.open_shop, outing.view.message) == ("tofu", checkout.WELCOME_BACK)


@pytest.mark.parametrize(
    ("history", "level", "said"),
    [
        (History(), "free", checkout.WELCOME),
        (regular("tea/1"), "free", checkout.WELCOME_BACK),
        (regular("tofu/1"), "memory", checkout.WELCOME_BACK),
        (History(1, 80.0, (Bought("tofu", "もう売っていない品"),)), "free", checkout.WELCOME_BACK),
    ],
    ids=["newcomer", "another-shop", "list-in-mind", "no-longer-sold"],
)
def test_otherwise_no_good_is_named(history, level, said):
    outing = Outing(history=history, level=level)
    outing.stop_by("tofu")
    assert outing.view.message == said


def test_a_passing_regular_is_remembered_too():
    outing = Outing(passing=True, history=regular(*(g.id for g in stocked_street()[1].goods)))
    while not outing.view.counter:
        outing.move(0.6)
    assert outing.catalogue.by_shop()[outing.view.open_shop][0].name.ja in outing.view.message.ja


def test_the_receipt_says_what_was_found_and_what_is_left():
    outing = Outing(seed=2, level="list")
    first, second, third = outing.view.errands
    outing.run_errand(second)
    receipt = outing.finish()
    assert receipt.praise.en == "You found 1 from your list"
    assert receipt.not_found == (first.name, third.name)


def test_a_shop_is_passed_once_out_of_reach_and_until_the_next_lap():
    outing = Outing(seed=2, level="list")
    shop = next(s for s in outing.street.shops if s.id == outing.view.errands[0].shop.id)
    passed = []
    for route_m in (shop.at_m + shop.width_m / 2 + 2, shop.at_m + shop.width_m / 2 + 3, 81):
        outing.move(1.0, route_m - outing.route_m)
        passed.append([line.passed for line in outing.view.errands])
    assert passed == [[False] * 3, [True, False, False], [False] * 3]


@pytest.mark.parametrize(
    ("before_m", "now_m", "place", "news"),
    [
        (0, 250, 0.5, "250 m to the cherry hill"),
        (0, 500, 1, "You reached the cherry hill!"),
        (500, 750, 1.25, "750 m to the red bridge"),
        (400, 2_250, 2.5, "You reached the red bridge!"),
        (19_000, 20_000, 8, "You reached the mountain!"),
        (21_000, 22_000, 7.5, "2.0 km to the hot spring"),
        (39_600, 39_999.9, 0, "1 m to the station"),
        (39_900, 40_250, 0.5, "You reached the station!"),
    ],
)
def test_the_journey_goes_to_the_mountain_and_back(before_m, now_m, place, news):
    journey = Journey(before_m, now_m)
    assert (journey.place, journey.news.en) == (pytest.approx(place, abs=0.001), news)
