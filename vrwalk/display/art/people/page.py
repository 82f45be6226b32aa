"""Where each of a person's pictures lies on their one texture."""

from typing import NamedTuple

import numpy as np

from vrwalk.display.modelling.shapes import Array

PAGE_PX = 256
_MARGIN_PX = 2  # keeps neighbours from bleeding in


class Region(NamedTuple):
    """In pixels, from the lower left."""

    x: int
    y: int
    width: int
    height: int


FACE = Region(0, 128, 128, 128)
SHUT_EYES = Region(128, 128, 128, 128)
CHEST = Region(0, 0, 112, 128)
LAP = Region(112, 32, 80, 96)  # an apron, below the waist
CLOTH = Region(192, 32, 64, 96)
HAIR = Region(112, 0, 96, 32)
FINGERS = Region(208, 0, 32, 32)
BLANK = Region(242, 10, 4, 4)


def place(uvs: Array, regions: Array) -> Array:
    """From within a picture to on the page, with a region for each point."""
    corners, sizes = regions[:, :2] + _MARGIN_PX, regions[:, 2:] - 2 * _MARGIN_PX
    return np.asarray((corners + uvs * sizes) / PAGE_PX)
