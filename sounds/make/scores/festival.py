"""Dance tunes in the folk-song scales, over a taiko and one plucked string."""

from sounds.make.instruments import flute, koto
from sounds.make.scores.notation import Piece

PIECES = (
    Piece(
        0.29,
        (("ab", flute), ("c", koto), ("ab", flute), ("c", koto), ("c", flute)),
        {
            "a": "D5 - F5 G5 A5 - A5 C6 | A5 G5 F5 G5 A5 - - . | "
            "C6 - A5 G5 F5 - G5 F5 | D5 - C5 F5 D5 - - . : D3 A3 F3 D3",
            "b": "A5 C6 D6 - D6 C6 A5 C6 | D6 - C6 A5 G5 - - . | "
            "G5 A5 C6 A5 G5 F5 D5 F5 | G5 - F5 C5 D5 - - . : D3 G3 C3 G3,D3",
            "c": "A4 - C5 D5 F5 - D5 C5 | A4 - G4 A4 C5 - - . | "
            "D5 F5 D5 F5 G5 - A5 G5 | F5 G5 F5 C5 D5 - - - : D3 A3 D3,G3 F3,D3",
        },
    ),
    Piece(
        0.34,
        (("ab", flute), ("cd", koto), ("ab", flute)),
        {
            "a": "A4 - - C5 D5 - E5 - | G5 - E5 D5 E5 - - . | "
            "E5 - G5 E5 D5 - C5 D5 | E5 - - - - - . . : A2 E3 G3 E3",
            "b": "A4 - - C5 D5 - E5 - | G5 - A5 G5 E5 - - . | "
            "D5 - E5 D5 C5 - A4 G4 | A4 - - - - - . . : A2 E3 D3 A2",
            "c": "A5 - A5 - G5 E5 G5 - | A5 - G5 E5 D5 - - . | "
            "E5 - E5 - D5 C5 D5 - | E5 - D5 C5 A4 - - . : A3 D3 E3,D3 A2",
            "d": "C5 - D5 - E5 - G5 - | A5 - - G5 E5 - - . | "
            "D5 E5 D5 C5 A4 - C5 D5 | E5 - - - - - . . : C3 A3 D3 E3",
        },
    ),
    Piece(
        0.28,
        (("ab", flute), ("ab", koto), ("cd", flute), ("ab", flute), ("b", koto), ("b", flute)),
        {
            "a": "G5 - G5 E5 - D5 | E5 - G5 A5 - - | G5 - E5 D5 - B4 | D5 - - - - . : G3 E3 G3 D3",
            "b": "G5 - G5 E5 - D5 | E5 - G5 B5 - A5 | G5 - E5 D5 - E5 | G5 - - - - . : G3 E3 D3 G2",
            "c": "B4 - D5 E5 - - | E5 - D5 B4 - A4 | B4 - D5 E5 - G5 | E5 - - - - . : E3 E3 B2 E3",
            "d": "A5 - - A5 - G5 | E5 - G5 E5 - D5 | B4 - A4 G4 - B4 | D5 - - - - . : A3 E3 G3 D3",
        },
    ),
    Piece(
        0.36,
        (("ab", koto), ("cd", flute), ("ab", flute)),
        {
            "a": "E5 - - - D5 - B4 - | A4 - B4 D5 B4 - - . | "
            "E5 - G5 - A5 - G5 E5 | B4 - - - - - . . : E3 B2 E3,A3 B2",
            "b": "E5 - - - D5 - B4 - | A4 - B4 D5 E5 - - . | "
            "G5 - E5 D5 B4 - D5 - | E5 - - - - - . . : E3 A2,E3 G3,B2 E3",
            "c": "B5 - - - A5 - G5 A5 | B5 - A5 G5 E5 - - . | "
            "A5 - - - G5 - E5 G5 | A5 - G5 E5 D5 - - . : B2 E3 A2 D3",
            "d": "E5 - G5 A5 B5 - - - | A5 G5 E5 G5 A5 - - . | "
            "G5 - E5 - D5 - A4 - | B4 - - - - - . . : E3 A3 G3,D3 B2",
        },
    ),
    Piece(
        0.32,
        (("ab", flute), ("ab", koto), ("cd", flute), ("b", flute)),
        {
            "a": "C5 C5 - D5 F5 - G5 - | A5 - G5 F5 G5 - - . | "
            "A5 A5 - G5 F5 - D5 - | C5 - D5 F5 G5 - - . : F3 C3 F3,D3 C3",
            "b": "C5 C5 - D5 F5 - G5 - | A5 - C6 A5 G5 - - . | "
            "F5 - D5 C5 D5 - G5 - | F5 - - - - - . . : F3 F3,C3 D3,C3 F3",
            "c": "D5 - - F5 D5 - C5 - | A4 - C5 D5 C5 - - . | "
            "D5 - - F5 G5 - A5 - | G5 - F5 D5 F5 - - . : D3 F3 D3 G3,F3",
            "d": "C6 - - A5 C6 - A5 - | G5 - A5 G5 F5 - - . | "
            "D5 - F5 - A5 - F5 - | G5 - - - - - . . : F3 C3,F3 D3 C3",
        },
    ),
)
