"""A baked street: the arrays that the renderer draws."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from vrwalk.display.modelling.shapes import Array
from vrwalk.market.street import Street

VERTEX = np.dtype([("point", "<f4", 3), ("colour", "u1", 4), ("uv", "<f4", 2)])
MARK = np.dtype([("role", "<U24"), ("shop", "<i4"), ("place", "<f4", 3)])
VIEW_M = 135.0  # nothing but the backdrop is drawn further off
STRETCH_M = 4.0
PROBE_SPACING_M = 0.5
# The view for which occlusion is worked out, in metres for each metre forward, and its eyes.
SIGHTED_ACROSS, SIGHTED_UP, SIGHTED_DOWN = 1.0, 0.7, 0.7
SIGHTED_EYE_HEIGHTS_M = (1.25, 1.75)

ProgressListener = Callable[[float], object]  # is told the share that has been baked


def unreported(_: float) -> None:
    pass


class Baked(NamedTuple):
    vertices: Array  # VERTEX, before any bend; those of cloth come first
    sway: Array  # a row for each of the cloth's vertices
    # Triangles are sorted by stretch of street, then by layer, then nearest first.
    triangles: Array
    stretches: Array  # negative before the gateway's far side, where only the first lap is drawn
    layers: Array
    reaches_m: Array  # how far from its first corner each is still worth drawing at low quality
    sighted_m: Array  # the least and greatest such distance at which a view ahead sees it
    pages: Array  # of the atlas: a long street has one for each part of it
    atlas: Array  # BGRA, lowest row first, page after page
    page_rows: Array
    # How fully the sun lights each vertex and each pixel of the atlas, from 0 to 255.
    sunlit_vertices: Array
    sunlit_atlas: Array
    sky: Array  # like the atlas
    marks: Array  # MARK
    sunshine: Array  # (lane, probe): the share of the sun that falls on a person there


def lanes_m(street: Street) -> tuple[float, float, float]:
    """Where people walk, clear of both the walker and the shops' goods."""
    aside_m = min(max(street.width_m / 2 - 1.7, 0.9), 1.3)
    return -aside_m, 0.0, aside_m


def vertices(points: Array, colours: Array, uvs: Array | float = 0.0) -> Array:
    table = np.empty(len(points), VERTEX)
    table["point"], table["uv"] = points, uvs
    table["colour"] = 255
    table["colour"][:, :3] = np.clip(colours * 255, 0, 255)
    return table
