"""Which seller speaks, and when."""

import math
from typing import NamedTuple

from vrwalk.audio.clips import voice_of
from vrwalk.market.reach import ahead_m
from vrwalk.market.street import Shop, Street
from vrwalk.values.view import Cue, View

_CALLS_FROM_M = (2.0, 8.0)  # ahead of the walker
_BETWEEN_CALLS_S = 6.0
_SAME_SHOP_AGAIN_S = 40.0
WORDS_FOR = {"greeting": "greeting", "welcome-back": "regular", "purchase": "thanks"}


class Speech(NamedTuple):
    shop: Shop
    clip: str


class Sellers:
    """They take turns, so that each can be understood."""

    def __init__(self) -> None:
        self._spoke_s = -math.inf
        self._called_s: dict[str, float] = {}
        self._last_side = ""

    def speech(self, view: View, street: Street, route_m: float, cues: list[Cue]) -> Speech | None:
        open_shop = view.shopping.open_shop if view.shopping else None
        for cue in reversed(cues):
            speakers = (shop for shop in street.shops if shop.id == (cue.source or open_shop))
            if cue.kind in WORDS_FOR and (shop := next(speakers, None)):
                return self._say(view, shop, f"{WORDS_FOR[cue.kind]}-{voice_of(shop.kind)}")
        # Nobody calls over a conversation or a question, or to someone standing still.
        occupied = open_shop or view.question or view.route_speed_m_s <= 0
        if occupied or view.time_s - self._spoke_s < _BETWEEN_CALLS_S:
            return None
        callers = [
            shop
            for shop in street.shops
            if _CALLS_FROM_M[0] <= ahead_m(shop, route_m, street.length_m) <= _CALLS_FROM_M[1]
            and view.time_s - self._called_s.get(shop.id, -math.inf) >= _SAME_SHOP_AGAIN_S
        ]
        if not callers:
            return None
        shop = min(callers, key=lambda shop: (shop.side == self._last_side, shop.at_m))
        return self._say(view, shop, f"call-{shop.kind}")

    def _say(self, view: View, shop: Shop, clip: str) -> Speech:
        self._spoke_s = self._called_s[shop.id] = view.time_s
        self._last_side = shop.side
        return Speech(shop, clip)
