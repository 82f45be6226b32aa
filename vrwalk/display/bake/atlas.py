"""Packs all of a street's pictures into one, and paints them."""

from itertools import chain, count
from typing import NamedTuple

import numpy as np

from vrwalk.display.modelling.canvas import Canvas, Picture
from vrwalk.display.modelling.model import Piece, Span
from vrwalk.display.modelling.shapes import Array

_SIDE_PX = 4096  # the most that every renderer takes
_MARGIN_PX = 4  # keeps neighbours from bleeding in when the atlas is seen from afar
_LONGEST_PX = 1024
_UNUSED_GREY = 160
# Rows, which must be a power of two, and resolution scale: a little blur is worth half the memory.
_FIRST_TRIALS = ((512, 1.0), (1024, 1.0), (2048, 1.0), (2048, 0.95), (2048, 0.9))


class Slot(NamedTuple):
    left: int
    bottom: int
    width: int
    height: int


def paint(picture: Picture, size_m: Span, px_per_m: float, seed: int = 0) -> Canvas:
    canvas = Canvas(size_m, px_per_m, seed)
    picture.paint(canvas, *picture.arguments)
    return canvas


class StreetAtlas:
    def __init__(self, pieces: list[Piece]) -> None:
        """A street with too many pictures gets them all at a lower resolution."""
        self._pieces = pieces
        trials = chain(_FIRST_TRIALS, ((_SIDE_PX, 0.9**step) for step in count()))
        for rows, fineness in trials:
            if packed := _pack([_pixels(piece, fineness) for piece in pieces], rows):
                break
        self.slots: list[Slot] = packed
        self.pixels = np.full((rows, _SIDE_PX, 4), _UNUSED_GREY, np.uint8)  # BGRA
        self.sunlit = np.zeros((rows, _SIDE_PX), np.uint8)

    def fill(self, index: int, lit: tuple[Array, Array] | None) -> None:
        """Paint one piece's picture, under a light and its share of sun at the slot's own size."""
        piece, (_, _, width, height) = self._pieces[index], self.slots[index]
        assert piece.picture is not None
        px_per_m = max(width / piece.size_m[0], height / piece.size_m[1])
        pixels = paint(piece.picture, piece.size_m, px_per_m, index).pixels((width, height))
        planes, slot = pixels.transpose(2, 0, 1), self.slots[index]
        if lit is not None:
            planes[:3] *= lit[0]
            _put(self.sunlit, slot, lit[1] * 255)
        for channel, plane in zip((2, 1, 0, 3), planes, strict=True):
            _put(self.pixels[..., channel], slot, plane.clip(0, 255))


def _put(page: Array, slot: Slot, plane: Array) -> None:
    """With its edges drawn out over the margin."""
    left, bottom, edge = slot.left, slot.bottom, _MARGIN_PX
    area = page[bottom - edge : bottom + slot.height + edge, left - edge : left + slot.width + edge]
    area[edge:-edge, edge:-edge] = plane
    area[:, :edge], area[:, -edge:] = area[:, edge, None], area[:, -edge - 1, None]
    area[:edge], area[-edge:] = area[edge], area[-edge - 1]


def _pixels(piece: Piece, fineness: float) -> tuple[int, int]:
    assert piece.picture is not None
    width, height = (
        int(np.clip(side_m * px_per_m * fineness, 4, _LONGEST_PX)) // 4 * 4
        for side_m, px_per_m in zip(piece.size_m, piece.picture.px_per_m, strict=True)
    )
    return width, height


def _pack(sizes: list[tuple[int, int]], rows: int) -> list[Slot]:
    """On shelves, tallest first. Empty if they do not fit."""
    slots = {}
    left = bottom = shelf = 0
    for index in sorted(range(len(sizes)), key=lambda i: -sizes[i][1]):
        width, height = (side + 2 * _MARGIN_PX for side in sizes[index])
        if left + width > _SIDE_PX:
            left, bottom, shelf = 0, bottom + shelf, 0
        if bottom + height > rows:
            return []
        slots[index] = Slot(left + _MARGIN_PX, bottom + _MARGIN_PX, *sizes[index])
        left, shelf = left + width, max(shelf, height)
    return [slots[index] for index in range(len(sizes))]
