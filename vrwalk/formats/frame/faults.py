"""Refuses plate data that are not walking, or that no sound plate would give."""

from itertools import combinations, pairwise
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.frame.gaps import FURTHEST_FOOT_M
from vrwalk.formats.frame.survey import Survey, spans
from vrwalk.formats.frame.units import quantile, thinned
from vrwalk.formats.trial import Trial

_AIRBORNE = 0.2  # of the usual load; a walker's never falls below half
_LONGEST_RUNNING_CONTACT_S, _LONGEST_FLIGHT_S = 0.5, 0.35
_LONGEST_STANCE_S, _LONGEST_SWING_S = 2.0, 1.0
_LEAST_CONTACTS = 5
_BEARING = 0.2
_MOST_STRAY_SHARE = 0.02
_LEAST_SAMPLES = 25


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
