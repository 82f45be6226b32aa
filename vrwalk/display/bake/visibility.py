"""Decides what is worth drawing. The walker keeps to one line, so much can never be seen."""

import numpy as np
from scipy import ndimage

from vrwalk.display.bake.baked import VIEW_M
from vrwalk.display.bake.lighting import scatter
from vrwalk.display.modelling.mesh import face_vectors
from vrwalk.display.modelling.shapes import Array
from vrwalk.market.street import GATEWAY_DEPTH_M

_EYE_HEIGHTS_M = (0.8, 2.2)
_EYE_OFFSET_M = 0.05
_LOOK_BACK_M = 3.0  # a view turned to a shop takes in a little of what has been passed

# Occlusion is tested in small depth images, rendered from points along the route.
_SIGHTING_STEP_M = 3.0
_SIGHTING_HEIGHTS_M = (1.3, 1.7)  # in turn
_FOCAL_PX = 150.0
_PICTURE_PX = (300, 170)
_CENTRE_PX = (150, 40)
_NEAREST_M = 1.5
_WORTHWHILE_PX = 1.5  # some seven pixels square on the walker's screen
_ASIDE_REACH_M = (5.0, 12.0)
_ASIDE_REACH_PER_SIZE = 7.0


def facing_reach_m(corners: Array) -> Array:
    """From how far back each triangle shows its front; minus infinity if it never does.

    Those that are turned away show it only from close by, if at all.
    """
    faces, centres = face_vectors(corners), corners.mean(axis=1)
    lean = np.abs(faces[:, 0]) * _EYE_OFFSET_M - faces[:, 0] * centres[:, 0]
    lean += np.maximum(*(faces[:, 2] * (height - centres[:, 2]) for height in _EYE_HEIGHTS_M))
    seen = lean + np.maximum(faces[:, 1] * _LOOK_BACK_M, faces[:, 1] * -VIEW_M) > 0
    away = faces[:, 1] > 1e-9
    return np.where(seen, np.where(away, lean / np.where(away, faces[:, 1], 1), np.inf), -np.inf)


def sighted_reach_m(
    corners: Array, things: Array, opaque: Array, along_m: Array, length_m: float
) -> Array:
    """For each triangle, the furthest distance from which enough of its object is unoccluded.

    `things` numbers each triangle's object, and `along_m` is that object's place on the route.
    """
    count = things.max() + 1
    areas = np.bincount(things, np.linalg.norm(face_vectors(corners), axis=1), count)
    # What lies to the side is outside these pictures, but a turned view sees it.
    reach_m = np.clip(np.sqrt(areas) * _ASIDE_REACH_PER_SIZE, *_ASIDE_REACH_M)[things]
    in_lap = np.flatnonzero(along_m >= GATEWAY_DEPTH_M)
    rows = np.concatenate([np.arange(len(things)), in_lap])  # and the next lap, past the gateway
    next_lap = np.arange(len(rows)) >= len(things)
    order = np.argsort(along_m[rows] + length_m * next_lap)
    rows, next_lap = rows[order], next_lap[order]
    corners, opaque, things = corners[rows], opaque[rows], things[rows] + count * next_lap
    corners[next_lap, :, 1] += length_m
    along_m = along_m[rows] + length_m * next_lap
    for index, at_m in enumerate(np.arange(0, length_m + _SIGHTING_STEP_M, _SIGHTING_STEP_M)):
        ahead = slice(*np.searchsorted(along_m, [at_m, at_m + VIEW_M]))
        eye = np.array((0, at_m, _SIGHTING_HEIGHTS_M[index % 2]), np.float32)
        shown_px = _shown_px(corners[ahead] - eye, opaque[ahead])
        seen = np.bincount(things[ahead], shown_px)[things[ahead]] >= _WORTHWHILE_PX
        seen &= shown_px > 0
        distance_m = corners[ahead][seen, 0, 1] - at_m + _SIGHTING_STEP_M / 2
        np.maximum.at(reach_m, rows[ahead][seen], distance_m)
    return np.asarray(reach_m)


def _shown_px(corners: Array, opaque: Array) -> Array:
    """How much of each triangle an eye at the origin sees, erring towards more."""
    nearness = 1 / np.maximum(corners[..., 1], _NEAREST_M)
    u, v = (corners[..., axis] * nearness * _FOCAL_PX + _CENTRE_PX[axis // 2] for axis in (0, 2))
    area_px = (u[:, 1] - u[:, 0]) * (v[:, 2] - v[:, 0]) - (u[:, 2] - u[:, 0]) * (v[:, 1] - v[:, 0])
    area_px /= 2
    whole = (corners[:, 0, 1] > _NEAREST_M) & (corners[:, 1, 1] > _NEAREST_M)
    whole &= corners[:, 2, 1] > _NEAREST_M
    front = np.flatnonzero(whole & (area_px > 0) & (area_px < 20_000))
    flat = np.stack([u[front], v[front], nearness[front]], axis=-1)
    counts = np.ceil(area_px[front] * np.where(opaque[front], 1.5, 0.1)).astype(np.intp)
    x, y, near = scatter(flat, counts)
    inside = (x >= 0) & (x < _PICTURE_PX[0]) & (y >= 0) & (y < _PICTURE_PX[1])
    owner, near = np.repeat(np.arange(len(front)), counts)[inside], near[inside]
    cell = x[inside].astype(np.intp) * _PICTURE_PX[1] + y[inside].astype(np.intp)
    depths = np.zeros(_PICTURE_PX, np.float32)
    hiding = opaque[front][owner]
    np.maximum.at(depths.ravel(), cell[hiding], near[hiding])
    depths = ndimage.grey_erosion(ndimage.grey_closing(depths, (2, 2)), (3, 3))
    passed = np.bincount(owner, near * 1.04 > depths.ravel()[cell], len(front))
    shown_px = np.zeros(len(corners))
    shown_px[front] = passed / counts * area_px[front]
    return shown_px
