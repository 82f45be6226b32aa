"""Lullabies over broken chords, for the riverside and the lane."""

from sounds.make.instruments import flute, music_box, piano
from sounds.make.scores.notation import Piece

PIECES = (
    Piece(
        0.42,
        (("ab", piano), ("c", flute), ("ab", piano)),
        {
            "a": "E4 - G4 - A4 - G4 - | C5 - - - A4 - - . | "
            "A4 - C5 - D5 - C5 A4 | G4 - - - - - . . : C Am F G",
            "b": "E4 - G4 - A4 - G4 - | C5 - - D5 E5 - - . | "
            "D5 - C5 A4 G4 - D5 - | C5 - - - - - . . : C Am Dm,G C",
            "c": "C5 - - - A4 - C5 - | B4 - - - G4 - - . | "
            "A4 - D5 - F5 - E5 - | D5 - - - - - . . : F Em Dm G",
        },
    ),
    Piece(
        0.45,
        (("ab", music_box), ("cd", piano), ("ab", music_box)),
        {
            "a": "C5 - - - A4 - | D5 - - - Bb4 - | C5 - A4 - F4 - | G4 - - - - . : F Bb F C",
            "b": "C5 - - - A4 - | D5 - - - F5 - | C5 - Bb4 - G4 - | F4 - - - - . : F Bb C F",
            "c": "A4 - - G4 F4 - | E4 - - - A4 - | Bb4 - - A4 G4 - | A4 - - - - . : Dm Am Gm F",
            "d": "D5 - - C5 Bb4 - | A4 - - - C5 - | Bb4 - A4 - G4 - | C5 - - - - . : Bb F Gm C",
        },
    ),
    Piece(
        0.41,
        (("ab", flute), ("c", piano), ("ab", piano)),
        {
            "a": "D5 - - - B4 - A4 G4 | B4 - - - - - . . | "
            "C5 - - - E5 - D5 C5 | A4 - - - - - . . : G Em C D",
            "b": "D5 - - - B4 - A4 G4 | E5 - - - - - . . | "
            "D5 - B4 - A4 - B4 A4 | G4 - - - - - . . : G C G,D G",
            "c": "E4 - G4 - B4 - - . | F#4 - B4 - D5 - - . | "
            "E5 - D5 - C5 - B4 - | A4 - - - - - . . : Em Bm C,G D",
        },
    ),
    Piece(
        0.44,
        (("ab", piano), ("cd", flute), ("ab", piano)),
        {
            "a": "G4 - Bb4 - C5 - | Bb4 - - - G4 - | "
            "Ab4 - C5 - Eb5 - | Bb4 - - - - . : Eb Gm Ab Bb",
            "b": "G4 - Bb4 - C5 - | Eb5 - - - C5 - | Bb4 - - G4 F4 - | Eb4 - - - - . : Eb Ab Bb Eb",
            "c": "Eb5 - - - D5 C5 | D5 - - - Bb4 - | "
            "C5 - - - Bb4 Ab4 | Bb4 - - - - . : Cm Gm Ab Eb",
            "d": "C5 - Eb5 - F5 - | G5 - - - Eb5 - | F5 - C5 - Eb5 - | D5 - - - - . : Ab Eb Fm Bb",
        },
    ),
    Piece(
        0.43,
        (("ab", piano), ("c", music_box), ("ab", piano)),
        {
            "a": "A4 - - B4 A4 - F#4 - | E4 - F#4 - A4 - - . | "
            "B4 - - D5 B4 - G4 - | A4 - - - - - . . : D A G A",
            "b": "A4 - - B4 A4 - F#4 - | D5 - E5 - F#5 - - . | "
            "D5 - B4 - A4 - E4 - | D4 - - - - - . . : D Bm G,A D",
            "c": "F#5 - - E5 D5 - B4 - | C#5 - - - A4 - - . | "
            "B4 - D5 - G5 - F#5 - | E5 - - - - - . . : Bm F#m G A",
        },
    ),
)
