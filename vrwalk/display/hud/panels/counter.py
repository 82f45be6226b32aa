"""An open shop: its noren (curtain), the keeper's words, the shelf of goods and other choices."""

import math
from collections.abc import Sequence
from typing import TypeVar

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.fitting import LEADING
from vrwalk.display.hud.layout import Box, PanelLayout, TextStyle
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Buy, Choice, Counter, GoTo, More, PutBack, ShopSign, yen

T = TypeVar("T")

HEAD = 2.5
CARD_WIDTH, CARD_HEIGHT = 7.4, 8.1
LIFT = 0.45  # of the lit card
SHELF = 0.55
GAP = 0.33
_BODY = LIFT + CARD_HEIGHT + SHELF
_OVERHANG = 0.3  # of the plank and the noren's pole, at each end
_ACTION_WIDTH, _ACTION_PITCH = 11.0, 2.3
_BODY_ROWS, _HEAD_ROWS = 4, 3  # of other choices; beside the noren, only on a high screen
_LOW_SCREEN, _HIGH_SCREEN = 17.0, 26.0
_MOST_SPEECH_LINES = 3
_SPEECH_MARGIN, _TAIL = 1.25, 0.7


def places_in(width: float) -> int:
    """How many cards fit side by side, or one."""
    return max(1, int((width - _OVERHANG + GAP) / (CARD_WIDTH + GAP)))


def _cards_width(count: int) -> float:
    return count * (CARD_WIDTH + GAP) - GAP


def _columns(width: float, action_width: float) -> int:
    return int((width + GAP) / (action_width + GAP))


def counter_panel(
    style: TextStyle,
    counter: Counter,
    highlighted: int | None,
    message: Phrase | None,
    places: int,
    room_height: float,
    keeper_on_left: bool,
) -> PanelLayout:
    """From the bottom: the shelf, the noren, and the keeper's words.

    Other choices go beside the goods, or else beside the noren. If they do not all fit there, they
    take the shelf's place while one of them is lit.
    """
    goods = [choice for choice in counter.choices if isinstance(choice, Buy)]
    actions = counter.choices[len(goods) :]
    lit_action = -1 if highlighted is None else highlighted - len(goods)
    width, shown = _cards_width(places), min(places, len(goods))
    # It is laid out upwards from y = 0, since its height is known only at the end.
    layout = PanelLayout(style, width, 0)
    body, top = Box(0, -_BODY, width, _BODY), -_BODY

    action_width, shelf_width = _action_width(style, actions), _cards_width(shown)
    spare = min(width - shelf_width - GAP, _ACTION_WIDTH)
    by_goods = action_width <= spare and len(actions) <= _BODY_ROWS
    noren_width = min(style.measure(counter.shop.name, size=1.3) + 3.6, width)
    head_room = width - noren_width - 2 * GAP
    has_head = room_height >= _LOW_SCREEN or (not message and room_height >= _BODY + GAP + HEAD)
    columns = _columns(head_room, action_width) if has_head and not by_goods else 0
    by_noren = actions[: columns * (_HEAD_ROWS if room_height >= _HIGH_SCREEN else 1)]

    too_long = None
    if lit_action >= 0 and not by_goods and len(by_noren) < len(actions):
        across = max(1, _columns(width, action_width))
        _actions(layout, body, actions, lit_action, across, _BODY_ROWS)
        by_noren = ()
    else:
        kept = spare + GAP if actions and spare > 0 else 0
        shelf = body.column(0 if keeper_on_left else width - shelf_width - kept, shelf_width)
        too_long = _shelf(layout, shelf, goods, shown, highlighted) if goods else None
        if by_goods:
            beside = body.column(shelf.right + GAP, spare)
            _actions(layout, beside, actions, lit_action, 1, _BODY_ROWS)
    said = too_long or message
    if has_head:
        rows = math.ceil(len(by_noren) / max(columns, 1))
        height = max(HEAD, rows * _ACTION_PITCH)
        top -= GAP + height
        head = Box(0, top, width, height)
        noren = head.column(0 if keeper_on_left else -noren_width, noren_width)
        _noren(layout, noren.row(height - HEAD, HEAD), counter.shop)
        beside = head.column(-head_room if keeper_on_left else 0, head_room)
        if by_noren:
            _actions(layout, beside, by_noren, lit_action, columns, rows)
        elif said and style.measure(said) + _SPEECH_MARGIN + _TAIL < head_room:
            # Any higher, the words would be level with the faces down the street.
            _speech(layout, said, beside.inset(0, 0.25), keeper_on_left)
            said = None
    if said:
        room = Box(0, -room_height, width, room_height + top - GAP)
        top = _speech(layout, said, room, keeper_on_left)
    layout.height = -top
    layout.move_down(-top)
    return layout


def _speech(layout: PanelLayout, said: Phrase, room: Box, from_left: bool) -> float:
    """At the foot of its room. Returns its top."""
    lines = layout.style.lines(said, room.width - _TAIL - _SPEECH_MARGIN)
    width = min(layout.style.measure(*lines) + _SPEECH_MARGIN, room.width - _TAIL)
    height = min(min(len(lines), _MOST_SPEECH_LINES) * LEADING + 0.7, room.height)
    row = room.row(room.height - height, height)
    box = row.column(_TAIL if from_left else -_TAIL - width, width)
    layout.frame(box)
    tail = box.column(0 if from_left else box.width, 0).square(1.5)
    layout.sprite("tail", tail, colours.PAPER, mirrored=not from_left)
    layout.text(said, box.inset(0.6, 0))
    return box.y


def _noren(layout: PanelLayout, box: Box, shop: ShopSign) -> None:
    strips = max(3, round(box.width / 2.4))
    hem, slit = box.row(box.height - 1.1, 1.1), 0.14
    pitch = (box.width + slit) / strips
    for index in range(strips):
        layout.frame(hem.column(index * pitch, pitch - slit), colours.INDIGO, "patch")
    layout.sprite("flat", box.row(0.1, box.height - 0.45), colours.INDIGO)
    layout.frame(box.row(-0.15, 0.38).inset(-_OVERHANG, 0), colours.WOOD)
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
    plank = box.row(box.height - SHELF - 0.1, SHELF + 0.1).inset(-_OVERHANG, 0)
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
    inner = box.inset(0.19, 0.3)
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


def _words_of(action: Choice) -> Phrase:
    if isinstance(action, GoTo):
        return words.GO_TO.format(shop=action.shop.name)
    if isinstance(action, PutBack):
        return words.PUT_BACK
    return words.MORE if isinstance(action, More) else words.PEEK


def _action_width(style: TextStyle, actions: tuple[Choice, ...]) -> float:
    widths = (style.measure(_words_of(each)) + 1.6 * isinstance(each, PutBack) for each in actions)
    return min(max(widths, default=0) + 2.35, _ACTION_WIDTH)


def _actions(
    layout: PanelLayout,
    box: Box,
    actions: tuple[Choice, ...],
    lit: int | None,
    columns: int,
    rows: int,
) -> None:
    first = _page_start(lit, len(actions), columns * rows)
    shown = actions[first : first + columns * rows]
    width = min((box.width + GAP) / columns - GAP, _ACTION_WIDTH)
    top = box.height + 0.2 - math.ceil(len(shown) / columns) * _ACTION_PITCH
    for place, choice in _lit_last(shown, lit, first):
        down, across = divmod(place, columns)
        row = box.row(top + down * _ACTION_PITCH, _ACTION_PITCH - 0.2)
        row = row.column(across * (width + GAP), width)
        layout.choice(row, first + place == lit)
        icon = row.column(0.4, 1.5).square(1.35)
        label = row.column(2.0, row.width - 2.3)
        if isinstance(choice, GoTo):
            layout.arrow(icon.inset(0.1), choice.shop.side, colours.INDIGO)
        elif isinstance(choice, PutBack):
            layout.sprite("turn-back", icon.inset(0.1), colours.DEEP_RED)
            good = choice.good
            layout.picture(good.picture, good.name, label.column(-1.6).square(1.5))
            label = label.column(0, label.width - 1.6)
        else:
            layout.sprite("basket" if isinstance(choice, More) else "memo", icon)
        layout.text(_words_of(choice), label, align="left")
