"""An open shop: its noren (curtain), the keeper's words, the shelf of goods and other choices."""

import math
from collections.abc import Sequence
from typing import TypeVar

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.layout import Box, PanelLayout, TextStyle
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Buy, Choice, Counter, GoTo, More, PutBack, ShopSign, yen

T = TypeVar("T")

HEAD = 2.5
CARD_WIDTH, CARD_HEIGHT = 7.9, 8.1
LIFT = 0.45  # of the lit card
SHELF = 0.55
GAP = 0.4
ACTION_WIDTH = 11.0
ACTION_ROWS = 5


def counter_panel(
    style: TextStyle, counter: Counter, highlighted: int | None, message: Phrase | None
) -> PanelLayout:
    goods = [choice for choice in counter.choices if isinstance(choice, Buy)]
    actions = counter.choices[len(goods) :]
    # There is always room for the other choices, so that the goods stay put when one appears.
    shelf_room = style.width - ACTION_WIDTH - 2 * GAP
    places = min(len(goods), int((shelf_room + GAP) / (CARD_WIDTH + GAP)))
    shelf_width = places * (CARD_WIDTH + GAP) - GAP
    width = style.width
    layout = PanelLayout(style, width, HEAD + GAP + LIFT + CARD_HEIGHT + SHELF)

    body = layout.box.row(HEAD + GAP, LIFT + CARD_HEIGHT + SHELF)
    shelf = body.column(min((width - shelf_width) / 2, shelf_room - shelf_width), shelf_width)
    too_long = _shelf(layout, shelf, goods, places, highlighted)
    beside = Box(shelf.right + 2 * GAP, body.y, ACTION_WIDTH, body.height)
    _actions(layout, beside, actions, None if highlighted is None else highlighted - len(goods))

    on_left = counter.shop.side == "left"
    head = layout.box.row(0, HEAD)
    noren_width = min(style.measure(counter.shop.name, size=1.3) + 3.6, width * 0.45)
    _noren(layout, head.column(0 if on_left else -noren_width, noren_width), counter.shop)
    if said := too_long or message:
        room = min(width - noren_width - 1.4, style.measure(said) + 1.8)
        # The keeper stands on the shop's side of the middle, and is not to be hidden.
        across = min(max(width / 2, noren_width + 1.4), width - room)
        _speech(layout, head.column(across if on_left else -across - room, room), said, on_left)
    return layout


def _speech(layout: PanelLayout, box: Box, said: Phrase, from_left: bool) -> None:
    if layout.style.measure(said) + 1.2 < box.width:
        box = box.inset(0, 0.25)
    layout.frame(box)
    tail = box.column(0 if from_left else box.width, 0).square(1.5)
    layout.sprite("tail", tail, colours.PAPER, mirrored=not from_left)
    layout.text(said, box.inset(0.6, 0))


def _noren(layout: PanelLayout, box: Box, shop: ShopSign) -> None:
    strips = max(3, round(box.width / 2.4))
    hem, slit = box.row(box.height - 1.1, 1.1), 0.14
    pitch = (box.width + slit) / strips
    for index in range(strips):
        layout.frame(hem.column(index * pitch, pitch - slit), colours.INDIGO, "patch")
    layout.sprite("flat", box.row(0.1, box.height - 0.45), colours.INDIGO)
    layout.frame(box.row(-0.15, 0.38).inset(-0.3, 0), colours.WOOD)
    cloth = box.row(0.3, box.height - 0.6).inset(0.6, 0)
    on_left = shop.side == "left"
    layout.arrow(
        cloth.column(0 if on_left else -1.7, 1.7).square(1.6), shop.side, colours.LIT_PAPER
    )
    name = cloth.column(2 if on_left else 0, cloth.width - 2)
    layout.text(shop.name, name, colours.PAPER, 1.3)


def _page_start(lit: int | None, count: int, places: int) -> int:
    """Pages turn whole, and the last one is filled from the one before."""
    return min(max(lit or 0, 0) // places * places, max(count - places, 0))


def _lit_last(page: Sequence[T], lit: int | None, first: int) -> list[tuple[int, T]]:
    """With their places, in an order that keeps its neighbours' shadows off the lit one."""
    return sorted(enumerate(page), key=lambda placed: first + placed[0] == lit)


def _shelf(
    layout: PanelLayout, box: Box, goods: list[Buy], places: int, lit: int | None
) -> Phrase | None:
    """Returns the lit good's name, if its card is too small to hold it."""
    plank = box.row(box.height - SHELF - 0.1, SHELF + 0.1).inset(-0.3, 0)
    first = _page_start(lit, len(goods), places)
    too_long = None
    for place, choice in _lit_last(goods[first : first + places], lit, first):
        is_lit = first + place == lit
        card = box.column(place * (CARD_WIDTH + GAP), CARD_WIDTH)
        whole = _card(layout, card.row(0 if is_lit else LIFT, CARD_HEIGHT), choice, is_lit)
        if is_lit and not whole:
            too_long = choice.good.full_name
    layout.frame(plank, colours.WOOD)
    pages = math.ceil(len(goods) / places)
    for page in range(pages if pages > 1 else 0):
        dot = plank.column(plank.width / 2 + (page - pages / 2) * 0.75, 0.75).square(0.48)
        here = page == math.ceil(first / places)
        layout.sprite("disc", dot, colours.WHITE if here else colours.SOFT_INK)
    return too_long


def _card(layout: PanelLayout, box: Box, choice: Buy, lit: bool) -> bool:
    good = choice.good
    layout.choice(box, lit)
    inner = box.inset(0.3)
    name_height = 1.25 if layout.style.measure(good.name) <= inner.width else 2.45
    words_height = name_height + (1.2 if good.note else 0.2) + 1.5
    picture = inner.row(0, inner.height - words_height)
    side = min(picture.height, 4.2)
    if not lit:
        layout.sprite("disc", picture.square(side * 1.02), colours.WASH)
    layout.picture(good.picture, good.name, picture.square(side * (1.06 if lit else 0.96)))
    whole = layout.text(good.name, inner.row(picture.height, name_height))
    if good.note:
        note = inner.row(picture.height + name_height, 1.2)
        whole &= layout.text(good.note, note, colours.SOFT_INK)
    layout.text(yen(good.price_yen), inner.row(inner.height - 1.5, 1.5), colours.DEEP_RED, 1.25)
    if choice.in_basket:
        badge = inner.column(-1.7).row(0, 1.7)
        layout.sprite("disc", badge, colours.DEEP_GREEN)
        layout.text(str(choice.in_basket), badge, colours.PAPER)
    return whole


def _actions(layout: PanelLayout, box: Box, actions: tuple[Choice, ...], lit: int | None) -> None:
    first = _page_start(lit, len(actions), ACTION_ROWS)
    shown = actions[first : first + ACTION_ROWS]
    pitch = min(2.3, (box.height + 0.2) / max(len(shown), 1))
    for place, choice in _lit_last(shown, lit, first):
        row = box.row(box.height + 0.2 - (len(shown) - place) * pitch, pitch - 0.2)
        layout.choice(row, first + place == lit)
        icon = row.column(0.4, 1.5).square(1.35)
        label = row.column(2.1, row.width - 2.4)
        if isinstance(choice, GoTo):
            layout.arrow(icon.inset(0.1), choice.shop.side, colours.INDIGO)
            layout.text(words.GO_TO.format(shop=choice.shop.name), label, align="left")
        elif isinstance(choice, PutBack):
            layout.sprite("turn-back", icon.inset(0.1), colours.DEEP_RED)
            layout.text(words.PUT_BACK, label.column(0, label.width - 1.6), align="left")
            good = choice.good
            layout.picture(good.picture, good.name, label.column(-1.6).square(1.5))
        elif isinstance(choice, More):
            layout.sprite("basket", icon)
            layout.text(words.MORE, label, align="left")
        else:
            layout.sprite("memo", icon)
            layout.text(words.PEEK, label, align="left")
