"""Clears a force table of what files write where they have no measurement."""

from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.frame.level import LOADED_N, NEARLY_EMPTY_N
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT, TIME, Floats

_LONGEST_BRIDGE_S = 0.1
_BLOCK_ROWS = 8000  # few enough to stay in the processor's cache
FURTHEST_FOOT_M = 2.0  # from the middle of where the feet have been


def mend_forces(path: Path, forces: Floats, notes: list[str]) -> Floats:
    """Every force becomes finite. `forces` may be changed in place."""
    first_n, second_n = np.nan_to_num(forces[:2, [LEFT + FZ, RIGHT + FZ]])
    if not first_n.any() and second_n.sum() > NEARLY_EMPTY_N:
        forces = forces[1:]  # a first row of zeros, as some converters write
    lost = np.zeros(len(forces), dtype=bool)
    bridged = sum(_fill(forces[:, TIME], forces[:, at : at + 5], lost) for at in (LEFT, RIGHT))
    if bridged:
        notes.append(f"Filled {bridged:,} missing force samples from their neighbours.")
    if 2 * lost.sum() > len(forces) or len(forces) - lost.sum() < 2:
        raise InputError(f"{path}: most of its forces are missing; export the trial again.")
    if lost.any():
        first_s = forces[np.argmax(lost), TIME]
        notes.append(f"Left out {lost.sum():,} rows with no force, the first at {first_s:g} s.")
        return forces[~lost]
    return forces


def _fill(times_s: Floats, plate: Floats, lost: np.ndarray) -> int:
    """Missing forces are zero in swing, and bridged when brief; the rest are marked as `lost`."""
    missing = np.isnan(plate[:, 0] + plate[:, 1] + plate[:, FZ])
    edges = np.flatnonzero(np.diff(np.r_[False, missing, False]))
    bridged = 0
    for start, stop in edges.reshape(-1, 2):
        beside = [row for row in (start - 1, stop) if 0 <= row < len(plate)]
        if all(plate[row, FZ] < NEARLY_EMPTY_N for row in beside):
            plate[start:stop, :COP_X] = 0.0
        elif len(beside) == 2 and times_s[stop] - times_s[start - 1] <= _LONGEST_BRIDGE_S:
            for column in plate.T:
                column[start:stop] = np.interp(times_s[start:stop], times_s[beside], column[beside])
            bridged += stop - start
        else:
            lost[start:stop] = True
    return int(bridged)


def drop_unsound_pressure(forces: Floats, middle_m: Floats | None) -> None:
    """The centre of pressure becomes NaN where a plate is unloaded, or it lies off any belt."""
    for at in (LEFT, RIGHT):
        for start in range(0, len(forces), _BLOCK_ROWS):
            load_n, x_m, y_m = forces[start : start + _BLOCK_ROWS, at + FZ : at + COP_Y + 1].T
            sound = (load_n >= LOADED_N) & np.isfinite(x_m + y_m)
            if middle_m is not None:
                sound &= np.abs(x_m - middle_m[0]) < FURTHEST_FOOT_M
                sound &= np.abs(y_m - middle_m[1]) < FURTHEST_FOOT_M
            x_m[~sound] = y_m[~sound] = np.nan
