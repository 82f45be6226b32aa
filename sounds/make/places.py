"""The loops that make each street a place."""

import numpy as np

from sounds.make.instruments import ringing
from sounds.make.signals import (
    Chance,
    Ring,
    clock,
    in_sequence,
    noise,
    rms_of_one,
    slide,
    struck,
    swell,
    tone,
)
from sounds.make.voices import passers_by
from vrwalk.values.signals import Floats

_LOOP_S = 28.0


def market(chance: Chance) -> Floats:
    ring = _air(0.35, chance)
    _add_crowd(ring, 110, 1.0, chance)
    for at_s in (3.0, 3.9, 12.5, 20.0, 21.2):
        ring.add(at_s, _sparrow(chance), 0.7, chance.uniform(-0.9, 0.9))
    bell = ringing(2350, 0.9, [(1, 1, 0.25), (1.004, 0.7, 0.3), (2.4, 0.4, 0.12)])
    ring.add(16.0, in_sequence((0.0, bell), (0.16, bell)), 0.6, -0.6)
    return ring.in_a_place(0.2, 0.4, chance)


def festival(chance: Chance) -> Floats:
    ring = _air(0.3, chance)
    _add_crowd(ring, 190, 1.0, chance)
    trill = tone(slide(0.4, 4150, 4200)) * np.sin(np.pi * 38 * clock(0.4)) ** 2 * swell(0.4, 0.08)
    for at_s in np.arange(0, _LOOP_S, 1.4):
        ring.add(at_s + chance.uniform(0, 0.2), trill, 0.25, chance.choice([-0.8, 0.7]))
    wind_bell = ringing(2640, 2.0, [(1, 1, 0.5), (2.3, 0.4, 0.25)])
    for at_s in (5.0, 5.5, 13.0, 22.0, 22.3, 23.1):
        ring.add(at_s, wind_bell, chance.uniform(0.4, 0.8), 0.5)
    return ring.in_a_place(0.3, 0.4, chance)


def temple(chance: Chance) -> Floats:
    ring = _air(0.25, chance)
    _add_crowd(ring, 25, 0.25, chance)
    for at_s in (0.0, 8.0, 17.0):
        leaves = noise(9.0, 900, 5000, chance) * swell(9.0, 4.5)
        ring.add(at_s, leaves, 0.25, chance.uniform(-0.7, 0.7))
    for at_s, pan in ((4.0, -0.6), (18.5, 0.5)):
        ring.add(at_s, _bush_warbler(), 2.0, pan)
    for at_s in (10.0, 11.1, 25.0):
        ring.add(at_s, _sparrow(chance), 0.6, chance.uniform(-0.9, 0.9))
    return ring.in_a_place(0.35, 0.35, chance)


def indoors(chance: Chance) -> Floats:
    return np.stack([noise(6.0, 60, 700, chance) for _ in range(2)], axis=1)


def train(chance: Chance) -> Floats:
    """Rumble, a motor's hum, and four wheels at a time over a joint in the rails."""
    loop_s = 9.6
    ring = Ring(loop_s)
    ring.add(0.0, noise(loop_s, 60, 900, chance), 0.55)
    ring.add(0.0, tone(np.full_like(clock(loop_s), 220.0), (1, 0.5, 0.3)), 0.1)
    for car_s in np.arange(0, loop_s, 1.6):
        for wheel_s, gain in ((0.0, 1.0), (0.17, 0.8), (0.5, 0.9), (0.67, 1.0)):
            knock = ringing(130, 0.3, [(1, 1, 0.06), (2.7, 0.7, 0.04), (5.3, 0.4, 0.025)])
            rattle = 0.5 * noise(0.3, 300, 2500, chance) * struck(0.3, 0.03)
            ring.add(car_s + wheel_s, knock + rattle, 1.5 * gain)
    return np.asarray(ring.in_a_place(0.2, 0.4, chance)[:, 0])


def crossing_signal(chance: Chance) -> Floats:
    """The two falling notes of a Japanese crossing, called once and answered twice."""
    high = tone(slide(0.13, 1180, 1180), (1, 0.1, 0.15)) * swell(0.13, 0.015)
    low = tone(slide(0.3, 940, 930), (1, 0.1, 0.15)) * swell(0.3, 0.03)
    ring = Ring(3.6)
    ring.add(0.2, in_sequence((0.0, high), (0.28, low)))
    ring.add(1.8, in_sequence((0.0, high), (0.2, high), (0.48, low)), 0.7)
    return np.asarray(ring.in_a_place(0.15, 0.3, chance)[:, 0])


def temple_bell(chance: Chance) -> Floats:
    """Close pairs of partials beat against each other, which gives a great bell its throb."""
    partials = [(1, 0.7, 5.0), (1.012, 0.5, 5.0), (2.1, 1, 3.5), (2.115, 0.6, 3.5)]
    partials += [(2.9, 0.7, 2.2), (4.1, 0.5, 1.3), (5.4, 0.35, 0.7), (7.3, 0.2, 0.3)]
    ring = Ring(24.0)
    ring.add(2.0, ringing(128, 16.0, partials))
    return np.asarray(ring.in_a_place(0.5, 0.3, chance)[:, 0])


def _air(gain: float, chance: Chance) -> Ring:
    ring = Ring(_LOOP_S)
    for pan in (-1.0, 1.0):
        ring.add(0.0, noise(_LOOP_S, 70, 1200, chance), gain, pan)
    return ring


def _add_crowd(ring: Ring, remarks: int, gain: float, chance: Chance) -> None:
    crowd, voices = Ring(_LOOP_S), passers_by(24, chance)
    for number in range(remarks):
        at_s = (number + chance.random()) * _LOOP_S / remarks
        voice = voices[chance.integers(len(voices))]
        crowd.add(at_s, voice, chance.uniform(0.4, 1), chance.uniform(-1, 1))
    ring.wave += gain * rms_of_one(crowd.in_a_place(0.25, 1.2, chance))


def _sparrow(chance: Chance) -> Floats:
    chirps = []
    for number in range(chance.integers(2, 5)):
        hz = chance.uniform(3300, 4000)
        chirp = tone(slide(0.07, hz, 1.25 * hz, 0.85 * hz)) * swell(0.07, 0.02)
        chirps.append((0.19 * number + chance.uniform(0, 0.04), chirp))
    return in_sequence(*chirps)


def _bush_warbler() -> Floats:
    """Hō, ho-ke-kyo."""
    return in_sequence(
        (0.0, 0.6 * tone(slide(1.1, 1150, 1220, 1260)) * swell(1.1, 0.3)),
        (1.25, tone(slide(0.1, 1900, 2150)) * swell(0.1, 0.025)),
        (1.4, tone(slide(0.09, 3700, 3300)) * swell(0.09, 0.025)),
        (1.55, tone(slide(0.26, 3000, 2300, 2200)) * swell(0.26, 0.05)),
    )
