"""Keeps the report to one page, by measuring its text in the real font."""

import re
from dataclasses import replace

from vrwalk.report.page import Entry, Section
from vrwalk.report.style import one_line, width_em
from vrwalk.report.wording import Words

COLUMN_EM = 29.0  # of each of the two lists; a little short, in case a browser sets text wider
TITLE_LINES = 2  # a heading and the space around it
_MOST_LINES = 3  # for one entry
# A short item of a list, a Latin word, or one character. Closing marks never begin a line.
_PIECE = re.compile(r"(?:[ -+.-~]{1,18}(?:, |$| (?=\())|[^、]{1,14}(?:、|$)|[!-~]+|.)[、。）」]* ?")


def clip(text: str, room_em: float) -> str:
    return wrap(text, room_em, 1)


def wrap(text: str, room_em: float, most_lines: int) -> str:
    """Broken with newlines, and ending in an ellipsis if there was more."""
    lines = [""]
    for word in _PIECE.findall(one_line(text)):
        for piece in word if width_em(word) > room_em else [word]:
            if width_em((lines[-1] + piece).rstrip()) <= room_em:
                lines[-1] += piece
            elif len(lines) < most_lines:
                lines.append(piece.lstrip())
            else:
                while lines[-1] and width_em(lines[-1].rstrip() + "…") > room_em:
                    lines[-1] = lines[-1][:-1]
                return "\n".join(line.rstrip() for line in lines) + "…"
    return "\n".join(line.rstrip() for line in lines)


def height(sections: list[Section]) -> int:
    """In lines."""
    return sum(
        TITLE_LINES + bool(section.more) + sum(map(entry_lines, section.entries))
        for section in sections
    )


def entry_lines(entry: Entry) -> int:
    return entry.text.count("\n") + 1


def fit_column(sections: list[Section], lines: int, say: Words, keep_first: bool) -> list[Section]:
    """Long entries are shortened first; then the longest list loses its end, and says so."""
    sections = [section for section in sections if section.entries]
    fitted = sections
    for most_lines in range(_MOST_LINES, 0, -1):
        fitted = [_wrapped(section, most_lines, lines) for section in sections]
        if height(fitted) <= lines:
            return fitted
    while height(fitted) > lines:
        cuttable = [n for n, section in enumerate(fitted) if section.entries]
        others = [n for n in cuttable if n or not keep_first] or cuttable
        index = max(others, key=lambda n: len(fitted[n].entries))
        kept = fitted[index].entries[:-1]
        dropped = len(sections[index].entries) - len(kept)
        more = say(f"ほか{dropped}件は記録にあります", f"{dropped} more in the walk's record")
        fitted[index] = replace(fitted[index], entries=kept, more=more)
    return fitted


def _wrapped(section: Section, most_lines: int, most_entries: int) -> Section:
    label_em = COLUMN_EM * section.label_share
    entries = [
        Entry(
            clip(entry.label, label_em - 0.3),
            wrap(entry.text, COLUMN_EM - label_em, most_lines),
            entry.urgent,
        )
        for entry in section.entries[:most_entries]
    ]
    return replace(section, entries=entries)
