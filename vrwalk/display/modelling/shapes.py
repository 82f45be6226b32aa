"""Unit meshes, which a model places many times over. Their fronts face -y, and z is up."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Outline = tuple[tuple[float, float], ...]
SQUARE: Outline = ((-0.5, 0), (0.5, 0), (0.5, 1), (-0.5, 1))
GABLE: Outline = ((-0.5, 0), (0.5, 0), (0, 1))


@dataclass(frozen=True, eq=False)
class Shape:
    """A picture is projected on it from the front, over x from -0.5 to 0.5 and z from 0 to 1."""

    points: Array
    normals: Array
    triangles: Array
    slack: Array | None = None  # how freely each point moves in the wind, from 0 to 1


def unit(vectors: Array) -> Array:
    lengths = np.sqrt(np.einsum("...i,...i", vectors, vectors))[..., None]
    return np.asarray(vectors / np.maximum(lengths, 1e-12))


def join(*shapes: Shape) -> Shape:
    starts = np.cumsum([0, *(len(shape.points) for shape in shapes)])
    return Shape(
        np.concatenate([shape.points for shape in shapes]),
        np.concatenate([shape.normals for shape in shapes]),
        np.concatenate([s.triangles + at for s, at in zip(shapes, starts, strict=False)]),
    )


def grid_triangles(rows: int, columns: int) -> Array:
    corner = (np.arange(rows - 1)[:, None] * columns + np.arange(columns - 1)).reshape(-1, 1)
    return np.reshape(corner + np.array([0, 1, columns + 1, 0, columns + 1, columns]), (-1, 3))


def skin(points: Array, slack: Array | None = None) -> Shape:
    """A smooth surface through a grid; seen from its front, rows go up and columns right."""
    normals = unit(np.cross(np.gradient(points, axis=1), np.gradient(points, axis=0)))
    return Shape(
        points.reshape(-1, 3),
        normals.reshape(-1, 3),
        grid_triangles(*points.shape[:2]),
        None if slack is None else slack.ravel(),
    )


@cache
def flat(outline: Outline = SQUARE) -> Shape:
    """The outline runs anticlockwise, and all of it can be seen from its first corner."""
    count = len(outline)
    return Shape(
        np.array([(x, 0.0, z) for x, z in outline]),
        np.tile((0.0, -1.0, 0.0), (count, 1)),
        np.array([(0, i, i + 1) for i in range(1, count - 1)]),
    )


@cache
def sheet(columns: int, rows: int) -> Shape:
    """The flat square, in parts."""
    x, z = np.meshgrid(np.linspace(-0.5, 0.5, columns + 1), np.linspace(0, 1, rows + 1))
    return skin(np.stack([x, 0 * x, z], axis=-1))


@cache
def circle(sides: int) -> Outline:
    angles = np.arange(sides) * 2 * np.pi / sides
    return tuple((0.5 * np.cos(a), 0.5 + 0.5 * np.sin(a)) for a in angles)


@cache
def prism(outline: Outline) -> Shape:
    """The outline, given depth from y = -0.5 to 0.5."""
    face, half = flat(outline), np.array([0, 0.5, 0])
    sides = [
        skin(np.array([[a + half, b + half], [a - half, b - half]])[::-1, ::-1])
        for a, b in zip(face.points, np.roll(face.points, -1, axis=0), strict=True)
    ]
    return join(
        Shape(face.points - half, face.normals, face.triangles),
        Shape(face.points + half, -face.normals, face.triangles[:, ::-1]),
        *sides,
    )


@cache
def box(cuts: tuple[int, int, int] = (1, 1, 1)) -> Shape:
    """A cube standing on the origin. A long one is cut up, as light is kept only at corners."""
    faces = []
    for axis in range(3):
        across, up = (axis + 1) % 3, (axis + 2) % 3
        for side in (0, 1):
            points = np.full((cuts[up] + 1, cuts[across] + 1, 3), float(side))
            points[..., across] = np.linspace(1 - side, side, cuts[across] + 1)
            points[..., up] = np.linspace(0, 1, cuts[up] + 1)[:, None]
            faces.append(skin(points - (0.5, 0.5, 0)))
    return join(*faces)


@cache
def lathe(profile: Outline, sides: int) -> Shape:
    """Turns (radius, height) pairs about z. A pair given twice makes a sharp edge."""
    radius, height = np.array(profile, dtype=float).T
    steps = unit(np.diff(np.array(profile, dtype=float), axis=0))
    along = unit(np.pad(steps, ((1, 0), (0, 0))) + np.pad(steps, ((0, 1), (0, 0))))
    angles = (np.arange(sides + 1) + 0.5) * 2 * np.pi / sides - np.pi / 2
    ring = np.stack([np.cos(angles), np.sin(angles), np.zeros(sides + 1)], axis=1)
    up = np.array([0.0, 0.0, 1.0])
    points = radius[:, None, None] * ring + height[:, None, None] * up
    normals = along[:, 1, None, None] * ring - along[:, 0, None, None] * up
    triangles = grid_triangles(len(profile), sides + 1)
    # The seam shares its points, which saves the renderer a column of them.
    triangles = np.where(triangles % (sides + 1) == sides, triangles - sides, triangles)
    return Shape(points.reshape(-1, 3), normals.reshape(-1, 3), triangles)


@cache
def ball(sides: int) -> Shape:
    """One across, centred on the origin."""
    angles = np.linspace(0, np.pi, max(3, (sides + 1) // 2 + (sides > 7)) + 1)
    return lathe(tuple((round(np.sin(a) / 2, 6), -np.cos(a) / 2) for a in angles), sides)


@cache
def cloth(hung_from: str, columns: int, rows: int) -> Shape:
    """A rippled sheet, hung from its `top` edge or, like a banner, from a `pole` at its left."""
    x, z = np.meshgrid(np.linspace(-0.5, 0.5, columns + 1), np.linspace(0, 1, rows + 1))
    slack = (1 - z) * (x + 0.65 if hung_from == "pole" else 1)
    return skin(np.stack([x, 0.035 * np.sin(x * 9 + z * 4) * slack, z], axis=-1), slack)
