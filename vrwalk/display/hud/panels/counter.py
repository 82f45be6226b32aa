"""An open shop: its noren, the keeper's words, the goods on a shelf, and the other choices."""

import math

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.sheet import Box, Sheet, Style
from vrwalk.values.good import yen
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Buy, Choice, Counter, GoTo, PutBack, ShopSign

HEAD = 2.5
CARD_WIDTH, CARD_HEIGHT = 7.9, 8.1
LIFT = 0.45  # of the lit card
SHELF = 0.55
GAP = 0.4
ACTION_WIDTH = 11.0
ACTION_ROWS = 5


def counter_panel(
    style: Style, counter: Counter, highlighted: int | None, message: Phrase | None
) -> Sheet:
    goods = [choice for choice in counter.choices if isinstance(choice, Buy)]
    actions = counter.choices[len(goods) :]
    actions_width = ACTION_WIDTH + 2 * GAP if actions else 0.0
    places = min(len(goods), int((style.width - actions_width + GAP) / (CARD_WIDTH + GAP)))
    shelf_width = places * (CARD_WIDTH + GAP) - GAP
    width = min(style.width, max(shelf_width + actions_width, 35.0))
    sheet = Sheet(style, width, HEAD + GAP + LIFT + CARD_HEIGHT + SHELF)

    body = sheet.box.row(HEAD + GAP, LIFT + CARD_HEIGHT + SHELF)
    on_left = counter.shop.side == "left"
    shelf = body.column(0 if on_left else -shelf_width - actions_width, shelf_width)
    too_long = _shelf(sheet, shelf, goods, places, highlighted)
    beside = Box(shelf.right + 2 * GAP, body.y, ACTION_WIDTH, body.height)
    lit_action = None if highlighted is None else highlighted - len(goods)
    _actions(sheet, beside, actions, lit_action)

    head = sheet.box.row(0, HEAD)
    noren_width = min(style.measure(counter.shop.name, size=1.3) + 4.2, width * 0.42)
    _noren(sheet, head.column(0 if on_left else -noren_width, noren_width), counter.shop)
    if said := too_long or message:
        room = min(width - noren_width - 2 * GAP, style.measure(said) + 1.8)
        across = noren_width + 2 * GAP if on_left else -noren_width - 2 * GAP - room
        speech = head.column(across, room)
        if style.measure(said) + 1.2 < room:
            speech = speech.inset(0, 0.25)
        sheet.frame(speech)
        sheet.text(said, speech.inset(0.6, 0))
    return sheet


def _noren(sheet: Sheet, box: Box, shop: ShopSign) -> None:
    strips = max(3, round(box.width / 2.4))
    hem = box.row(box.height - 1.1, 1.1)
    for index in range(strips):
        strip = hem.column(index * box.width / strips, box.width / strips + 0.1)
        sheet.frame(
            strip.column(0, strip.width - 0.1 - 0.14 * (index < strips - 1)),
            colours.INDIGO,
            "patch",
        )
    sheet.sprite("flat", box.row(0.1, box.height - 0.45), colours.INDIGO)
    sheet.frame(box.row(-0.15, 0.38).inset(-0.3, 0), colours.WOOD)
    cloth = box.row(0.3, box.height - 0.6).inset(0.6, 0)
    on_left = shop.side == "left"
    sheet.arrow(cloth.column(0 if on_left else -1.7, 1.7).square(1.6), shop.side, colours.LIT_PAPER)
    name = cloth.column(2 if on_left else 0, cloth.width - 2)
    sheet.text(shop.name, name, colours.PAPER, 1.3)


def _page_start(lit: int | None, count: int, places: int) -> int:
    """Pages turn whole, and the last one is filled from the one before."""
    return min(max(lit or 0, 0) // places * places, max(count - places, 0))


def _shelf(sheet: Sheet, box: Box, goods: list[Buy], places: int, lit: int | None) -> Phrase | None:
    """Returns the lit good's name, if its card is too small to hold it."""
    plank = box.row(box.height - SHELF - 0.1, SHELF + 0.1).inset(-0.3, 0)
    first = _page_start(lit, len(goods), places)
    too_long = None
    for place, choice in enumerate(goods[first : first + places]):
        is_lit = first + place == lit
        card = box.column(place * (CARD_WIDTH + GAP), CARD_WIDTH)
        whole = _card(sheet, card.row(0 if is_lit else LIFT, CARD_HEIGHT), choice, is_lit)
        if is_lit and not whole:
            too_long = choice.good.full_name
    sheet.frame(plank, colours.WOOD)
    pages = math.ceil(len(goods) / places)
    for page in range(pages if pages > 1 else 0):
        dot = plank.column(plank.width / 2 + (page - pages / 2) * 0.75, 0.75).square(0.48)
        here = page == math.ceil(first / places)
        sheet.sprite("disc", dot, colours.WHITE if here else colours.SOFT_INK)
    return too_long


def _card(sheet: Sheet, box: Box, choice: Buy, lit: bool) -> bool:
    good = choice.good
    sheet.choice(box, lit)
    inner = box.inset(0.3)
    name_height = 1.25 if sheet.style.measure(good.name) <= inner.width else 2.45
    words_height = name_height + (1.2 if good.note else 0.2) + 1.5
    picture = inner.row(0, inner.height - words_height)
    side = min(picture.height, 4.2)
    if not lit:
        sheet.sprite("disc", picture.square(side * 1.02), colours.WASH)
    sheet.picture(good.picture, good.name, picture.square(side * (1.06 if lit else 0.96)))
    whole = sheet.text(good.name, inner.row(picture.height, name_height))
    if good.note:
        note = inner.row(picture.height + name_height, 1.2)
        whole &= sheet.text(good.note, note, colours.SOFT_INK)
    sheet.text(yen(good.price_yen), inner.row(inner.height - 1.5, 1.5), colours.DEEP_RED, 1.25)
    if choice.in_basket:
        badge = inner.column(-1.7).row(0, 1.7)
        sheet.sprite("disc", badge, colours.DEEP_GREEN)
        sheet.text(str(choice.in_basket), badge, colours.PAPER)
    return whole


def _actions(sheet: Sheet, box: Box, actions: tuple[Choice, ...], lit: int | None) -> None:
    first = _page_start(lit, len(actions), ACTION_ROWS)
    shown = actions[first : first + ACTION_ROWS]
    pitch = min(2.3, (box.height + 0.2) / max(len(shown), 1))
    for place, choice in enumerate(shown):
        row = box.row(box.height + 0.2 - (len(shown) - place) * pitch, pitch - 0.2)
        sheet.choice(row, first + place == lit)
        icon = row.column(0.4, 1.5).square(1.35)
        label = row.column(2.1, row.width - 2.4)
        if isinstance(choice, GoTo):
            sheet.arrow(icon.inset(0.1), choice.shop.side, colours.INDIGO)
            sheet.text(words.GO_TO.format(shop=choice.shop.name), label, align="left")
        elif isinstance(choice, PutBack):
            sheet.sprite("turn-back", icon.inset(0.1), colours.DEEP_RED)
            sheet.text(words.PUT_BACK, label.column(0, label.width - 1.6), align="left")
            good = choice.good
            sheet.picture(good.picture, good.name, label.column(-1.6).square(1.5))
        else:
            sheet.sprite("memo", icon)
            sheet.text(words.PEEK, label, align="left")
