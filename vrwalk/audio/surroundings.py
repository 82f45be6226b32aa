"""The sounds that go on all through a street: its ambience, music, signal and station."""

import math
import random

from vrwalk.audio import clips, placement
from vrwalk.audio.ambience import Ambience
from vrwalk.audio.device import Device
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.music import Music
from vrwalk.audio.placement import SILENT, Gains, towards
from vrwalk.audio.places import INDOORS, place_of
from vrwalk.audio.rota import chance_for
from vrwalk.market.street import Street

_KINDS = {"train": "train", "jingle": "jingle", "temple-bell": "jingle", "signal": "signal"}
_TRAIN_HEARD_M, _JINGLE_HEARD_M, _BELL_HEARD_M = 70.0, 40.0, 120.0
_BELL_LOUDEST_M = 12.0
_NOW_AND_THEN = ("jingle", "temple-bell")
_LONGEST_WAIT_S = 20.0
_GLIDE_S, _CROSS_FADE_S = 0.67, 3.0  # from full to nothing
_UNDER_AN_ALERT, _RECOVERY_S = 0.15, 1.5


def sources_heard(street: Street, route_m: float) -> dict[str, Gains]:
    heard = {}
    if street.station:
        heard["train"] = placement.of_lap_end(street, route_m, _TRAIN_HEARD_M)
        heard["jingle"] = placement.of_lap_end(street, route_m, _JINGLE_HEARD_M)
    elif street.scenery == "temple":
        heard["temple-bell"] = placement.of_lap_end(street, route_m, _BELL_HEARD_M)
    for stretch, (_, end_m) in zip(street.stretches, street.stretch_spans(), strict=True):
        if stretch.scenery == "temple":
            ahead_m = math.remainder(end_m - route_m, street.length_m)
            bell = placement.heard(0.0, ahead_m, _BELL_LOUDEST_M, _BELL_HEARD_M)
            heard["temple-bell"] = max(bell, heard.get("temple-bell", SILENT))
    if street.signals_at_m:
        heard["signal"] = placement.of_signal(street, route_m)
    return heard


class Source:
    """A sound with a place in the street. It loops, or comes again after a varying wait."""

    def __init__(
        self, device: Device, library: ClipLibrary, name: str, chance: random.Random
    ) -> None:
        self._track, self._chance = device.track(), chance
        self._looped = name not in _NOW_AND_THEN or library.is_replaced(name)
        self._sound = device.sound(clips.joined(library.wave(name, _KINDS[name], placed=True)))
        self._gains, self._wait_s = SILENT, 0.0
        if self._looped:
            self._track.play(self._sound, SILENT, loop=True)

    def update(self, gains: Gains, step: float, loudness: float, elapsed_s: float) -> None:
        self._gains = self._gains.towards(gains, step)
        self._track.set(self._gains.times(loudness))
        if self._looped or self._track.busy:
            return
        self._wait_s -= elapsed_s
        if self._wait_s <= 0:
            self._track.play(self._sound, self._gains.times(loudness))
            self._wait_s = self._chance.uniform(0, _LONGEST_WAIT_S)


class Surroundings:
    def __init__(
        self, device: Device, library: ClipLibrary, streets: list[Street], seed: int
    ) -> None:
        sceneries: list[str] = sorted(set().union(*(street.sceneries() for street in streets)))
        places = [place_of(scenery) for scenery in sceneries]
        self._ambience = (
            Ambience(device, library, places, seed) if library.level("street") else None
        )
        self._music = Music(device, library, sceneries if library.level("music") else [], seed)
        self._sources = {
            name: Source(device, library, name, chance_for(seed, name))
            for name in sorted({name for street in streets for name in sources_heard(street, 0.0)})
            if library.level(_KINDS[name])
        }
        self._scenery: str | None = None
        self._cross_fading_s = 0.0
        self._loudness = 1.0

    def update(
        self, street: Street, route_m: float, *, beat: bool, alert: bool, elapsed_s: float
    ) -> None:
        scenery = street.scenery_at(route_m)
        place = place_of(scenery)
        if scenery != self._scenery:
            # An experiment's quiet, and the walk's first place, begin at once.
            self._cross_fading_s = _CROSS_FADE_S if self._scenery and place is not INDOORS else 0.0
            self._scenery = scenery
        step = elapsed_s / (_CROSS_FADE_S if self._cross_fading_s > 0 else _GLIDE_S)
        self._cross_fading_s -= elapsed_s
        recovered = towards(self._loudness, 1.0, elapsed_s / _RECOVERY_S)
        self._loudness = _UNDER_AN_ALERT if alert else recovered
        if self._ambience:
            self._ambience.update(place, step, self._loudness, elapsed_s)
        # A tune has a beat of its own, which would conflict with the metronome.
        self._music.update(None if beat else scenery, self._loudness, elapsed_s)
        heard = sources_heard(street, route_m)
        for name, source in self._sources.items():
            source.update(heard.get(name, SILENT), step, self._loudness, elapsed_s)
