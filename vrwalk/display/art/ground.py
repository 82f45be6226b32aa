"""The road surface and its verges."""

from collections.abc import Callable
from itertools import pairwise
from math import ceil

from vrwalk.display.art import palette as p
from vrwalk.display.art.sections import Section
from vrwalk.display.art.surfaces import courses, varied
from vrwalk.display.modelling.canvas import Canvas, Picture, picture, spread
from vrwalk.display.modelling.colour import Colour, mix, tone
from vrwalk.display.modelling.model import Layer, Model, Span
from vrwalk.market.street import GATEWAY_DEPTH_M

ASPHALT = 0x9A968F
GRASS = 0x86AE5A
VERGE_M = 9.0
_GRASSES: dict[str | None, Colour] = {"summer": 0x72A650, "autumn": 0xB4AC5C, "winter": p.SNOW}
_FALLEN: dict[str | None, tuple[Colour, ...]] = {
    None: (p.BLOSSOM,),
    "spring": (p.BLOSSOM,),
    "autumn": (p.VERMILION, p.ORANGE, p.YELLOW),
}


def grass(season: str | None, usual: Colour = GRASS) -> Colour:
    return _GRASSES.get(season, usual)


def fallen(season: str | None) -> tuple[Colour, ...]:
    """The colours of what lies under the trees."""
    return _FALLEN.get(season, ())


def lay(m: Model, x: Span, y: Span, surface: Picture, z: float = 0) -> None:
    size = (x[1] - x[0], y[1] - y[0])
    with m.finish(shadow=False):
        m.panel((sum(x) / 2, y[0], z), size, surface, tilt=90, layer=Layer.GROUND)


def spans(street: Section, breaks: tuple[float, ...] = ()) -> list[Span]:
    """Short lengths that cover the first lap's opening, the lap and its gateway."""
    length = street.length_m
    ends = -2 if street.first else 0, length + GATEWAY_DEPTH_M * street.last
    marks = sorted({*ends, GATEWAY_DEPTH_M, *breaks, length})
    found: list[Span] = []
    for start, end in pairwise(marks):
        count = ceil((end - start) / 5)
        found += pairwise(start + (end - start) * index / count for index in range(count + 1))
    return found


def pave(m: Model, street: Section, surfaces: Callable[[float], tuple[Picture, Picture]]) -> None:
    """`surfaces` gives the road and its verges at a place along the street."""
    half = street.width_m / 2
    edges = tuple(edge for crossing in street.crossings() for edge in crossing[:2])
    for span in spans(street, edges):
        road, verge = surfaces(sum(span) / 2)
        lay(m, (-half, half), span, road)
        lay(m, (-half - VERGE_M, -half), span, verge)
        lay(m, (half, half + VERGE_M), span, verge)


@picture(64, 40)
def setts(c: Canvas) -> None:
    """Warm setts, with a path of flagstones down the middle between two lines of brick."""
    w, h = c.width, c.height
    c.fill(tone(p.PAVING, -0.26), 0.025)
    warm = (0xCDB496, 0xC8AE92, 0xD2BC9E, 0xC2AE9A, 0xCDAA8C)
    courses(c, warm, 0.36, 0.3, 0.022)
    _flags(c, w / 2 - 0.9, 1.8, (0xE2D4BA, 0xDCCDB4, 0xE4D2B2, 0xD6CBB8))
    for x, wide, colour in (
        (w / 2 - 1.06, 0.16, 0xB87A5C),
        (w / 2 + 0.9, 0.16, 0xB87A5C),
        (0, 0.3, p.STONE),
        (w - 0.3, 0.3, p.STONE),
    ):
        c.rect(x, 0, wide, h, tone(colour, -0.25))
        for z in spread(0, h, 0.4):
            c.rect(x + 0.012, z - 0.18, wide - 0.024, 0.37, varied(c, colour))


def _flags(c: Canvas, left: float, wide: float, colours: tuple[Colour, ...]) -> None:
    c.rect(left, 0, wide, c.height, tone(colours[0], -0.27))
    rows = spread(0, c.height, 0.62)
    high = c.height / len(rows)
    for row, z in enumerate(rows):
        cuts = (0, 1 / 3, 2 / 3, 1) if row % 2 else (0, 1 / 6, 0.5, 5 / 6, 1)
        for a, b in pairwise(cuts):
            colour = varied(c, c.random.choice(colours), 0.04)
            x = left + a * wide + 0.01
            c.rect(x, z - high / 2 + 0.012, (b - a) * wide - 0.02, high - 0.024, colour, 0.03)


@picture(64, 40)
def flagged_path(c: Canvas, litter: tuple[Colour, ...]) -> None:
    """Flagstones through gravel, with moss along their edges."""
    w, h = c.width, c.height
    c.fill(0xCDBE9F, 0.035)
    for _ in range(int(w * h * 60)):
        x, z = c.random.uniform(0, w), c.random.uniform(0, h)
        c.oval(x, z, 0.04, 0.04, varied(c, 0xC4B69A, 0.22))
    for _ in range(int(h * 16)):
        x = w / 2 + c.random.choice((-1, 1)) * c.random.choice((1.68, w / 2))
        size = c.random.uniform(0.08, 0.34)
        c.oval(x, c.random.uniform(0, h), size, size * 2, varied(c, mix(GRASS, p.SAND, 0.25)))
    _flags(c, w / 2 - 1.65, 3.3, (0xD0C8BA, 0xC6C0B6, 0xD6CBB8, 0xC2BEB8))
    for index in range(int(w * h * 26) * bool(litter)):
        x = w / 2 + c.random.choice((-1, 1)) * w / 2 * c.random.random() ** 0.5
        c.oval(x, c.random.uniform(0, h), 0.05, 0.06, varied(c, litter[index % len(litter)], 0.12))


@picture(44, 28)
def towpath(c: Canvas, verge: Colour) -> None:
    """A paved way between strips of grass."""
    w, h = c.width, c.height
    c.fill(0xD8C4A0, 0.035)
    for _ in range(int(w * h * 30)):
        c.oval(c.random.uniform(0, w), c.random.uniform(0, h), 0.05, 0.05, varied(c, 0xCCB898, 0.2))
    for edge in (0, w):
        c.rect(edge - 0.6, 0, 1.2, h, verge)
        for z in spread(0, h, 0.2):
            c.oval(edge, z, c.random.uniform(1.2, 1.7), 0.5, varied(c, verge, 0.05))
    _flags(c, w / 2 - 1.1, 2.2, (0xDCB898, 0xD4AC8C, 0xE0C4A4, 0xD0B49C))


@picture(10)
def lawn(c: Canvas, colour: Colour) -> None:
    c.fill(colour, 0.02 if colour == p.SNOW else 0.05)


@picture(48, 30)
def zebra(c: Canvas) -> None:
    c.fill(ASPHALT, 0.03)
    for z in spread(0, c.height, 0.95):
        c.rect(c.width / 2 - 1.8, z - 0.23, 3.6, 0.46, 0xF2EEE2)


@picture(8)
def earth(c: Canvas, colour: Colour) -> None:
    c.fill(colour, 0.045)
