"""Draws inked and shaded shapes on a square 100 units wide, with y downwards.

A path is written as "x,y x,y ...". Curves run smoothly through its points, but for those marked
with "!", which are corners."""

import math
import random
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from PIL import Image, ImageChops, ImageColor, ImageDraw, ImageFont

from vrwalk.display.font import font_path

INK = "#3b2a24"
SUPERSAMPLING = 3
OUTLINE = 1.7
_CURVE_STEPS = 7
_SHADE = (0.88, 0.82, 0.84)  # shadows are a little warm
_CENTRE = 50 + 50j

WHITE, CREAM, STRAW = "#fffdf7", "#f9ecc9", "#e6c77f"
RED, CRIMSON, PINK, BLUSH = "#e2492f", "#b92b33", "#f19db0", "#fbd5d8"
ORANGE, YELLOW, GOLD = "#f4912b", "#f9d548", "#e0aa3a"
CRUST, TOAST, BROWN, DARK = "#dd9a48", "#b76c2e", "#86512f", "#4b342b"
LIME, LEAF, PINE, NORI = "#bfdc82", "#6cae4b", "#3b7d4a", "#2b3b33"
SKY, BLUE, INDIGO, PURPLE = "#b5e0ec", "#4f9bd0", "#31508d", "#7b4b9c"
WOOD, STEEL, SLATE = "#e2b87c", "#ccd4da", "#6f8497"


class Pen:
    def __init__(self, size_px: int) -> None:
        self._px = size_px * SUPERSAMPLING / 100
        self._image = Image.new("RGBA", (size_px * SUPERSAMPLING,) * 2)
        self._draw = ImageDraw.Draw(self._image)
        # Points are complex numbers, so that one product turns and scales them.
        self._turn, self._shift = complex(self._px), 0j
        self._last_shape: list[complex] = []

    def picture(self) -> Image.Image:
        return self._image.reduce(SUPERSAMPLING)

    def blob(self, path: str, colour: str, *, flat: bool = False) -> None:
        """A `flat` shape has neither outline nor shading."""
        self._fill(_curve(path, closed=True), colour, flat)

    def polygon(self, path: str, colour: str, *, flat: bool = False) -> None:
        self._fill([point for point, _ in _points(path)], colour, flat)

    def oval(
        self, x: float, y: float, rx: float, ry: float, colour: str, *, flat: bool = False
    ) -> None:
        angles = [math.tau * i / 40 for i in range(40)]
        rim = [complex(x + rx * math.cos(a), y + ry * math.sin(a)) for a in angles]
        self._fill(rim, colour, flat)

    def box(self, corners: str, colour: str, radius: float = 2, *, flat: bool = False) -> None:
        (low, _), (high, _) = _points(corners)
        left, top, right, bottom = low.real, low.imag, high.real, high.imag
        rim = [
            complex(x, y) + radius * (1j ** (quarter + step / 6) - (1 + 1j) * 1j**quarter)
            for quarter, (x, y) in enumerate(
                [(right, bottom), (left, bottom), (left, top), (right, top)]
            )
            for step in range(7)
        ]
        self._fill(rim, colour, flat)

    def line(self, paths: str, colour: str = INK, width: float = 1.5) -> None:
        """Several paths are parted by "|"."""
        for path in paths.split("|"):
            self._stroke(self._placed(_curve(path, closed=False)), colour, width * abs(self._turn))

    def rod(self, paths: str, colour: str, width: float) -> None:
        """A thick line with an outline."""
        self.line(paths, INK, width + 2 * OUTLINE * self._px / abs(self._turn))
        self.line(paths, colour, width)

    def dots(self, path: str, radius: float, colour: str) -> None:
        for point in self._placed([point for point, _ in _points(path)]):
            self._dot(point, radius * abs(self._turn), colour)

    def speckle(self, count: int, radius: float, colour: str) -> None:
        """Scatter dots over the last shape."""
        rng = random.Random(count)
        left, top, right, bottom = _bounds(self._last_shape)
        with self.inside():
            for _ in range(count):
                point = complex(rng.uniform(left, right), rng.uniform(top, bottom))
                self._dot(point, radius * abs(self._turn), colour)

    def shine(self, path: str) -> None:
        self.line(path, "#fff8ee", 3)

    def write(self, text: str, x: float, y: float, size: float, colour: str = INK) -> None:
        """Upright whatever the turn; each line is centred."""
        size_px = round(size * abs(self._turn))
        for row, line in enumerate(text.split("\n")):
            (at,) = self._placed([complex(x, y + row * size * 1.02)])
            self._draw.text(
                (at.real, at.imag), line, colour, _font(size_px), "mm", stroke_width=size_px // 36
            )

    @contextmanager
    def at(self, x: float, y: float, scale: float = 1.0, degrees: float = 0.0) -> Iterator[None]:
        """Move the middle of what is drawn to (x, y), scaled, and turned clockwise."""
        before = self._turn, self._shift
        (middle,) = self._placed([complex(x, y)])
        self._turn *= scale * 1j ** (degrees / 90)
        self._shift = middle - self._turn * _CENTRE
        yield
        self._turn, self._shift = before

    @contextmanager
    def inside(self) -> Iterator[None]:
        """Keep what is drawn within the last shape."""
        shape, before = self._last_shape, self._image.copy()
        yield
        outside = Image.new("1", before.size, 1)
        ImageDraw.Draw(outside).polygon(_pairs(shape), 0)
        self._image.paste(before, mask=outside)
        self._last_shape = shape
        self._stroke([*shape, shape[0]], INK, OUTLINE * self._px)

    def _placed(self, points: list[complex]) -> list[complex]:
        return [self._turn * point + self._shift for point in points]

    def _fill(self, rim: list[complex], colour: str, flat: bool) -> None:
        shape = self._placed(rim)
        self._draw.polygon(_pairs(shape), colour)
        if flat:
            return
        left, top, right, bottom = _bounds(shape)
        size = (right - left, bottom - top)
        towards_light = complex(0.09, 0.11) * min(*size, 55 * self._px)
        whole, lit = Image.new("1", size), Image.new("1", size)
        for mask, shift in ((whole, 0j), (lit, towards_light)):
            ImageDraw.Draw(mask).polygon(_pairs(shape, complex(left, top) + shift), 1)
        shade = tuple(round(c * s) for c, s in zip(ImageColor.getrgb(colour), _SHADE, strict=False))
        crescent = ImageChops.logical_and(whole, ImageChops.logical_xor(whole, lit))
        self._image.paste((*shade, 255), (left, top, right, bottom), crescent)
        self._stroke([*shape, shape[0]], INK, OUTLINE * self._px)
        self._last_shape = shape

    def _stroke(self, points: list[complex], colour: str, width_px: float) -> None:
        self._draw.line(_pairs(points), colour, max(1, round(width_px)))
        for point in points:
            self._dot(point, width_px / 2 - 0.5, colour)

    def _dot(self, at: complex, radius_px: float, colour: str) -> None:
        self._draw.circle((at.real, at.imag), max(radius_px, 0.5), colour)


@cache
def _font(size_px: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_path(), size_px, layout_engine=ImageFont.Layout.BASIC)


def _points(path: str) -> list[tuple[complex, bool]]:
    return [
        (complex(*map(float, word.rstrip("!").split(","))), word.endswith("!"))
        for word in path.split()
    ]


def _curve(path: str, closed: bool) -> list[complex]:
    """A Catmull-Rom spline."""
    marked = _points(path)
    count = len(marked)
    points = [point for point, _ in marked]
    tangents = [
        0j
        if corner or (not closed and i in (0, count - 1))
        else (points[(i + 1) % count] - points[i - 1]) / 2
        for i, (_, corner) in enumerate(marked)
    ]
    curve = [points[0]]
    for i in range(count if closed else count - 1):
        j = (i + 1) % count
        steps = _CURVE_STEPS if tangents[i] or tangents[j] else 1
        for t in (step / steps for step in range(1, steps + 1)):
            bend = t * (1 - t) * ((1 - t) * tangents[i] - t * tangents[j])
            curve.append(points[i] + t * t * (3 - 2 * t) * (points[j] - points[i]) + bend)
    return curve


def _pairs(points: list[complex], origin: complex = 0j) -> list[tuple[float, float]]:
    return [(point.real - origin.real, point.imag - origin.imag) for point in points]


def _bounds(points: list[complex]) -> tuple[int, int, int, int]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return int(min(xs)), int(min(ys)), int(max(xs)) + 2, int(max(ys)) + 2


def leaf(pen: Pen, x: float, y: float, scale: float, degrees: float, colour: str = LEAF) -> None:
    """It grows upwards from (x, y), before it is turned."""
    with pen.at(x, y, scale, degrees):
        pen.blob("50,50! 40,35 42,21 50,10! 58,21 60,35", colour)
        pen.line("50,47 50,22", PINE, 1.6)


def plate(pen: Pen, colour: str = WHITE, rim: str = BLUE) -> None:
    pen.oval(50, 68, 45, 21, rim)
    pen.oval(50, 66.5, 39, 16, colour, flat=True)


def bowl(pen: Pen, colour: str, contents: str) -> None:
    """Its mouth is the last shape, ready to be filled."""
    pen.box("35,78 65,89", colour)
    pen.blob("10,42! 15,62 30,79 50,84 70,79 85,62 90,42!", colour)
    pen.oval(50, 42, 40, 15, contents)


def steam(pen: Pen) -> None:
    pen.line("37,24 34,18 39,12 36,6|50,22 47,16 52,10 49,4|63,24 60,18 65,12 62,6", "#b9a99a", 2)


def blossom(pen: Pen, x: float, y: float, scale: float, colour: str, heart: str) -> None:
    for petal in range(5):
        with pen.at(x, y, scale, 72 * petal):
            pen.blob("50,50! 36,32 37,17 44,8! 50,14! 56,8! 63,17 64,32", colour)
    with pen.at(x, y, scale):
        pen.dots("50,50", 8, heart)


def bottle(pen: Pen, glass: str, cap: str, label: str) -> None:
    pen.blob("44,10! 56,10! 57,26 66,42 67,54! 67,92! 50,95 33,92! 33,54! 34,42 43,26", glass)
    with pen.inside():
        pen.box("37,51 63,87", label, flat=True)
    pen.box("42,5 58,15", cap)
    pen.line("45,30 39,44", WHITE, 2)
