"""Decides what is worth drawing. The walker keeps to one line, so much can never be seen."""

import numpy as np

from vrwalk.display.bake.mesh import Mesh, face_vectors
from vrwalk.display.craft.model import Piece
from vrwalk.display.craft.shapes import Array

_EYE_HEIGHTS_M = (0.8, 2.2)
_EYE_OFFSET_M = 0.05
_LOOK_BACK_M = 3.0  # a view turned to a shop takes in a little of what has been passed
_LOOK_AHEAD_M = 120.0
# A thing is drawn from this many times its own size, where it is some five pixels wide.
_REACH_PER_SIZE = 150.0
_NEAREST_REACH_M = 7.0


def facing_reach_m(corners: Array) -> Array:
    """From how far back each triangle shows its front; minus infinity if it never does.

    Those that are turned away show it only from close by, if at all.
    """
    faces, centres = face_vectors(corners), corners.mean(axis=1)
    lean = np.abs(faces[:, 0]) * _EYE_OFFSET_M - faces[:, 0] * centres[:, 0]
    lean += np.maximum(*(faces[:, 2] * (height - centres[:, 2]) for height in _EYE_HEIGHTS_M))
    seen = lean + np.maximum(faces[:, 1] * _LOOK_BACK_M, faces[:, 1] * -_LOOK_AHEAD_M) > 0
    away = faces[:, 1] > 1e-9
    return np.where(seen, np.where(away, lean / np.where(away, faces[:, 1], 1), np.inf), -np.inf)


def piece_extents(mesh: Mesh, count: int) -> tuple[Array, Array]:
    """The lowest and highest corner of each piece."""
    low, high = np.full((count, 3), np.inf, np.float32), np.full((count, 3), -np.inf, np.float32)
    for axis in range(3):
        np.minimum.at(low[:, axis], mesh.owners, mesh.points[:, axis])
        np.maximum.at(high[:, axis], mesh.owners, mesh.points[:, axis])
    return low, high


def piece_reach_m(pieces: list[Piece], low: Array, high: Array) -> Array:
    sides = np.sort(high - low, axis=1)
    by_size = np.sqrt(sides[:, 1] * sides[:, 2]) * _REACH_PER_SIZE
    by_size[[piece.finish.whole for piece in pieces]] = np.inf
    limits = [piece.finish.reach_m for piece in pieces]
    return np.asarray(np.minimum(np.maximum(by_size, _NEAREST_REACH_M), limits))
