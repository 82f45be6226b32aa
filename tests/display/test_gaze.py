import numpy as np
import pytest

from vrwalk.display.camera import Gaze, heading_for
from vrwalk.presets.loaders import load_street
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.view import View

STREET = load_street("market")
HALF_VIEW_DEG = 30
ASIDE_M = STREET.width_m / 2 - 1.05


def keeper_m(shop):
    return -ASIDE_M if shop.side == "left" else ASIDE_M, shop.at_m - 0.5


def heading(shop, route_m, speed_m_s=0.0, now_deg=0.0):
    view = View(route_speed_m_s=speed_m_s, shopping=ShoppingView(open_shop=shop.id))
    return heading_for(view, STREET, route_m, keeper_m(shop), now_deg, HALF_VIEW_DEG)


@pytest.mark.parametrize("lap", [0, 3])
@pytest.mark.parametrize("short_m", [5.5, 2, 0.5])
def test_an_open_shops_keeper_comes_into_view_on_their_own_side(short_m, lap):
    for shop in STREET.shops:
        bearing = np.degrees(np.arctan2(ASIDE_M, short_m - 0.5))
        turned = heading(shop, lap * STREET.length_m + shop.at_m - short_m)
        turned *= 1 if shop.side == "left" else -1
        assert 0.6 * HALF_VIEW_DEG < bearing - turned < 0.75 * HALF_VIEW_DEG
        assert abs(np.degrees(np.arctan2(STREET.width_m / 2, short_m)) - turned) < HALF_VIEW_DEG


def test_a_view_that_has_turned_past_the_keeper_does_not_cross_them():
    shop = next(shop for shop in STREET.shops if shop.side == "left")
    bearing = np.degrees(np.arctan2(ASIDE_M, 4))
    assert bearing + 15 < heading(shop, shop.at_m - 4.5, now_deg=70) < bearing + HALF_VIEW_DEG


def test_the_view_stays_straight_while_the_belt_runs():
    shop = STREET.shops[0]
    assert heading(shop, shop.at_m, speed_m_s=0.3) == 0


@pytest.mark.parametrize("rate_hz", [5, 60])
def test_a_turn_is_slow_eases_in_and_does_not_overshoot(rate_hz):
    gaze, headings = Gaze(), [0.0]
    for _ in range(10 * rate_hz):
        gaze.follow(70, 1 / rate_hz)
        headings.append(gaze.heading_deg)
    rates = np.diff(headings, prepend=0) * rate_hz
    assert rates.max() <= 20
    assert np.abs(np.diff(rates)).max() * rate_hz <= 15
    assert 69.5 < headings[-1] <= max(headings) < 70.5
