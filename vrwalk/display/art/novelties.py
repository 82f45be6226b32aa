"""The one thing that is new on a visit. Each faces -y, and is about a metre across."""

from collections.abc import Callable
from itertools import pairwise
from math import cos, pi, sin, tau

import numpy as np

from vrwalk.display.art import furniture, plants
from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model, Vector
from vrwalk.market.day import Novelty

_WHITE = 0xFFFFFA


def _eyes(m: Model, between: Vector, apart: float, size: float = 0.04) -> None:
    x, y, z = between
    for side in (-1, 1):
        m.ball((x + side * apart / 2, y, z), size, p.INK, 4)


def _sitting(m: Model, fur: Colour, ear_m: float) -> None:
    """The body, head and ears of a four-legged animal."""
    m.ball((0, 0.04, 0.25), (0.4, 0.44, 0.52), fur, 8)
    m.ball((0, -0.1, 0.28), (0.25, 0.22, 0.38), _WHITE)
    m.ball((0, -0.06, 0.6), (0.33, 0.3, 0.29), fur, 8)
    m.ball((0, -0.18, 0.555), (0.17, 0.17, 0.12), _WHITE)
    m.ball((0, -0.265, 0.58), 0.045, p.INK, 4)
    _eyes(m, (0, -0.19, 0.645), 0.14)
    for side in (-1, 1):
        m.ball((side * 0.1, -0.04, 0.69 + ear_m / 3), (0.1, 0.06, ear_m), tone(fur, -0.1))
        m.ball((side * 0.1, -0.17, 0.05), (0.11, 0.18, 0.1), _WHITE)


def _dog(m: Model) -> None:
    _sitting(m, 0xDC9648, 0.17)
    m.drum((0, -0.04, 0.44), 0.3, 0.05, p.LEAF)
    m.ball((0.23, 0.15, 0.25), (0.18, 0.12, 0.2), p.CREAM)
    m.drum((-0.36, -0.2, 0), 0.24, 0.08, p.VERMILION)


def _rabbit(m: Model) -> None:
    m.box((0, 0, 0), (0.7, 0.55, 0.3), p.PINE)
    with m.at((0, 0, 0.3), scale=0.7):
        _sitting(m, _WHITE, 0.48)
    m.rod([(0.12, -0.24, 0.34), (0.36, -0.2, 0.34)], 0.08, p.ORANGE, taper=0.2)


def _tanuki(m: Model) -> None:
    with m.at(scale=1.4):
        _sitting(m, p.WALNUT, 0.1)
        m.ball((0, -0.1, 0.22), (0.36, 0.32, 0.36), p.CREAM, 8)
        m.lathe((0, 0, 0.71), ((0, 0), (0.27, 0), (0.27, 0), (0, 0.15)), p.STRAW)
        m.lathe((0.26, -0.1, 0.08), ((0.06, 0), (0.09, 0.12), (0.03, 0.22), (0.04, 0.28)), p.PAPER)


def _lucky_cat(m: Model) -> None:
    m.box((0, 0, 0), (0.75, 0.65, 0.14), p.CRIMSON)
    with m.at((0, 0, 0.14), scale=1.25):
        _sitting(m, _WHITE, 0.16)
        m.drum((0, -0.04, 0.44), 0.31, 0.05, p.VERMILION)
        m.ball((0.23, -0.1, 0.58), (0.13, 0.13, 0.34), _WHITE)
        m.ball((-0.04, -0.21, 0.25), (0.19, 0.04, 0.28), p.GOLD)


def _kittens(m: Model) -> None:
    m.lathe((0, 0, 0), ((0.36, 0), (0.46, 0.3), (0.46, 0.3), (0, 0.26)), p.STRAW)
    for x, fur in ((-0.24, 0xF0A858), (0, _WHITE), (0.24, p.IRON)):
        with m.at((x, -abs(x) / 3, 0.24), scale=1.3 - abs(x)):
            furniture.cat(m, (0, 0, 0), fur)


def _birds(parent: Colour, young: Colour, comb: bool) -> Callable[[Model], None]:
    def build(m: Model) -> None:
        with m.at((0, -0.3, 0.04), turn=20, scale=1.6):
            furniture.duck(m, parent)
            if comb:
                m.ball((-0.13, 0, 0.34), (0.09, 0.03, 0.08), p.VERMILION)
        for x, y in ((0.3, -0.7), (-0.15, -0.9), (0.2, 0.3), (-0.25, 0.5)):
            with m.at((x, y, 0.02), turn=x * 100, scale=0.8):
                furniture.duck(m, young)

    return build


def _pigeons(m: Model) -> None:
    m.lathe((0, 0, 0), ((0.2, 0), (0.08, 0.1), (0.08, 0.6), (0.42, 0.75), (0.42, 0.8)), p.STONE)
    m.lathe((0, 0, 0.79), ((0.42, 0), (0, 0)), p.SKY)
    for x, y, z in ((-0.28, 0, 0.8), (0.28, 0.1, 0.8), (0.2, -0.5, 0.02), (-0.25, -0.4, 0.02)):
        with m.at((x, y, z), turn=180 * (x < 0), scale=0.9):
            furniture.duck(m, 0x8C94B0)


def _owl(m: Model) -> None:
    m.drum((0, 0, 0), 0.3, 0.9, p.WALNUT)
    m.ball((0, 0, 1.13), (0.4, 0.36, 0.52), p.CEDAR, 8)
    m.ball((0, -0.08, 1.08), (0.28, 0.24, 0.34), p.CREAM)
    m.ball((0, -0.02, 1.42), (0.38, 0.32, 0.3), p.CEDAR, 8)
    for side in (-1, 1):
        m.ball((side * 0.08, -0.15, 1.44), (0.15, 0.07, 0.15), p.YELLOW)
        m.lathe((side * 0.13, 0, 1.52), ((0.05, 0), (0, 0.14)), p.WALNUT, 4)
    _eyes(m, (0, -0.185, 1.44), 0.16, 0.06)


def _tortoise(m: Model) -> None:
    m.ball((0, 0, 0.2), (0.75, 0.6, 0.44), p.MOSS, 8)
    for x, y, z in ((0, 0, 0.38), (-0.18, -0.17, 0.29), (0.18, -0.17, 0.29), (0, -0.25, 0.22)):
        m.ball((x, y, z), (0.2, 0.16, 0.13), p.OCHRE)
    for x, y in ((-0.24, -0.22), (0.24, -0.22), (-0.24, 0.22), (0.24, 0.22)):
        m.drum((x, y, 0), 0.13, 0.16, p.LIME, 5)
    m.ball((-0.44, -0.05, 0.27), (0.24, 0.16, 0.16), p.LIME)
    m.ball((-0.48, -0.125, 0.3), 0.035, p.INK, 4)


def _pinwheels(m: Model) -> None:
    m.drum((0, 0, 0), 0.45, 0.4, p.PINE)
    for index, colour in enumerate(p.BRIGHTS[:6]):
        hub = (0.33 * cos(index * 2.4), index * 0.04 - 0.1, 0.75 + index * 0.14)
        m.rod([(0, 0.15, 0.3), (hub[0], hub[1] + 0.02, hub[2])], 0.02, p.STRAW, 3)
        for blade in range(4):
            sail = shapes.flat(((0, 0), (0.7, 0.6), (0, 1)))
            m.put(sail, hub, 0.2, tone(colour, 0.4 * (blade % 2)), roll=blade * 90 + index * 20)


def _easel(m: Model) -> None:
    for x, y in ((-0.35, -0.1), (0.35, -0.1), (0, 0.5)):
        m.rod([(x, y, 0), (0, 0.1, 1.55)], 0.05, p.CEDAR)
    with m.at((0, -0.1, 0.7), tilt=8), m.finish(glow=0.5):
        m.box((0, 0, 0), (0.84, 0.04, 0.64), p.PAPER)
        m.put(shapes.flat(), (0, -0.03, 0.04), (0.76, 1, 0.56), p.SKY)
        m.put(shapes.flat(shapes.GABLE), (-0.04, -0.04, 0.04), (0.68, 1, 0.42), p.INDIGO)
        m.put(shapes.flat(shapes.GABLE), (-0.04, -0.05, 0.32), (0.227, 1, 0.14), _WHITE)
        m.disc((0.24, -0.04, 0.46), 0.14, p.VERMILION)


def _wheel(m: Model, x: float, y: float, size: float) -> None:
    m.put(shapes.prism(shapes.circle(12)), (x, y, 0), (size, 0.06, size), p.INK)
    m.disc((x, y - 0.04, size / 2), size * 0.7, p.PAPER)


def _flower_barrow(m: Model) -> None:
    m.box((0, 0, 0.3), (0.85, 0.5, 0.3), p.TEAL)
    _wheel(m, -0.2, -0.3, 0.45)
    m.rod([(0.35, -0.2, 0), (0.35, -0.2, 0.5), (0.55, -0.2, 0.75)], 0.05, p.WALNUT)
    m.ball((0, 0, 0.65), (0.85, 0.5, 0.4), p.LEAF)
    for index in range(18):
        x, rise = 0.38 * cos(index * 2.4), index % 3
        place = (x, rise * 0.14 - 0.2, 0.72 + rise * 0.11 - abs(x) / 5)
        m.ball(place, 0.16, (p.ROSE, p.YELLOW, _WHITE, p.VERMILION)[index % 4], 5)


def _tricycle(m: Model) -> None:
    for x, y, size in ((-0.28, 0, 0.42), (0.3, -0.2, 0.28), (0.3, 0.2, 0.28)):
        _wheel(m, x, y, size)
    m.rod([(-0.28, -0.05, 0.21), (-0.2, 0, 0.72)], 0.05, p.VERMILION)
    m.rod([(-0.23, 0, 0.5), (0.1, 0, 0.36), (0.3, 0, 0.14)], 0.07, p.VERMILION)
    m.rod([(-0.14, -0.22, 0.74), (-0.2, 0, 0.72), (-0.14, 0.22, 0.74)], 0.04, p.STEEL)
    m.ball((0.14, 0, 0.44), (0.28, 0.22, 0.09), p.BLUE)
    m.rod([(-0.2, 0, 0.72), (-0.05, 0, 1.4)], 0.01, p.PAPER, 3)
    m.ball((-0.05, 0, 1.55), (0.32, 0.32, 0.38), p.YELLOW, 8)


def _bonsai(m: Model) -> None:
    m.box((0, 0, 0.5), (0.9, 0.5, 0.06), p.CRIMSON)
    for x in (-0.35, 0.35):
        m.box((x, 0, 0), (0.07, 0.4, 0.5), p.WALNUT)
    m.box((0, 0, 0.56), (0.55, 0.32, 0.12), p.INDIGO)
    m.rod([(0.05, 0, 0.66), (-0.08, 0, 0.85), (0.08, 0, 1.0), (0, 0, 1.2)], 0.1, p.WALNUT, 5, 0.75)
    for x, z, wide in ((-0.24, 0.93, 0.4), (0.24, 1.06, 0.36), (-0.02, 1.23, 0.42)):
        m.ball((x, 0, z), (wide, 0.3, 0.15), plants.DEEP.light)


def _hot_air_balloon(m: Model) -> None:
    profile = ((0.07, 0.2), (0.3, 0.5), (0.37, 0.72), (0.3, 0.92), (0, 1.03))
    radii, heights = np.array(profile).T[..., None]
    for gore in range(12):
        angles = (gore + np.array([0, 1])) * tau / 12
        grid = np.stack([radii * np.cos(angles), radii * np.sin(angles), heights + 0 * angles], -1)
        m.put(shapes.skin(grid), (0, 0, 0), 1, p.VERMILION if gore % 2 else p.YELLOW)
    m.box((0, 0, 0.04), (0.1, 0.1, 0.08), p.CEDAR)
    for x in (-0.05, 0.05):
        m.rod([(x, 0, 0.1), (x * 1.3, 0, 0.22)], 0.012, p.SOOT, 3)


def _kite(m: Model) -> None:
    corners = ((0, 0.28), (-0.3, 0), (0, -0.45), (0.3, 0), (0, 0.28))
    with m.at((0, 0, 0.8), roll=14):
        for edge, colour in zip(pairwise(corners), p.BRIGHTS, strict=False):
            m.put(shapes.flat(((0, 0), *edge)), (0, 0, 0), 1, colour)
        m.rod([(0.07 * sin(n * 1.4), 0, -0.45 - 0.12 * n) for n in range(6)], 0.04, p.ORANGE)


def _airship(m: Model) -> None:
    m.ball((0, 0, 0.5), (1.5, 0.45, 0.45), p.CREAM, 12)
    m.ball((0, 0, 0.5), (1.46, 0.5, 0.14), p.BLUE, 12)
    m.box((-0.1, 0, 0.2), (0.3, 0.12, 0.1), p.CRIMSON)
    m.put(shapes.flat(shapes.GABLE), (0.76, 0, 0.5), (0.55, 1, 0.45), p.CRIMSON, roll=-90)


def _geese(m: Model) -> None:
    for rank in range(-4, 5):
        x, z = rank * 0.3, 0.9 - abs(rank) * 0.14 + rank * 0.03
        lift = 0.06 + 0.04 * (rank % 2)
        m.rod([(x - 0.14, 0, z + lift), (x, 0, z), (x + 0.14, 0, z + lift)], 0.045, p.SOOT, 3)
        m.ball((x, 0, z), 0.08, p.SOOT, 4)


def _rainbow(m: Model) -> None:
    angles = np.linspace(pi, 0, 41)
    for band, colour in enumerate((p.PLUM, p.BLUE, p.LEAF, p.YELLOW, p.ORANGE, p.VERMILION)):
        radii = 3.2 + 0.055 * (band + np.array([[0], [1]]))
        grid = np.stack([radii * np.cos(angles), 0 * radii * angles, radii * np.sin(angles)], -1)
        with m.finish(glow=1):
            m.put(shapes.skin(grid), (0, 0, -2.7), 1, tone(colour, 0.3))


BY_THE_ROAD: dict[Novelty, Callable[[Model], None]] = {
    "dog": _dog,
    "ducks": _birds(_WHITE, p.YELLOW, comb=False),
    "tanuki": _tanuki,
    "pinwheels": _pinwheels,
    "kittens": _kittens,
    "easel": _easel,
    "tortoise": _tortoise,
    "flower-barrow": _flower_barrow,
    "pigeons": _pigeons,
    "tricycle": _tricycle,
    "lucky-cat": _lucky_cat,
    "hens": _birds(p.TERRACOTTA, p.CREAM, comb=True),
    "bonsai": _bonsai,
    "rabbit": _rabbit,
    "owl": _owl,
}
IN_THE_SKY: dict[Novelty, Callable[[Model], None]] = {
    "hot-air-balloon": _hot_air_balloon,
    "kite": _kite,
    "airship": _airship,
    "geese": _geese,
    "rainbow": _rainbow,
}
