"""Late presses, and the few choices that come first."""

import pytest

from tests.support.shopping import SHOPPING_STREETS, TICK_S, Outing, stocked_street
from vrwalk.values.shopping_view import Buy, More, PutBack


def bought(outing):
    return [line.good for line in outing.view.basket]


def until(outing, condition, speed_m_s=0.0):
    for _ in range(1000):
        if condition(outing.view):
            return outing.view
        outing.move(speed_m_s)
    raise AssertionError("it never came")


@pytest.mark.parametrize(
    ("after_s", "settings", "index"),
    [
        (0.0, {}, 0),
        (0.4, {}, 0),
        (0.6, {}, 1),
        (0.9, {"highlight_s": 4, "late_press_s": 1.0}, 0),
        (0.4, {"highlight_s": 0.9}, 1),
        (0.1, {"late_press_s": 0}, 1),
    ],
)
def test_a_press_just_after_the_light_moved_takes_what_it_left(after_s, settings, index):
    outing = Outing(level="free", **settings)
    outing.stop_by("tofu")
    choices = until(outing, lambda view: view.highlighted == 1).counter.choices
    outing.move(0.0, after_s)
    outing.press()
    assert bought(outing) == [choices[index].good]
    assert outing.of_kind("purchase")[0].data["just_moved"] == (index == 0)


def test_a_press_as_the_first_choice_lights_is_not_lost():
    outing = Outing()
    outing.stop_by("tofu")
    choices = until(outing, lambda view: view.highlighted == 0).counter.choices
    outing.press()
    assert bought(outing) == [choices[0].good]


@pytest.mark.parametrize(
    ("late", "after_s"), [(False, 0.1), (False, 1.0), (True, 0.0), (True, 0.4)]
)
@pytest.mark.parametrize("passing", [False, True], ids=["stopped", "passing"])
def test_a_listed_good_is_bought_by_a_quick_press_or_a_late_one_in_any_round(
    passing, late, after_s
):
    for seed in range(4):
        for rounds_missed in (0, 1):
            outing = Outing(seed=seed, passing=passing, level="list", count=1)
            (errand,), speed_m_s = outing.view.errands, 0.7 * passing
            if not passing:
                outing.stop_by(errand.shop.id)

            def lit(view, errand=errand):
                choice = view.highlighted is not None and view.counter.choices[view.highlighted]
                return isinstance(choice, Buy) and choice.good.name == errand.name

            until(outing, lit, speed_m_s)
            for _ in range(rounds_missed):
                outing.move(speed_m_s, 2.5)
                until(outing, lit, speed_m_s)
            if late:
                until(outing, lambda view, lit=lit: not lit(view), speed_m_s)
            outing.move(speed_m_s, after_s)
            outing.press()
            assert [good.name for good in bought(outing)] == [errand.name]


@pytest.mark.parametrize(("after_s", "count"), [(0.4, 1), (0.7, 0)])
def test_an_offer_that_has_just_ended_can_still_be_taken(after_s, count):
    outing = Outing(passing=True)
    last = until(outing, lambda view: view.counter, 0.7).counter.choices[-1].good
    until(outing, lambda view: view.counter is None, 0.7)
    outing.move(0.7, after_s)
    outing.press()
    assert bought(outing) == [last] * count


def test_nothing_is_bought_late_after_a_protective_stop():
    outing = Outing(passing=True)
    until(outing, lambda view: view.counter, 0.7)
    until(outing, lambda view: view.counter is None, 0.7)
    outing.trip.interrupt()
    outing.press()
    assert bought(outing) == []


@pytest.mark.parametrize("name", SHOPPING_STREETS)
@pytest.mark.parametrize("level", ["list", "memory", "budget"])
def test_a_listed_good_is_among_the_first_choices_and_missing_it_costs_under_eight_seconds(
    name, level
):
    outing = Outing(*stocked_street(name), level=level)
    for errand in outing.view.errands:
        outing.stop_by(errand.shop.id)
        outing.enter(errand.shop.id)
        index = outing.view.counter.choices.index(Buy(outing.offers(errand)[0]))
        until(outing, lambda view, index=index: view.highlighted == index)
        missed_s = outing.time_s
        outing.move(0.0, 2 + 2 * TICK_S)
        until(outing, lambda view, index=index: view.highlighted == index)
        assert outing.time_s - missed_s < 8
        outing.buy(outing.offers(errand)[0])
        assert any(isinstance(choice, PutBack) for choice in outing.view.counter.choices)
        assert len(outing.view.counter.choices) == 3


def test_a_listed_good_has_no_fixed_place_among_the_first_choices():
    places = []
    for seed in range(30):
        outing = Outing(seed=seed, level="memory", count=1)
        (errand,) = outing.view.errands
        outing.stop_by(errand.shop.id)
        outing.enter(errand.shop.id)
        places.append([c.good.name for c in outing.view.counter.choices[:2]].index(errand.name))
    assert 8 <= places.count(0) <= 22


def test_more_shows_every_good_and_begins_with_one_not_yet_seen():
    outing = Outing(level="list")
    outing.stop_by("tofu")
    *first, more = outing.view.counter.choices
    outing.pick(lambda choice: choice == more == More())
    view = until(outing, lambda view: view.highlighted is not None)
    goods = [choice.good for choice in view.counter.choices if isinstance(choice, Buy)]
    assert set(goods) == set(outing.catalogue.by_shop()[view.open_shop])
    assert view.counter.choices[view.highlighted] not in first
