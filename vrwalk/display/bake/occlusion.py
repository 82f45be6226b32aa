"""Renders a small depth image, to find how much of each triangle an eye sees."""

import numpy as np

from vrwalk.display.bake.baked import SIGHTED_ACROSS, SIGHTED_DOWN, SIGHTED_UP
from vrwalk.display.modelling.shapes import Array

_FOCAL_PX = 140
_LEFT, _BELOW = round(SIGHTED_ACROSS * _FOCAL_PX), round(SIGHTED_DOWN * _FOCAL_PX)
_COLUMNS, _ROWS = 2 * _LEFT, _BELOW + round(SIGHTED_UP * _FOCAL_PX)
_NEAREST_M = 0.05
_DEPTH_SLACK = 1.002
_SMALL_PX = 3.0  # a smaller triangle can fall between the pixels' centres


def shown_px(corners: Array, opaque: Array) -> Array:
    """For an eye at the origin that looks along y, erring towards more."""
    x, y, z = np.ascontiguousarray(corners.T)
    nearness = 1 / np.maximum(y, _NEAREST_M)
    u, v = x * nearness * _FOCAL_PX + _LEFT, z * nearness * _FOCAL_PX + _BELOW
    area_px = ((u[1] - u[0]) * (v[2] - v[0]) - (u[2] - u[0]) * (v[1] - v[0])) / 2
    cut = y.min(axis=0) < _NEAREST_M
    framed = (u.max(0) > 0) & (u.min(0) < _COLUMNS) & (v.max(0) > 0) & (v.min(0) < _ROWS)
    front = np.flatnonzero(framed & (area_px > 0) & ~cut)
    large = np.flatnonzero(framed & ((area_px > _SMALL_PX / 4) | cut))
    owners, cells, near = _fragments(corners.take(large, axis=0), v[:, large])

    depths = np.zeros(_ROWS * _COLUMNS, np.float32)
    np.maximum.at(depths, cells, near * opaque[large][owners] / np.float32(_DEPTH_SLACK))
    shown = np.zeros(len(corners))
    shown[large] = np.bincount(owners[near >= depths[cells]], minlength=len(large))
    # Small and thin triangles are tested at their middles too, against the four pixels around.
    column = (u[:, front].mean(0) - 0.5).clip(0, _COLUMNS - 2).astype(np.intp)
    row = (v[:, front].mean(0) - 0.5).clip(0, _ROWS - 2).astype(np.intp)
    around = row * _COLUMNS + column + np.array([[0], [1], [_COLUMNS], [_COLUMNS + 1]])
    middle = front[nearness[:, front].mean(0) * _DEPTH_SLACK > depths[around].min(axis=0)]
    shown[middle] = np.maximum(shown[middle], np.minimum(area_px[middle], _SMALL_PX))
    return shown


def _fragments(corners: Array, corner_rows: Array) -> tuple[Array, Array, Array]:
    """The triangle, the pixel and one over the depth, for each pixel that a front face covers.

    Edges are planes through the eye, so a triangle that passes beside it needs no clipping.
    """
    planes = np.cross(corners[:, [2, 0, 1]], corners[:, [1, 2, 0]])
    volumes = np.einsum("ij,ij->i", planes[:, 0], corners[:, 0])
    first, last = (
        np.ceil(r - 0.5).clip(0, _ROWS) for r in (corner_rows.min(0), corner_rows.max(0))
    )
    owners, rows = _runs(first, np.where(volumes > 1e-9, last, first))
    up = ((rows + 0.5 - _BELOW) / _FOCAL_PX).astype(np.float32)
    across, forward, upward = np.ascontiguousarray(planes.T).take(owners, axis=2)
    offsets = forward + upward * up
    with np.errstate(over="ignore"):
        crossings = -offsets / np.where(across == 0, 1e-12, across) * _FOCAL_PX + _LEFT - 0.5
    left = np.ceil(np.where(across >= 0, crossings, 0).max(axis=0).clip(0, _COLUMNS))
    right = np.ceil(np.where(across < 0, crossings, _COLUMNS).min(axis=0).clip(0, _COLUMNS))
    slope = across.sum(axis=0) / _FOCAL_PX / volumes[owners]
    start = offsets.sum(axis=0) / volumes[owners] + slope * (0.5 - _LEFT)
    spans, columns = _runs(left, right)
    near = start[spans] + slope[spans] * columns.astype(np.float32)
    return owners[spans], rows[spans] * _COLUMNS + columns, near.astype(np.float32)


def _runs(starts: Array, ends: Array) -> tuple[Array, Array]:
    """Every whole number from each start to before its end, with the index of its run."""
    counts = np.maximum(ends - starts, 0).astype(np.intp)
    runs = np.repeat(np.arange(len(counts)), counts)
    return runs, np.arange(len(runs)) + (starts.astype(np.intp) - np.cumsum(counts) + counts)[runs]
