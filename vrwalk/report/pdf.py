"""Renders a therapist's page as a PDF."""

import re
from dataclasses import replace

from vrwalk.report import charts
from vrwalk.report.page import Entry, Page, Section, Tile, Words
from vrwalk.report.paper import Paper
from vrwalk.report.style import ACCENT, INK, MUTED, WARNING, house_style, one_line, width_em

COLUMN_EM = 29.0  # of each of the two lists; a little short, in case a browser sets text wider
TITLE_LINES = 2  # a heading and the space around it
_MOST_LINES = 3  # for one entry
# A short item of a list, a Latin word, or one character. Closing marks never begin a line.
_PIECE = re.compile(r"(?:[ -+.-~]{1,18}(?:, |$| (?=\())|[^、]{1,14}(?:、|$)|[!-~]+|.)[、。）」]* ?")

# In millimetres. templates/report.html keeps to the same measures.
_LEFT, _WIDTH = 14.0, charts.WIDTH_MM
_RIGHT = _LEFT + _WIDTH
_TILES_TOP, _TILE_SIZE, _TILE_GAP = 34.0, (43.25, 21.0), 3.0
_CHARTS_TOP = 83.0
_LISTS_TOP = _CHARTS_TOP + charts.HEIGHT_MM
_LINE, _COLUMN = 4.7, 87.0
_PHASE_COLUMN = 20.5
_FOOTER_TOP = 278.0
_TEXT_PT = 8.3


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


def report_pdf(page: Page, draw: charts.Charts) -> bytes:
    with house_style():
        paper = Paper()
        paper.write(_LEFT, 20, page.title, 19, ACCENT)
        paper.write(_RIGHT, 20, page.who, 13, align="right")
        paper.write(_LEFT, 27, page.subtitle, 9.5, MUTED)
        paper.write(_RIGHT, 27, page.when, 9.5, MUTED, "right")
        paper.rule(_LEFT, 30, _WIDTH, ACCENT, 1.2)
        for index, tile in enumerate(page.tiles):
            row, column = divmod(index, 4)
            x = _LEFT + column * (_TILE_SIZE[0] + _TILE_GAP)
            _draw_tile(paper, x, _TILES_TOP + row * (_TILE_SIZE[1] + _TILE_GAP), tile)
        draw(paper.figure, _LEFT, _CHARTS_TOP)

        top = _draw_phases(paper, page) if page.phase_rows else _LISTS_TOP
        columns = [column for column in (page.left, page.right) if column]
        for x, column_of in zip((_LEFT, _RIGHT - _COLUMN), columns, strict=False):
            _draw_sections(paper, x, top, column_of)
        paper.rule(_LEFT, _FOOTER_TOP, _WIDTH)
        for index, line in enumerate(page.footer):
            paper.write(_LEFT, _FOOTER_TOP + 4 + 3.6 * index, line, 6.8, MUTED)
        return paper.pdf(page.title)


def _draw_tile(paper: Paper, x: float, y: float, tile: Tile) -> None:
    paper.box(x, y, _TILE_SIZE)
    paper.write(x + 3, y + 5.2, tile.label, _TEXT_PT, MUTED)
    if tile.measured:
        width = paper.write(x + 3, y + 13.4, tile.value, 19, WARNING if tile.urgent else INK)
        paper.write(x + 4.2 + width, y + 13.4, tile.unit, _TEXT_PT)
    else:
        paper.write(x + 3, y + 12.6, tile.value, 11.5, MUTED)
    paper.write(x + 3, y + 18.4, tile.detail, 7, MUTED)


def _draw_phases(paper: Paper, page: Page) -> float:
    y = _LISTS_TOP + (TITLE_LINES - 1) * _LINE
    for index, (name, *figures) in enumerate([page.phase_headings, *page.phase_rows]):
        colour = INK if index else ACCENT
        paper.write(_LEFT, y + 3.3, name, _TEXT_PT, colour)
        for place, figure in enumerate(reversed(figures)):
            paper.write(_RIGHT - place * _PHASE_COLUMN, y + 3.3, figure, _TEXT_PT, colour, "right")
        y += _LINE
        if index:
            paper.rule(_LEFT, y, _WIDTH, points=0.3)
        else:
            paper.rule(_LEFT, y, _WIDTH, ACCENT)
    return y


def _draw_sections(paper: Paper, x: float, y: float, sections: list[Section]) -> None:
    for section in sections:
        y += TITLE_LINES * _LINE
        paper.write(x, y - 1.8, section.title, 9, ACCENT)
        paper.rule(x, y - 0.4, _COLUMN, ACCENT)
        for entry in section.entries:
            paper.write(x, y + 3.5, entry.label, _TEXT_PT, WARNING if entry.urgent else MUTED)
            for index, line in enumerate(entry.text.split("\n")):
                paper.write(
                    x + _COLUMN * section.label_share, y + 3.5 + index * _LINE, line, _TEXT_PT
                )
            y += entry_lines(entry) * _LINE
        if section.more:
            paper.write(x, y + 3.5, section.more, _TEXT_PT, MUTED)
            y += _LINE
