"""Turns the view, slowly, to the shop that the walker has stopped at, and back again."""

from math import atan2, degrees

from vrwalk.market.street import Street
from vrwalk.values.view import View

MAX_TURN_DEG = 75.0
MAX_RATE_DEG_S = 18.0
_ACCELERATION_DEG_S2 = 14.0
_SETTLING_S = 0.9
_GLIMPSE_M = 0.5
_TURN_BELOW_M_S = 0.15  # a view that is turned while the belt runs would pull the walker sideways
_OFF_CENTRE = 0.2  # of half the view: where the shop's middle comes to rest


def heading_for(view: View, street: Street, route_m: float, half_view_deg: float) -> float:
    """Degrees to the left of straight ahead."""
    open_shop = view.shopping.open_shop if view.shopping else None
    shop = next((shop for shop in street.shops if shop.id == open_shop), None)
    if shop is None or view.route_speed_m_s > _TURN_BELOW_M_S:
        return 0.0
    half_lap_m = street.length_m / 2
    ahead_m = (shop.at_m - route_m + half_lap_m) % street.length_m - half_lap_m
    if ahead_m < -shop.width_m / 2 - _GLIMPSE_M:
        return 0.0  # the widest turn would show only its neighbour
    bearing = degrees(atan2(street.width_m / 2, ahead_m))
    turn = min(max(bearing - _OFF_CENTRE * half_view_deg, 0), MAX_TURN_DEG)
    return turn if shop.side == "left" else -turn


class Gaze:
    def __init__(self) -> None:
        self.heading_deg = 0.0
        self._rate_deg_s = 0.0

    def follow(self, heading_deg: float, elapsed_s: float) -> None:
        wanted = _within((heading_deg - self.heading_deg) / _SETTLING_S, MAX_RATE_DEG_S)
        self._rate_deg_s += _within(wanted - self._rate_deg_s, _ACCELERATION_DEG_S2 * elapsed_s)
        self.heading_deg += self._rate_deg_s * elapsed_s


def _within(value: float, limit: float) -> float:
    return min(max(value, -limit), limit)
