"""Notices, hints and the signpost to a shop."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.fitting import LEADING
from vrwalk.display.hud.sheet import Sheet, Style
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import ShopSign
from vrwalk.values.view import Notice

_WIDEST = 36.0  # longer lines are hard to follow
_MOST_LINES = 3


def notice_panel(style: Style, notice: Notice) -> Sheet:
    size, detail_size = (2.0, 1.4) if notice.urgent else (1.4, 1.0)
    if style.height < 22 and not notice.urgent:
        size = 1.15
    margin = 2.6
    room = min(style.width, _WIDEST) - 2 * margin
    parts = [(notice.text, size), *([(notice.detail, detail_size)] if notice.detail else [])]
    wrapped = [style.lines(text, room, size)[:_MOST_LINES] for text, size in parts]
    heights = [len(lines) * size * LEADING for lines, (_, size) in zip(wrapped, parts, strict=True)]
    widths = [
        style.measure(*lines, size=size) for lines, (_, size) in zip(wrapped, parts, strict=True)
    ]
    pad = size * 0.36
    sheet = Sheet(
        style, max(widths) + 2 * margin + 0.1, sum(heights) + (1.4 + 0.6 * len(parts)) * pad
    )
    if notice.urgent:
        sheet.frame(sheet.box, colours.DEEP_RED)
        sheet.frame(sheet.box.inset(0.3), colours.PAPER, "lit-edge")
        inks = [colours.PAPER, colours.PAPER]
    else:
        sheet.frame(sheet.box)
        for across in (0.8, -1.9):
            sheet.sprite("crest", sheet.box.column(across, 1.1).square(1.2), colours.VERMILION)
        inks = [colours.INDIGO, colours.INK]
    down = pad
    for (text, size), height, ink in zip(parts, heights, inks, strict=False):
        sheet.text(text, sheet.box.inset(margin, 0).row(down, height), ink, size)
        down += height + 0.6 * pad
    return sheet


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
