"""Paints pictures. Places are in metres from the lower left corner."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache, lru_cache
from io import BytesIO
from math import cos, sin, tau
from random import Random
from typing import Any, Concatenate, NamedTuple, ParamSpec

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from vrwalk.display.font import font_path
from vrwalk.display.modelling.colour import Colour, channels
from vrwalk.display.modelling.shapes import Array

P = ParamSpec("P")
Point = tuple[float, float]
_OVERSAMPLING = 2
_WASH_TINT = np.array((0.8, 1, 1.25), np.float32)  # darker is also warmer
# Written downwards, these turn on their side or move to the upper right of their square.
_TURNED = "ー〜－…"
_SMALL_KANA = "ぁぃぅぇぉっゃゅょァィゥェォッャュョ"


class Canvas:
    def __init__(self, size_m: Point, px_per_m: float | Point, seed: int = 0) -> None:
        self.width, self.height = size_m
        self.random = Random(seed)
        scales = px_per_m if isinstance(px_per_m, tuple) else (px_per_m, px_per_m)
        size = [max(2, round(m * px)) * _OVERSAMPLING for m, px in zip(size_m, scales, strict=True)]
        self._scale = size[0] / self.width, size[1] / self.height
        self._image = Image.new("RGBA", (size[0], size[1]))
        self._draw = ImageDraw.Draw(self._image)
        self._mottle, self._filled = 0.0, False

    def fill(self, colour: Colour, mottle: float = 0.0) -> None:
        """`mottle` lays uneven washes over the finished picture, as a brush would."""
        self._image.paste((*channels(colour), 255), (0, 0, *self._image.size))
        self._mottle, self._filled = mottle, True

    def clear(self, edge: Colour) -> None:
        """Make it see-through. `edge` is what blends into the rim of whatever is painted."""
        self._image.paste((*channels(edge), 0), (0, 0, *self._image.size))
        self._filled = False

    def rect(self, x: float, z: float, w: float, h: float, colour: Colour, bend: float = 0) -> None:
        corners = (*self._pixel(x, z + max(h, 0)), *self._pixel(x + max(w, 0), z))
        if bend:
            self._draw.rounded_rectangle(corners, bend * self._scale[0], channels(colour))
        else:
            self._draw.rectangle(corners, channels(colour))

    def oval(self, x: float, z: float, w: float, h: float, colour: Colour) -> None:
        """About its centre."""
        corners = (*self._pixel(x - w / 2, z + h / 2), *self._pixel(x + w / 2, z - h / 2))
        self._draw.ellipse(corners, channels(colour))

    def polygon(self, points: Iterable[Point], colour: Colour) -> None:
        self._draw.polygon([self._pixel(*point) for point in points], channels(colour))

    def triangles(self, corners: Array, colours: list[Colour]) -> None:
        pixels = np.stack(self._pixel(corners[..., 0], corners[..., 1]), axis=-1).reshape(-1, 6)
        for outline, colour in zip(pixels.tolist(), colours, strict=True):
            self._draw.polygon(outline, channels(colour))

    def line(self, points: Iterable[Point], width: float, colour: Colour) -> None:
        pixels = [self._pixel(*point) for point in points]
        self._draw.line(pixels, channels(colour), max(1, round(width * self._scale[0])), "curve")

    def blossom(self, x: float, z: float, radius: float, petals: Colour, heart: Colour) -> None:
        start = self.random.random()
        for petal in range(5):
            angle, out = (start + petal) * tau / 5, radius * 0.6
            self.oval(x + out * cos(angle), z + out * sin(angle), radius, radius, petals)
        self.oval(x, z, radius * 0.4, radius * 0.4, heart)

    def write(self, text: str, centre: Point, room: Point, colour: Colour) -> None:
        """As large as fits the room: downwards if that is tall, and across otherwise."""
        text = " ".join(text.split())
        downwards = room[1] > 1.3 * room[0]
        if downwards:
            size = min(room[0], room[1] / max(len(text), 1))
        else:
            size = min(room[1], room[0] / max(_font(100).getlength(text) / 100, 0.1))
        if not downwards:
            self._letters(text, centre, size, colour)
            return
        step = min(size * 1.15, room[1] / max(len(text), 1))
        for index, character in enumerate(text):
            x, z = centre[0], centre[1] + ((len(text) - 1) / 2 - index) * step
            if character in _TURNED:
                self.rect(x - size * 0.06, z - size * 0.38, size * 0.12, size * 0.76, colour)
            else:
                shift = size * 0.1 * (character in _SMALL_KANA)
                self._letters(character, (x + shift, z + shift), size, colour)

    def pixels(self, size: tuple[int, int]) -> Array:
        """RGBA from 0 to 255, with the lowest row first."""
        # Reduced apart, or the colour of see-through pixels would be lost.
        colour = self._image.convert("RGB").resize(size, Image.Resampling.BOX)
        # A channel at a time in memory, which makes all arithmetic on it several times faster.
        planes = np.full((4, *size[::-1]), 255, np.float32)
        planes[:3] = np.asarray(colour).transpose(2, 0, 1)
        if not self._filled:
            planes[3] = np.asarray(self._image.getchannel("A").resize(size, Image.Resampling.BOX))
        if self._mottle:
            left, top = self.random.uniform(0, 120), self.random.uniform(0, 120)
            patch = (left, top, left + min(self.width * 14, 130), top + min(self.height * 14, 130))
            wash = np.asarray(_washes().resize(size, Image.Resampling.BILINEAR, patch))
            planes[:3] *= 1 + wash * (_WASH_TINT * self._mottle)[:, None, None]
        return planes.transpose(1, 2, 0)[::-1]

    def opaque_image(self) -> Image.Image:
        """With neither holes nor mottle, which is several times faster than `pixels`."""
        return self._image.convert("RGB").reduce(_OVERSAMPLING)

    def _letters(self, text: str, centre: Point, size: float, colour: Colour) -> None:
        size_px = max(2, round(size * self._scale[1] * 0.95))
        # The outline stands in for the bold weight that the font lacks.
        self._draw.text(
            self._pixel(*centre),
            text,
            channels(colour),
            _font(size_px),
            anchor="mm",
            stroke_width=size_px * 0.022,
        )

    def _pixel(self, x: Any, z: Any) -> tuple[Any, Any]:
        return x * self._scale[0], (self.height - z) * self._scale[1]


class Picture(NamedTuple):
    """A painting that has not been done yet. Equal pictures are painted once."""

    paint: Callable[..., None]
    arguments: tuple[Hashable, ...]
    px_per_m: Point


def picture(
    across_px_m: float, up_px_m: float | None = None
) -> Callable[[Callable[Concatenate[Canvas, P], None]], Callable[P, Picture]]:
    """Makes `paint(canvas, a, b)` into `paint(a, b)`, which gives a Picture."""

    def decorate(paint: Callable[Concatenate[Canvas, P], None]) -> Callable[P, Picture]:
        def describe(*arguments: P.args, **named: P.kwargs) -> Picture:
            if named:
                raise TypeError("a picture's arguments are given by position")
            return Picture(paint, arguments, (across_px_m, up_px_m or across_px_m))

        return describe

    return decorate


def spread(start: float, end: float, step: float) -> list[float]:
    """The middles of equal cells that fill a stretch, each about `step` long."""
    count = max(1, round(abs(end - start) / step))
    return [start + (end - start) * (index + 0.5) / count for index in range(count)]


@lru_cache(maxsize=64)
def _font(size_px: int) -> ImageFont.FreeTypeFont:
    path = str(font_path())
    # FreeType cannot open some Japanese paths on Windows; from memory, it copies the whole font.
    source = path if path.isascii() else BytesIO(font_path().read_bytes())
    return ImageFont.truetype(source, size_px, layout_engine=ImageFont.Layout.BASIC)


def clouded(size: tuple[int, int], cells: Iterable[tuple[int, int]], seed: int) -> Array:
    """Smooth noise about zero: a layer for each count of cells, each fainter than the last."""
    random = np.random.default_rng(seed)
    total = np.zeros(size[::-1], np.float32)
    for index, (across, up) in enumerate(cells):
        layer = Image.fromarray(random.standard_normal((up, across), np.float32))
        total += np.asarray(layer.resize(size, Image.Resampling.BICUBIC)) * 0.62**index
    return total


@cache
def _washes() -> Image.Image:
    return Image.fromarray(clouded((256, 256), [(14, 14), (40, 40), (110, 110), (256, 256)], 1))
