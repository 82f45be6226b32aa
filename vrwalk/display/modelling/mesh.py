"""Gathers a model's pieces into flat arrays, in the world's frame."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from vrwalk.display.modelling.colour import channels
from vrwalk.display.modelling.model import Piece
from vrwalk.display.modelling.shapes import Array, Shape, unit


@dataclass(frozen=True)
class Mesh:
    """All but `triangles` have a row for each point."""

    points: Array
    normals: Array
    colours: Array  # from 0 to 1, before any light
    uvs: Array  # within the piece's own picture
    sway: Array  # how far the wind can move it, and which way
    owners: Array  # the index of its piece
    triangles: Array


def gather(pieces: list[Piece]) -> Mesh:
    by_shape: defaultdict[Shape, list[int]] = defaultdict(list)
    for index, piece in enumerate(pieces):
        by_shape[piece.shape].append(index)
    batches, count = [], 0
    for shape, owners in by_shape.items():
        batches.append(_copies(shape, [pieces[i].matrix for i in owners], np.array(owners), count))
        count += len(owners) * len(shape.points)
    points, normals, uvs, sway, owner, triangles = map(np.concatenate, zip(*batches, strict=True))
    given = np.array([piece.normal or (0, 0, 0) for piece in pieces])[owner]
    normals = np.where(given.any(axis=1, keepdims=True), given, normals)
    colours = np.array([channels(piece.colour) for piece in pieces], np.float32)[owner] / 255
    points, normals = points.astype(np.float32), unit(normals).astype(np.float32)
    has_area = face_vectors(points[triangles]).any(axis=1)
    return Mesh(points, normals, colours, uvs, sway, owner, triangles[has_area])


def face_vectors(corners: Array) -> Array:
    """Each triangle's normal, with its area as the length."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def _copies(shape: Shape, matrices: list[Array], owners: Array, start: int) -> tuple[Array, ...]:
    stack = np.array(matrices)
    linear, size = stack[:, :3, :3], len(shape.points)
    points = shape.points @ linear.transpose(0, 2, 1) + stack[:, None, :3, 3]
    normals = shape.normals @ np.linalg.inv(linear)
    mirrored = (np.linalg.det(linear) < 0)[:, None, None]
    uvs = shape.points[:, ::2] * np.where(mirrored, (-1, 1), (1, 1)) + (0.5, 0)
    slack = np.zeros(size) if shape.slack is None else shape.slack
    sway = slack[:, None] * unit(linear[:, None, :, 1])
    triangles = np.where(mirrored, shape.triangles[:, ::-1], shape.triangles)
    triangles = triangles + start + size * np.arange(len(owners))[:, None, None]
    return (
        points.reshape(-1, 3),
        normals.reshape(-1, 3),
        uvs.reshape(-1, 2),
        sway.reshape(-1, 3),
        np.repeat(owners, size),
        triangles.reshape(-1, 3),
    )


def piece_centres(mesh: Mesh) -> Array:
    counts = np.bincount(mesh.owners)
    return np.stack([np.bincount(mesh.owners, axis) / counts for axis in mesh.points.T], axis=1)
