"""The light that reaches each point of a street: sun, sky, bounce and lamps."""

from collections.abc import Iterator

import numpy as np
from PIL import Image
from scipy import ndimage

from vrwalk.display.modelling.colour import Daylight, channels
from vrwalk.display.modelling.mesh import face_vectors
from vrwalk.display.modelling.model import Lamp, Piece
from vrwalk.display.modelling.shapes import Array, unit

_SUN_CELL_M = 0.06
_SKY_CELL_M = 0.3
_SKY_DIRECTIONS = 14

_SUN_SAMPLES_PER_M = 20
_AMBIENT_SAMPLES_PER_M = 7


def _barycentric_samples() -> Array:
    """Pairs that cover a triangle far more evenly than random ones do: Roberts' sequence."""
    shares = np.outer((0.7548776662, 0.5698402910), np.arange(1 << 17)) % 1
    return np.where(shares.sum(axis=0) > 1, 1 - shares, shares).astype(np.float32)


_SHARES = _barycentric_samples()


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
        rows = seen.reshape(-1, 3).T.copy()
        self._corner = rows.min(axis=1) - 3
        seen -= self._corner
        self._size = (rows.max(axis=1) - self._corner)[:2].astype(int) + 4
        u, v, height = scatter(seen, np.abs(face_vectors(seen)[:, 2]) * 1.8)
        heights = np.zeros(self._size.prod(), np.float32)
        np.maximum.at(heights, u.astype(np.intp) * self._size[1] + v.astype(np.intp), height)
        self._heights = ndimage.grey_closing(heights.reshape(self._size), (2, 2)).ravel()

    def light(self, points: Array, normals: Array, soft: bool) -> Array:
        """From 0 in shadow to 1 in the open."""
        u, v, height = self._axes.T @ (points + normals * (1.5 * self._cell_m)).T
        u, v, height = u - self._corner[0], v - self._corner[1], height - self._corner[2]
        u = np.clip(u - 0.5 * soft, 0, self._size[0] - 2)
        v = np.clip(v - 0.5 * soft, 0, self._size[1] - 2)
        cell = u.astype(np.intp) * self._size[1] + v.astype(np.intp)
        height = height + 1.2
        if not soft:
            return np.asarray(self._heights[cell] < height, np.float32)
        a, b, c, d = (
            self._heights[cell + step] < height for step in (0, 1, self._size[1], self._size[1] + 1)
        )
        u, v = u - np.floor(u), v - np.floor(v)
        return np.asarray((a * (1 - v) + b * v) * (1 - u) + (c * (1 - v) + d * v) * u)


class Crowding:
    """Ambient occlusion: nearby geometry darkens corners and the bases of objects."""

    _CELL_M = 0.16
    _HALF_WIDTH_M, _HEIGHT_M = 8.0, 8.0

    def __init__(self, corners: Array) -> None:
        start_m = max(float(corners[..., 1].min()) - 2, -2)
        self._corner = np.array([-self._HALF_WIDTH_M, start_m, -0.56], np.float32)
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


def _sky_directions() -> Array:
    index = np.arange(_SKY_DIRECTIONS)
    up = 0.3 + 0.7 * (index + 0.5) / _SKY_DIRECTIONS
    angle, level = index * np.pi * (3 - np.sqrt(5)), np.sqrt(1 - up**2)
    return np.stack([level * np.cos(angle), level * np.sin(angle), up], axis=1).astype(np.float32)


def _facing_sun(normals: Array, daylight: Daylight) -> Array:
    # The square root keeps glancing sunlight bright, for a painted look.
    facing = normals @ unit(np.array(daylight.towards_sun, np.float32))
    return np.asarray(np.sqrt(np.clip(facing * 1.25, 0, 1)))


class Lighting:
    def __init__(self, casters: Array, lamps: list[Lamp], daylight: Daylight) -> None:
        """`casters` holds the corners of every triangle that throws a shadow."""
        self.daylight = daylight
        self._lamps = lamps
        # A long page gets coarser shadows rather than a long wait.
        coarseness = max(1.0, float(np.ptp(casters[..., 1])) / 130) ** 0.5
        towards_sun = unit(np.array(daylight.towards_sun))
        self._sun = ShadowMap(casters, towards_sun, _SUN_CELL_M * coarseness)
        large = casters[np.ptp(casters, axis=1).max(axis=1) > _SKY_CELL_M]
        self._sky = [(d, ShadowMap(large, d, _SKY_CELL_M * coarseness)) for d in _sky_directions()]
        self._crowding = Crowding(casters)

    def sunlight(self, points: Array, normals: Array) -> Array:
        """The share of full sun at each point."""
        share = _facing_sun(normals, self.daylight)
        facing = share > 0
        share[facing] *= self._sun.light(points[facing], normals[facing], soft=True)
        return share

    def ambient(self, points: Array, normals: Array) -> Array:
        """Red, green and blue from everything but the sun."""
        seen, whole = np.zeros((2, len(points)), np.float32)
        for direction, shadows in self._sky:
            weight = np.clip(normals @ direction + 0.25, 0, 1)
            seen += weight * shadows.light(points, normals, soft=False)
            whole += weight
        sky = np.sqrt(seen / np.maximum(whole, 1)) * (0.85 + 0.15 * normals[:, 2])
        openness = self._crowding.openness(points, normals)[:, None]
        light = self.daylight.bounce + sky[:, None] * self.daylight.sky
        # Corners lose blue first, which keeps them warm rather than sooty.
        shade = 1 - (1 - openness) * (0.38, 0.44, 0.44)
        return np.asarray((light + self._lamplight(points, normals)) * shade, np.float32)

    def _lamplight(self, points: Array, normals: Array) -> Array:
        order = np.argsort(points[:, 1])
        points, normals = points[order], normals[order]
        along = points[:, 1].copy()
        light = np.zeros_like(points)
        for lamp in self._lamps:
            reach = np.array(
                [lamp.place[1] - lamp.range_m, lamp.place[1] + lamp.range_m], np.float32
            )
            start, end = np.searchsorted(along, reach).tolist()
            rays = lamp.place.astype(np.float32) - points[start:end]
            squares = np.einsum("ij,ij->i", rays, rays)
            near = np.flatnonzero(squares < lamp.range_m**2)
            distance = np.sqrt(squares[near]).clip(1e-3, lamp.range_m * 0.999)
            facing = np.einsum("ij,ij->i", rays[near], normals[start + near]) / distance
            share = np.clip(facing * 0.75 + 0.35, 0, 1) * (1 - distance / lamp.range_m) ** 1.5
            light[start + near] += share[:, None] * channels(lamp.colour) * (lamp.strength / 255)
        light[order] = light * self.daylight.lamps
        return np.asarray(0.9 * np.tanh(light / 0.9))  # so that clusters of lamps do not glare


class _SampleGrids:
    """A grid of points over each panel, all in one array."""

    def __init__(self, panels: list[Piece], sizes: list[tuple[int, int]], per_m: float) -> None:
        points, normals = [], []
        self._shapes = []
        for panel, size_px in zip(panels, sizes, strict=True):
            columns, rows = (
                max(2, min(round(side_m * per_m), round(side_px * per_m / 24)))
                for side_m, side_px in zip(panel.size_m, size_px, strict=True)
            )
            across, back, up, base = panel.matrix[:3].T.astype(np.float32)
            if np.linalg.det(panel.matrix) < 0:
                across = -across
            u = (np.arange(columns, dtype=np.float32)[:, None] + 0.5) / columns - 0.5
            v = (np.arange(rows, dtype=np.float32)[:, None, None] + 0.5) / rows
            points.append((base + u * across + v * up).reshape(-1, 3))
            normals.append(np.broadcast_to(-unit(back), (rows * columns, 3)))
            self._shapes.append((rows, columns))
        self.points, self.normals = np.concatenate(points), np.concatenate(normals)

    def split(self, values: Array) -> Iterator[Array]:
        ends = np.cumsum([rows * columns for rows, columns in self._shapes])
        for shape, part in zip(self._shapes, np.split(values, ends[:-1]), strict=True):
            yield part.reshape(*shape, -1)


def panel_light(
    panels: list[Piece], sizes: list[tuple[int, int]], lighting: Lighting
) -> Iterator[tuple[Array, Array]]:
    """Works out the light across flat panels, to be painted into their pictures.

    Planes of red, green and blue for each panel, given its size in pixels, and how much of
    that is full sun.
    """
    fine = _SampleGrids(panels, sizes, _SUN_SAMPLES_PER_M)
    coarse = _SampleGrids(panels, sizes, _AMBIENT_SAMPLES_PER_M)
    sunlight = fine.split(lighting.sunlight(fine.points, fine.normals))
    ambient = coarse.split(lighting.ambient(coarse.points, coarse.normals))
    sun = np.array(lighting.daylight.sun, np.float32)[:, None, None]
    for panel, size, direct, soft in zip(panels, sizes, sunlight, ambient, strict=True):
        sunlit, glow = _enlarged(direct, size, 0.7), panel.finish.glow
        light = _enlarged(soft, size, 0.8) + sunlit * sun
        yield light * (1 - glow) + glow, sunlit[0] * (1 - glow)


def _enlarged(samples: Array, size: tuple[int, int], blur: float) -> Array:
    """A plane for each channel."""
    smooth = ndimage.gaussian_filter(samples.astype(np.float32), blur, axes=(0, 1), truncate=2)
    planes = (Image.fromarray(plane) for plane in smooth.transpose(2, 0, 1))
    return np.array([np.asarray(p.resize(size, Image.Resampling.BILINEAR)) for p in planes])
