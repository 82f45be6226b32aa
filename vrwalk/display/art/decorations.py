"""What a shopping street hangs overhead in each season."""

from collections.abc import Callable
from math import cos, sin

from vrwalk.display.art import lettering
from vrwalk.display.art import palette as p
from vrwalk.display.art.overhead import bunting, sagging, wire
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model, Vector

_SAG_M = 0.35
_CARP = (
    *((0, 0.3), (0.5, 0), (0.22, 0.22), (0.5, 0.7), (0.3, 1)),
    *((-0.3, 1), (-0.5, 0.7), (-0.22, 0.22), (-0.5, 0)),
)
_LEAF = tuple(
    (0.5 * reach * sin(step * 0.628), 0.5 + 0.5 * reach * cos(step * 0.628))
    for step, reach in zip(
        range(5, -5, -1), (0.2, 0.8, 0.45, 1, 0.45, 1, 0.45, 1, 0.45, 0.8), strict=True
    )
)


def _carp(m: Model, index: int) -> None:
    colour = (p.INDIGO, p.VERMILION, p.BLUE, p.ROSE, p.LEAF)[index % 5]
    m.put(shapes.flat(_CARP), (0, 0, -1.25), (0.42, 1, 1.2), colour)
    for x in (-0.08, 0.08):
        m.disc((x, -0.02, -0.2), 0.12, p.PAPER, 6)
        m.disc((x, -0.04, -0.2), 0.06, p.INK, 5)
    for x, z in ((-0.09, -0.45), (0.09, -0.45), (0, -0.58), (-0.06, -0.72), (0.06, -0.72)):
        m.disc((x, -0.02, z), 0.1, tone(colour, 0.55), 5)


def _streamer(m: Model, index: int) -> None:
    """For the star festival."""
    colour = p.BRIGHTS[index % 7]
    m.ball((0, 0, -0.25), 0.42, tone(colour, 0.25), 8)
    for strip, x in enumerate((-0.14, 0, 0.14)):
        dye = tone(colour, 0.7 if strip == 1 else 0.1)
        lettering.hung_cloth(m, (x, 0, -0.42), (0.12, 1.05), dye)


def _maple_leaves(m: Model, index: int) -> None:
    for step in range(2 + index % 2):
        colour = (p.VERMILION, p.ORANGE, p.YELLOW)[(index + step) % 3]
        place = (0.08 * (-1) ** step, step * 0.02, -0.45 - step * 0.36)
        m.put(shapes.flat(_LEAF), place, 0.48, colour, roll=14 * (-1) ** step)


def _rice_cakes(m: Model, index: int) -> None:
    """Red and white, on willow twigs, for the new year."""
    for side in (-1, 1):
        twig = [(side * 0.3 * share**0.5, 0, -1.1 * share) for share in (0, 0.25, 0.5, 0.75, 1)]
        m.rod(twig, 0.02, p.WALNUT, 3)
        for step, place in enumerate(twig[1:]):
            m.disc((place[0], -0.03, place[2]), 0.15, p.ROSE if (step + index) % 2 else p.PAPER, 6)
    m.disc((0, -0.04, -0.15), 0.3, p.GOLD if index % 2 else p.VERMILION)


_HANGINGS: dict[str | None, Callable[[Model, int], None]] = {
    "spring": _carp,
    "summer": _streamer,
    "autumn": _maple_leaves,
    "winter": _rice_cakes,
}
_LANTERNS: dict[str | None, tuple[Colour, Colour]] = {
    "spring": (p.ROSE, p.BLOSSOM),
    "summer": (p.SKY, p.PAPER),
    "autumn": (p.ORANGE, 0xFFE9B8),
}


def garland(m: Model, start: Vector, end: Vector) -> None:
    """Bunting, where there is no season."""
    if m.season not in _HANGINGS:
        bunting(m, start, end)
        return
    wire(m, start, end, _SAG_M)
    for index, share in enumerate(spread(0.08, 0.92, 0.12)):
        with m.at(sagging(start, end, _SAG_M, share)), m.finish(0.6, reach_m=45, whole=True):
            _HANGINGS[m.season](m, index)


def lantern_colours(season: str | None) -> tuple[Colour, Colour]:
    return _LANTERNS.get(season, (p.VERMILION, 0xFFE9B8))
