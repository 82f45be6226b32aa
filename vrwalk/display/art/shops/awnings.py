"""Striped cloth over a shop front."""

from math import atan2, degrees, hypot

from vrwalk.display.art import palette as p
from vrwalk.display.craft import shapes
from vrwalk.display.craft.canvas import Canvas, picture, spread
from vrwalk.display.craft.colour import Colour, tone
from vrwalk.display.craft.model import Model

_SCALLOP = ((-0.5, 1), (-0.5, 0.35), (-0.25, 0), (0.25, 0), (0.5, 0.35), (0.5, 1))


def _stripe_m(width: float) -> float:
    return width / (round(width / 0.64) * 2 + 1)


@picture(40, 12)
def _stripes(c: Canvas, colour: Colour) -> None:
    c.fill(p.PAPER, 0.015)
    wide = _stripe_m(c.width)
    for x in spread(0, c.width, wide)[::2]:
        c.rect(x - wide / 2, 0, wide, c.height, colour)


def awning(m: Model, width: float, run: float, rise: float, colour: Colour) -> None:
    """Its lower edge lies along x at the origin, and it climbs towards +y."""
    colour = tone(colour, 0.12)
    size, pitch = (width, hypot(run, rise)), degrees(atan2(rise, run))
    m.panel((0, 0, 0), size, _stripes(colour), tilt=90 - pitch)
    with m.finish(glow=0.7):  # the sun shines through it
        m.panel((0, 0, -0.01), size, _stripes(colour), 180, pitch - 90)
    with m.finish(glow=0.65):
        _valance(m, width, colour)
        with m.at((-width / 2, run / 2, 0), turn=-90):
            _valance(m, run, colour)
            m.put(shapes.flat(((-0.5, 0), (0.5, 0), (-0.5, 1))), (0, 0, 0), (run, 1, rise), colour)
        with m.at((width / 2, run / 2, 0), turn=-90):
            m.put(shapes.flat(((-0.5, 0), (0.5, 0), (-0.5, 1))), (0, 0, 0), (run, 1, rise), colour)


def _valance(m: Model, width: float, colour: Colour) -> None:
    wide = _stripe_m(width)
    for index, x in enumerate(spread(-width / 2, width / 2, wide)):
        m.put(
            shapes.flat(_SCALLOP), (x, 0, -0.22), (wide, 1, 0.22), p.PAPER if index % 2 else colour
        )
