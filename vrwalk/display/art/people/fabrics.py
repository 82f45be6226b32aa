"""Paints what is flat on a person: patterns, collars, buttons, aprons and strands of hair."""

from collections.abc import Iterable
from functools import cache

import numpy as np
from PIL import Image

from vrwalk.display.art import palette as p
from vrwalk.display.art.people import page
from vrwalk.display.art.people.face import paint_face, skin_of
from vrwalk.display.art.people.look import Look
from vrwalk.display.modelling.canvas import Canvas, Point, spread
from vrwalk.display.modelling.colour import Colour, channels, mix, tone
from vrwalk.display.modelling.shapes import Array

# The chest's picture is cast from the front, over this width and between these heights.
CHEST_WIDE_M, CHEST_LOW_M, CHEST_HIGH_M = 0.38, 0.8, 1.42


def paint_page(look: Look) -> Array:
    """All of a person's pictures, as BGRA with the lowest row first."""
    image = _shared().copy()
    pictures = dict(zip((page.FACE, page.SHUT_EYES), paint_face(look.body), strict=True))
    paintings = (
        (page.CHEST, (CHEST_WIDE_M, CHEST_HIGH_M - CHEST_LOW_M), _chest),
        (page.CLOTH, (0.36, 0.55), _cloth),
        (page.LAP, (0.46, 0.55), _lap),
    )
    for region, size_m, paint in paintings[: 2 if look.outfit.apron is None else 3]:
        c = Canvas(size_m, (region.width / size_m[0], region.height / size_m[1]))
        paint(c, look)
        pictures[region] = c.opaque_image()
    for region, picture in pictures.items():
        image.paste(picture, (region.x, page.PAGE_PX - region.y - region.height))
    pixels = np.frombuffer(image.convert("RGBA").tobytes("raw", "BGRA", 0, -1), np.uint8)
    return pixels.reshape(page.PAGE_PX, page.PAGE_PX, 4)


@cache
def _shared() -> Image.Image:
    """White, with the shading of hair and fingers, which their own colours multiply."""
    pixels = np.full((page.PAGE_PX, page.PAGE_PX, 3), 255, np.uint8)
    x, y, width, height = page.HAIR
    strands = np.random.default_rng(0).uniform(-1, 1, 48)
    strands = np.interp(np.linspace(0, 47, width), range(48), strands)
    up = np.linspace(0, 1, height)[:, None]
    sheen = np.exp(-(((up - 0.52 - 0.06 * strands) / 0.14) ** 2))
    pixels[y : y + height, x : x + width] = (196 + 16 * strands + 42 * sheen)[..., None]
    x, y, width, height = page.FINGERS
    across = np.linspace(0, 1, width)
    gaps = sum(np.exp(-(((abs(across - 0.5) - at) / 0.016) ** 2)) for at in (0.165, 0.25, 0.335))
    shade = gaps * (np.linspace(0, 1, height)[:, None] < 0.45)
    pixels[y : y + height, x : x + width] = 255 - shade[..., None] * (50, 75, 85)
    return Image.fromarray(pixels[::-1])


def _cloth(c: Canvas, look: Look) -> None:
    outfit = look.outfit
    c.fill(outfit.top)
    thread = mix(outfit.top, outfit.trim, 0.45)
    if outfit.pattern in ("stripes", "check"):
        for x in spread(0, c.width, 0.045):
            c.rect(x - 0.005, 0, 0.01, c.height, thread)
    if outfit.pattern in ("hoops", "check"):
        for z in spread(0, c.height, 0.05):
            c.rect(0, z, c.width, 0.018 if outfit.pattern == "hoops" else 0.01, thread)
    if outfit.pattern in ("dots", "flowers"):
        step = 0.045 if outfit.pattern == "dots" else 0.11
        for row, z in enumerate(spread(0, c.height, step)):
            for x in spread(0, c.width, step):
                at = x + step * (row % 2 - 0.5) / 2
                if outfit.pattern == "dots":
                    c.oval(at, z, 0.011, 0.011, thread)
                else:
                    petals = mix(outfit.top, outfit.trim, c.random.uniform(0.4, 0.95))
                    size = c.random.uniform(0.014, 0.027)
                    c.blossom(at, z + c.random.uniform(-0.02, 0.02), size, petals, outfit.bottom)


def _lap(c: Canvas, look: Look) -> None:
    outfit, w, h = look.outfit, c.width, c.height
    assert outfit.apron is not None
    c.fill(outfit.apron)
    ink = p.INDIGO if sum(channels(outfit.apron)) > 480 else p.PAPER
    for x, lean in ((0.1, -0.03), (0.37, 0.035)):
        c.polygon([(x, h), (x + lean - 0.014, 0), (x + lean + 0.014, 0)], tone(outfit.apron, -0.1))
    if outfit.lettering:
        c.write(outfit.lettering, (w / 2, h * 0.5), (w * 0.62, h * 0.3), ink)
        c.rect(0, 0.04, w, 0.012, ink)
    else:
        pocket = [(0.13, 0.36), (0.13, 0.22), (0.33, 0.22), (0.33, 0.36), (0.13, 0.36)]
        c.line(pocket, 0.006, mix(outfit.apron, ink, 0.4))
    c.rect(0, h - 0.04, w, 0.04, tone(outfit.apron, -0.2) if outfit.bib else p.VERMILION)


class _Front:
    """Draws on the chest, by distance from the middle and height from the ground."""

    def __init__(self, c: Canvas) -> None:
        self._c = c

    def pair(self, colour: Colour, *points: Point, edge: Colour | None = None) -> None:
        """A shape, and its mirror image."""
        for side in (-1, 1):
            outline = [(side * x, z) for x, z in points]
            self._c.polygon(self._placed(outline), colour)
            if edge is not None:
                self.line(edge, 0.003, *outline, outline[0])

    def line(self, colour: Colour, width: float, *points: Point) -> None:
        self._c.line(self._placed(points), width, colour)

    def buttons(self, top: float, colour: Colour, seam: Colour) -> None:
        self.line(seam, 0.003, (0.012, top), (0.012, CHEST_LOW_M))
        for x, z in self._placed((0, z) for z in spread(top, CHEST_LOW_M + 0.04, 0.08)):
            self._c.oval(x, z, 0.012, 0.012, colour)

    def _placed(self, points: Iterable[Point]) -> list[Point]:
        return [(self._c.width / 2 + x, z - CHEST_LOW_M) for x, z in points]


def _chest(c: Canvas, look: Look) -> None:
    outfit, skin, front = look.outfit, tone(skin_of(look.body), -0.05), _Front(c)
    hem = tone(outfit.top, -0.18)
    _cloth(c, look)
    if outfit.cut == "kimono":
        front.pair(skin, (0, 1.42), (0.06, 1.42), (0, 1.32))
        for side in (-1, 1):
            front.line(p.PAPER, 0.016, (side * 0.058, 1.42), (0, 1.318))
        front.line(hem, 0.026, (-0.08, 1.42), (0, 1.283))
        front.line(hem, 0.026, (0.08, 1.42), (-0.085, 1.14))  # left over right
    elif outfit.cut == "happi":
        front.pair(p.PAPER, (0, 1.42), (0.07, 1.42), (0, 1.05))
        front.pair(skin, (0, 1.42), (0.06, 1.42), (0.035, 1.36), (0, 1.345))
        band = (0.052, 1.42), (0.095, 1.42), (0.045, 1.1), (0.045, 0.8), (0, 0.8), (0, 1.12)
        front.pair(p.INK, *band, edge=outfit.trim)
    elif outfit.cut == "jumper":
        front.pair(hem, (0, 1.42), (0.078, 1.42), (0.055, 1.362), (0, 1.342))
        front.pair(skin, (0, 1.42), (0.06, 1.42), (0.042, 1.374), (0, 1.358))
        c.rect(0, 0, c.width, 0.07, hem)
    else:
        _buttoned(front, look, skin)
    if outfit.apron is not None and outfit.bib:
        strap = (0.085, 1.42), (0.11, 1.42), (0.098, 1.25), (0.074, 1.25)
        front.pair(tone(outfit.apron, -0.1), *strap)
        front.pair(
            outfit.apron, (0, 1.27), (0.1, 1.27), (0.112, 1.12), (0.16, 1.0), (0.19, 0.8), (0, 0.8)
        )
        front.line(tone(outfit.apron, 0.25), 0.004, (-0.098, 1.254), (0.098, 1.254))


def _buttoned(front: _Front, look: Look, skin: Colour) -> None:
    """A shirt, and whatever is worn over it."""
    outfit, seam = look.outfit, tone(look.outfit.top, -0.3)
    collar = tone(outfit.top, 0.25) if outfit.cut == "shirt" else outfit.trim
    if outfit.cut == "shirt":
        front.buttons(1.33, p.PAPER, seam)
    else:
        front.pair(outfit.trim, (0, 1.42), (0.075, 1.42), (0.05, 1.28), (0, 1.16))
        front.buttons(1.16, seam if outfit.cut == "coat" else p.GOLD, seam)
        front.pair(seam, (0.07, 0.95), (0.135, 0.95), (0.135, 0.944), (0.07, 0.944))
    front.pair(skin, (0, 1.42), (0.056, 1.42), (0, 1.335))
    if outfit.cut in ("jacket", "coat"):
        lapel = (0.075, 1.42), (0.112, 1.34), (0.09, 1.32), (0.1, 1.3), (0, 1.15), (0.05, 1.29)
        front.pair(tone(outfit.top, 0.08), *lapel, edge=seam)
        if not look.body.woman:
            tie = (0, 1.345), (0.013, 1.335), (0.007, 1.315), (0.019, 1.21), (0, 1.17)
            front.pair(p.CRIMSON, *tie)
    wing = (0.052, 1.42), (0.08, 1.4), (0.05, 1.318), (0.004, 1.345)
    front.pair(collar, *wing, edge=tone(collar, -0.35))
