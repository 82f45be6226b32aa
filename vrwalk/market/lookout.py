"""Watches for the shops on the list as they come and go."""

from vrwalk.market.errands import Errand
from vrwalk.market.reach import ahead_m, is_within_reach
from vrwalk.market.street import Shop

SIGNPOST_FROM_M = 7.5  # a step or two before the shop can open, which is time enough to slow down


class Lookout:
    def __init__(self, lap_m: float) -> None:
        self.coming_up: Shop | None = None
        self._lap_m = lap_m
        self._beside: list[Errand] = []

    def look(self, remaining: list[Errand], route_m: float) -> list[Errand]:
        """Returns the errands whose shops have just gone out of reach."""
        places = [(errand, ahead_m(errand.shop, route_m, self._lap_m)) for errand in remaining]
        beside = [errand for errand, ahead in places if is_within_reach(errand.shop, ahead)]
        passed = [e for e in self._beside if e not in beside and e in remaining]
        self._beside = beside
        self.coming_up = next(
            (e.shop for e, ahead in places if e in beside or 0 < ahead < SIGNPOST_FROM_M), None
        )
        return passed
