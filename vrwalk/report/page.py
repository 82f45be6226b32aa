"""What is on a report's page, in one language. The PDF and the HTML are both made from it."""

import math
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from vrwalk.values.language import Language, Phrase

TOO_FEW_STEPS = Phrase("歩数不足", "too few steps")
_WITHHELD = Phrase("測定不良", "not reliable")
_MONTHS = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]


class Words:
    """Formats the report's text, dates and figures in one language.

    `say("距離", "Distance")` gives the text in that language.
    """

    def __init__(self, language: Language) -> None:
        self.language = language

    def __call__(self, ja: str, en: str) -> str:
        return ja if self.language == "ja" else en

    def phrase(self, phrase: Phrase) -> str:
        return phrase.say(self.language)

    def figure(self, value: float | None, pattern: str, doubtful: bool = False) -> str:
        if value is None or math.isnan(value):
            return self.phrase(_WITHHELD if doubtful else TOO_FEW_STEPS)
        return pattern.format(value) + "?" * doubtful

    def cut_short(self, completed: bool) -> str:
        return "" if completed else self("（中断）", " (cut short)")

    def joined(self, parts: list[str]) -> str:
        return self("、", ", ").join(parts)

    def day(self, iso_time: str) -> str:
        """As the clock read where the walk was made, whatever this computer's locale."""
        moment = datetime.fromisoformat(iso_time)
        weekday = "月火水木金土日"[moment.weekday()]
        return self(
            f"{moment.year}年{moment.month}月{moment.day}日（{weekday}）",
            f"{moment.day} {_MONTHS[moment.month - 1]} {moment.year}",
        )

    def day_and_time(self, iso_time: str) -> str:
        return f"{self.day(iso_time)} {datetime.fromisoformat(iso_time):%H:%M}"


def clock(seconds: float) -> str:
    minutes, rest = divmod(max(0, round(seconds)), 60)
    return f"{minutes}:{rest:02d}"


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
