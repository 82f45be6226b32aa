"""The end of a trip: the receipt, a word of praise, and the stamp card."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.sheet import Box, Sheet, Style
from vrwalk.values.shopping_view import BasketLine, Receipt, yen

STAMPS_ON_A_CARD = 10
LEAST_HEIGHT = 10.0
_ROW = 1.7
_HEAD, _FOOT = 2.5, 4.1
_CARD_HEIGHT = 9.6
_PRAISE_HEIGHT = 3.0


def receipt_panel(style: Style, receipt: Receipt, room_height: float) -> Sheet:
    rows = max(1, min(len(receipt.lines), int((room_height - _HEAD - _FOOT) / _ROW), 8))
    slip_height = _HEAD + rows * _ROW + _FOOT
    slip_width, card_width = min(19.0, style.width * 0.52), min(17.0, style.width * 0.44)
    # On a wide screen the two stand apart, with the station between them.
    width = min(style.width, slip_width + card_width + 14)
    side_height = min(_PRAISE_HEIGHT + 0.5 + _CARD_HEIGHT, max(room_height, LEAST_HEIGHT))
    sheet = Sheet(style, width, max(slip_height, side_height))
    _slip(sheet, Box(0, sheet.height - slip_height, slip_width, slip_height), receipt, rows)
    side = Box(width - card_width, sheet.height - side_height, card_width, side_height)
    praise = side.row(0, _PRAISE_HEIGHT)
    sheet.frame(praise, colours.LIT_PAPER)
    sheet.text(receipt.praise, praise.inset(0.5, 0.2), colours.DEEP_RED)
    _stamp_card(sheet, side.row(_PRAISE_HEIGHT + 0.5, side.height - _PRAISE_HEIGHT - 0.5), receipt)
    return sheet


def _slip(sheet: Sheet, box: Box, receipt: Receipt, rows: int) -> None:
    paper = box.row(0, box.height - 0.55)
    sheet.sprite("flat", paper, colours.SLIP)
    sheet.tile("teeth", box.row(paper.height - 0.15, 1.0), colours.SLIP)
    sheet.sprite("flat", box.row(0, 0.35), colours.VERMILION)
    inner = box.inset(0.7, 0)
    sheet.text(words.RECEIPT, inner.row(0.5, 1.7), colours.INDIGO, 1.25)
    lines = receipt.lines if len(receipt.lines) <= rows else receipt.lines[: rows - 1]
    for index, line in enumerate(lines):
        _line(sheet, inner.row(_HEAD + index * _ROW, _ROW), line)
    last = inner.row(_HEAD + (rows - 1) * _ROW, _ROW)
    if rest := receipt.lines[len(lines) :]:
        sheet.text(words.MORE_ITEMS.format(count=sum(r.count for r in rest)), last, align="left")
        sheet.text(yen(sum(r.total_yen for r in rest)), last, align="right")
    elif not lines:
        sheet.text(words.NOTHING_BOUGHT, last)
    foot = inner.row(_HEAD + rows * _ROW + 0.3, 1.7)
    for rule in (inner.row(_HEAD - 0.2, 0.07), foot.row(-0.12, 0.07)):
        sheet.sprite("flat", rule, colours.SOFT_INK)
    sheet.text(words.TOTAL, foot, size=1.25, align="left")
    sheet.text(yen(receipt.total_yen), foot, colours.DEEP_RED, 1.25, "right")
    sheet.text(words.LEFT_OVER, foot.row(1.7, 1.3), colours.SOFT_INK, align="left")
    sheet.text(yen(receipt.left_yen), foot.row(1.7, 1.3), colours.SOFT_INK, align="right")


def _line(sheet: Sheet, row: Box, line: BasketLine) -> None:
    sheet.picture(line.good.picture, line.good.name, row.column(0, 1.6).square(1.55))
    amount = sheet.style.say(yen(line.total_yen))
    amount = f"×{line.count}  {amount}" if line.count > 1 else amount
    name_width = row.width - 2.4 - sheet.style.measure(amount)
    sheet.text(line.good.name, row.column(2.0, name_width), align="left")
    sheet.text(amount, row, align="right")


def _stamp_card(sheet: Sheet, box: Box, receipt: Receipt) -> None:
    sheet.frame(box)
    band = box.row(0, 1.9)
    sheet.frame(band, colours.INDIGO)
    for across in (0.3, -2.9):
        sheet.tile("waves", band.column(across, 2.6).inset(0, 0.3), colours.PALE_INDIGO)
    sheet.text(words.STAMP_CARD, band.inset(3, 0), colours.PAPER)
    # A full card stays in view until the next stamp begins a new one.
    stamped = (receipt.stamps - 1) % STAMPS_ON_A_CARD + 1 if receipt.stamps else 0
    grid = box.row(2.2, box.height - 3.9).inset(0.6, 0)
    across, down = grid.width / 5, grid.height / 2
    for index in range(STAMPS_ON_A_CARD):
        cell = grid.column(index % 5 * across, across).row(index // 5 * down, down)
        place = cell.square(min(across, down) * 0.95)
        if receipt.new_stamp and index == stamped - 1:
            place = place.inset(-0.2)
            sheet.sprite("disc", place.inset(-0.25), colours.GOLD)
            sheet.sprite("disc", place, colours.LIT_PAPER)
        if index < stamped:
            sheet.sprite("stamp", place)
        else:
            sheet.sprite("disc", place, colours.WASH)
    so_far = words.STAMPS_SO_FAR.format(count=receipt.stamps)
    sheet.text(so_far, box.row(box.height - 1.6, 1.4), colours.SOFT_INK)
