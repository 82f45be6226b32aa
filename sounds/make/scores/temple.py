"""Slow pieces in the koto's tunings, over its low strings."""

from sounds.make.instruments import flute, koto
from sounds.make.scores.notation import Piece

PIECES = (
    Piece(
        0.55,
        (("ab", koto), ("c", flute), ("b", koto)),
        {
            "a": "D4 . A4 . Bb4 A4 G4 . | D5 . . Eb5 D5 . Bb4 . | "
            "A4 . G4 A4 D4 . Eb4 . | D4 . . . . . . . : D3 G3 A3 D3",
            "b": "G4 A4 D5 . G5 . Eb5 D5 | Bb4 . D5 . A4 . . . | "
            "G4 . Eb4 G4 A4 Bb4 G4 Eb4 | D4 . . . . . . . : G3 G3,A3 G3,A3 D3",
            "c": "D5 - - - Eb5 - D5 . | Bb4 - A4 - G4 - - . | "
            "A4 - Bb4 - D5 - Bb4 - | A4 - - - - - . . : D3 G3 D3,G3 A3",
        },
    ),
    Piece(
        0.52,
        (("ab", koto), ("c", koto), ("b", flute)),
        {
            "a": "E4 - F4 A4 B4 - - . | C5 B4 A4 - B4 - - . | "
            "E5 - C5 B4 A4 - F4 A4 | B4 - - - - - . . : E3 A3,E3 A3 B2",
            "b": "E4 - F4 A4 B4 - - . | C5 B4 C5 - E5 - - . | "
            "B4 - A4 F4 A4 - F4 - | E4 - - - - - . . : E3 A3 B2,A2 E3",
            "c": "E5 - E5 F5 E5 - C5 - | B4 - B4 C5 B4 - A4 - | "
            "F4 A4 B4 C5 E5 - C5 - | B4 - - - - - . . : A3 E3 A2,A3 B2",
        },
    ),
    Piece(
        0.54,
        (("ab", koto), ("c", flute), ("ab", koto)),
        {
            "a": "A4 - - Bb4 D5 - | E5 - - - D5 . | Bb4 - A4 - F4 - | E4 - - - - . : A2 A3 D3 E3",
            "b": "A4 - - Bb4 D5 - | E5 - F5 - E5 . | D5 - E5 D5 Bb4 - | A4 - - - - . : A2 A3 D3 A2",
            "c": "F5 - - - E5 - | D5 - - - - . | E5 - D5 - Bb4 D5 | E5 - - - - . : D3 D3 A3 E3",
        },
    ),
    Piece(
        0.53,
        (("a", flute), ("bc", koto), ("b", flute)),
        {
            "a": "G4 - - - C5 - D5 - | Eb5 - D5 C5 D5 - - . | "
            "G5 - - - Eb5 - D5 C5 | D5 - - - - - . . : G2 C3,G3 C3 D3",
            "b": "G4 - - - C5 - D5 - | Eb5 - D5 C5 Ab4 - - . | "
            "C5 - D5 C5 Ab4 - - - | G4 - - - - - . . : G2 C3 C3 G2",
            "c": "C4 G4 C5 G4 Eb5 - D5 - | C4 G4 C5 G4 Ab4 - G4 - | "
            "Eb4 G4 Ab4 C5 D5 - Eb5 - | D5 - - - - - . . : C3 C3 C3,G3 D3",
        },
    ),
    Piece(
        0.5,
        (("ab", koto), ("c", flute), ("b", koto)),
        {
            "a": "B4 - A4 - F#4 - E4 F#4 | A4 - - - F#4 - - . | "
            "E4 F#4 A4 - B4 - D5 B4 | F#4 - - - - - . . : B2 F#3 E3,B2 F#3",
            "b": "B4 - A4 - F#4 - E4 F#4 | A4 - B4 - E5 - - . | "
            "D5 - B4 A4 F#4 - A4 - | B4 - - - - - . . : B2 A2,E3 D3,F#3 B2",
            "c": "E5 - - - F#5 - E5 D5 | B4 - - - - - . . | "
            "D5 - E5 - B4 - A4 B4 | F#4 - - - - - . . : E3 B2 D3,E3 F#3",
        },
    ),
)
