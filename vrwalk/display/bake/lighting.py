"""The light that reaches each point: sun, sky, bounce and lamps."""

import numpy as np

from vrwalk.display.bake.occlusion import Crowding, ShadowMap
from vrwalk.display.craft.colour import channels
from vrwalk.display.craft.daylight import Daylight
from vrwalk.display.craft.model import Lamp
from vrwalk.display.craft.shapes import Array, unit

_SUN_CELL_M = 0.06
_SKY_CELL_M = 0.3
_SKY_DIRECTIONS = 14


def _sky_directions() -> Array:
    index = np.arange(_SKY_DIRECTIONS)
    up = 0.3 + 0.7 * (index + 0.5) / _SKY_DIRECTIONS
    angle, level = index * np.pi * (3 - np.sqrt(5)), np.sqrt(1 - up**2)
    return np.stack([level * np.cos(angle), level * np.sin(angle), up], axis=1).astype(np.float32)


def _facing_sun(normals: Array, daylight: Daylight) -> Array:
    # The root keeps glancing sunlight bright, as a painter would.
    facing = normals @ unit(np.array(daylight.towards_sun, np.float32))
    return np.asarray(np.sqrt(np.clip(facing * 1.25, 0, 1)))


class Lighting:
    def __init__(self, casters: Array, lamps: list[Lamp], daylight: Daylight) -> None:
        """`casters` holds the corners of every triangle that throws a shadow."""
        self._daylight = daylight
        self._lamps = lamps
        # A long street gets coarser shadows rather than a long wait.
        coarseness = max(1.0, float(np.ptp(casters[..., 1])) / 130) ** 0.5
        towards_sun = unit(np.array(daylight.towards_sun))
        self._sun = ShadowMap(casters, towards_sun, _SUN_CELL_M * coarseness)
        large = casters[np.ptp(casters, axis=1).max(axis=1) > _SKY_CELL_M]
        self._sky = [(d, ShadowMap(large, d, _SKY_CELL_M * coarseness)) for d in _sky_directions()]
        self._crowding = Crowding(casters)

    def sunlight(self, points: Array, normals: Array) -> Array:
        """The share of full sun at each point."""
        share = _facing_sun(normals, self._daylight)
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
        light = self._daylight.bounce + sky[:, None] * self._daylight.sky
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
        light[order] = light * self._daylight.lamps
        return np.asarray(0.9 * np.tanh(light / 0.9))  # so that clusters of lamps do not glare
