"""Fills or drops missing plate samples, detects running, and refuses impossible plate data."""

from itertools import combinations, pairwise
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.preprocessing.level import LOADED_N, NEARLY_EMPTY_N
from vrwalk.formats.preprocessing.survey import Survey, spans
from vrwalk.formats.preprocessing.units import quantile, thinned
from vrwalk.formats.trial import Trial
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT, TIME, Floats

_LONGEST_BRIDGE_S = 0.1
_BLOCK_ROWS = 8000  # few enough to stay in the processor's cache
FURTHEST_FOOT_M = 2.0  # from the middle of where the feet have been

_AIRBORNE = 0.2  # of the usual load; a walker's never falls below half
_LONGEST_RUNNING_CONTACT_S, _LONGEST_FLIGHT_S = 0.5, 0.35
_LONGEST_STANCE_S, _LONGEST_SWING_S = 2.0, 1.0
_LEAST_CONTACTS = 5
_BEARING = 0.2
_MOST_STRAY_SHARE = 0.02
_LEAST_SAMPLES = 25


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


def find_running(path: Path, survey: Survey) -> list[tuple[float, float]]:
    """When the person ran. A trial that is mostly running is refused."""
    bouts = _bouts_with_breaks(survey, _LONGEST_RUNNING_CONTACT_S, _LONGEST_FLIGHT_S)
    if _fill_most_of(survey, bouts):
        raise InputError(
            f"{path}: this is running, with both feet off the ground between steps, and only "
            "walking can be measured; give a walking trial."
        )
    return [(survey.times_s[bout.start], survey.times_s[bout.stop - 1]) for bout in bouts]


def check_plates(trial: Trial, survey: Survey, overground: bool, names: list[str]) -> None:
    """Refuses a treadmill trial with only one foot's forces, or a faulty centre of pressure."""
    if overground:
        return
    if _fill_most_of(survey, _bouts_with_breaks(survey, _LONGEST_STANCE_S, _LONGEST_SWING_S)):
        raise InputError(
            f"{trial.path}: the load vanishes at every stride, so only one foot's forces are "
            "there; export both plates."
        )
    if fault := _pressure_fault(survey, names):
        raise InputError(
            f"{trial.path}: the centre of pressure of {fault}; export it again, or the moments in "
            "its place."
        )


def _pressure_fault(survey: Survey, names: list[str]) -> str | None:
    bearing = (survey.load > _BEARING) & np.isfinite(survey.point_m).all(axis=2)
    placed = [thinned(points[on]) for points, on in zip(survey.point_m, bearing, strict=True)]
    for name, points_m in zip(names, placed, strict=False):
        if len(points_m) < _LEAST_SAMPLES:
            continue
        away_m = np.linalg.norm(points_m - quantile(points_m, 0.5), axis=1)
        if np.mean(away_m > FURTHEST_FOOT_M) > _MOST_STRAY_SHARE:
            return f"{name} is faulty: under load it strays as far as {away_m.max():,.0f} m"
        if not away_m.any() and len(survey.contacts(names.index(name))) >= _LEAST_CONTACTS:
            return f"{name} is faulty: it never moves"
    for first, second in combinations(range(len(placed)), 2):
        one, other = survey.point_m[[first, second]][:, bearing[first] & bearing[second]]
        same = (one == other).all(axis=1)
        if same.sum() > max(_LEAST_SAMPLES, len(same) / 2) and np.ptp(one[same], axis=0).all():
            return f"{names[second]} is faulty: it is a copy of that of {names[first]}"
    return None


def _bouts_with_breaks(survey: Survey, longest_s: float, longest_break_s: float) -> list[slice]:
    """The stretches in which short contacts follow one another, with no load between them."""
    contacts = spans(survey.load.sum(axis=0) > _AIRBORNE, survey.rate_hz, 0.0, 0.08)
    short = [own for own in contacts if own.stop - own.start < longest_s * survey.rate_hz]
    bouts = [short[:1]]
    for before, after in pairwise(short):
        if after.start - before.stop > longest_break_s * survey.rate_hz:
            bouts.append([])
        bouts[-1].append(after)
    return [slice(own[0].start, own[-1].stop) for own in bouts if len(own) >= _LEAST_CONTACTS]


def _fill_most_of(survey: Survey, bouts: list[slice]) -> bool:
    loaded = survey.load.sum(axis=0) > _AIRBORNE
    return bool(2 * sum(loaded[bout].sum() for bout in bouts) > loaded.sum())
