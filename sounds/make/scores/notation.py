"""How a piece is written down.

A line is eighth notes: a pitch, "-" to hold the last one, or "." for silence. A phrase is four
bars of tune and, after a colon, what lies under each bar: a chord, or low notes. A comma divides
a bar between two of those.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sounds.make.instruments import Instrument


class Piece(NamedTuple):
    eighth_s: float
    form: tuple[tuple[str, Instrument], ...]  # phrases by their letters, and what plays them
    phrases: dict[str, str]


class Note(NamedTuple):
    start: int  # in eighths
    length: int
    pitch: str


class Bar(NamedTuple):
    tune: str
    under: list[str]
    lead: Instrument


def signs(line: str) -> list[str]:
    return re.findall(r"[^\s|]+", line)


def notes(line: str) -> Iterator[Note]:
    written = [*signs(line), "."]
    for start, sign in enumerate(written):
        if sign not in "-.":
            held = next(n for n, after in enumerate(written[start + 1 :]) if after != "-")
            yield Note(start, 1 + held, sign)


def bars(piece: Piece) -> list[Bar]:
    played = []
    for letters, lead in piece.form:
        for letter in letters:
            tune, under = piece.phrases[letter].split(":")
            for line, below in zip(tune.split("|"), under.split(), strict=True):
                played.append(Bar(line, below.split(","), lead))
    if len({len(signs(bar.tune)) for bar in played}) != 1:
        raise ValueError(f"The bars of {piece.phrases['a']} differ in length.")
    return played
