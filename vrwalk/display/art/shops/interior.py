"""The lit room behind a shop's open front."""

from vrwalk.display.art import palette as p
from vrwalk.display.art import surfaces
from vrwalk.display.art.buildings import STOREY_M
from vrwalk.display.craft import shapes
from vrwalk.display.craft.canvas import Canvas, picture, spread
from vrwalk.display.craft.colour import Colour, tone
from vrwalk.display.craft.model import Model

_DEPTH_M = 2.3
_SHELVES_M = (0.75, 1.2, 1.65)


@picture(56)
def _stocked(c: Canvas, stock: tuple[Colour, ...]) -> None:
    c.fill(p.CREAM, 0.02)
    surfaces.boards(c, 0, _SHELVES_M[0], p.CEDAR, 0.45)
    for z in _SHELVES_M:
        c.rect(0, z, c.width, 0.45, 0x9A6A46)
        c.rect(0, z + 0.33, c.width, 0.12, 0x7A5038)
        for bay in spread(0.05, c.width - 0.05, 0.58):
            colour = c.random.choice(stock)
            wide, tall = c.random.choice(((0.13, 0.3), (0.17, 0.2), (0.17, 0.26), (0.26, 0.22)))
            bend = c.random.choice((0.01, 0.06))
            for x in spread(bay - 0.27, bay + 0.27, wide):
                c.rect(x - wide * 0.44, z, wide * 0.88, tall, surfaces.varied(c, colour), bend)
                c.rect(x - wide * 0.28, z + tall * 0.35, wide * 0.56, tall * 0.3, tone(colour, 0.7))
        c.rect(0, z - 0.04, c.width, 0.05, p.PINE)
    c.rect(0, 2.1, c.width, 0.06, p.CEDAR)
    for x in spread(0.1, c.width - 0.1, 0.26):  # price slips
        c.rect(x - 0.08, 2.2, 0.16, 0.36, p.PAPER)
        c.rect(x - 0.015, 2.26, 0.03, c.random.uniform(0.14, 0.25), p.SOOT)


def interior(m: Model, width: float, stock: tuple[Colour, ...]) -> None:
    """The far wall is what a walker coming along the street sees, so it is stocked too."""
    half = width / 2 - 0.1
    with m.finish(glow=0.3):
        m.panel((half, _DEPTH_M / 2, 0), (_DEPTH_M, STOREY_M), _stocked(stock), turn=-90)
    with m.finish(glow=0.3, reach_m=16):
        m.panel((0, _DEPTH_M, 0), (2 * half, STOREY_M), _stocked(stock))
        m.put(shapes.flat(), (-half, _DEPTH_M / 2, 0), (_DEPTH_M, 1, STOREY_M), p.SAND, 90)
        m.block((-half, half), (0.1, _DEPTH_M), (STOREY_M - 0.08, STOREY_M), p.CEDAR)
        for z in _SHELVES_M:
            m.block((half - 0.14, half), (0.1, _DEPTH_M), (z - 0.04, z), p.PINE)
    for x in (-half / 2, half / 2):
        m.lamp((x, 0.6, 1.8), p.LAMPLIGHT, 3.0, 0.75)
        with m.finish(reach_m=16):
            m.rod([(x, 0.6, 2.15), (x, 0.6, STOREY_M)], 0.02, p.INK, 3)
            m.lathe((x, 0.6, 2.06), ((0.2, 0), (0, 0.14)), p.MOSS, 6)
            with m.finish(glow=1):
                m.ball((x, 0.6, 2.03), 0.16, 0xFFF4C8)
