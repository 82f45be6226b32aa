"""The end of a trip: the receipt, a word of praise, and the stamp card."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.layout import Box, PanelLayout, TextStyle
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import BasketLine, Receipt, yen

STAMPS_ON_A_CARD = 10
LEAST_HEIGHT, USUAL_HEIGHT = 10.0, 13.5
_ROW = 1.7
_HEAD, _FOOT = 2.5, 4.1
_CARD_HEIGHT = 9.6
_PRAISE_HEIGHT = 3.0


def receipt_panel(style: TextStyle, receipt: Receipt, room_height: float) -> PanelLayout:
    fixed_height = _HEAD + _FOOT + _ROW * bool(receipt.not_found)
    rows = max(1, min(len(receipt.lines), int((room_height - fixed_height) / _ROW), 8))
    slip_height = fixed_height + rows * _ROW
    slip_width, card_width = min(19.0, style.width * 0.52), min(17.0, style.width * 0.44)
    # On a wide screen the two stand apart, with the station between them.
    width = min(style.width, slip_width + card_width + 14)
    side_height = min(_PRAISE_HEIGHT + 0.5 + _CARD_HEIGHT, max(room_height, LEAST_HEIGHT))
    layout = PanelLayout(style, width, max(slip_height, side_height))
    _slip(layout, Box(0, layout.height - slip_height, slip_width, slip_height), receipt, rows)
    side = Box(width - card_width, layout.height - side_height, card_width, side_height)
    praise = side.row(0, _PRAISE_HEIGHT)
    layout.frame(praise, colours.LIT_PAPER)
    layout.text(receipt.praise, praise.inset(0.5, 0.2), colours.DEEP_RED)
    _stamp_card(layout, side.row(_PRAISE_HEIGHT + 0.5, side.height - _PRAISE_HEIGHT - 0.5), receipt)
    return layout


def _slip(layout: PanelLayout, box: Box, receipt: Receipt, rows: int) -> None:
    paper = box.row(0, box.height - 0.55)
    layout.sprite("flat", paper, colours.SLIP)
    layout.tile("teeth", box.row(paper.height - 0.15, 1.0), colours.SLIP)
    layout.sprite("flat", box.row(0, 0.35), colours.VERMILION)
    inner = box.inset(0.7, 0)
    layout.text(words.RECEIPT, inner.row(0.5, 1.7), colours.INDIGO, 1.25)
    lines = receipt.lines if len(receipt.lines) <= rows else receipt.lines[: rows - 1]
    for index, line in enumerate(lines):
        _line(layout, inner.row(_HEAD + index * _ROW, _ROW), line)
    last = inner.row(_HEAD + (rows - 1) * _ROW, _ROW)
    if rest := receipt.lines[len(lines) :]:
        layout.text(words.MORE_ITEMS.format(count=sum(r.count for r in rest)), last, align="left")
        layout.text(yen(sum(r.total_yen for r in rest)), last, align="right")
    elif not lines:
        layout.text(words.NOTHING_BOUGHT, last)
    foot = inner.row(_HEAD + rows * _ROW + 0.3, 1.7)
    for rule in (inner.row(_HEAD - 0.2, 0.07), foot.row(-0.12, 0.07)):
        layout.sprite("flat", rule, colours.SOFT_INK)
    layout.text(words.TOTAL, foot, size=1.25, align="left")
    layout.text(yen(receipt.total_yen), foot, colours.DEEP_RED, 1.25, "right")
    layout.text(words.LEFT_OVER, foot.row(1.7, 1.3), colours.SOFT_INK, align="left")
    layout.text(yen(receipt.left_yen), foot.row(1.7, 1.3), colours.SOFT_INK, align="right")
    if receipt.not_found:
        row = foot.row(3.2, 1.5)
        layout.frame(row.inset(-0.3, 0), colours.WASH, "patch")
        layout.text(_for_next_time(layout.style, receipt.not_found, row.width), row, align="left")


def _for_next_time(style: TextStyle, names: tuple[Phrase, ...], width: float) -> Phrase:
    """With as many of the names as fit."""
    for count in range(len(names), 0, -1):
        shown = names[:count]
        joined = Phrase("、".join(name.ja for name in shown), ", ".join(name.en for name in shown))
        if count < len(names):
            joined = words.AND_MORE.format(names=joined, count=len(names) - count)
        if style.measure(text := words.NEXT_TIME.format(names=joined)) <= width:
            break
    return text


def _line(layout: PanelLayout, row: Box, line: BasketLine) -> None:
    layout.picture(line.good.picture, line.good.name, row.column(0, 1.6).square(1.55))
    amount = layout.style.say(yen(line.total_yen))
    amount = f"×{line.count}  {amount}" if line.count > 1 else amount
    name_width = row.width - 2.4 - layout.style.measure(amount)
    layout.text(line.good.name, row.column(2.0, name_width), align="left")
    layout.text(amount, row, align="right")


def _stamp_card(layout: PanelLayout, box: Box, receipt: Receipt) -> None:
    layout.frame(box)
    band = box.row(0, 1.9)
    layout.frame(band, colours.INDIGO)
    for across in (0.3, -2.9):
        layout.tile("waves", band.column(across, 2.6).inset(0, 0.3), colours.PALE_INDIGO)
    layout.text(words.STAMP_CARD, band.inset(3, 0), colours.PAPER)
    # A full card stays in view until the next stamp begins a new one.
    stamped = (receipt.stamps - 1) % STAMPS_ON_A_CARD + 1 if receipt.stamps else 0
    grid = box.row(2.2, box.height - 3.9).inset(0.6, 0)
    across, down = grid.width / 5, grid.height / 2
    for index in range(STAMPS_ON_A_CARD):
        cell = grid.column(index % 5 * across, across).row(index // 5 * down, down)
        place = cell.square(min(across, down) * 0.95)
        if receipt.new_stamp and index == stamped - 1:
            place = place.inset(-0.2)
            layout.sprite("disc", place.inset(-0.25), colours.GOLD)
            layout.sprite("disc", place, colours.LIT_PAPER)
        if index < stamped:
            layout.sprite("stamp", place)
        else:
            layout.sprite("disc", place, colours.WASH)
    so_far = words.STAMPS_SO_FAR.format(count=receipt.stamps)
    layout.text(so_far, box.row(box.height - 1.6, 1.4), colours.SOFT_INK)
