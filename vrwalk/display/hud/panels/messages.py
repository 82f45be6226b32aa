"""Notices, hints, the signpost to a shop, and a rating's question."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.fitting import LEADING
from vrwalk.display.hud.layout import PanelLayout, TextStyle
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import ShopSign
from vrwalk.values.view import Notice, Question

_WIDEST = 36.0  # longer lines are hard to follow
_MOST_LINES = 3
_MARGIN = 2.6
_LOW_SCREEN = 22.0


def notice_panel(style: TextStyle, notice: Notice, room_height: float) -> PanelLayout:
    size, detail_size = (2.0, 1.4) if notice.urgent else (1.4, 1.0)
    if style.height < _LOW_SCREEN and not notice.urgent:
        size = 1.15
    room = min(style.width, _WIDEST) - 2 * _MARGIN
    pad = size * 0.36
    rows = int((room_height - 2.4 * pad) / ((size + detail_size) * LEADING))
    rows = min(max(rows, 1), _MOST_LINES)
    width, height = _block(style, notice.text, room, rows, size)
    detail_width, detail_height = _block(style, notice.detail, room, rows, detail_size)
    layout = PanelLayout(
        style, max(width, detail_width) + 2 * _MARGIN, height + detail_height + 2.4 * pad
    )
    if notice.urgent:
        layout.frame(layout.box, colours.DEEP_RED)
        layout.frame(layout.box.inset(0.3), colours.PAPER, "lit-edge")
        ink = detail_ink = colours.PAPER
    else:
        layout.frame(layout.box)
        for across in (0.8, -1.9):
            layout.sprite("crest", layout.box.column(across, 1.1).square(1.2), colours.VERMILION)
        ink, detail_ink = colours.INDIGO, colours.INK
    inner = layout.box.inset(_MARGIN, 0)
    layout.text(notice.text, inner.row(pad * (1 if notice.detail else 1.2), height), ink, size)
    if notice.detail:
        below = inner.row(height + 1.4 * pad, detail_height)
        layout.text(notice.detail, below, detail_ink, detail_size)
    return layout


def _block(
    style: TextStyle, text: Phrase | None, room: float, rows: int, size: float
) -> tuple[float, float]:
    """The width and height that a text needs."""
    lines = style.lines(text, room, size) if text else []
    if len(lines) > rows:
        return room, rows * size * LEADING
    return style.measure(*lines, size=size) + 0.05, len(lines) * size * LEADING


def hint_panel(style: TextStyle, hint: Phrase) -> PanelLayout:
    layout = PanelLayout(style, min(style.width, style.measure(hint) + 2), 2.1)
    layout.frame(layout.box)
    layout.text(hint, layout.box.inset(0.8, 0))
    return layout


def signpost_panel(style: TextStyle, shop: ShopSign, passing: bool = False) -> PanelLayout:
    text = (words.COMING_UP if passing else words.STOP_HERE).format(shop=shop.name)
    layout = PanelLayout(style, min(style.width, style.measure(text, size=1.2) + 4.4), 2.6)
    layout.frame(layout.box, colours.INDIGO)
    inner = layout.box.inset(0.7, 0)
    on_left = shop.side == "left"
    layout.arrow(inner.column(0 if on_left else -2, 2).square(1.9), shop.side, colours.LIT_PAPER)
    layout.text(text, inner.column(2.5 if on_left else 0, inner.width - 2.5), colours.PAPER, 1.2)
    return layout


def question_panel(style: TextStyle, question: Question) -> PanelLayout:
    count = len(question.answers)
    layout = PanelLayout(style, min(style.width, max(3.0 * count + 2, 28.0)), 9.6)
    layout.frame(layout.box)
    band = layout.box.row(0, 2.6)
    layout.frame(band, colours.INDIGO)
    layout.text(question.text, band.inset(1, 0), colours.PAPER, 1.4)
    inner = layout.box.inset(1, 0)
    pitch = inner.width / count
    for index, answer in enumerate(question.answers):
        lit = index == question.highlighted
        key = inner.column(index * pitch, pitch).row(3.2 if lit else 3.55, 2.6).inset(0.2, 0)
        if lit and question.chosen:
            layout.frame(key.inset(-0.15), colours.DEEP_GREEN)
        else:
            layout.choice(key, lit)
        ink = colours.PAPER if lit and question.chosen else colours.INK
        layout.text(answer, key.inset(0.1), ink, 1.4)
    ends = inner.row(6.4, 1.3).inset(0.2, 0)
    layout.text(question.low, ends.column(0, ends.width / 2), align="left")
    layout.text(question.high, ends.column(ends.width / 2), align="right")
    layout.sprite("flat", inner.row(7.85, 0.06), colours.FOLD)
    hint = words.PRESS_TO_CHANGE if question.chosen else words.PRESS_TO_ANSWER
    layout.text(hint, inner.row(8.0, 1.4), colours.SOFT_INK)
    return layout
