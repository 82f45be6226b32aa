"""Performs the scores: each set has its own accompaniment."""

from collections.abc import Callable
from functools import cache

import numpy as np

from sounds.make.instruments import (
    Instrument,
    bass,
    drum,
    flute,
    koto,
    piano,
    pitch_hz,
    reed,
    woodblock,
)
from sounds.make.scores import festival, market, quiet, temple
from sounds.make.scores.notation import Piece, bars, notes, signs
from sounds.make.signals import Chance, Ring, frames
from vrwalk.values.signals import Floats

_LEAD_IN_S, _RING_OUT_S = 0.1, 3.0
_FLUTE_GAIN = 0.42  # it sustains, where the others die away
# By the eighths in a bar: two bars of taiko, and of woodblock.
_DRUMS = {
    8: ("x..xx...x.x....x", "..x...xx....xxx."),
    6: ("x..x..x....x", "..x..x..xx.."),
}


class Performance:
    """Keeps the time, slowing through the last two bars, and shapes each phrase."""

    def __init__(self, piece: Piece, chance: Chance) -> None:
        self.bars, self._chance = bars(piece), chance
        self.eighths = len(signs(self.bars[0].tune))
        count = self.eighths * len(self.bars)
        slowing = np.interp(np.arange(count), [count - 2 * self.eighths, count], [1, 1.3])
        self._times_s = _LEAD_IN_S + np.concatenate([[0], np.cumsum(piece.eighth_s * slowing)])
        self.ring = Ring(self._times_s[-1] + 2 * _RING_OUT_S)
        self.length_s = float(self._times_s[-1]) + _RING_OUT_S

    def sound(
        self, instrument: Instrument, hz: float, start: int, length: int, gain: float, pan: float
    ) -> None:
        from_s, to_s = self._times_s[start], self._times_s[start + length]
        arch = 0.85 + 0.15 * np.sin(np.pi * (start / (4 * self.eighths) % 1))
        touch = (1.0 if start % 2 == 0 else 0.82) * self._chance.uniform(0.93, 1.0)
        wave = _note(instrument, hz, round(to_s - from_s, 2))
        self.ring.add(from_s + self._chance.uniform(0, 0.008), wave, gain * arch * touch, pan)

    def tune(self) -> None:
        for start, length, pitch in notes(" ".join(bar.tune for bar in self.bars)):
            lead = self.bars[start // self.eighths].lead
            gain = _FLUTE_GAIN if lead is flute else 1.0
            self.sound(lead, pitch_hz(pitch), start, length, gain, 0.15)

    def harmony(self) -> list[tuple[int, int, str]]:
        """The start, the length and the name of each chord or low note."""
        return [
            (number * self.eighths + part * length, length, name)
            for number, bar in enumerate(self.bars)
            for length in [self.eighths // len(bar.under)]
            for part, name in enumerate(bar.under)
        ]


@cache
def _note(instrument: Instrument, hz: float, length_s: float) -> Floats:
    return instrument(hz, length_s)


def triad_hz(chord: str, lowest: str) -> list[float]:
    """Root, third and fifth, each within the octave above `lowest`: the parts move by steps."""
    root_hz, floor_hz = pitch_hz(chord.removesuffix("m") + "4"), 0.99 * pitch_hz(lowest)
    steps = (0, 3 if chord.endswith("m") else 4, 7)
    return [float(floor_hz * 2 ** ((np.log2(root_hz / floor_hz) + n / 12) % 1)) for n in steps]


def _bass_and_reeds(performance: Performance) -> None:
    harmony = performance.harmony()
    for start, length, chord in harmony:
        root_hz, _, fifth_hz = triad_hz(chord, "E2")
        performance.sound(bass, root_hz, start, 3, 0.35, 0.0)
        if length == 8 and start != harmony[-1][0]:
            performance.sound(bass, fifth_hz, start + 4, 3, 0.3, 0.0)
        for hz, pan in zip(triad_hz(chord, "F3"), (0.0, -0.5, 0.5), strict=True):
            performance.sound(reed, hz, start, length, 0.065, pan)


def _taiko(performance: Performance) -> None:
    last_bar = performance.eighths * (len(performance.bars) - 1)
    skins, blocks = _DRUMS[performance.eighths]
    for start in range(last_bar + 1):
        if start == last_bar or skins[start % len(skins)] == "x":
            performance.sound(drum, 110.0, start, 1, 0.42, -0.2)
        # The woodblock joins at the second phrase.
        if start >= 4 * performance.eighths and blocks[start % len(blocks)] == "x":
            performance.sound(woodblock, 988.0, start, 1, 0.2, 0.4)
    for start, length, pitch in performance.harmony():
        performance.sound(koto, pitch_hz(pitch), start, length, 0.3, -0.4)


def _low_strings(performance: Performance) -> None:
    for start, length, pitch in performance.harmony():
        performance.sound(koto, pitch_hz(pitch), start, length, 0.5, -0.3)
        if length == performance.eighths:  # the octave answers, as a koto's thumb does
            performance.sound(koto, 2 * pitch_hz(pitch), start + length // 3 + 1, 2, 0.2, -0.3)


def _broken_chords(performance: Performance) -> None:
    for start, length, chord in performance.harmony():
        root_hz = triad_hz(chord, "F2")[0]
        pitches_hz = [root_hz, *sorted(triad_hz(chord, "E3"))[-(length // 2 - 1) :]]
        for beat, hz in enumerate(pitches_hz):
            gain = 0.3 if beat else 0.42
            performance.sound(piano, hz, start + 2 * beat, length - 2 * beat, gain, -0.3)


Accompaniment = Callable[[Performance], None]
# The pieces, their accompaniment, and how long the place echoes.
SETS: dict[str, tuple[tuple[Piece, ...], Accompaniment, float]] = {
    "market": (market.PIECES, _bass_and_reeds, 0.25),
    "festival": (festival.PIECES, _taiko, 0.35),
    "temple": (temple.PIECES, _low_strings, 0.45),
    "quiet": (quiet.PIECES, _broken_chords, 0.4),
}


def perform(set_name: str, number: int, chance: Chance) -> Floats:
    pieces, accompany, decay_s = SETS[set_name]
    performance = Performance(pieces[number - 1], chance)
    performance.tune()
    accompany(performance)
    _note.cache_clear()
    wave = performance.ring.in_a_place(decay_s, 0.35, chance)[: frames(performance.length_s)]
    wave[-frames(1.0) :] *= np.linspace(1, 0, frames(1.0))[:, None]
    return wave
