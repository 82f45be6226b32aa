"""Our own tunes. A score is eighth notes: a pitch, "-" to hold the last one, or "." for silence."""

import re

import numpy as np

from sounds.make.instruments import (
    Instrument,
    bass,
    chime,
    drum,
    flute,
    koto,
    marimba,
    pitch_hz,
    reed,
    woodblock,
)
from sounds.make.signals import Chance, Ring
from vrwalk.values.signals import Floats

MARKET = """
    B4  -   D5  E5  D5  -   B4  A4  | G4  -   A4  B4  E4  -   -   .
    E4  G4  A4  -   C5  -   B4  A4  | A4  -   -   D4  E4  -   F#4 .
    B4  -   D5  E5  G5  -   E5  D5  | E5  -   D5  B4  G4  -   -   .
    A4  B4  C5  -   A4  -   F#4 A4  | G4  -   -   -   .   .   D5  .
    E5  -   -   G5  E5  -   C5  -   | D5  -   -   B4  G4  -   B4  -
    C5  -   E5  C5  A4  -   G4  A4  | B4  A4  -   -   D5  -   C5  .
    B4  -   D5  E5  D5  -   B4  A4  | G4  -   A4  B4  E5  -   -   .
    E5  D5  C5  -   B4  -   A4  -   | G4  -   -   -   .   .   .   .
"""
MARKET_CHORDS = "G Em C D  G Em D G  C G Am D  G Em D G"
CHORDS = {
    "G": ("G2", "D3", "B3", "D4"),
    "Em": ("E2", "B2", "G3", "B3"),
    "C": ("C3", "G2", "G3", "E4"),
    "D": ("D3", "A2", "A3", "F#4"),
    "Am": ("A2", "E3", "A3", "C4"),
}
FESTIVAL = """
    D5  -   F5  G5  A5  -   A5  C6  | A5  G5  F5  G5  A5  -   -   .
    C6  -   A5  G5  F5  -   G5  F5  | D5  -   C5  F5  D5  -   -   .
    A5  C6  D6  -   D6  C6  A5  C6  | D6  -   C6  A5  G5  -   -   .
    G5  A5  C6  A5  G5  F5  D5  F5  | G5  -   F5  C5  D5  -   -   .
    .   .   .   .   .   .   .   .   | .   .   .   .   .   .   C5  .
    D5  F5  D5  F5  G5  -   A5  G5  | F5  G5  F5  C5  D5  -   -   .
"""
TEMPLE = """
    D4  .   A4  .   Bb4 A4  G4  .   | D5  .   .   Eb5 D5  .   Bb4 .
    A4  .   G4  A4  D4  .   Eb4 .   | D4  .   .   .   .   .   .   .
    G4  A4  D5  .   G5  .   Eb5 D5  | Bb4 .   D5  .   A4  .   .   .
    G4  .   Eb4 G4  A4  Bb4 G4  Eb4 | D4  .   .   .   .   .   .   .
"""
JINGLE = "F5 A5 C6 A5 D6 - C6 A5 | Bb5 G5 E5 G5 C6 - Bb5 G5 | A5 C6 F6 C6 D6 Bb5 G5 E6 | F6 - - -"
JINGLE_BASS = "F4 . C5 . F4 . C5 . | G4 . C5 . E4 . C5 . | F4 . A4 . Bb4 . C5 . | F4 - - -"


def play(
    ring: Ring, score: str, instrument: Instrument, eighth_s: float, gain: float, pan: float = 0.0
) -> None:
    signs = re.findall(r"[^\s|]+", score)
    for place, sign in enumerate(signs):
        if sign in "-.":
            continue
        held = next((n for n, after in enumerate([*signs[place + 1 :], "."]) if after != "-"), 0)
        accent = 1.0 if place % 2 == 0 else 0.8
        wave = instrument(pitch_hz(sign), (1 + held) * eighth_s)
        ring.add(place * eighth_s, wave, gain * accent, pan)


def market_music(chance: Chance) -> Floats:
    eighth_s, chords = 0.32, [CHORDS[name] for name in MARKET_CHORDS.split()]
    ring = Ring(8 * len(chords) * eighth_s)
    play(ring, MARKET, marimba, eighth_s, 1.0, 0.15)
    play(ring, " ".join(f"{c[0]} - - . {c[1]} - - ." for c in chords), bass, eighth_s, 0.35)
    for voice, pan in ((2, -0.5), (3, 0.5)):
        held = " ".join(chord[voice] + " -" * 7 for chord in chords)
        play(ring, held, reed, eighth_s, 0.09, pan)
    return ring.in_a_place(0.25, 0.3, chance)


def festival_music(chance: Chance) -> Floats:
    eighth_s, bars = 0.29, 12
    ring = Ring(8 * bars * eighth_s)
    play(ring, FESTIVAL, flute, eighth_s, 0.45, 0.2)
    play(ring, "A2 . . A2 A2 . . . | A2 . A2 . . . . A2 " * (bars // 2), drum, eighth_s, 0.55, -0.2)
    play(ring, ". . B5 . . . B5 B5 | . . . . B5 B5 B5 . " * (bars // 2), woodblock, eighth_s, 0.3)
    return ring.in_a_place(0.35, 0.4, chance)


def temple_music(chance: Chance) -> Floats:
    eighth_s = 0.55
    ring = Ring(64 * eighth_s)
    play(ring, TEMPLE, koto, eighth_s, 1.0, 0.2)
    low = "D3 G3 . . G3 . . . A3 . . . . . A3 D3 G3 . . . G3 . . . A3 . . . . . G3 A3"
    play(ring, low, koto, 2 * eighth_s, 0.5, -0.3)
    return ring.in_a_place(0.45, 0.4, chance)


def jingle(chance: Chance) -> Floats:
    """It plays for six seconds in every fifteen."""
    ring = Ring(15.0)
    play(ring, JINGLE, chime, 0.2, 1.0)
    play(ring, JINGLE_BASS, chime, 0.2, 0.5)
    return np.asarray(ring.in_a_place(0.3, 0.4, chance)[:, 0])
