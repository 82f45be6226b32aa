"""Notices, hints and the signpost to a shop."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.fitting import LEADING
from vrwalk.display.hud.sheet import Sheet, Style
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import ShopSign
from vrwalk.values.view import Notice

_WIDEST = 36.0  # longer lines are hard to follow
_MOST_LINES = 3
_MARGIN = 2.6
_LOW_SCREEN = 22.0


def notice_panel(style: Style, notice: Notice, room_height: float) -> Sheet:
    size, detail_size = (2.0, 1.4) if notice.urgent else (1.4, 1.0)
    if style.height < _LOW_SCREEN and not notice.urgent:
        size = 1.15
    room = min(style.width, _WIDEST) - 2 * _MARGIN
    pad = size * 0.36
    rows = int((room_height - 2.4 * pad) / ((size + detail_size) * LEADING))
    rows = min(max(rows, 1), _MOST_LINES)
    width, height = _block(style, notice.text, room, rows, size)
    detail_width, detail_height = _block(style, notice.detail, room, rows, detail_size)
    sheet = Sheet(style, max(width, detail_width) + 2 * _MARGIN, height + detail_height + 2.4 * pad)
    if notice.urgent:
        sheet.frame(sheet.box, colours.DEEP_RED)
        sheet.frame(sheet.box.inset(0.3), colours.PAPER, "lit-edge")
        ink = detail_ink = colours.PAPER
    else:
        sheet.frame(sheet.box)
        for across in (0.8, -1.9):
            sheet.sprite("crest", sheet.box.column(across, 1.1).square(1.2), colours.VERMILION)
        ink, detail_ink = colours.INDIGO, colours.INK
    inner = sheet.box.inset(_MARGIN, 0)
    sheet.text(notice.text, inner.row(pad * (1 if notice.detail else 1.2), height), ink, size)
    if notice.detail:
        below = inner.row(height + 1.4 * pad, detail_height)
        sheet.text(notice.detail, below, detail_ink, detail_size)
    return sheet


def _block(
    style: Style, text: Phrase | None, room: float, rows: int, size: float
) -> tuple[float, float]:
    """The width and height that a text needs."""
    lines = style.lines(text, room, size) if text else []
    if len(lines) > rows:
        return room, rows * size * LEADING
    return style.measure(*lines, size=size) + 0.05, len(lines) * size * LEADING


def hint_panel(style: Style, hint: Phrase) -> Sheet:
    sheet = Sheet(style, min(style.width, style.measure(hint) + 2), 2.1)
    sheet.frame(sheet.box)
    sheet.text(hint, sheet.box.inset(0.8, 0))
    return sheet


def signpost_panel(style: Style, shop: ShopSign) -> Sheet:
    text = words.STOP_HERE.format(shop=shop.name)
    sheet = Sheet(style, min(style.width, style.measure(text, size=1.2) + 4.4), 2.6)
    sheet.frame(sheet.box, colours.INDIGO)
    inner = sheet.box.inset(0.7, 0)
    on_left = shop.side == "left"
    sheet.arrow(inner.column(0 if on_left else -2, 2).square(1.9), shop.side, colours.LIT_PAPER)
    sheet.text(text, inner.column(2.5 if on_left else 0, inner.width - 2.5), colours.PAPER, 1.2)
    return sheet
