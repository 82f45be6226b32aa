"""Tells an overground trial from a treadmill one."""

from itertools import pairwise

import numpy as np

from vrwalk.formats.frame.heading import read_cues
from vrwalk.formats.frame.markers import marker_size_m
from vrwalk.formats.frame.survey import Survey, spans
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.trial import Trial
from vrwalk.values.signals import Floats

_LONGEST_SWING_S = 2.0
_LONGEST_FLIGHT_S = 0.3
_LONGEST_CROSSING_S = 1.75  # of one plate in a walkway
_SHORTEST_STRIDE_M = 0.55  # on a belt, a foot lands again nearer than this
_LONGEST_BELT_M = 1.6  # that feet range over
_COMPARED_CONTACTS = 20
_COMPARED_FRAMES = 200
_TRAVEL_S = 1.0
_SLOWEST_WALK_M_S = 0.15


def walked_overground(trial: Trial, options: ReadOptions, survey: Survey) -> bool:
    if options.overground is not None:
        return options.overground
    if trial.belt_speed_m_s is not None and np.any(trial.belt_speed_m_s > 0.1):
        return False
    if _markers_travel(trial, survey) or np.linalg.norm(_progress_m(survey)) > _LONGEST_BELT_M:
        return True
    if advances := _advances_m(survey):
        strides_m = np.linalg.norm(np.concatenate(advances), axis=1)
        progress_m = max(np.linalg.norm(np.sum(own, axis=0)) for own in advances)
        return bool(np.median(strides_m) > _SHORTEST_STRIDE_M or progress_m > _LONGEST_BELT_M)
    # No foot lands twice: a walkway, someone standing, or a very short piece of treadmill.
    loaded = survey.load.sum(axis=0) > 0.35
    visits = spans(loaded, survey.rate_hz, _LONGEST_FLIGHT_S, least_s=0.1)
    longest_s = max((visit.stop - visit.start for visit in visits), default=0) / survey.rate_hz
    if longest_s > _LONGEST_CROSSING_S * max(len(survey.load), 2):
        return False
    return bool(np.mean(loaded) < 0.8) or read_cues(survey, overground=False).opposed


def progress_direction(survey: Survey) -> Floats | None:
    """Where a walk over the ground led; None if it went no further than one foot's roll."""
    progress_m = _progress_m(survey)
    size_m = float(np.linalg.norm(progress_m))
    return progress_m / size_m if size_m > _SHORTEST_STRIDE_M else None


def _progress_m(survey: Survey) -> Floats:
    """From the first place that bore the walker to the last, in their longest visit."""
    heaviest = survey.load.argmax(axis=0)
    points_m = survey.point_m[heaviest, np.arange(len(heaviest))]
    bearing = (survey.load.max(axis=0) > 0.35) & np.isfinite(points_m).all(axis=1)
    if not (visits := spans(bearing, survey.rate_hz, _LONGEST_FLIGHT_S, least_s=0.1)):
        return np.zeros(2)
    visit = max(visits, key=lambda own: own.stop - own.start)
    path_m, ends = points_m[visit][bearing[visit]], round(_LONGEST_FLIGHT_S * survey.rate_hz)
    return np.asarray(np.median(path_m[-ends:], axis=0) - np.median(path_m[:ends], axis=0))


def _markers_travel(trial: Trial, survey: Survey) -> bool:
    """Whether the body keeps moving one way through the room while it is on the plates."""
    if (lab := trial.markers) is None:
        return False
    loaded_s = survey.times_s[survey.load.sum(axis=0) > 0.35]
    loaded_s = loaded_s[:: len(loaded_s) // _COMPARED_FRAMES + 1]
    frames = np.searchsorted(lab.times_s, [loaded_s - _TRAVEL_S / 2, loaded_s + _TRAVEL_S / 2])
    before, after = lab.positions[frames[:, (frames[0] > 0) & (frames[1] < len(lab.times_s))]]
    seen = (np.isfinite(before + after) & (before != 0) & (after != 0)).any(axis=2, keepdims=True)
    moves = np.nansum(np.where(seen, after - before, 0), axis=1) / np.maximum(seen.sum(axis=1), 1)
    if not len(moves):
        return False
    speed_m_s = np.linalg.norm(np.median(moves, axis=0)) * marker_size_m(lab)[0] / _TRAVEL_S
    return bool(speed_m_s > _SLOWEST_WALK_M_S)


def _advances_m(survey: Survey) -> list[np.ndarray]:
    """For each plate that is stepped on again within a stride: how far on each contact lay."""
    advances = []
    for plate in range(len(survey.load)):
        contacts = survey.contacts(plate)[:_COMPARED_CONTACTS]
        own = [
            survey.place_m(plate, after) - survey.place_m(plate, before)
            for before, after in pairwise(contacts)
            if after.start - before.stop < _LONGEST_SWING_S * survey.rate_hz
        ]
        if own:
            advances.append(np.nan_to_num(own))
    return advances
