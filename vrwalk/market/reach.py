"""Which shops a walker is coming to, and which they can use from where they stand."""

from collections.abc import Iterable
from typing import Literal

from vrwalk.market.errands import Errand
from vrwalk.market.street import Shop

# Measured from the ends of a shop's front. The belt lags the walker, so the street runs on after
# they stop, and nobody can walk back.
REACH_BEFORE_M = 3.5
REACH_PAST_M = 2.5
# People stop for what they can still see, so a shop a little ahead counts as the nearest.
LOOK_AHEAD_M = 1.5
MOST_NEIGHBOURS = 4  # each one lengthens the wait for the highlight to come round

SIGNPOST_FROM_M = 7.5  # a step or two before the shop can open, which is time enough to slow down

# Two thresholds, each held for a while, so that neither a very slow gait nor a belt creeping to
# re-centre a standing walker makes a shop flicker.
STANDING_BELOW_M_S = 0.12
STANDING_AFTER_S = 0.4
WALKING_ABOVE_M_S = 0.25
WALKING_AFTER_S = 0.6
SHUFFLE_M = 1.5  # going this far is walking, however slowly


def ahead_m(shop: Shop, route_m: float, lap_m: float) -> float:
    """How far ahead the middle of the shop is on the nearest lap; negative once passed."""
    ahead = (shop.at_m - route_m + lap_m / 2) % lap_m - lap_m / 2
    return ahead + lap_m if route_m + ahead < 0 else ahead


def is_within_reach(shop: Shop, ahead: float) -> bool:
    return -(shop.width_m / 2 + REACH_PAST_M) <= ahead <= shop.width_m / 2 + REACH_BEFORE_M


def was_passed(shop: Shop, from_m: float, route_m: float, lap_m: float) -> bool:
    """Whether it has gone out of reach on this lap, during a trip that began at `from_m`."""
    lost_at_m = route_m // lap_m * lap_m + shop.at_m + shop.width_m / 2 + REACH_PAST_M
    return from_m <= lost_at_m < route_m


def within_reach(
    shops: Iterable[Shop], route_m: float, lap_m: float, wanted: list[Shop]
) -> list[Shop]:
    """The nearest few, nearest first, never leaving out one that is `wanted`."""
    near = [shop for shop in shops if is_within_reach(shop, ahead_m(shop, route_m, lap_m))]
    near.sort(key=lambda shop: (abs(ahead_m(shop, route_m, lap_m) - LOOK_AHEAD_M), shop.side))
    return [shop for rank, shop in enumerate(near) if rank < MOST_NEIGHBOURS or shop in wanted]


class ShopApproach:
    """Watches for the shops on the list as they come and go."""

    def __init__(self, lap_m: float) -> None:
        self.coming_up: Shop | None = None
        self._lap_m = lap_m
        self._beside: list[Errand] = []

    def advance(self, remaining: list[Errand], route_m: float) -> list[Errand]:
        """Returns the errands whose shops have just gone out of reach."""
        places = [(errand, ahead_m(errand.shop, route_m, self._lap_m)) for errand in remaining]
        beside = [errand for errand, ahead in places if is_within_reach(errand.shop, ahead)]
        passed = [e for e in self._beside if e not in beside and e in remaining]
        self._beside = beside
        self.coming_up = next(
            (e.shop for e, ahead in places if e in beside or 0 < ahead < SIGNPOST_FROM_M), None
        )
        return passed


class Standstill:
    """Tells standing from walking, by the street's own speed.

    Standing before the first step is not a stop.
    """

    def __init__(self) -> None:
        self.standing = True
        self._stood_at_m: float | None = None
        self._changing_since_s: float | None = None

    def interrupt(self) -> None:
        """The belt is being stopped for the walker, so this stop is not theirs."""
        self.standing, self._stood_at_m, self._changing_since_s = True, None, None

    def update(
        self, time_s: float, route_m: float, speed_m_s: float
    ) -> Literal["stopped", "walked on"] | None:
        if self._stood_at_m is None:
            self._stood_at_m = route_m
        if self.standing:
            changing, hold_s = speed_m_s > WALKING_ABOVE_M_S, WALKING_AFTER_S
            if route_m - self._stood_at_m > SHUFFLE_M:
                changing, hold_s = True, 0.0
        else:
            changing, hold_s = speed_m_s < STANDING_BELOW_M_S, STANDING_AFTER_S
        if not changing:
            self._changing_since_s = None
            return None
        if self._changing_since_s is None:
            self._changing_since_s = time_s
        if time_s - self._changing_since_s < hold_s:
            return None
        self.standing = not self.standing
        self._stood_at_m, self._changing_since_s = route_m, None
        return "stopped" if self.standing else "walked on"
