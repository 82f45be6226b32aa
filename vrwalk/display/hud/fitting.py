"""Makes text fit its place: by wrapping, then by shrinking, and last by cutting it short."""

import re
from collections.abc import Callable
from typing import NamedTuple

LEADING = 1.22
_SHRINKING = (1.0, 0.92, 0.84, 0.76)
_NEVER_STARTS_A_LINE = "、。，．）」』】！？ー・々ぁぃぅぇぉっゃゅょァィゥェォッャュョ),.!? "
# A Latin word, or about a Japanese phrase: a word with the kana and the stop that follow it.
_PHRASE = re.compile(r"[!-~À-ɏ]+ *|[おご]?[^ぁ-ん、。 （]*[ぁ-ん]*[、。]? *|（[^）]*）?")
_CHARACTER = re.compile(f"[（「『(]?.[{re.escape(_NEVER_STARTS_A_LINE)}]*")

_BETWEEN_SENTENCES = re.compile(r"(?<=[.!?]) (?=\w)|(?<=。)(?=\w)")

Ruler = Callable[[str], float]


class Fitted(NamedTuple):
    lines: list[str]
    size: float
    cut: bool


def fit(text: str, width: float, height: float, size: float, ruler: Ruler) -> Fitted:
    """`ruler` gives a line's width at size 1."""
    for whole_words in (True, False):
        for share in _SHRINKING:
            tried = size * share
            lines = wrap(text, width / tried, ruler, whole_words)
            rows = max(1, int(height / (tried * LEADING) + 0.01))
            if len(lines) <= rows and all(ruler(line) * tried <= width + 0.01 for line in lines):
                return Fitted(lines, tried, cut=False)
    last = lines[:rows][-1]
    while last and ruler(f"{last}…") * tried > width:
        last = last[:-1]
    return Fitted([*lines[:rows][:-1], f"{last.rstrip()}…"], tried, cut=True)


def wrap(text: str, width: float, ruler: Ruler, whole_words: bool = False) -> list[str]:
    """With `whole_words`, a word that is too long overflows instead of being broken."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        filled = _fill(paragraph, width, ruler, whole_words)
        sentences = _BETWEEN_SENTENCES.split(paragraph)
        one_each = len(sentences) == len(filled) and all(ruler(s) <= width for s in sentences)
        lines += sentences if one_each else filled
    return lines


def _fill(paragraph: str, width: float, ruler: Ruler, whole_words: bool) -> list[str]:
    lines = [""]
    for phrase in _PHRASE.findall(paragraph):
        breaks = not whole_words and ruler(phrase.rstrip()) > width
        for piece in _CHARACTER.findall(phrase) if breaks else [phrase]:
            if lines[-1] and piece and ruler((lines[-1] + piece).rstrip()) > width + 0.005:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]
