"""What the walker carries: the list, the purse and the basket."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.layout import PanelLayout, TextStyle
from vrwalk.values.shopping_view import BasketLine, ErrandLine, yen

PURSE_WIDTH = 8.6
_TITLE = 1.75
_ROW = 1.7
_TIGHTEST_ROW = 1.25
_BASKET_PICTURES = 3


def list_panel(
    style: TextStyle, errands: tuple[ErrandLine, ...], room_height: float
) -> PanelLayout:
    """With too little room it leaves out its title, then what is done, then the furthest."""
    title = _TITLE if room_height >= _TITLE + len(errands) * _TIGHTEST_ROW + 0.5 else 0.0
    rows = max(1, int((room_height - title - 0.5) / _TIGHTEST_ROW + 0.01))
    if len(errands) > rows:
        errands = tuple(sorted(errands, key=lambda errand: errand.done)[:rows])
    row_height = max(_TIGHTEST_ROW, min(_ROW, (room_height - title - 0.5) / len(errands)))

    room = min(style.width - PURSE_WIDTH - 1, 26.0) - 5.0
    name_width = max(style.measure(*(errand.name for errand in errands)), 3.5)
    shop_room = max(room * 0.45, room - name_width)
    shop_width = min(style.measure(*(errand.shop.name for errand in errands)), shop_room)
    name_width = min(name_width, room - shop_width)
    layout = PanelLayout(
        style, name_width + shop_width + 5.0, title + len(errands) * row_height + 0.5
    )
    layout.frame(layout.box)
    if title:
        band = layout.box.row(0, title)
        layout.frame(band, colours.INDIGO)
        layout.text(words.LIST, band.inset(0.5, 0), colours.PAPER)
    for index, errand in enumerate(errands):
        row = layout.box.row(title + 0.25 + index * row_height, row_height).inset(0.45, 0)
        if index:
            layout.sprite("flat", row.row(-0.03, 0.06), colours.FOLD)
        layout.picture(errand.picture, errand.name, row.column(0, 1.7).square(row_height - 0.15))
        ink = colours.DEEP_GREEN if errand.done else colours.INK
        layout.text(errand.name, row.column(2.0, name_width), ink, align="left")
        mark = row.column(-1.2).square(1.1)
        if errand.done:
            layout.sprite("tick", mark, colours.VERMILION)
        elif not errand.passed:
            layout.arrow(mark.inset(0.08), errand.shop.side, colours.INDIGO)
        shop = row.column(-1.4 - shop_width, shop_width)
        layout.text(errand.shop.name, shop, colours.SOFT_INK, align="right")
    return layout


def hidden_list_panel(style: TextStyle, at_counter: bool) -> PanelLayout:
    """At a counter the button chooses, and a peek is one of the choices."""
    text = words.LIST if at_counter else words.PEEK_HINT
    layout = PanelLayout(style, style.measure(text) + 3.2, 2.2)
    layout.frame(layout.box)
    layout.sprite("memo", layout.box.column(0.4, 1.8).square(1.7))
    layout.text(text, layout.box.column(2.4), align="left")
    return layout


def purse_panel(
    style: TextStyle, purse_yen: int, basket: tuple[BasketLine, ...], is_budget: bool
) -> PanelLayout:
    purse_height = 3.1 if is_budget else 2.3
    layout = PanelLayout(style, PURSE_WIDTH, purse_height + (2.0 if basket else 0))
    layout.frame(layout.box)
    purse = layout.box.row(0, purse_height).inset(0.45, 0.25)
    layout.sprite("purse", purse.column(0, 1.8).square(1.8))
    amount = purse.column(2.0)
    if is_budget:
        layout.text(words.BUDGET, amount.row(0, 1.2), colours.SOFT_INK, align="right")
        amount = amount.row(1.2, 1.4)
    layout.text(yen(purse_yen), amount, size=1.2, align="right")
    if basket:
        row = layout.box.row(purse_height, 1.8).inset(0.45, 0)
        layout.sprite("flat", row.row(-0.08, 0.06), colours.FOLD)
        layout.sprite("basket", row.column(0, 1.8).square(1.7))
        count = sum(line.count for line in basket)
        shown = basket[-(_BASKET_PICTURES if count <= _BASKET_PICTURES == len(basket) else 2) :]
        for index, line in enumerate(shown):
            place = row.column(2.2 + index * 1.7, 1.7).square(1.6)
            layout.picture(line.good.picture, line.good.name, place)
        if count > len(shown):
            layout.text(f"+{count - len(shown)}", row.column(-2.1), align="right")
    return layout
