from itertools import pairwise

from vrwalk.audio.clips import shipped_clips
from vrwalk.audio.rota import Rota, chance_for
from vrwalk.audio.sellers import Sellers
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.view import Cue, View


def calls_along(street, metres, **fields):
    sellers, said = Sellers(), []
    for tenth in range(10 * metres):
        view = View(**{"time_s": tenth / 10, "route_speed_m_s": 1.0, **fields})
        if speech := sellers.speech(view, street, tenth / 10, []):
            said.append((view.time_s, speech))
    return said


def test_sellers_on_both_sides_take_turns_lap_after_lap(streets):
    said = calls_along(streets["market"], 160)
    assert sum(time_s < 80 for time_s, _ in said) >= 8
    assert sum(time_s > 80 for time_s, _ in said) >= 8
    assert {speech.shop.side for _, speech in said} == {"left", "right"}
    assert all(speech.clip == f"call-{speech.shop.kind}" for _, speech in said)
    assert min(later[0] - earlier[0] for earlier, later in pairwise(said)) >= 5


def test_nobody_calls_to_someone_standing_or_being_served(streets):
    assert calls_along(streets["market"], 80, route_speed_m_s=0.0) == []
    assert calls_along(streets["market"], 80, shopping=ShoppingView(open_shop="tofu")) == []


def test_a_keeper_greets_and_thanks_in_one_voice(streets):
    view, sellers = View(shopping=ShoppingView(open_shop="tofu")), Sellers()
    greeting = sellers.speech(view, streets["market"], 20, [Cue("greeting", "tofu")])
    thanks = sellers.speech(view, streets["market"], 20, [Cue("purchase")])
    assert (greeting.clip, thanks.clip, thanks.shop.id) == ("greeting-low", "thanks-low", "tofu")
    again = sellers.speech(view, streets["market"], 20, [Cue("welcome-back", "tofu")])
    assert again.clip == "regular-low"
    assert again.clip in shipped_clips()


def test_a_seller_uses_every_call_in_turn_and_none_twice_running():
    rota = Rota("abc", chance_for(0, "call-tofu"))
    said = [rota.next() for _ in range(300)]
    assert all(set(said[start : start + 3]) == set("abc") for start in range(0, 300, 3))
    assert all(first != second for first, second in pairwise(said))
