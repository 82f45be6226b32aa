"""Tells an overground trial from a treadmill one."""

from itertools import pairwise

import numpy as np

from vrwalk.formats.frame.heading import read_cues
from vrwalk.formats.frame.survey import Survey, spans
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.trial import Trial

_LONGEST_SWING_S = 2.0
_LONGEST_FLIGHT_S = 0.3
_LONGEST_CROSSING_S = 1.75  # of one plate in a walkway
_SHORTEST_STRIDE_M = 0.55  # on a belt, a foot lands again nearer than this
_LONGEST_BELT_M = 1.6  # that feet range over
_COMPARED_CONTACTS = 20


def walked_overground(trial: Trial, options: ReadOptions, survey: Survey) -> bool:
    if options.overground is not None:
        return options.overground
    if trial.belt_speed_m_s is not None and np.any(trial.belt_speed_m_s > 0.1):
        return False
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
