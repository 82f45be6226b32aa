"""A festival stall, in the same frame as a shop."""

from vrwalk.display.art import lettering
from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.front import TOWARDS_WALKER, advertisement, awning, emblem, keeper
from vrwalk.display.art.shops.trades import TRADES
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import Shop

_FRONT_M, _BACK_M = -0.7, 1.7
_EAVE_M = 2.75
_VALANCE_M = 0.62


@picture(110)
def _valance(c: Canvas, text: str, small: str, colour: Colour) -> None:
    w, h = c.width, c.height
    c.fill(0xFFF0B8, 0.02)
    for x in spread(0, w, 0.2):
        c.oval(x, h, 0.21, 0.16, colour)
    c.rect(0, 0, w, h * 0.22, colour)
    c.write(text, (w / 2, h * 0.55), (w * 0.86, h * 0.6), colour)
    c.write(small, (w / 2, h * 0.11), (w * 0.86, h * 0.19), p.PAPER)


@picture(50, 8)
def _curtain(c: Canvas, colour: Colour) -> None:
    c.fill(p.PAPER, 0.02)
    for x in spread(0, c.width, 0.6):
        c.rect(x - 0.15, 0, 0.3, c.height, tone(colour, 0.15))


def stall(m: Model, shop: Shop, night: bool) -> None:
    trade, half = TRADES[shop.kind], shop.width_m / 2 - 0.1
    deep, middle = _BACK_M - _FRONT_M, (_BACK_M + _FRONT_M) / 2
    for x in (-half, half):
        for y in (_FRONT_M + 0.05, _BACK_M):
            m.box((x + 0.05, y, 0), (0.07, 0.07, _EAVE_M), p.PINE)
    m.panel((0, _BACK_M, 0), (2 * half, _EAVE_M), _curtain(trade.colour))
    m.panel((half, middle + 0.35, 0), (deep - 0.7, _EAVE_M), _curtain(trade.colour), TOWARDS_WALKER)
    with m.at((0, _FRONT_M + 0.03, _EAVE_M)):
        awning(m, 2 * half - 0.04, deep / 2, 0.6, trade.colour)
    with m.finish(glow=0.5):
        gable = ((-half + 0.01, middle, _EAVE_M), (deep, 1, 0.6))
        m.put(shapes.flat(shapes.GABLE), *gable, tone(trade.colour, 0.15), TOWARDS_WALKER)
    with m.finish(glow=0.85):
        cloth, low = _valance(shop.name.ja, shop.name.en, trade.colour), _EAVE_M - _VALANCE_M
        m.decal((0, _FRONT_M, low), (2 * half, _VALANCE_M), cloth)
        m.decal((-half - 0.01, middle, low), (deep, _VALANCE_M), cloth, TOWARDS_WALKER)
    with m.at((-half, -0.2, _EAVE_M + 0.15), TOWARDS_WALKER), m.finish(glow=0.55):
        m.lamp((-0.3, -1.1, 0.8), p.LAMPLIGHT, 2.0, 0.9)
        emblem(m, (0, -0.15, 0), trade, 3.4)
    for x, y, stand in (
        (-half + 0.6, -0.1, trade.stands[0]),
        (half - 0.55, -0.15, trade.stands[1]),
    ):
        with m.at((x, y, 0), turn=-55):
            stand(m)
    for place, turn in (((half, 0.95, 0.2), TOWARDS_WALKER), ((0, _BACK_M, 0.2), 0)):
        with m.at(place, turn, scale=0.7), m.finish(glow=0.7):
            advertisement(m, shop)
    keeper(m, (0.05, -0.85, 0), shop.kind, shop.id)
    m.lamp((-0.7, -1.0, 1.7), p.LAMPLIGHT, 4.4, 1.25)
    m.lamp((0, 0.6, 1.7), p.LAMPLIGHT, 3.2, 1.0)
    for x in (-half, half):
        with m.at((x, _FRONT_M - 0.22, 2.6), TOWARDS_WALKER):
            lettering.lantern(m, (0, 0, 0), (0.38, 0.58), p.VERMILION, trade.curtain)
            if night:
                lettering.halo(m, (0, -0.3, -0.33), 1.3, 0xFF7A38)
