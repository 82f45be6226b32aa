"""Building blocks. A wave is one channel, or (frame, 2), at the mixer's rate."""

from typing import Literal

import numpy as np
from scipy import signal

from vrwalk.audio.clips import RATE_HZ
from vrwalk.values.signals import Floats

Chance = np.random.Generator


def frames(duration_s: float) -> int:
    return round(duration_s * RATE_HZ)


def clock(duration_s: float) -> Floats:
    return np.arange(frames(duration_s), dtype=np.float64) / RATE_HZ


def peak_of_one(wave: Floats) -> Floats:
    return wave / float(np.abs(wave).max())


def rms_of_one(wave: Floats) -> Floats:
    return wave / float(np.sqrt(np.mean(wave**2)))


def struck(duration_s: float, decay_s: float, attack_s: float = 0.003) -> Floats:
    """An envelope that rises, dies away, and ends at exactly nothing."""
    times_s = clock(duration_s)
    ending = np.clip((duration_s - times_s) / (0.2 * duration_s), 0, 1)
    return np.asarray((1 - np.exp(-times_s / attack_s)) * np.exp(-times_s / decay_s) * ending)


def swell(duration_s: float, edge_s: float) -> Floats:
    times_s = clock(duration_s)
    edge = np.clip(np.minimum(times_s, duration_s - times_s) / edge_s, 0, 1)
    return np.asarray(np.sin(edge * np.pi / 2) ** 2)


def tone(pitches_hz: Floats, harmonics: tuple[float, ...] = (1.0,)) -> Floats:
    """A sine, with overtones, whose pitch is given for each frame."""
    phases = 2 * np.pi * np.cumsum(pitches_hz) / RATE_HZ
    return np.asarray(sum(size * np.sin(n * phases) for n, size in enumerate(harmonics, start=1)))


def slide(duration_s: float, *pitches_hz: float) -> Floats:
    return np.interp(clock(duration_s), np.linspace(0, duration_s, len(pitches_hz)), pitches_hz)


def noise(duration_s: float, low_hz: float, high_hz: float, chance: Chance) -> Floats:
    """Pink within its band. It is made in the frequency domain, so it repeats without a seam."""
    count = frames(duration_s)
    hz = np.fft.rfftfreq(count, 1 / RATE_HZ).clip(min=1.0)
    shape = 1 / np.sqrt(hz * (1 + (low_hz / hz) ** 6) * (1 + (hz / high_hz) ** 6))
    return rms_of_one(np.fft.irfft(np.fft.rfft(chance.standard_normal(count)) * shape, count))


def filtered(wave: Floats, kind: Literal["lowpass", "highpass"], edge_hz: float) -> Floats:
    sections = signal.butter(2, edge_hz, kind, fs=RATE_HZ, output="sos")
    return np.asarray(signal.sosfilt(sections, wave, axis=0), dtype=np.float64)


def in_sequence(*parts: tuple[float, Floats]) -> Floats:
    """Each part is a starting time and a wave."""
    whole = np.zeros(max(frames(at_s) + len(wave) for at_s, wave in parts))
    for at_s, wave in parts:
        whole[frames(at_s) : frames(at_s) + len(wave)] += wave
    return whole


def echo(decay_s: float, chance: Chance) -> Floats:
    """The reflections of a place, with the energy of the sound that caused them."""
    tail = noise(4 * decay_s, 200, 4000, chance) * struck(4 * decay_s, decay_s, 0.02)
    return tail / float(np.sqrt(np.sum(tail**2)))


def in_a_place(wave: Floats, decay_s: float, wetness: float, chance: Chance) -> Floats:
    wet = np.asarray(signal.fftconvolve(wave, echo(decay_s, chance)), dtype=np.float64)
    return in_sequence((0.0, wave), (0.0, wetness * wet))


class Ring:
    """A stereo loop: whatever runs past its end comes in at its beginning."""

    def __init__(self, duration_s: float) -> None:
        self.wave = np.zeros((frames(duration_s), 2))

    def add(self, at_s: float, wave: Floats, gain: float = 1.0, pan: float = 0.0) -> None:
        angle = (pan + 1) * np.pi / 4
        places = (frames(at_s) + np.arange(len(wave))) % len(self.wave)
        np.add.at(self.wave, places, gain * np.outer(wave, [np.cos(angle), np.sin(angle)]))

    def in_a_place(self, decay_s: float, wetness: float, chance: Chance) -> Floats:
        count = len(self.wave)
        echoes = np.stack([np.fft.rfft(echo(decay_s, chance), count) for _ in range(2)], axis=1)
        wet = np.fft.irfft(np.fft.rfft(self.wave, axis=0) * echoes, count, axis=0)
        return self.wave + wetness * wet
