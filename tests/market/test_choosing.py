"""Buying, undoing, the levels, and what is recorded of them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.shopping import Outing
from vrwalk.market import checkout
from vrwalk.values.shopping_view import Buy, Peek, PutBack
from vrwalk.values.view import Button


def is_a(kind):
    return lambda choice: isinstance(choice, kind)


def test_a_whole_trip_with_one_button_ends_in_a_receipt_and_a_stamp():
    outing = Outing(seed=2, stamps=9, level="list")
    errands, purse_yen = outing.view.errands, outing.view.purse_yen
    for errand in errands:
        outing.run_errand(errand)
    assert outing.view.message == checkout.LIST_DONE
    assert all(line.done for line in outing.view.errands)
    receipt, score = outing.finish(), outing.trip.score()
    total_yen = sum(outing.offers(errand)[0].price_yen for errand in errands)
    assert (receipt.total_yen, receipt.left_yen) == (total_yen, purse_yen - total_yen)
    assert (receipt.stamps, receipt.new_stamp, receipt.praise) == (10, True, checkout.PRAISE_ALL)
    assert (score.errands_done, score.visits, score.stops, score.mistakes) == (3, 3, 3, {})
    assert score.stamps_earned == 1
    assert score.stopped_s == pytest.approx(score.duration_s - score.distance_m, abs=1.0)


def test_a_finished_trip_changes_no_more():
    outing = Outing()
    outing.stop_by("tea")
    outing.pick(is_a(Buy))
    receipt, recorded = outing.finish(), len(outing.events)
    outing.press(Button.UNDO)
    outing.stop_by("toys")
    outing.events += outing.trip.choose(outing.time_s, "tea/1")
    assert outing.finish() == receipt
    assert len(outing.events) == recorded


def test_the_stamp_is_for_walking_whatever_was_bought():
    walked, stood = Outing(level="list"), Outing(level="list")
    walked.move(1.0, 80)
    assert walked.finish().new_stamp
    assert walked.view.receipt.praise == checkout.PRAISE_WALK
    assert walked.trip.score().mistakes == {"walked_past": 3}
    assert not stood.finish().new_stamp


def test_a_purchase_is_put_back_with_the_one_button_even_in_a_later_shop():
    outing = Outing()
    purse_yen = outing.view.purse_yen
    outing.stop_by("tofu")
    outing.pick(is_a(Buy))
    assert outing.view.purse_yen < purse_yen
    outing.stop_by("toys")
    outing.pick(is_a(PutBack))
    assert (outing.view.purse_yen, outing.view.basket) == (purse_yen, ())
    assert outing.trip.score().undos == 1


def test_going_back_to_a_neighbour_puts_back_what_was_bought_there():
    outing = Outing()
    outing.stop_by("tofu")
    tofu, sweet = outing.catalogue.find("tofu/1"), outing.catalogue.find("sweets/1")
    outing.buy(tofu)
    outing.buy(sweet)
    outing.enter("tofu")
    outing.pick(is_a(PutBack))
    assert [line.good for line in outing.view.basket] == [sweet]


def test_a_trembling_hand_buys_once():
    outing = Outing()
    outing.stop_by("tofu")
    outing.pick(is_a(Buy))
    for _ in range(10):
        outing.move(0.0, 0.3)
        outing.press()
    assert len(outing.of_kind("purchase")) == 1


def test_the_keyboard_moves_chooses_and_undoes_without_waiting():
    outing = Outing()
    outing.stop_by("tofu")
    for button in (Button.NEXT, Button.NEXT, Button.NEXT, Button.PREVIOUS, Button.CHOOSE):
        outing.press(button)
    assert [line.good.id for line in outing.view.basket] == ["tofu/2"]
    outing.press(Button.UNDO)
    assert outing.view.basket == ()


def test_the_therapist_chooses_and_puts_back_on_the_walkers_behalf():
    trip = Outing().trip
    assert trip.choose(1.0, "fruit/2")[0].data["by"] == "therapist"
    trip.choose(2.0, "tea/1")
    assert trip.put_back(3.0, "fruit/2")[0].kind == "undo"
    assert trip.choose(4.0, "no/such") == trip.put_back(4.0, "fruit/2") == []
    score = trip.score()
    assert [line.good.id for line in score.basket] == ["tea/1"]
    assert (score.therapist_choices, score.mean_choice_s) == (2, None)


def test_slips_are_recorded_and_met_with_thanks():
    outing = Outing(seed=2, level="list")
    errand = outing.view.errands[0]
    outing.run_errand(errand)
    other = next(g for g in outing.catalogue.by_shop()[errand.shop.id] if g.name != errand.name)
    for good in (other, outing.offers(errand)[0]):
        outing.buy(good)
        assert outing.view.message == checkout.THANK_YOU
    assert outing.trip.score().mistakes == {"not_on_list": 1, "bought_twice": 1}


def test_a_remembered_list_is_put_away_once_walking_and_each_peek_is_counted():
    outing = Outing(level="memory", study_s=5, peek_s=3)
    outing.move(0.0, 60)
    outing.press()
    assert outing.view.errands
    outing.move(1.0, 6)
    assert (outing.view.errands, outing.view.list_hidden) == ((), True)
    outing.press()
    assert len(outing.view.errands) == 3
    outing.stop_by("tofu")
    assert outing.view.list_hidden
    outing.pick(is_a(Peek))
    assert outing.view.errands
    assert outing.trip.score().peeks == 2


def test_only_a_list_in_view_has_signposts():
    signposts = {}
    for level in ("list", "memory"):
        outing = Outing(level=level)
        errands, seen = outing.view.errands, []
        for _ in range(800):
            outing.move(1.0)
            seen.append(outing.view.signpost)
        signposts[level] = [sign for sign in dict.fromkeys(seen) if sign]
    assert signposts == {"list": [errand.shop for errand in errands], "memory": []}


def test_always_taking_the_dearer_offer_runs_out_of_budget():
    outing = Outing(seed=4, level="budget")
    for errand in outing.view.errands:
        outing.run_errand(errand, offer=-1)
    assert outing.view.message == checkout.PURSE_SHORT
    assert outing.trip.score().mistakes == {"dearer": 2, "over_budget": 1}


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.sampled_from(Button), st.sampled_from([0, 0, 0, 1.2]), st.floats(0.1, 3)))
)
def test_the_purse_always_balances_with_the_record(moves):
    outing = Outing(level="memory-budget", highlight_s=0.8)
    purse_yen = outing.view.purse_yen
    outing.stop_by("tofu")
    for button, speed_m_s, for_s in moves:
        outing.move(speed_m_s, for_s)
        outing.press(button)
    paid, returned = (
        sum(event.data["good"]["price_yen"] for event in outing.of_kind(kind))
        for kind in ("purchase", "undo")
    )
    assert paid - returned == sum(line.total_yen for line in outing.view.basket)
    assert 0 <= outing.view.purse_yen == purse_yen - paid + returned
