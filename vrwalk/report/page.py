"""What is on a report's page, in one language. The PDF and the HTML are both set from this."""

from dataclasses import dataclass
from typing import NamedTuple

from vrwalk.values.language import Language


class Tile(NamedTuple):
    label: str
    value: str
    unit: str = ""
    detail: str = ""
    measured: bool = True  # False where `value` is words in place of a number
    urgent: bool = False


class Entry(NamedTuple):
    label: str
    text: str
    urgent: bool = False


@dataclass(frozen=True)
class Section:
    title: str
    entries: list[Entry]
    label_share: float = 0.42  # of the column's width
    more: str = ""  # says how many entries there was no room for


@dataclass(frozen=True)
class Page:
    language: Language
    title: str
    subtitle: str
    who: str
    when: str
    tiles: list[Tile]
    phase_headings: list[str]
    phase_rows: list[list[str]]
    left: list[Section]
    right: list[Section]
    footer: list[str]
