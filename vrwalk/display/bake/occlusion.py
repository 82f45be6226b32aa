"""What stands between a point and the light."""

import numpy as np
from scipy import ndimage

from vrwalk.display.craft.mesh import face_vectors
from vrwalk.display.craft.shapes import Array, unit


def _even_shares() -> Array:
    """Pairs that cover a triangle far more evenly than random ones do: Roberts' sequence."""
    shares = np.outer((0.7548776662, 0.5698402910), np.arange(1 << 17)) % 1
    return np.where(shares.sum(axis=0) > 1, 1 - shares, shares).astype(np.float32)


_SHARES = _even_shares()


def scatter(corners: Array, wanted: Array) -> Array:
    """About `wanted` points on each triangle, as a row for each axis."""
    counts = np.diff(np.floor(np.cumsum(wanted, dtype=np.float64)), prepend=0).astype(np.intp)
    a, b = (np.resize(shares, counts.sum()) for shares in _SHARES)
    points = np.empty((3, len(a)), np.float32)
    for row, (first, second, third) in zip(points, corners.T, strict=True):
        np.multiply(a, np.repeat(second - first, counts), out=row)
        row += b * np.repeat(third - first, counts)
        row += np.repeat(first, counts)
    return points


class ShadowMap:
    """The nearest surface to a distant light, in each cell of a grid that faces it."""

    def __init__(self, corners: Array, towards_light: Array, cell_m: float) -> None:
        along = unit(np.array([0, 1, 0]) - towards_light * towards_light[1])
        axes = np.stack([np.cross(along, towards_light), along, towards_light], axis=1)
        self._axes = (axes / cell_m).astype(np.float32)
        self._cell_m = cell_m
        seen = (corners.reshape(-1, 3) @ self._axes).reshape(-1, 3, 3)
        self._corner = seen.min(axis=(0, 1)) - 3
        seen -= self._corner
        self._size = seen.max(axis=(0, 1))[:2].astype(int) + 4
        u, v, height = scatter(seen, np.abs(face_vectors(seen)[:, 2]) * 1.8)
        heights = np.zeros(self._size.prod(), np.float32)
        np.maximum.at(heights, u.astype(np.intp) * self._size[1] + v.astype(np.intp), height)
        self._heights = ndimage.grey_closing(heights.reshape(self._size), (2, 2)).ravel()

    def light(self, points: Array, normals: Array, soft: bool) -> Array:
        """From 0 in shadow to 1 in the open."""
        u, v, height = ((points + normals * (1.5 * self._cell_m)) @ self._axes - self._corner).T
        u = np.clip(u - 0.5 * soft, 0, self._size[0] - 2)
        v = np.clip(v - 0.5 * soft, 0, self._size[1] - 2)
        cell = u.astype(np.intp) * self._size[1] + v.astype(np.intp)
        height = height + 1.2
        if not soft:
            return np.asarray(self._heights[cell] < height, np.float32)
        a, b, c, d = (
            self._heights[cell + step] < height for step in (0, 1, self._size[1], self._size[1] + 1)
        )
        u, v = u % 1, v % 1
        return np.asarray((a * (1 - v) + b * v) * (1 - u) + (c * (1 - v) + d * v) * u)


class Crowding:
    """How much stands close in front of a surface; it darkens corners and the feet of things."""

    _CELL_M = 0.16
    _HALF_WIDTH_M, _HEIGHT_M = 8.0, 8.0

    def __init__(self, corners: Array) -> None:
        self._corner = np.array([-self._HALF_WIDTH_M, -2, -0.56], np.float32)
        far = np.array([self._HALF_WIDTH_M, corners[..., 1].max() + 1, self._HEIGHT_M])
        size = ((far - self._corner) / self._CELL_M).astype(int)
        near = corners[np.abs(corners[..., 0]).min(axis=1) < self._HALF_WIDTH_M]
        cells = (near - self._corner) / self._CELL_M
        found = scatter(cells, np.linalg.norm(face_vectors(cells), axis=1) * 2.2).astype(np.intp)
        found = found[:, ((found >= 0) & (found < size[:, None])).all(axis=0)]
        filled = np.zeros(size, np.float32)
        filled[tuple(found)] = 1
        self._density = ndimage.gaussian_filter(filled, 1.25, truncate=2.5)

    def openness(self, points: Array, normals: Array) -> Array:
        """From 0 in a tight corner to 1 on an open face."""
        cells = (points + normals * 0.36 - self._corner) / self._CELL_M - 0.5
        density = ndimage.map_coordinates(self._density, cells.T, order=1)
        return np.asarray(np.clip(1.14 - 1.7 * density, 0, 1))
