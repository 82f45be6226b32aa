"""The lit room behind a shop's open front."""

from itertools import cycle

from vrwalk.display.art import palette as p
from vrwalk.display.art import surfaces
from vrwalk.display.art.buildings import STOREY_M
from vrwalk.display.art.shops.foods import Ware
from vrwalk.display.art.shops.trades import Trade
from vrwalk.display.craft import shapes
from vrwalk.display.craft.canvas import Canvas, picture, spread
from vrwalk.display.craft.colour import Colour, mix, tone
from vrwalk.display.craft.likeness import paint_likeness
from vrwalk.display.craft.model import Model

_DEPTH_M = 2.1
_SHELVES_M = (0.72, 1.17, 1.62)
_OFFERS = ("おすすめ", "特売", "名物", "お買得")


@picture(76)
def _stocked(c: Canvas, stock: tuple[Ware, ...], colour: Colour, cry: str) -> None:
    backing = mix(colour, p.SOOT if colour >> 16 > 0x98 else p.CEDAR, 0.5)  # goods must stand out
    c.fill(0xFCEBC8, 0.015)
    surfaces.boards(c, 0, _SHELVES_M[0], p.PINE, 0.45)
    wares = cycle(c.random.sample(stock, len(stock)))
    for z in _SHELVES_M:
        for step in range(5):
            c.rect(0, z + step * 0.09, c.width, 0.09, tone(backing, 0.16 - step * 0.08))
        bays = spread(0, c.width, 0.72)
        half = c.width / len(bays) / 2
        for bay in bays:
            ware = next(wares)
            for lift in (0.1, 0) if ware.deep > 1 else (0,):
                for x in spread(
                    bay - half + 0.04 + lift / 2, bay + half - 0.04 - lift / 2, 0.6 / ware.across
                ):
                    paint_likeness(c, ware.make, (x, z + lift), 1.25, ware.seen_from)
        c.rect(0, z - 0.045, c.width, 0.055, p.PINE)
    c.rect(0, 2.06, c.width, 0.06, p.PINE)
    for index, x in enumerate(spread(0.1, c.width - 0.1, 0.5)):
        text, ink = (cry, colour) if index % 2 else (c.random.choice(_OFFERS), p.CRIMSON)
        c.rect(x - 0.1, 2.15, 0.2, 0.48, 0xFFFDF4 if index % 2 else 0xFFE680)
        c.write(text, (x, 2.39), (0.15, 0.46), ink)


def interior(m: Model, width: float, trade: Trade) -> None:
    """The far wall is what a walker coming along the street sees, so it is stocked too."""
    half, stocked = width / 2 - 0.1, _stocked(trade.stock, trade.colour, trade.cry)
    with m.finish(glow=0.75):
        m.panel((half, _DEPTH_M / 2, 0), (_DEPTH_M, STOREY_M), stocked, turn=-90)
        m.panel((0, _DEPTH_M, 0), (2 * half, STOREY_M), stocked)
    with m.finish(glow=0.45, reach_m=16):
        m.put(shapes.flat(), (-half, _DEPTH_M / 2, 0), (_DEPTH_M, 1, STOREY_M), p.SAND, 90)
        m.block((-half, half), (0.1, _DEPTH_M), (STOREY_M - 0.04, STOREY_M), p.PINE)
        for z in _SHELVES_M:
            m.block((half - 0.1, half), (0.1, _DEPTH_M), (z - 0.045, z), p.PINE)
            m.block((-half, half), (_DEPTH_M - 0.1, _DEPTH_M), (z - 0.045, z), p.PINE)
    for x in (-half / 2, half / 2):
        m.lamp((x, 0.6, 1.8), p.LAMPLIGHT, 3.0, 0.75)
        with m.finish(reach_m=16):
            m.rod([(x, 0.6, 2.15), (x, 0.6, STOREY_M)], 0.02, p.INK, 3)
            m.lathe((x, 0.6, 2.06), ((0.2, 0), (0, 0.14)), p.MOSS, 6)
            with m.finish(glow=1):
                m.ball((x, 0.6, 2.03), 0.16, 0xFFF4C8)
