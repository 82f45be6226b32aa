"""The station's jingle."""

import numpy as np

from sounds.make.instruments import chime, pitch_hz
from sounds.make.scores.notation import notes
from sounds.make.signals import Chance, Ring
from vrwalk.values.signals import Floats

JINGLE = "F5 A5 C6 A5 D6 - C6 A5 | Bb5 G5 E5 G5 C6 - Bb5 G5 | A5 C6 F6 C6 D6 Bb5 G5 E6 | F6 - - -"
JINGLE_BASS = "F4 . C5 . F4 . C5 . | G4 . C5 . E4 . C5 . | F4 . A4 . Bb4 . C5 . | F4 - - -"
_EIGHTH_S = 0.2


def jingle(chance: Chance) -> Floats:
    """Six seconds of tune, and nine of silence."""
    ring = Ring(15.0)
    for line, gain in ((JINGLE, 1.0), (JINGLE_BASS, 0.5)):
        for start, length, pitch in notes(line):
            accent = 1.0 if start % 2 == 0 else 0.8
            ring.add(start * _EIGHTH_S, chime(pitch_hz(pitch), length * _EIGHTH_S), gain * accent)
    return np.asarray(ring.in_a_place(0.3, 0.4, chance)[:, 0])
