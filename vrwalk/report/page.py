"""What is on a report's page, in one language. The PDF and the HTML are both made from it."""

import math
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from vrwalk.values.language import Language, Phrase
from vrwalk.values.speed import ShownUnit, in_unit, speed_pattern, speed_text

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

    def __init__(self, language: Language, unit: ShownUnit = "m/s") -> None:
        self.language, self.unit = language, unit

    def __call__(self, ja: str, en: str) -> str:
        return ja if self.language == "ja" else en

    def phrase(self, phrase: Phrase) -> str:
        return phrase.say(self.language)

    def figure(self, value: float | None, pattern: str, doubtful: bool = False) -> str:
        if value is None or math.isnan(value):
            return self.phrase(_WITHHELD if doubtful else TOO_FEW_STEPS)
        return pattern.format(value) + "?" * doubtful

    def speed(self, speed_m_s: float) -> str:
        return speed_text(speed_m_s, self.unit)

    def speed_figure(self, speed_m_s: float | None, doubtful: bool = False) -> str:
        """Without its unit."""
        shown = None if speed_m_s is None else in_unit(speed_m_s, self.unit)
        return self.figure(shown, speed_pattern(self.unit), doubtful)

    def distance(self, distance_m: float) -> tuple[str, str]:
        """The figure and its unit."""
        return (
            (f"{distance_m:,.0f}", "m")
            if distance_m < 9999.5
            else (f"{distance_m / 1000:,.1f}", "km")
        )

    def duration(self, duration_s: float) -> tuple[str, str]:
        """The figure and its last unit."""
        minutes, seconds = divmod(round(duration_s), 60)
        if minutes >= 10 or (minutes and not seconds):
            return f"{duration_s / 60:.0f}", self("分", "min")
        return self(f"{minutes}分", f"{minutes} min ") * bool(minutes) + str(seconds), self(
            "秒", "s"
        )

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
