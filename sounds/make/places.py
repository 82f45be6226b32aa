"""Each place's steady ambience, and the loops of the station and the crossing.

An ambience holds nothing that could be known again: its birds and bells are in `nearby`.
"""

import numpy as np

from sounds.make.instruments import ringing
from sounds.make.nearby import bubble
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

_LOOP_S = 32.0
_HIGHEST_PEAK = 3.3  # in RMS values; rounding off the rare peaks lets the rest be louder


def market(chance: Chance) -> Floats:
    ring = _air(0.35, chance)
    _add_crowd(ring, 150, 1.0, chance)
    return _evened(ring.in_a_place(0.2, 0.4, chance))


def festival(chance: Chance) -> Floats:
    ring = _air(0.3, chance)
    _add_crowd(ring, 220, 1.0, chance)
    _add_hiss(ring, 3900, 4500, 0.06, chance)  # far crickets
    return _evened(ring.in_a_place(0.3, 0.4, chance))


def temple(chance: Chance) -> Floats:
    ring = _air(0.25, chance)
    _add_crowd(ring, 70, 0.2, chance)
    _add_hiss(ring, 900, 5000, 0.14, chance)  # leaves
    return _evened(ring.in_a_place(0.35, 0.35, chance))


def riverside(chance: Chance) -> Floats:
    """Shallow water over stones. It is on both sides, since the river may be on either."""
    ring = _air(0.2, chance)
    _add_hiss(ring, 400, 3500, 0.25, chance)
    for at_s in chance.uniform(0, _LOOP_S, 4000):
        hz = 350 * 6 ** chance.random()
        ring.add(at_s, bubble(hz), 0.15 + 0.6 * chance.random() ** 3, chance.uniform(-0.9, 0.9))
    return _evened(ring.in_a_place(0.12, 0.4, chance))


def lane(chance: Chance) -> Floats:
    """A town some streets away, and a breeze in the hedges."""
    ring = _air(0.3, chance)
    _add_hiss(ring, 80, 350, 0.2, chance)
    _add_hiss(ring, 1000, 4500, 0.09, chance)
    return _evened(ring.in_a_place(0.2, 0.3, chance))


def indoors(chance: Chance) -> Floats:
    return _evened(np.stack([noise(_LOOP_S, 60, 700, chance) for _ in range(2)], axis=1))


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


def _add_hiss(ring: Ring, low_hz: float, high_hz: float, gain: float, chance: Chance) -> None:
    for pan in (-0.8, 0.8):
        gusts = chance.uniform(0.6, 1.2, 14)
        wave = noise(_LOOP_S, low_hz, high_hz, chance) * slide(_LOOP_S, *gusts, gusts[0])
        ring.add(0.0, wave, gain, pan)


def _evened(wave: Floats) -> Floats:
    return np.tanh(rms_of_one(wave) / _HIGHEST_PEAK)
