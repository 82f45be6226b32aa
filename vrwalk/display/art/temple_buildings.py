"""The great gate that ends a lap with no station, a pagoda, and a temple's wall."""

from vrwalk.display.art import furniture, lettering, roofs, surfaces
from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.front import keeper
from vrwalk.display.modelling.canvas import spread
from vrwalk.display.modelling.model import Model, Span, Vector

_RED = 0xD8482C
_ROWS_M = (2.6, 5.0, 7.4)  # of pillars, beyond the end of the lap


def gate(m: Model, plaque: str, night: bool, farewell: bool = True) -> None:
    """Its origin is the end of the lap."""
    middle = _ROWS_M[1]
    for y in _ROWS_M:
        for x in (-4.6, -2.3, 2.3, 4.6):
            m.drum((x, y, 0), 0.7, 0.25, p.STONE)
            m.rod([(x, y, z) for z in (0.25, 1.6, 3, 4.4)], 0.44, _RED, 10)
        m.box((0, y, 4.05), (10, 0.3, 0.36), _RED)
    for side in (-1, 1):
        for y in _ROWS_M[::2]:
            m.panel((side * 3.45, y, 0), (2.3, 4.1), surfaces.timbered(p.PAPER, _RED, 0.9))
            m.panel((side * 3.45, y - 0.04, 1.3), (1.5, 1.7), surfaces.lattice(p.TEAL, p.MOSS))
        for y in spread(_ROWS_M[0], _ROWS_M[2], 2.4):
            m.box((side * 2.3, y, 0.9), (0.12, 2.4, 0.14), _RED)
            m.box((side * 2.3, y, 3.4), (0.16, 2.4, 0.24), _RED)
        furniture.stone_lantern(m, (side * 3.3, 0.6, 0), 1.35)
        lettering.lantern(
            m, (side * 1.65, 7.1, 3.6), (0.62, 1.0), 0xFFE9B8, "長寿" if side < 0 else "健康"
        )
        with m.at(scale=(side, 1, 1)):
            wall(m, (4.7, 20), middle)
        for y in (0.8, middle):
            m.lamp((side * 1.6, y, 2.6), p.LAMPLIGHT, 6.5, 0.9 if night else 0.35)
    with m.finish(glow=0.35):
        m.panel((0, 7.6, 4.36), (9.6, 5.2), surfaces.rafters(_RED), tilt=-90)
    _storey(m, (0, middle, 4.4), (9.2, 4.8), 0.7, 1.2)
    _storey(m, (0, middle, 5.6), (7.4, 3.4), 2.0, 2.4)
    lettering.sign(m, (0, 2.2, 6.25), (2.2, 0.9), plaque, (p.INDIGO, p.GOLD))
    ja, en = ("おつかれさまでした", "Well done!") if farewell else ("ようこそ", "Welcome")
    lettering.sign(m, (0, 7.1, 2.85), (2.3, 0.7), ja, (p.CREAM, p.SOOT), en)
    with m.finish(glow=0.4):
        m.panel((0, _ROWS_M[2] - 0.2, 3.3), (4.2, 0.8), surfaces.lattice(_RED, p.CREAM))
    lettering.lantern(m, (0, _ROWS_M[0] - 0.2, 4.15), (1.25, 1.45), p.VERMILION, "福")
    keeper(m, (-1.85, 4.2, 0), "priest")


def _storey(m: Model, base: Vector, size: Span, high: float, rise: float) -> None:
    """Walls, brackets and a swept roof."""
    wide, deep = size
    with m.at(base), m.finish(glow=0.3):
        m.box((0, 0, 0), (wide, deep, high), p.PAPER)
        m.box((0, 0, high * 0.55), (wide + 0.16, deep + 0.16, 0.16), _RED)
        for turn, along, out in ((0, wide, deep), (90, deep, wide), (-90, deep, wide)):
            with m.at(turn=turn):
                for x in spread(-along / 2 - 0.4, along / 2 + 0.4, 1.0):
                    m.box((x, -out / 2, 0), (0.2, 0.2, high), _RED)
                    m.box((x, -out / 2 - 0.2, high - 0.25), (0.45, 0.6, 0.22), _RED)
        with m.at((0, 0, high)):
            roofs.swept(m, wide + 3, deep + 3, rise, 0x56687C, _RED)


def pagoda(m: Model, foot: Vector) -> None:
    with m.at(foot, turn=20):
        z = 0.0
        for level in range(5):
            side, high = 4.6 - level * 0.45, 4.4 if level == 0 else 2.5
            _storey(m, (0, 0, z), (side, side), high, 1.5)
            z += high + 0.35
        with m.finish(whole=True, glow=0.4):
            m.rod([(0, 0, z), (0, 0, z + 5.4)], 0.2, p.GOLD)
            for ring in range(6):
                m.drum((0, 0, z + 1.7 + ring * 0.5), 0.9 - ring * 0.08, 0.2, p.GOLD, 6)


def wall(m: Model, along: Span, y: float) -> None:
    """Plaster on stone, under a coping of tiles. It faces -y."""
    places = spread(*along, 5)
    wide = (along[1] - along[0]) / len(places)
    for x in places:
        m.panel((x, y - 0.05, 0), (wide, 0.6), surfaces.masonry(p.STONE))
        m.panel((x, y, 0.6), (wide, 1.25), surfaces.plaster(p.CREAM))
        m.box((x - wide / 2, y + 0.1, 0), (0.18, 0.36, 1.85), p.WALNUT)
        with m.at((x, y - 0.35, 1.85)):
            roofs.slope(m, wide, 0.55, 0.36, p.SLATE)
        m.box((x, y + 0.2, 2.16), (wide, 0.2, 0.16), p.IRON)
