"""A place's steady sound, and the birds and bells over it, with nothing that comes round again."""

import math
import random
from functools import cache

import numpy as np

from vrwalk.audio import clips, placement
from vrwalk.audio.clips import RATE_HZ, Wave
from vrwalk.audio.device import Device, Sound
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.placement import FULL, SILENT, towards
from vrwalk.audio.places import Place
from vrwalk.audio.rota import Rota, chance_for

_STRETCH_FRAMES = 6 * RATE_HZ
# Shares of the street's peak. Two overlapping stretches can reach √2 times the peak of one.
_STEADY_SHARE, _NEARBY_SHARE = 0.5, 0.29
_SPEEDS, _GAINS = (0.95, 1.05), (0.5, 1.0)  # of the short sounds
_INDOORS_OWN_GAIN = 0.25


class Stretches:
    """Plays a clip as overlapping stretches from random places, so that it has no period.

    Two tracks run half a stretch apart. Each has its next stretch queued, so the sound card
    times the joins, and a slow frame leaves no gap.
    """

    def __init__(self, device: Device, ring: Wave, chance: random.Random) -> None:
        self._device, self._chance = device, chance
        self._ring = clips.to_samples(ring)
        self._tracks = (device.track(), device.track())
        self._power = clips.powers(ring).mean(keepdims=True) / 2
        self._starts: list[int] = []
        self._gain = 0.0
        _window()

    def set(self, gain: float) -> None:
        first, second = self._tracks
        was, self._gain = self._gain, gain
        if gain != was:
            first.set_both(gain)
            second.set_both(gain)
        if not gain:
            return
        if not (was and first.busy and second.busy):
            stretches = self._stretch(), self._stretch(_STRETCH_FRAMES // 2)
            for track, stretch in zip(self._tracks, stretches, strict=True):
                track.restart(stretch)
        elif waiting := [track for track in self._tracks if not track.queued]:
            waiting[-1].queue(self._stretch())

    def _stretch(self, skip: int = 0) -> Sound:
        start = self._next_start()
        samples = self._ring[start : start + _STRETCH_FRAMES]
        if missing := _STRETCH_FRAMES - len(samples):
            samples = np.concatenate([samples, self._ring[:missing]])
        shaped = (samples[skip:] * _window()[skip:]).astype(np.int16)
        return Sound(shaped, self._power)

    def _next_start(self) -> int:
        """Clear of the last two stretches, or it would be heard as an echo of them."""
        length = len(self._ring)
        while True:
            start = self._chance.randrange(length)
            gaps = (abs(math.remainder(start - other, length)) for other in self._starts)
            if min(gaps, default=length) >= min(_STRETCH_FRAMES, length // 5):
                self._starts = [*self._starts[-1:], start]
                return start


@cache
def _window() -> Wave:
    """Half a sine: the powers of two, half a stretch apart, add up to one."""
    rising_and_falling = np.sin(np.linspace(0, np.pi, _STRETCH_FRAMES, dtype=np.float32))
    return np.column_stack([rising_and_falling] * 2)


class Nearby:
    """One short sound at a time, each at its own pitch, loudness and side."""

    def __init__(
        self, device: Device, library: ClipLibrary, places: list[Place], seed: int
    ) -> None:
        self._device, self._track = device, device.track()
        self._chance = chance_for(seed, "nearby")
        self._takes = {
            name: Rota(library.takes(f"nearby-{name}", "street"), chance_for(seed, name))
            for name in sorted({name for place in places for name in place.nearby})
        }
        self._wait_s = self._chance.uniform(2.0, 5.0)
        self._gain = 1.0

    def update(self, place: Place | None, gain: float, elapsed_s: float) -> None:
        """With no place, the last sound rings out and no other follows."""
        if gain != self._gain:
            self._gain = gain
            self._track.set_both(gain)
        self._wait_s -= elapsed_s
        if self._wait_s > 0 or place is None or not place.nearby:
            return
        chance = self._chance
        (name,) = chance.choices(list(place.nearby), list(place.nearby.values()))
        wave = clips.at_speed(clips.to_wave(self._takes[name].next()), chance.uniform(*_SPEEDS))
        gains = placement.panned(chance.uniform(-0.8, 0.8))
        sound = self._device.sound(wave, gains.times(_NEARBY_SHARE * chance.uniform(*_GAINS)))
        self._track.restart(sound)
        self._wait_s = sound.length_s + chance.uniform(*place.quiet_s)


class OwnLoop:
    """A user's clip is a whole ambience, so it is looped as it is, with nothing added."""

    def __init__(self, device: Device, wave: Wave) -> None:
        self._track = device.track()
        self._track.play(device.sound(clips.joined(wave)), SILENT, loop=True)

    def set(self, gain: float) -> None:
        self._track.set(FULL.times(gain))


class Ambience:
    def __init__(
        self, device: Device, library: ClipLibrary, places: list[Place], seed: int
    ) -> None:
        self._steady: dict[str, Stretches | OwnLoop] = {}
        shipped = []
        for name, place in {place.ambience: place for place in places}.items():
            if (own := library.own(name, "street")) is not None:
                loudness = 1.0 if place.nearby else _INDOORS_OWN_GAIN
                self._steady[name] = OwnLoop(device, own * np.float32(loudness))
            else:
                ring = clips.joined(library.shipped(name, "street"))
                ring *= _STEADY_SHARE * place.loudness
                self._steady[name] = Stretches(device, ring, chance_for(seed, name))
                shipped.append(place)
        self._shipped = shipped
        self._nearby = Nearby(device, library, shipped, seed)
        self._gains = dict.fromkeys(self._steady, 0.0)

    def update(self, place: Place, step: float, loudness: float, elapsed_s: float) -> None:
        """Every gain moves by the same step, so the sum of an old place and a new never grows."""
        for name, steady in self._steady.items():
            self._gains[name] = towards(self._gains[name], float(name == place.ambience), step)
            steady.set(self._gains[name] * loudness)
        # A user's loop has all of the street's peak, and leaves none for the short sounds.
        own = sum(g for name, g in self._gains.items() if isinstance(self._steady[name], OwnLoop))
        over = place if place in self._shipped and loudness == 1 else None
        self._nearby.update(over, max(0.0, 1 - own) * loudness, elapsed_s)
