"""The corridor and the track: even optic flow for experiments, and nothing to distract."""

from itertools import product

from vrwalk.display.art import ground, plants
from vrwalk.display.art import palette as p
from vrwalk.display.art.lettering import sign
from vrwalk.display.art.sections import Section
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import tone
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import GATEWAY_DEPTH_M

_CEILING_M = 2.8


@picture(40, 30)
def _floor(c: Canvas) -> None:
    # Squares, since bands across a floor can be mistaken for steps.
    c.fill(0xDCCCAC)
    across, along = c.width / 6, c.height / 4
    for column, row in product(range(6), range(4)):
        if (column + row) % 2:
            c.rect(column * across, row * along, across, along, 0xE8DCC2)
    for x in (0.25, c.width - 0.31):
        c.rect(x, 0, 0.06, c.height, p.VERDIGRIS)


@picture(12, 30)
def _wall(c: Canvas) -> None:
    c.fill(0xF2EADA)
    c.rect(0, 0, c.width, 0.85, 0xA9C4B4)
    c.rect(0, 0, c.width, 0.1, p.CEDAR)


@picture(12)
def _ceiling(c: Canvas) -> None:
    c.fill(p.PAPER)


def corridor(m: Model, street: Section) -> None:
    """Every bay is alike, so nothing tells the walker how far they have come."""
    half, count = street.width_m / 2, round(street.length_m / 2)
    bay = street.length_m / count
    # A bay belongs to the opening or to the lap by its middle, and so do all of its parts.
    for y in (index * bay for index in range(-1, count + round(GATEWAY_DEPTH_M / bay))):
        ground.lay(m, (-half, half), (y, y + bay), _floor())
        with m.at((0, y + bay / 2, 0)):
            m.panel((0, bay / 2, _CEILING_M), (2 * half, bay), _ceiling(), tilt=-90)
            with m.finish(glow=1):
                m.box((0, 0, _CEILING_M - 0.05), (0.9, 0.5, 0.04), 0xFFFDF2)
            m.lamp((0, 0, 1.9), 0xFFF4E0, 1.8, 0.3)
            for side in (-1, 1):
                m.panel((side * half, 0, 0), (bay, _CEILING_M), _wall(), turn=-90 * side)
                m.box((side * half, 0, 0), (0.14, 0.2, _CEILING_M), p.SAND)
                m.box((side * (half - 0.1), 0, 0.85), (0.06, bay, 0.05), p.PINE)


@picture(56, 24)
def _lanes(c: Canvas) -> None:
    c.fill(0xC9704E, 0.025)
    for x in (0.05, c.width / 2 - 0.63, c.width / 2 + 0.57, c.width - 0.11):
        c.rect(x, 0, 0.06, c.height, p.PAPER)


def track(m: Model, street: Section) -> None:
    half, length = street.width_m / 2, street.length_m
    ground.pave(m, street, lambda _: (_lanes(), ground.earth(ground.GRASS)))
    for metres in range(10, int(length) - 4, 10):
        m.box((0, metres, 0), (2 * half - 0.2, 0.1, 0.004), p.PAPER)
        side = 1 if metres % 20 else -1
        m.box((side * (half + 0.9), metres + 0.1, 0), (0.1, 0.08, 1.5), p.CEDAR)
        sign(m, (side * (half + 0.9), metres, 1.2), (1.3, 0.7), f"{metres} m", (p.PAPER, p.INDIGO))
    for side in (-1, 1):
        for span in ground.spans(street):
            for y in spread(*span, 2.5):
                m.box((side * (half + 1.8), y, 0), (0.1, 0.1, 0.8), p.PAPER)
            m.block((side * (half + 1.77), side * (half + 1.83)), span, (0.55, 0.65), p.PAPER)
        for y in spread(GATEWAY_DEPTH_M + 2, length + GATEWAY_DEPTH_M - 2, 10):
            foot = (side * (half + m.random.uniform(4.5, 6)), y + side * 1.2, 0)
            plants.far_tree(m, foot, m.random.uniform(4.5, 6), plants.GREEN)
        m.box((side * (half + 0.3), length, 0), (0.25, 0.25, 4), tone(p.VERMILION, 0.1))
    sign(m, (0, length - 0.2, 3.1), (2 * half, 1), "ゴール", (p.PAPER, p.CRIMSON), f"{length:g} m")
    m.box((0, length, 0), (2 * half - 0.2, 0.3, 0.004), p.PAPER)
