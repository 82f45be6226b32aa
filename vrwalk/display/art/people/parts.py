"""Surfaces that bend with the joints. Each is made once, and shared by all who have it."""

from collections.abc import Callable
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from vrwalk.display.art.people.skeleton import Joint
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.mesh import gather
from vrwalk.display.modelling.model import Model
from vrwalk.display.modelling.shapes import Array, unit

Detail = Literal[0, 1, 2]  # for afar, for near, and for near at high quality
Bones = tuple[tuple[float, Joint], ...]  # heights, rising, at which each joint has all the say
_UP, _NEXT, _LAST = np.array((0, 0, 1)), np.array((1, 2, 0)), np.array((2, 0, 1))
_OTHER_SIDE = [*range(Joint.LEFT_THIGH), *np.roll(range(Joint.LEFT_THIGH, len(Joint)), 7)]


class Ring(NamedTuple):
    """A level section through a limb or a garment."""

    z: float
    across: float  # its radii
    deep: float
    y: float = 0.0
    x: float = 0.0
    shade: float = 1.0  # below 1 where light hardly reaches
    far: bool = False  # kept at any distance, as the first and last are


class Part(NamedTuple):
    """All but `triangles` have a row for each point."""

    points: Array
    normals: Array
    uvs: Array  # within its own picture
    weights: Array  # a column for each joint
    tints: Array
    triangles: Array


@cache
def sections(rings: tuple[Ring, ...], detail: Detail) -> Array:
    """A row for each ring that this detail has, and at the finest, curves between them."""
    if detail == 0:
        rings = (rings[0], *(ring for ring in rings[1:-1] if ring.far), rings[-1])
    table = np.array(rings)[:, :-1]
    if detail < 2 or len(table) < 3:
        return table
    gaps = np.linalg.norm(np.diff(table[:, :3], axis=0), axis=1)[:, None]
    # Harmonic means of the slopes on either side, which never overshoot.
    slopes = np.diff(table, axis=0) / gaps
    before, after = np.vstack([slopes[:1], slopes]), np.vstack([slopes, slopes[-1:]])
    tangents = (before * abs(after) + after * abs(before)) / (abs(before) + abs(after) + 1e-9)
    middles = (table[:-1] + table[1:]) / 2 + gaps * (tangents[:-1] - tangents[1:]) / 8
    return np.insert(table, range(1, len(table)), middles, axis=0)


def around(table: Array, degrees: Array, squareness: float = 0.0) -> Array:
    """Points on sections, at angles from the front towards +x."""
    z, across, deep, y, x, _ = table.transpose(2, 0, 1)
    turn = np.radians(degrees)
    swell = 1 + squareness * np.sin(2 * turn) ** 2
    points = x + across * np.sin(turn) * swell, y - deep * np.cos(turn) * swell, z + 0 * turn
    return np.stack(points, axis=-1)


def _cross(a: Array, b: Array) -> Array:
    """Several times faster than numpy's, on arrays this small."""
    return np.asarray(a[..., _NEXT] * b[..., _LAST] - a[..., _LAST] * b[..., _NEXT])


def surface(grid: Array, bones: Bones, shade: Array | float = 1.0, closed: bool = False) -> Part:
    """Through a grid of points whose rows go up, and which its picture is stretched over."""
    rows, columns, _ = grid.shape
    ends = (grid[:, -2:-1], grid[:, 1:2]) if closed else (grid[:, :1], grid[:, -1:])
    wide = np.concatenate([ends[0], grid, ends[1]], axis=1)
    steps = unit(np.diff(grid, axis=0))
    up = np.concatenate([steps[:1], steps[:-1] + steps[1:], steps[-1:]])
    normals = unit(_cross(wide[:, 2:] - wide[:, :-2], up) + _UP * 1e-9)
    points = grid.reshape(-1, 3)
    weights = np.zeros((len(points), len(Joint)), np.float32)
    heights = [z for z, _ in bones]
    for (_, joint), own in zip(bones, np.eye(len(bones)), strict=True):
        weights[:, joint] += np.interp(points[:, 2], heights, own)
    uvs = np.indices((rows, columns))[::-1].reshape(2, -1).T / (columns - 1, rows - 1)
    tints = (np.ones((rows, columns)) * shade).reshape(-1, 1).repeat(3, axis=1)
    triangles = shapes.grid_triangles(rows, columns)
    corners = points[triangles]
    has_area = (corners != corners[:, (1, 2, 0)]).any(axis=2).all(axis=1)
    return Part(points, normals.reshape(-1, 3), uvs, weights, tints, triangles[has_area])


@cache
def tube(
    rings: tuple[Ring, ...],
    bones: Bones,
    sides: int,
    detail: Detail,
    arc_deg: tuple[float, float] = (-180, 180),
    squareness: float = 0.0,
) -> Part:
    """With `sides` at the middle detail. Its picture is wrapped round it."""
    table = sections(rings, detail)[:, None]
    degrees = np.linspace(*arc_deg, (max(3, sides * 2 // 3), sides, 2 * sides)[detail] + 1)
    closed = arc_deg[1] - arc_deg[0] == 360
    if closed and detail == 0:  # so few sides would leave it thin, and pointed in front
        table, degrees = table * (1, 1.15, 1.15, 1, 1, 1), degrees + 180 / (len(degrees) - 1)
    part = surface(around(table, degrees, squareness), bones, table[..., 5], closed)
    part.uvs[:, 1] = (part.points[:, 2] - table[..., 0].min()) / np.ptp(table[..., 0])
    return part


def both_sides(left: Part) -> Part:
    flip = (-1, 1, 1)
    right = left._replace(
        points=left.points * flip,
        normals=left.normals * flip,
        weights=left.weights[:, _OTHER_SIDE],
        triangles=left.triangles[:, ::-1],
    )
    return join([left, right])


def join(parts: list[Part]) -> Part:
    starts = np.cumsum([0, *(len(part.points) for part in parts[:-1])])
    *columns, triangles = zip(*parts, strict=True)
    shifted = [each + start for each, start in zip(triangles, starts, strict=True)]
    return Part(*map(np.concatenate, (*columns, shifted)))


@cache
def rigid(build: Callable[[Model], None], joint: Joint, smooth: bool) -> Part:
    """A model, in its own colours, that moves with one joint."""
    model = Model()
    with model.finish(smooth=smooth):
        build(model)
    mesh = gather(model.pieces)
    weights = np.zeros((len(mesh.points), len(Joint)), np.float32)
    weights[:, joint] = 1
    uvs = np.zeros_like(mesh.uvs)
    return Part(mesh.points, mesh.normals, uvs, weights, mesh.colours, mesh.triangles)
