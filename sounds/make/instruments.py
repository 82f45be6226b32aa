"""Instruments, each a function from a pitch and a length to a wave."""

from collections.abc import Callable, Iterable

import numpy as np

from sounds.make.signals import clock, noise, struck, swell, tone
from vrwalk.values.signals import Floats

Instrument = Callable[[float, float], Floats]
_SEMITONES = {"C": -9, "D": -7, "E": -5, "F": -4, "G": -2, "A": 0, "B": 2}


def pitch_hz(note: str) -> float:
    """As in "A4", "F#5" or "Bb3"."""
    semitones = _SEMITONES[note[0]] + {"#": 1, "b": -1, "": 0}[note[1:-1]]
    return float(440 * 2 ** (semitones / 12 + int(note[-1]) - 4))


def ringing(hz: float, duration_s: float, partials: Iterable[tuple[float, float, float]]) -> Floats:
    """Each partial is its multiple of the pitch, its size, and its time to die away."""
    times_s = clock(duration_s)
    return np.asarray(
        sum(
            size * np.sin(2 * np.pi * hz * ratio * times_s) * struck(duration_s, decay_s)
            for ratio, size, decay_s in partials
            if hz * ratio < 12_000
        )
    )


def marimba(hz: float, length_s: float) -> Floats:
    return ringing(hz, length_s + 0.8, [(1, 1, 0.35), (4, 0.25, 0.07), (9.9, 0.06, 0.02)])


def chime(hz: float, length_s: float) -> Floats:
    partials = [(1, 1, 0.45), (2, 0.35, 0.3), (3, 0.12, 0.18), (4.2, 0.08, 0.08)]
    return ringing(hz, length_s + 0.9, partials)


def music_box(hz: float, length_s: float) -> Floats:
    return ringing(hz, length_s + 1.6, [(1, 0.8, 0.7), (2, 0.1, 0.4), (6.27, 0.06, 0.08)])


def piano(hz: float, length_s: float) -> Floats:
    """Played softly. Its two strings are not quite in tune, which warms the note."""
    partials = [
        (n * (1 + 0.00015 * n * n) * string, size / n**1.7, 1.3 / n**0.7)
        for n in range(1, 8)
        for string, size in ((1.0, 0.5), (1.0008, 0.2))
    ]
    return ringing(hz, length_s + 0.9, partials) * swell(length_s + 0.9, 0.012)


def bass(hz: float, length_s: float) -> Floats:
    return ringing(hz, length_s + 0.2, [(1, 1, 0.5), (2, 0.6, 0.3), (3, 0.25, 0.18), (4, 0.1, 0.1)])


def koto(hz: float, length_s: float) -> Floats:
    """A stiff string plucked a seventh of the way along."""
    partials = [
        (n * (1 + 0.0002 * n * n), abs(np.sin(n * np.pi / 7)) / n, 1.1 / n**0.8)
        for n in range(1, 14)
    ]
    return ringing(hz, length_s + 2.0, partials)


def reed(hz: float, length_s: float) -> Floats:
    steady_hz = np.full_like(clock(length_s), hz)
    return tone(steady_hz, (1, 0.35, 0.2, 0.08)) * swell(length_s, 0.15)


def flute(hz: float, length_s: float) -> Floats:
    """Bamboo: it scoops up to its note, and a vibrato grows as the note is held."""
    times_s = clock(length_s + 0.04)
    vibrato = 0.007 * np.clip(times_s / 0.5, 0, 1) * np.sin(2 * np.pi * 5.5 * times_s)
    pitches_hz = hz * (1 + vibrato - 0.03 * np.exp(-times_s / 0.03))
    breath = 0.03 * noise(length_s + 0.04, hz, 4 * hz, np.random.default_rng(round(hz)))
    return (tone(pitches_hz, (1, 0.22, 0.12, 0.03)) + breath) * swell(length_s + 0.04, 0.04)


def drum(hz: float, length_s: float) -> Floats:
    """A taiko, whose skin is tighter, and so higher, just after it is hit."""
    duration_s = length_s + 0.5
    pitches_hz = hz * (1 + 0.5 * np.exp(-clock(duration_s) / 0.025))
    skin = tone(pitches_hz) + 0.5 * tone(1.59 * pitches_hz) + 0.3 * tone(2.3 * pitches_hz)
    stick = noise(duration_s, 300, 2500, np.random.default_rng(1)) * struck(duration_s, 0.012)
    return skin * struck(duration_s, 14 / hz) + 0.4 * stick


def woodblock(hz: float, length_s: float) -> Floats:
    return ringing(hz, length_s, [(1, 1, 0.025), (1.6, 0.5, 0.015), (2.7, 0.3, 0.008)])
