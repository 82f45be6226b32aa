"""The sellers' words, spoken by Open JTalk with the Mei voice."""

import numpy as np
import pyopenjtalk
from scipy import signal

from sounds.make.signals import Chance, filtered, frames, in_a_place, in_sequence, peak_of_one
from sounds.make.words import CALLS, COURTESIES, SMALL_TALK
from vrwalk.audio.clips import RATE_HZ, voice_of
from vrwalk.values.signals import Floats


def spoken(words: str, size: float, half_tones: float, speed: float = 1.0) -> Floats:
    """A `size` above 1 plays the voice slower, as if from a longer throat; the tempo is kept."""
    wave, rate_hz = pyopenjtalk.tts(words, speed=speed * size, half_tone=half_tones)
    wave = signal.resample_poly(wave, round(RATE_HZ * size / 100), rate_hz // 100)
    audible = np.flatnonzero(np.abs(wave) > 0.004 * np.abs(wave).max())
    return peak_of_one(filtered(wave[audible[0] : audible[-1] + frames(0.02)], "highpass", 90))


def seller(words: str, voice: str, chance: Chance, after_s: float = 0.04) -> Floats:
    """Unhurried, and with its quiet syllables raised, for older ears."""
    size, half_tones = (1.17, -9.0) if voice == "low" else (1.03, -2.0)
    wave = spoken(words, size, half_tones + chance.uniform(-1, 1), speed=0.97)
    return in_a_place(in_sequence((after_s, np.tanh(1.6 * wave))), 0.07, 0.2, chance)


def call(kind: str, take: int, chance: Chance) -> Floats:
    return seller(CALLS[kind][take - 1], voice_of(kind), chance)


def courtesy(name: str, chance: Chance) -> Floats:
    words, voice = name.split("-")
    return seller(COURTESIES[name], voice, chance, 0.4 if words == "thanks" else 0.04)


def passers_by(count: int, chance: Chance) -> list[Floats]:
    """Voices too muffled to follow."""
    voices = []
    for number in range(count):
        depth = chance.random()
        words = SMALL_TALK[number % len(SMALL_TALK)]
        wave = spoken(words, 1 + 0.2 * depth, -11 * depth, chance.uniform(0.95, 1.2))
        voices.append(filtered(wave, "lowpass", chance.uniform(900, 1800)))
    return voices
