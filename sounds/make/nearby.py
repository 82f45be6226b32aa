"""The short sounds that come now and then over a place's ambience."""

from collections.abc import Callable

import numpy as np

from sounds.make.instruments import ringing
from sounds.make.signals import Chance, clock, in_a_place, in_sequence, noise, slide, swell, tone
from vrwalk.values.signals import Floats


def sparrow(chance: Chance) -> Floats:
    chirps = []
    for number in range(chance.integers(2, 6)):
        hz = chance.uniform(3300, 4000)
        chirp = tone(slide(0.07, hz, 1.25 * hz, 0.85 * hz)) * swell(0.07, 0.02)
        chirps.append((0.19 * number + chance.uniform(0, 0.04), chirp))
    return in_sequence(*chirps)


def warbler(chance: Chance) -> Floats:
    """Hō, ho-ke-kyo."""
    held_s = chance.uniform(0.7, 1.4)
    return in_sequence(
        (0.0, 0.6 * tone(slide(held_s, 1150, 1220, 1260)) * swell(held_s, 0.3)),
        (held_s + 0.15, tone(slide(0.1, 1900, 2150)) * swell(0.1, 0.025)),
        (held_s + 0.3, tone(slide(0.09, 3700, 3300)) * swell(0.09, 0.025)),
        (held_s + 0.45, tone(slide(0.26, 3000, 2300, 2200)) * swell(0.26, 0.05)),
    )


def dove(chance: Chance) -> Floats:
    """The turtle dove's de-de, pop-pō, twice."""
    hz, again_s = chance.uniform(440, 500), chance.uniform(1.6, 1.8)
    coos = []
    for at_s, length_s, rise in ((0, 0.2, 0.9), (0.3, 0.26, 0.9), (0.75, 0.14, 1), (1, 0.36, 1)):
        pitches_hz = rise * hz * slide(length_s, 0.94, 1.05, 0.92)
        coo = rise**3 * tone(pitches_hz, (1, 0.15, 0.04)) * swell(length_s, 0.06)
        coos += [(at_s, coo), (at_s + again_s, coo)]
    return in_sequence(*coos)


def kite(chance: Chance) -> Floats:
    """Pii, hyoro-ro-ro, from high over the water."""
    held_s, trill_s = chance.uniform(0.6, 0.9), chance.uniform(0.9, 1.3)
    wavering = 1 + 0.06 * np.sin(2 * np.pi * 9 * clock(trill_s))
    trill = tone(slide(trill_s, 2500, 2050) * wavering) * swell(trill_s, 0.15)
    return in_sequence(
        (0.0, tone(slide(held_s, 2300, 2800, 2750)) * swell(held_s, 0.15)),
        (held_s + 0.08, trill * slide(trill_s, 0.9, 0.4)),
    )


def cricket(chance: Chance) -> Floats:
    trill = tone(slide(0.4, 4150, 4200)) * np.sin(np.pi * 38 * clock(0.4)) ** 2 * swell(0.4, 0.08)
    starts_s = np.cumsum(chance.uniform(0.55, 0.9, chance.integers(2, 5)))
    return in_sequence(*((at_s - starts_s[0], chance.uniform(0.6, 1) * trill) for at_s in starts_s))


def wind_bell(chance: Chance) -> Floats:
    bell = ringing(2640, 1.6, [(1, 1, 0.5), (2.3, 0.4, 0.25)])
    starts_s = np.cumsum(chance.uniform(0.2, 0.7, chance.integers(2, 4)))
    return in_sequence(*((at_s - starts_s[0], chance.uniform(0.4, 1) * bell) for at_s in starts_s))


def bicycle_bell(chance: Chance) -> Floats:
    partials = [(1, 1, 0.25), (1.004, 0.7, 0.3), (2.4, 0.4, 0.12)]
    bell = ringing(chance.uniform(2100, 2500), 0.9, partials)
    return in_sequence((0.0, bell), (chance.uniform(0.13, 0.2), bell))


def leaves(chance: Chance) -> Floats:
    length_s = chance.uniform(3.0, 4.0)
    flutter = slide(length_s, *chance.uniform(0.5, 1, 30))
    return noise(length_s, 900, 5000, chance) * flutter * swell(length_s, length_s / 2)


def bubble(hz: float) -> Floats:
    """Its pitch rises as it nears the surface, which is what makes it sound like water."""
    length_s = 50 / hz
    dying = np.exp(-clock(length_s) * hz / 12)
    return tone(slide(length_s, hz, 1.5 * hz)) * dying * swell(length_s, 3 / hz)


def ripple(chance: Chance) -> Floats:
    sizes = np.sin(np.linspace(0.3, 2.9, 24)) * chance.uniform(0.3, 1, 24)
    starts_s = np.sort(chance.uniform(0, 1.4, 24))
    bubbles = [size * bubble(chance.uniform(400, 1300)) for size in sizes]
    return in_sequence(*zip(starts_s, bubbles, strict=True))


SOUNDS: dict[str, Callable[[Chance], Floats]] = {
    "sparrow": sparrow,
    "warbler": warbler,
    "dove": dove,
    "kite": kite,
    "cricket": cricket,
    "wind-bell": wind_bell,
    "bicycle-bell": bicycle_bell,
    "leaves": leaves,
    "ripple": ripple,
}


def outdoors(name: str, chance: Chance) -> Floats:
    return in_a_place(SOUNDS[name](chance), 0.15, 0.3, chance)
