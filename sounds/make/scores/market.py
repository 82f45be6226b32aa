"""Strolling tunes in major keys, over chords."""

from sounds.make.instruments import flute, marimba, music_box
from sounds.make.scores.notation import Piece

PIECES = (
    Piece(
        0.32,
        (("ab", marimba), ("ab", flute), ("cd", marimba)),
        {
            "a": "B4 - D5 E5 D5 - B4 A4 | G4 - A4 B4 E4 - - . | "
            "E4 G4 A4 - C5 - B4 A4 | A4 - - D4 E4 - F#4 . : G Em C D",
            "b": "B4 - D5 E5 G5 - E5 D5 | E5 - D5 B4 G4 - - . | "
            "A4 B4 C5 - A4 - F#4 A4 | G4 - - - . . . . : G Em D G",
            "c": "E5 - - G5 E5 - C5 - | D5 - - B4 G4 - B4 - | "
            "C5 - E5 C5 A4 - G4 A4 | B4 A4 - - D5 - C5 . : C G Am D",
            "d": "B4 - D5 E5 D5 - B4 A4 | G4 - A4 B4 E5 - - . | "
            "E5 D5 C5 - B4 - A4 - | G4 - - - - - . . : G Em C,D G",
        },
    ),
    Piece(
        0.33,
        (("ab", marimba), ("cd", flute), ("ab", marimba)),
        {
            "a": "A4 - C5 - D5 C5 A4 - | F4 - F4 G4 A4 - - . | "
            "D5 - D5 C5 Bb4 - A4 Bb4 | G4 - - - - - . . : F Dm Bb C",
            "b": "A4 - C5 - D5 C5 A4 - | D5 - E5 F5 D5 - - . | "
            "D5 - Bb4 - G4 - A4 G4 | F4 - - - - - . . : F Dm Gm,C F",
            "c": "F5 - - D5 F5 - D5 - | C5 - - A4 C5 - - . | "
            "Bb4 - D5 - G4 - A4 Bb4 | A4 - C5 - F4 - - . : Bb F Gm F",
            "d": "F5 - - D5 F5 - G5 - | E5 - - C5 A4 - - . | "
            "Bb4 - A4 - G4 - D5 - | C5 - - - - - . . : Bb Am Gm C",
        },
    ),
    Piece(
        0.33,
        (("ab", marimba), ("ab", music_box), ("cd", flute), ("ab", marimba)),
        {
            "a": "G4 - C5 - D5 - | E5 - - D5 C5 - | A4 - C5 - A4 - | G4 - - - - . : C Am F G",
            "b": "G4 - C5 - D5 - | E5 - - G5 A5 - | G5 - E5 - D5 - | C5 - - - - . : C Am G C",
            "c": "A4 - - C5 F5 - | E5 - - D5 C5 - | D5 - - E5 F5 - | E5 - - - - . : F C Dm C",
            "d": "A4 - - C5 F5 - | E5 - G5 - E5 - | D5 - A4 - C5 - | B4 - - - - . : F C Dm G",
        },
    ),
    Piece(
        0.34,
        (("ab", flute), ("cd", marimba), ("ab", flute)),
        {
            "a": "F#4 A4 A4 - B4 A4 F#4 - | D5 - - B4 F#4 - - . | "
            "G4 B4 B4 - D5 B4 G4 - | E4 - F#4 - A4 - - . : D Bm G A",
            "b": "F#4 A4 A4 - B4 A4 F#4 - | D5 - - E5 F#5 - - . | "
            "E5 - D5 B4 A4 - C#5 - | D5 - - - - - . . : D Bm Em,A D",
            "c": "B4 - - - D5 - F#5 - | C#5 - - B4 A4 - - . | "
            "G4 - - - B4 - D5 - | A4 - - G4 F#4 - - . : Bm F#m G D",
            "d": "B4 - - - D5 - G5 - | F#5 - - E5 D5 - - . | "
            "E5 - B4 - G4 - B4 - | A4 - - - - - . . : G D Em A",
        },
    ),
    Piece(
        0.33,
        (("ab", marimba), ("cd", music_box), ("ab", marimba)),
        {
            "a": "F5 - D5 - Bb4 - C5 D5 | G4 - Bb4 - G4 - - . | "
            "F4 - Bb4 - D5 - C5 Bb4 | C5 - - - - - . . : Bb Eb Bb F",
            "b": "F5 - D5 - Bb4 - C5 D5 | G5 - F5 - Eb5 - - . | "
            "D5 - F5 D5 C5 - A4 - | Bb4 - - - - - . . : Bb Eb Bb,F Bb",
            "c": "G4 A4 Bb4 - D5 - - . | F4 G4 A4 - D5 - - . | "
            "Eb4 F4 G4 - Bb4 - C5 - | D5 - - - - - . . : Gm Dm Eb Bb",
            "d": "G4 A4 Bb4 - D5 - G5 - | F5 - - - D5 - - . | "
            "Eb5 - D5 - C5 - Bb4 - | A4 - C5 - F5 - - . : Gm Dm Cm F",
        },
    ),
)
