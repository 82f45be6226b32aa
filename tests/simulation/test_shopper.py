import pytest

from tests.support.shopping import SHOPPING_STREETS, TICK_S, Outing, stocked_street
from vrwalk.market.reach import REACH_BEFORE_M
from vrwalk.records.reader import WalkRecord
from vrwalk.simulation.behaviour import SimulatedShopper
from vrwalk.values.view import View


def go_shopping(outing, shopper, speed_m_s=0.9, lag_s=1.2, can_stop=True):
    """On a belt that follows the shopper's wish with a lag."""
    belt_m_s = 0.0
    while outing.route_m < outing.street.length_m:
        assert outing.time_s < 600, "the shopper is stuck"
        view = View(outing.time_s, "", outing.route_m, belt_m_s, shopping=outing.view)
        stands, buttons = shopper.react(view, outing.street)
        for button in buttons:
            outing.press(button)
        belt_m_s += ((0 if stands and can_stop else speed_m_s) - belt_m_s) * TICK_S / lag_s
        outing.move(belt_m_s)
    return outing.trip.score()


@pytest.mark.parametrize("street", SHOPPING_STREETS)
@pytest.mark.parametrize("level", ["list", "memory", "budget", "memory-budget"])
def test_the_shopper_gets_just_what_is_listed_at_any_speed_and_lag(street, level):
    for seed, (speed_m_s, lag_s) in enumerate([(0.45, 0.5), (0.9, 2.5), (1.4, 0.6), (1.4, 2.2)]):
        outing = Outing(*stocked_street(street), seed=seed, level=level, count=4, highlight_s=1.0)
        score = go_shopping(outing, SimulatedShopper(seed), speed_m_s, lag_s)
        assert (score.errands_done, score.purchases, score.mistakes) == (4, 4, {})


def test_a_shopper_who_cannot_stop_gives_up_and_walks_on():
    score = go_shopping(Outing(level="list"), SimulatedShopper(0), 0.3, can_stop=False)
    assert score.mistakes == {"walked_past": 3}


def test_a_shopper_who_never_saw_the_list_peeks_at_it():
    outing = Outing(level="memory", study_s=2)
    outing.move(0.8, 4)
    score = go_shopping(outing, SimulatedShopper(0))
    assert score.errands_done == 3
    assert score.peeks >= 1


def test_a_shopper_short_of_money_does_not_stay_for_ever():
    score = go_shopping(Outing(level="list", purse_yen=0), SimulatedShopper(0))
    assert (score.visits, score.purchases) == (3, 0)


def test_the_older_walker_does_the_errands_on_the_simulated_treadmill(vrwalk, tmp_path):
    walk = tmp_path / "walk"
    command = ("simulate", "--walker", "older", "--protocol", "errands", "--out", walk)
    assert vrwalk(*command).status == 0
    with WalkRecord(walk) as record:
        events = record.events()
    kinds = [event.kind for event in events]
    listed = [errand["shop"] for errand in events[kinds.index("errands")].data["errands"]]
    assert len(listed) >= 3
    for kind in ("visit", "purchase"):
        assert [event.data["shop"] for event in events if event.kind == kind] == listed
    assert "arrived" in kinds
    assert "protective_stop" not in kinds
    assert "marked as a test" in vrwalk("order", walk).out


def test_a_shopper_who_is_leaving_a_counter_does_not_look_in_it_for_the_next_shop():
    outing, shopper = Outing(seed=2, level="memory"), SimulatedShopper(0)
    shop = next(s for s in outing.street.shops if s.id == outing.view.errands[1].shop.id)
    reach_m = shop.at_m - shop.width_m / 2 - REACH_BEFORE_M
    shopper.react(View(route_m=reach_m - 0.3, shopping=outing.view), outing.street)
    outing.stop_at(reach_m - 0.3)
    assert outing.view.counter
    leaving = View(outing.time_s, "", reach_m + 0.1, 0.4, shopping=outing.view)
    assert shopper.react(leaving, outing.street) == (False, [])
