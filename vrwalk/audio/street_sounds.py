"""The street's own sounds: its sellers, and its surroundings."""

import math
from typing import NamedTuple

from vrwalk.audio import placement
from vrwalk.audio.clips import voice_of
from vrwalk.audio.device import Device, Track
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.placement import FULL, SILENT, Gains
from vrwalk.market.reach import ahead_m
from vrwalk.market.street import Shop, Street
from vrwalk.values.view import Cue, View

_CALLS_FROM_M = (2.0, 8.0)  # ahead of the walker
_BETWEEN_CALLS_S = 6.0
_SAME_SHOP_AGAIN_S = 40.0
_WORDS_FOR = {"greeting": "greeting", "purchase": "thanks"}

_PLACED = {"train": "train", "jingle": "jingle", "temple-bell": "jingle", "signal": "signal"}
_TRAIN_HEARD_M, _JINGLE_HEARD_M, _BELL_HEARD_M = 70.0, 40.0, 120.0


class Speech(NamedTuple):
    shop: Shop
    clip: str


class Sellers:
    """Decides which seller speaks, and when. They take turns, so that each can be understood."""

    def __init__(self) -> None:
        self._spoke_s = -math.inf
        self._called_s: dict[str, float] = {}
        self._last_side = ""

    def speech(self, view: View, street: Street, route_m: float, cues: list[Cue]) -> Speech | None:
        open_shop = view.shopping.open_shop if view.shopping else None
        for cue in reversed(cues):
            speakers = (shop for shop in street.shops if shop.id == (cue.source or open_shop))
            if cue.kind in _WORDS_FOR and (shop := next(speakers, None)):
                return self._say(view, shop, f"{_WORDS_FOR[cue.kind]}-{voice_of(shop.kind)}")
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


def loops_heard(street: Street, route_m: float, music: bool) -> dict[str, Gains]:
    """The corridor and the track are for experiments, and have only quiet room noise."""
    if street.scenery in ("corridor", "track"):
        heard = {"street-indoors": FULL.times(0.25)}
    else:
        heard = {f"street-{street.scenery}": FULL}
        if music:
            heard[f"music-{street.scenery}"] = FULL
    if street.station:
        heard["train"] = placement.of_lap_end(street, route_m, _TRAIN_HEARD_M)
        heard["jingle"] = placement.of_lap_end(street, route_m, _JINGLE_HEARD_M)
    elif street.scenery == "temple":
        heard["temple-bell"] = placement.of_lap_end(street, route_m, _BELL_HEARD_M)
    if street.signals_at_m:
        heard["signal"] = placement.of_signal(street, route_m)
    return heard


class Surroundings:
    """The sounds that never stop: a street's ambience, its music, its signal and its station."""

    def __init__(
        self, device: Device, library: ClipLibrary, streets: list[Street], music: bool
    ) -> None:
        names = sorted({name for street in streets for name in loops_heard(street, 0.0, music)})
        self._tracks: dict[str, Track] = {}
        for name in names:
            sound = library.loop(name, _PLACED.get(name, name.split("-")[0]), name in _PLACED)
            self._tracks[name] = device.track()
            self._tracks[name].play(sound, SILENT, loop=True)

    def update(self, heard: dict[str, Gains], loudness: float, elapsed_s: float) -> None:
        """Loops glide at one rate, so the sum of an old street's and a new one's never grows."""
        for name, track in self._tracks.items():
            track.glide(heard.get(name, SILENT).times(loudness), elapsed_s)

    def duck(self, factor: float) -> None:
        for track in self._tracks.values():
            track.duck(factor)
