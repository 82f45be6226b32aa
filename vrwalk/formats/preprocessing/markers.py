"""Brings markers into the forces' axes and units."""

from dataclasses import replace
from itertools import permutations, product

import numpy as np

from vrwalk.formats.options import METRES_PER_UNIT
from vrwalk.formats.preprocessing.units import marker_unit, markers_fit
from vrwalk.formats.trial import LabMarkers
from vrwalk.formats.units import size_in_si
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT, TIME, Floats, Markers

_ON_THE_FOOT_M = 0.16  # from the centre of pressure to the nearest marker
_NEAR_THE_FOOT_M = 0.3
_MARKER_HEIGHT_M, _ANKLE_M = 0.04, 0.13  # over the sole: of the lowest marker, and of any on a foot
_DEEPEST_M = 0.5  # of a plate's sensors
_FIRMLY_LOADED_N = 200.0
_CHECKED_FRAMES = 80


def in_metres(lab: LabMarkers, notes: list[str]) -> Markers:
    """A lost marker becomes NaN, whether it was written as zeros or held at its last place."""
    positions = lab.positions.copy()
    held = np.zeros(positions.shape[:2], dtype=bool)
    x, y, z = np.moveaxis(positions, 2, 0)
    held[1:] = (x[1:] == x[:-1]) & (y[1:] == y[:-1]) & (z[1:] == z[:-1])
    # Rounding makes a still marker repeat now and then; a held one goes on repeating.
    held[1:] &= held[:-1].copy() | np.r_[held[2:], held[-1:]]
    positions[held | ((x == 0) & (y == 0) & (z == 0)) | ~np.isfinite(x + y + z)] = np.nan
    size_m, note = marker_size_m(replace(lab, positions=positions))
    notes += [note] * bool(note)
    positions *= size_m
    return Markers(lab.names, lab.times_s, positions)


def marker_size_m(lab: LabMarkers) -> tuple[float, str]:
    """The size of the markers' unit in metres, and a note about it for the user."""
    stated = (lab.length_unit or "").strip()
    stated_m = size_in_si(stated, "length")
    if stated_m and markers_fit(lab.positions, stated_m):
        return stated_m, "" if stated_m == 1 else f"The markers are in {stated}."
    unit = marker_unit(lab.positions)
    if stated:
        return METRES_PER_UNIT[
            unit
        ], f"The markers are labelled {stated}, but their sizes are in {unit}."
    return METRES_PER_UNIT[unit], "" if unit == "m" else f"The markers are in {unit}."


def align_markers(
    lab: LabMarkers, to_ours: Floats, forces: Floats, floor_m: float, notes: list[str]
) -> tuple[Markers, float]:
    """The markers, and the height at which the feet stand.

    `to_ours` turns the forces' file axes into ours. A marker file may have others.
    """
    markers = in_metres(lab, notes)
    frames, feet_m = _stance_frames(markers, forces, floor_m)

    def miss_m(turn: Floats) -> float:
        distances = np.linalg.norm(frames @ turn.T - feet_m[:, None], axis=2)
        return float(np.median(np.nan_to_num(distances, nan=1e3).min(axis=1)))

    if len(frames):
        floor_m = feet_m[:, 2] = _floor_m(frames @ to_ours.T, feet_m, floor_m)
    if len(frames) and (as_given_m := miss_m(to_ours)) > _ON_THE_FOOT_M / 2:
        best = min((to_ours @ turn for turn in _quarter_turns()), key=miss_m)
        if miss_m(best) < min(_ON_THE_FOOT_M, 0.6 * as_given_m):
            to_ours = best
            notes.append("The markers' axes differ from the forces': they were turned to match.")
        elif as_given_m > _NEAR_THE_FOOT_M:
            notes.append("No marker lies near the loaded foot: check that they share an origin.")
    return Markers(markers.names, markers.times_s, markers.positions_m @ to_ours.T), floor_m


def _floor_m(frames: Floats, feet_m: Floats, stated_m: float) -> float:
    """Some treadmills state the plane of their sensors, which lies well under the belt."""
    heights_m = np.nan_to_num(frames[..., 2], nan=np.inf)
    low_m, usual_m, high_m = np.percentile(heights_m.min(axis=1), [25, 50, 75])
    if not (high_m - low_m < _MARKER_HEIGHT_M and _ANKLE_M < usual_m - stated_m < _DEEPEST_M):
        return stated_m
    apart_m = np.linalg.norm(frames[..., :2] - feet_m[:, None, :2], axis=2)
    nearest_m = np.where(heights_m < usual_m + _ANKLE_M, apart_m, np.inf).min(axis=1)
    if not np.median(nearest_m) < _ON_THE_FOOT_M:
        return stated_m
    # A lab's zero is nearly always the walking surface.
    return 0.0 if 0 < usual_m < _ANKLE_M else float(usual_m - _MARKER_HEIGHT_M)


def raise_pressure(forces: Floats, rise_m: float) -> None:
    """Moves each centre of pressure up its force's line of action, in place."""
    for at in (LEFT, RIGHT):
        for axis in range(2):
            forces[:, at + COP_X + axis] += rise_m * forces[:, at + axis] / forces[:, at + FZ]


def _stance_frames(markers: Markers, forces: Floats, floor_m: float) -> tuple[Floats, Floats]:
    """Some marker frames, and the centre of pressure of the more loaded foot in each."""
    chosen = slice(None, None, len(markers.times_s) // (20 * _CHECKED_FRAMES) + 1)
    times_s = markers.times_s[chosen]
    rows = forces[np.minimum(np.searchsorted(forces[:, TIME], times_s), len(forces) - 1)]
    on_left = rows[:, [LEFT + FZ]] > rows[:, [RIGHT + FZ]]
    plate = np.where(on_left, rows[:, LEFT:RIGHT], rows[:, RIGHT:])
    sound = (plate[:, FZ] > _FIRMLY_LOADED_N) & np.isfinite(plate[:, COP_X])
    picked = np.flatnonzero(sound & (np.abs(rows[:, TIME] - times_s) < 0.1))
    picked = picked[:: len(picked) // _CHECKED_FRAMES + 1]
    feet_m = np.column_stack([plate[picked][:, [COP_X, COP_Y]], np.full(len(picked), floor_m)])
    return markers.positions_m[chosen][picked], feet_m


def _quarter_turns() -> list[Floats]:
    turns = [
        np.eye(3)[list(order)] * signs
        for order in permutations(range(3))
        for signs in product((1, -1), repeat=3)
    ]
    return [turn for turn in turns if np.linalg.det(turn) > 0]
