"""Tiled roofs. A slope's eave lies along x at the origin, and it climbs towards +y."""

from functools import cache
from math import atan2, degrees, hypot

import numpy as np

from vrwalk.display.art import palette as p
from vrwalk.display.art import surfaces
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model

_THICKNESS_M = 0.11


def slope(
    m: Model,
    width: float,
    run: float,
    rise: float,
    colour: Colour,
    hip: float = 0,
    ribs: bool = True,
) -> None:
    """`hip` is how far each end draws in towards the top."""
    length, pitch = hypot(run, rise), degrees(atan2(rise, run))
    top = 0.5 - hip / width
    outline = ((-0.5, 0), (0.5, 0), (top, 1), (-top, 1))
    snowy = m.season == "winter"
    tiles = surfaces.snowy_tiles(colour) if snowy else surfaces.tiles(colour)
    m.panel((0, 0, 0), (width, length), tiles, tilt=90 - pitch, outline=outline)
    with m.finish(glow=0.3):
        under = (0, 0, -_THICKNESS_M)
        m.panel(under, (width, length), surfaces.rafters(p.CEDAR), 180, pitch - 90, outline)
    m.box((0, 0.02, -_THICKNESS_M - 0.02), (width, 0.05, _THICKNESS_M), p.WALNUT)
    with m.finish(reach_m=20, shadow=False):
        for x in spread(-width / 2, width / 2, 0.3) if ribs else ():
            share = min(1, (width / 2 - abs(x)) / hip) if hip else 1
            share = min(share, 0.2 / length) if snowy else share
            m.rod([(x, -0.03, 0), (x, run * share, rise * share + 0.01)], 0.13, colour)
            m.disc((x, -0.035, 0), 0.15, tone(colour, 0.22), 6)
    for side in (-1, 1):
        low, high = (side * width / 2, 0, 0), (side * top * width, run, rise)
        m.rod([low, high], 0.2, tone(colour, 0.1), 5)
        m.ball(low, 0.24, tone(colour, 0.15), 5)
        if not hip:
            m.rod([(low[0], 0, -0.15), (high[0], run, rise - 0.15)], 0.19, p.WALNUT)


def _ridge(m: Model, length: float, z: float, colour: Colour) -> None:
    m.box((0, 0, z - 0.05), (length, 0.24, 0.24), tone(colour, -0.15))
    m.box((0, 0, z + 0.06), (length + 0.02, 0.26, 0.04), p.CREAM)
    m.rod([(-length / 2, 0, z + 0.22), (length / 2, 0, z + 0.22)], 0.2, tone(colour, 0.12), 5)
    crest = ((-0.5, 0), (0.5, 0), (0.42, 0.6), (0, 1), (-0.42, 0.6))
    for side in (-1, 1):
        place = (side * length / 2, 0, z - 0.12)
        m.put(shapes.prism(crest), place, (0.48, 0.14, 0.62), tone(colour, -0.08), turn=90)


def gabled(m: Model, width: float, depth: float, rise: float, colour: Colour) -> None:
    """Centred on the origin at the height of its eaves, with its ridge along x."""
    for turn in (0, 180):
        with m.at(turn=turn), m.at((0, -depth / 2, 0)):
            slope(m, width, depth / 2, rise, colour)
    _ridge(m, width, rise, colour)


def hipped(
    m: Model, width: float, depth: float, rise: float, colour: Colour, ribs: bool = True
) -> None:
    if depth > width:
        with m.at(turn=90):
            hipped(m, depth, width, rise, colour, ribs)
        return
    hip = min(depth / 2, width / 2 - 0.4)
    for turn in (0, 180):
        with m.at(turn=turn), m.at((0, -depth / 2, 0)):
            slope(m, width, depth / 2, rise, colour, hip, ribs)
        with m.at(turn=turn + 90), m.at((0, -width / 2, 0)):
            slope(m, depth, hip, rise, colour, depth / 2, ribs)
    _ridge(m, width - 2 * hip, rise, colour)


def _curve(across: shapes.Array, up: shapes.Array, top: float) -> shapes.Array:
    """A temple roof's face, one across at its eave: hollowed, and lifting at the corners."""
    x = across * (0.5 - (0.5 - top / 2) * up)
    z = 0.45 * up + 0.55 * up**2.4 + 0.2 * np.abs(across) ** 3 * (1 - up) ** 2
    return np.stack([x, up / 2 - 0.5, z], axis=-1)


@cache
def _swept_faces(top: float, ribs: int) -> tuple[shapes.Shape, shapes.Shape, shapes.Shape]:
    """Its tiles, its rim and its underside."""
    tiles = _curve(*np.meshgrid(np.linspace(-1, 1, 2 * ribs + 1), np.linspace(0, 1, 4)), top)
    tiles[:, ::2, 2] += 0.05
    eave = _curve(np.linspace(-1, 1, 9), np.zeros(9), top)
    rim = np.array([eave - (0, 0, 0.1), eave - (0, 0, -0.02)])
    under = np.array([eave * (top, 0, 0), rim[0]])
    return shapes.skin(tiles), shapes.skin(rim), shapes.skin(under)


def swept(m: Model, width: float, depth: float, rise: float, colour: Colour, trim: Colour) -> None:
    """The roof of a temple or shrine, no deeper than it is wide."""
    for turn in (0, 90, 180, 270):
        wide, deep = (depth, width) if turn % 180 else (width, depth)
        ridge = width - depth
        top = 0.0 if turn % 180 else ridge / width
        tiles, rim, under = _swept_faces(round(top, 2), min(16, round(wide / 0.4)))
        with m.at(turn=turn), m.at((0, (depth - deep) / 2, 0), scale=(wide, depth, rise)):
            m.put(tiles, (0, 0, 0), 1, p.SNOW if m.season == "winter" else colour)
            m.put(rim, (0, 0, 0), 1, p.CREAM)
            with m.finish(glow=0.25):
                m.put(under, (0, 0, 0), 1, trim)
        edge = _curve(np.ones(5), np.linspace(0, 1, 5), top) * (wide, depth, rise)
        with m.at(turn=turn), m.at((0, (depth - deep) / 2, 0.05)):
            m.rod([tuple(point) for point in edge], 0.1 + rise * 0.07, tone(colour, 0.12))
    if width > depth:
        _ridge(m, width - depth + 0.3, rise, colour)
