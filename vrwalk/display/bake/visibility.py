"""Decides what is worth drawing. The walker keeps to one line, so much can never be seen."""

import numpy as np

from vrwalk.display.bake.baked import VIEW_M, ProgressListener
from vrwalk.display.bake.occlusion import shown_px
from vrwalk.display.modelling.course import Course
from vrwalk.display.modelling.mesh import face_vectors
from vrwalk.display.modelling.shapes import Array
from vrwalk.market.street import GATEWAY_DEPTH_M

_EYE_HEIGHTS_M = (0.8, 2.2)
_EYE_OFFSET_M = 0.05
_LOOK_BACK_M = 3.0  # a view turned to a shop takes in a little of what has been passed
_BEND_DISTANCES_M = (12, 30, 70, VIEW_M)

# Occlusion is tested from points along the route; for far things, from every third.
_SIGHTING_STEP_M = 1.0
_FAR_EVERY = 3
_NEAR_M = 15.0
_SIGHTING_HEIGHTS_M = (1.3, 1.7)  # in turn
_WORTHWHILE_PX = 1.4  # of an object: some seven pixels square on the walker's screen
_LEAST_PX = 0.04  # of a triangle: about one pixel there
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


def faces_across_a_bend(corners: Array, limit_m: Array, course: Course) -> Array:
    """Which triangles show their fronts from far back, where a bend has moved the walker aside."""
    shown = np.zeros(len(corners), bool)
    if not course.straight:
        bent, along_m = course.bent(corners), corners[:, 0, 1]
        faces = face_vectors(bent)
        for distance_m in _BEND_DISTANCES_M:
            x, y = course.place(along_m - distance_m)
            eyes = np.stack([x, y, np.full(len(x), np.mean(_SIGHTING_HEIGHTS_M))], axis=1)
            shown |= (np.einsum("ij,ij->i", faces, eyes - bent[:, 0]) > 0) & (limit_m > distance_m)
    return shown


def sighted_m(
    corners: Array,
    things: Array,
    opaque: Array,
    along_m: Array,
    limit_m: Array,
    course: Course,
    progress: ProgressListener,
) -> tuple[Array, Array]:
    """How far off enough of each triangle's object shows, and its unoccluded span of distances.

    `things` numbers each triangle's object, `along_m` is that object's place on the route, and
    `limit_m` is the distance beyond which the triangle is not drawn in any case.
    """
    count = things.max() + 1
    areas = np.bincount(things, np.linalg.norm(face_vectors(corners), axis=1), count)
    # What lies to the side is outside these pictures, but a turned view sees it.
    reach_m = np.clip(np.sqrt(areas) * _ASIDE_REACH_PER_SIZE, *_ASIDE_REACH_M)[things]
    nearest_m, furthest_m = np.full(len(things), np.inf), np.full(len(things), -np.inf)
    in_lap = np.flatnonzero(along_m >= GATEWAY_DEPTH_M)
    rows = np.concatenate([np.arange(len(things)), in_lap])  # and the next lap, past the gateway
    next_lap = np.arange(len(rows)) >= len(things)
    corners, opaque, things = corners[rows], opaque[rows], things[rows] + count * next_lap
    corners[next_lap, :, 1] += course.length_m
    first_m, begins_m, ends_m = corners[:, 0, 1], corners[..., 1].min(1), corners[..., 1].max(1)
    drawn_from_m = first_m - np.minimum(limit_m[rows] + _FAR_EVERY * _SIGHTING_STEP_M, VIEW_M)
    corners = course.bent(corners)
    places_m = np.arange(0, course.length_m + GATEWAY_DEPTH_M + 1, _SIGHTING_STEP_M)
    for index, at_m in enumerate(places_m):
        progress(index / len(places_m))
        far = index % _FAR_EVERY == 0
        wanted = (ends_m > at_m) & (drawn_from_m < at_m) & (far | (begins_m < at_m + _NEAR_M))
        ahead = np.flatnonzero(wanted)
        seen = course.seen_from(at_m, corners.take(ahead, axis=0))
        seen[..., 2] -= _SIGHTING_HEIGHTS_M[index % 2]
        shown = shown_px(seen, opaque[ahead])
        ahead, shown = ahead[shown > _LEAST_PX], shown[shown > _LEAST_PX]
        distance_m = first_m[ahead] - at_m
        step_m = _SIGHTING_STEP_M * np.where(distance_m > _NEAR_M - 1, _FAR_EVERY, 1)
        np.minimum.at(nearest_m, rows[ahead], distance_m - step_m)
        np.maximum.at(furthest_m, rows[ahead], distance_m + step_m)
        enough = np.bincount(things[ahead], shown)[things[ahead]] >= _WORTHWHILE_PX
        np.maximum.at(reach_m, rows[ahead][enough], (distance_m + step_m)[enough])
    return np.asarray(reach_m), np.stack([nearest_m, furthest_m], axis=1)
