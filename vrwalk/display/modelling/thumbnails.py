"""Flat thumbnails of small models, to paint into pictures."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from vrwalk.display.modelling.canvas import Canvas, Point
from vrwalk.display.modelling.colour import Colour
from vrwalk.display.modelling.mesh import face_vectors, gather
from vrwalk.display.modelling.model import Model
from vrwalk.display.modelling.shapes import Array, unit

_LIGHT = unit(np.array([-0.35, -0.6, 0.72]))


@lru_cache(maxsize=256)
def _facets(
    make: Callable[[Model], None], tilt: float, smooth: bool, seed: int
) -> tuple[Array, list[Colour]]:
    """The triangles that face the viewer, furthest first, with their colours."""
    model = Model(seed)
    with model.at(tilt=-tilt), model.finish(smooth=smooth):
        make(model)
    mesh = gather(model.pieces)
    triangles = mesh.triangles[face_vectors(mesh.points[mesh.triangles])[:, 1] < 0]
    # Whole pieces keep their order, so that a label stays in front of what it is stuck on.
    depths = np.bincount(mesh.owners, mesh.points[:, 1]) / np.bincount(mesh.owners)
    owners = mesh.owners[triangles[:, 0]]
    triangles = triangles[np.argsort(owners * 0.01 - depths[owners], kind="stable")]
    light = 0.88 + 0.2 * mesh.normals[triangles].mean(axis=1) @ _LIGHT
    colours = (mesh.colours[triangles[:, 0]] * light[:, None] * 255).clip(0, 255).astype(int)
    outlines = mesh.points[triangles][..., ::2]
    outlines[..., 1] -= outlines[..., 1].min()
    return outlines, (colours @ (1 << 16, 1 << 8, 1)).tolist()


def paint_thumbnail(
    c: Canvas, make: Callable[[Model], None], foot: Point, scale: float, tilt: float = 0
) -> None:
    """Seen from the front, and from `tilt` degrees above."""
    outlines, colours = _facets(make, tilt, scale > 2, c.random.randrange(4))
    c.triangles(outlines * scale + foot, colours)
