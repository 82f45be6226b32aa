"""Poles, wires, lamps, signals and what is strung across the street. All in the world's frame."""

from itertools import pairwise
from math import dist

from vrwalk.display.art import lettering
from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import spread
from vrwalk.display.modelling.colour import Colour
from vrwalk.display.modelling.model import Layer, Model, Vector

_PENNANT = shapes.flat(((0, 0), (0.5, 1), (-0.5, 1)))
_FLUTTERING = shapes.Shape(
    _PENNANT.points, _PENNANT.normals, _PENNANT.triangles, 1.6 * (1 - _PENNANT.points[:, 2])
)
_ARM_M = 7.1


def sagging(start: Vector, end: Vector, sag_m: float, share: float) -> Vector:
    x, y, z = (a + (b - a) * share for a, b in zip(start, end, strict=True))
    return x, y, z - sag_m * 4 * share * (1 - share)


def wire(m: Model, start: Vector, end: Vector, sag_m: float) -> None:
    with m.finish(shadow=False, reach_m=34):
        m.rod([sagging(start, end, sag_m, step / 6) for step in range(7)], 0.022, 0x4A4450, 3)


def power_line(m: Model, x: float, places_m: list[float]) -> None:
    for index, y in enumerate(places_m):
        m.rod([(x, y, z) for z in (0, 2.5, 5, 7.7)], 0.22, 0xA89C90, 7, 0.9)
        for z in spread(0.4, 1.6, 0.4):
            m.drum((x, y, z - 0.2), 0.24, 0.2, p.YELLOW, 7)
        for z in (_ARM_M, _ARM_M - 0.7):
            m.box((x, y - 0.1, z - 0.2), (1.4, 0.07, 0.08), p.IRON)
            for aside in (-0.6, 0.6):
                m.drum((x + aside, y - 0.1, z - 0.12), 0.09, 0.14, p.PAPER, 5)
        if index % 2 == 0:
            m.drum((x * 0.88, y, 5.3), 0.45, 0.7, p.STEEL)
    for near, far in pairwise(places_m):
        for aside, z in ((-0.6, _ARM_M), (0.6, _ARM_M), (-0.6, _ARM_M - 0.7), (0.6, _ARM_M - 0.7)):
            wire(m, (x + aside, near - 0.1, z), (x + aside, far - 0.1, z), 0.6)


def bunting(m: Model, start: Vector, end: Vector, sag_m: float = 0.55) -> None:
    wire(m, start, end, sag_m)
    with m.finish(glow=0.55, reach_m=45):
        for index, share in enumerate(spread(0.04, 0.96, 0.42 / dist(start, end))):
            x, y, z = sagging(start, end, sag_m, share)
            colour = p.BRIGHTS[index % len(p.BRIGHTS)]
            size, cloth = (0.3, 0.36), lettering.plain_cloth()
            m.decal((x, y, z - 0.36), size, cloth, 0, 0, _FLUTTERING, Layer.CLOTH, colour)


def lantern_string(
    m: Model, start: Vector, end: Vector, count: int, colours: tuple[Colour, ...], lit: bool
) -> None:
    wire(m, start, end, 0.4)
    for index, share in enumerate(spread(0, 1, 1 / count)):
        x, y, z = sagging(start, end, 0.4, share)
        colour = colours[index % len(colours)]
        with m.finish(whole=True):
            lettering.lantern(m, (x, y, z), (0.28, 0.36), colour)
        if lit:
            with m.finish(reach_m=30):
                lettering.halo(m, (x, y - 0.2, z - 0.23), 0.95, 0xFF9A48)
    if lit:
        m.lamp(sagging(start, end, 1.6, 0.5), 0xFFA858, 5.2, 0.95)


def street_lamp(m: Model, foot: Vector) -> None:
    post = ((0.13, 0), (0.11, 0.6), (0.055, 0.75), (0.04, 3.3))
    with m.at(foot):
        m.lathe((0, 0, 0), post, p.MOSS, 6)
        for side in (-1, 1):
            m.rod([(0, 0, 3.0), (side * 0.2, 0, 3.42), (side * 0.42, 0, 3.36)], 0.04, p.MOSS, 3)
            m.lathe((side * 0.42, 0, 3.22), ((0.17, 0), (0, 0.15)), p.MOSS, 6)
            with m.finish(glow=0.95):
                m.ball((side * 0.42, 0, 3.12), 0.27, 0xFFF2CC, 8)
        m.lamp((0, -0.4, 2.9), p.LAMPLIGHT, 4, 0.3)


def signal_places_m(width_m: float) -> tuple[tuple[float, float], ...]:
    """Across the street, and along it from the middle of the crossing."""
    return (-width_m / 2 + 0.3, 2.7), (width_m / 2 - 0.3, -2.7)


def traffic_signal(m: Model, x: float, y: float) -> None:
    """Green, since only the crossing task may make the walker feel that they have to stop."""
    inward = -1 if x > 0 else 1
    m.rod([(x, y, 0), (x, y, 2.5), (x, y, 4.7)], 0.13, p.STEEL, 6)
    m.rod([(x, y, 4.3), (x + inward * 2.3, y, 4.3)], 0.08, p.STEEL)
    with m.at((x, y, 0)):
        signal_lamps(m, x, True)


def signal_lamps(m: Model, x: float, green: bool) -> None:
    """From the foot of a pole that stands at `x` across the street."""
    inward = -1 if x > 0 else 1
    colours = (0x2CE8B0, 0x6A5A30, 0x6A3434) if green else (0x2A4A44, 0x6A5A30, 0xFF4A38)
    with m.at((inward * 1.8, -0.15, 4.3)):
        m.box((0, 0, -0.22), (1.25, 0.2, 0.44), p.PAPER)
        for across, colour in zip((-0.4, 0, 0.4), colours, strict=True):
            with m.finish(glow=1):
                m.disc((across, -0.11, 0), 0.3, colour, 10)
            m.box((across, -0.2, 0.16), (0.32, 0.22, 0.02), p.STEEL)
    with m.at((inward * 0.35, -0.1, 2.2)):
        walking_lamps(m, green)


def walking_lamps(m: Model, green: bool) -> None:
    """A figure that stands in the upper lamp, or walks in the lower."""
    with m.finish(glow=0.8):
        m.box((0, 0, 0), (0.36, 0.16, 0.72), p.PAPER)
        m.box((0, -0.08, 0.38), (0.28, 0.02, 0.28), 0x3A2424 if green else 0xE0301E)
        m.box((0, -0.08, 0.05), (0.28, 0.02, 0.28), 0x12A07C if green else 0x1E3030)
        stride = 0.06 if green else 0.02
        with m.at((0, -0.1, 0 if green else 0.33)):
            m.disc((0, 0, 0.28), 0.05, p.PAPER, 6)
            m.rod([(-stride, 0, 0.08), (0, 0, 0.17), (stride, 0, 0.08)], 0.03, p.PAPER, 3)
            m.rod([(0, 0, 0.16), (0, 0, 0.25)], 0.05 if green else 0.08, p.PAPER, 3)
