"""Tells an overground trial from a treadmill one, and measures a belt's speed from markers."""

from itertools import pairwise

import numpy as np

from vrwalk.formats.options import ReadOptions
from vrwalk.formats.preprocessing.heading import read_cues
from vrwalk.formats.preprocessing.markers import marker_size_m
from vrwalk.formats.preprocessing.survey import Survey, spans
from vrwalk.formats.preprocessing.units import quantile, thinned
from vrwalk.formats.trial import Trial
from vrwalk.values.signals import Floats, Markers

_FOOT_HEIGHT_M = 0.1  # above the lowest marker
_HIGHEST_FOOT_M = 0.25  # above the floor
_HALF_SPAN_S = 0.03
_LEVEL_M_S = 0.025
_SWINGING_M_S = 0.05
_WINDOW_S = 2.0
_LEAST_SAMPLES = 8
_LEAST_STANDING_SHARE = 0.1
_STEADY_M_S = 0.04

_LONGEST_SWING_S = 2.0
_LONGEST_FLIGHT_S = 0.3
_LONGEST_CROSSING_S = 1.75  # of one plate in a walkway
_SHORTEST_STRIDE_M = 0.55  # on a belt, a foot lands again nearer than this
_LONGEST_BELT_M = 1.6  # that feet range over
_COMPARED_CONTACTS = 20
_COMPARED_FRAMES = 200
_TRAVEL_S = 1.0
_SLOWEST_WALK_M_S = 0.15


def measure_belt_speed(markers: Markers, floor_m: float, times_s: Floats) -> Floats | None:
    """The belt's speed at each of `times_s`, from the markers of a foot that stands flat on it.

    It is one constant value if the speed is steady. None without foot markers.
    """
    stood_s, speeds = _standing_speeds(markers, floor_m)
    if len(np.unique(stood_s)) < max(_LEAST_SAMPLES, _LEAST_STANDING_SHARE * len(markers.times_s)):
        return None
    starts = np.flatnonzero(np.diff((stood_s - stood_s[0]) // _WINDOW_S)) + 1
    windows = [
        (np.median(when), np.median(own))
        for when, own in zip(np.split(stood_s, starts), np.split(speeds, starts), strict=True)
        if len(own) >= _LEAST_SAMPLES
    ]
    overall = float(np.median(speeds))
    if all(abs(speed - overall) < _STEADY_M_S for _, speed in windows):
        return np.full(len(times_s), max(round(overall, 2), 0.0))
    middles_s, medians = np.transpose(windows)
    changing: Floats = np.interp(times_s, middles_s, np.maximum(medians, 0.0))
    return changing


def _standing_speeds(markers: Markers, floor_m: float) -> tuple[Floats, Floats]:
    """When a foot marker was neither rising, falling nor swinging, and its backward speed then."""
    heights = thinned(markers.positions_m[..., 2])
    seen = np.flatnonzero(np.isfinite(heights).mean(axis=0) > 0.3)
    span = 2 * max(round(_HALF_SPAN_S / np.median(np.diff(markers.times_s))), 1)
    if not len(seen) or len(markers.times_s) <= span:
        return np.empty(0), np.empty(0)
    lowest = quantile(heights[:, seen], 0.2)
    highest_foot_m = floor_m + min(max(lowest.min() - floor_m, 0) + _FOOT_HEIGHT_M, _HIGHEST_FOOT_M)
    feet = markers.positions_m[:, seen[lowest < highest_foot_m]]
    elapsed_s = markers.times_s[span:] - markers.times_s[:-span]
    velocity = (feet[span:] - feet[:-span]) / elapsed_s[:, None, None]
    low = feet[span:, :, 2] < lowest[lowest < highest_foot_m] + 0.015
    standing = low & (np.abs(velocity[..., 2]) < _LEVEL_M_S) & (velocity[..., 1] < _SWINGING_M_S)
    frames = np.nonzero(standing)[0]
    return markers.times_s[frames + span // 2], -velocity[..., 1][standing]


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
    """From the first centre of pressure to the last, in the longest period of loading."""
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
