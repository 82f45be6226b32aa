"""Packs all of a street's pictures into one, and paints them."""

from typing import NamedTuple

import numpy as np

from vrwalk.display.craft.canvas import Canvas, Picture
from vrwalk.display.craft.model import Piece, Span
from vrwalk.display.craft.shapes import Array

_SIDE_PX = 4096  # the most that every renderer takes
_MARGIN_PX = 4  # keeps neighbours from bleeding in when the atlas is seen from afar
_LONGEST_PX = 1024


class Slot(NamedTuple):
    left: int
    bottom: int
    width: int
    height: int


def paint(picture: Picture, size_m: Span, px_per_m: float, seed: int = 0) -> Canvas:
    canvas = Canvas(size_m, px_per_m, seed)
    picture.paint(canvas, *picture.arguments)
    return canvas


class Atlas:
    def __init__(self, pieces: list[Piece]) -> None:
        """A street with too many pictures gets them all at a lower resolution."""
        self._pieces = pieces
        fineness = 1.0
        while (packed := _pack([_pixels(piece, fineness) for piece in pieces])) is None:
            fineness *= 0.9
        self.slots = packed
        top = max(slot.bottom + slot.height + _MARGIN_PX for slot in packed)
        self.pixels = np.full((-(-top // 256) * 256, _SIDE_PX, 4), 160, np.uint8)

    def fill(self, index: int, light: Array | None) -> None:
        """Paint one piece's picture, under a light of the slot's own size."""
        piece, (left, bottom, width, height) = self._pieces[index], self.slots[index]
        assert piece.picture is not None
        px_per_m = max(width / piece.size_m[0], height / piece.size_m[1])
        pixels = paint(piece.picture, piece.size_m, px_per_m, index).pixels((width, height))
        if light is not None:
            pixels[..., :3] *= light
        edge = _MARGIN_PX
        self.pixels[bottom - edge : bottom + height + edge, left - edge : left + width + edge] = (
            np.pad(np.clip(pixels, 0, 255).astype(np.uint8), ((edge,), (edge,), (0,)), "edge")
        )


def _pixels(piece: Piece, fineness: float) -> tuple[int, int]:
    assert piece.picture is not None
    width, height = (
        int(np.clip(side_m * px_per_m * fineness, 4, _LONGEST_PX)) // 4 * 4
        for side_m, px_per_m in zip(piece.size_m, piece.picture.px_per_m, strict=True)
    )
    return width, height


def _pack(sizes: list[tuple[int, int]]) -> list[Slot] | None:
    """On shelves, tallest first. None if they do not fit."""
    slots = {}
    left = bottom = shelf = 0
    for index in sorted(range(len(sizes)), key=lambda i: -sizes[i][1]):
        width, height = (side + 2 * _MARGIN_PX for side in sizes[index])
        if left + width > _SIDE_PX:
            left, bottom, shelf = 0, bottom + shelf, 0
        if bottom + height > _SIDE_PX:
            return None
        slots[index] = Slot(left + _MARGIN_PX, bottom + _MARGIN_PX, *sizes[index])
        left, shelf = left + width, max(shelf, height)
    return [slots[index] for index in range(len(sizes))]
