"""An enamel plate with a shop's emblem on it."""

from collections.abc import Callable

from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.trades import TRADES
from vrwalk.display.craft.canvas import Canvas, picture
from vrwalk.display.craft.colour import Colour, tone
from vrwalk.display.craft.likeness import paint_likeness
from vrwalk.display.craft.model import Model
from vrwalk.market.street import Shop


@picture(110)
def _enamel(c: Canvas, name: str, cry: str, colour: Colour, make: Callable[[Model], None]) -> None:
    w, h = c.width, c.height
    c.fill(colour, 0.02)
    c.rect(0.05, h * 0.3, w - 0.1, h * 0.7 - 0.05, p.PAPER, 0.05)
    c.oval(w * 0.38, h * 0.63, w * 0.6, w * 0.6, tone(p.YELLOW, 0.25))
    paint_likeness(c, make, (w * 0.38, h * 0.4), 2.9)
    c.write(cry, (w * 0.83, h * 0.63), (w * 0.17, h * 0.58), colour)
    c.write(name, (w / 2, h * 0.15), (w * 0.86, h * 0.22), p.PAPER)


def advertisement(m: Model, shop: Shop) -> None:
    """It hangs at eye height on a wall that faces -y."""
    trade = TRADES[shop.kind]
    m.box((0, 0, 1.21), (1.38, 0.06, 1.48), p.WALNUT)
    m.panel(
        (0, -0.04, 1.25), (1.3, 1.4), _enamel(shop.name.ja, trade.cry, trade.colour, trade.emblem)
    )
