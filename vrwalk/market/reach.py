"""Which shops a walker can use from where they stand."""

from collections.abc import Iterable

from vrwalk.market.street import Shop
from vrwalk.values.shopping_view import ShopSign

# Measured from the ends of a shop's front. The belt lags the walker, so the street runs on after
# they stop, and nobody can walk back.
REACH_BEFORE_M = 3.5
REACH_PAST_M = 2.5
# People stop for what they can still see, so a shop a little ahead counts as the nearest.
LOOK_AHEAD_M = 1.5
MOST_NEIGHBOURS = 4  # each one lengthens the wait for the highlight to come round


def ahead_m(shop: Shop, route_m: float, lap_m: float) -> float:
    """How far ahead the middle of the shop is on the nearest lap; negative once passed."""
    ahead = (shop.at_m - route_m + lap_m / 2) % lap_m - lap_m / 2
    return ahead + lap_m if route_m + ahead < 0 else ahead


def is_within_reach(shop: Shop, ahead: float) -> bool:
    return -(shop.width_m / 2 + REACH_PAST_M) <= ahead <= shop.width_m / 2 + REACH_BEFORE_M


def within_reach(
    shops: Iterable[Shop], route_m: float, lap_m: float, wanted: list[Shop]
) -> list[Shop]:
    """The nearest few, nearest first, never leaving out one that is `wanted`."""
    near = [shop for shop in shops if is_within_reach(shop, ahead_m(shop, route_m, lap_m))]
    near.sort(key=lambda shop: (abs(ahead_m(shop, route_m, lap_m) - LOOK_AHEAD_M), shop.side))
    return [shop for rank, shop in enumerate(near) if rank < MOST_NEIGHBOURS or shop in wanted]


def sign_of(shop: Shop) -> ShopSign:
    return ShopSign(shop.id, shop.name, shop.side)
