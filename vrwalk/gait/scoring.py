"""Scores step estimates against pelvis markers, as Song et al. do."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vrwalk.gait.markers import find_pelvis
from vrwalk.values.recording import Recording
from vrwalk.values.signals import TIME, Floats
from vrwalk.values.walker import Step

SETTLING_S = 4.0
_POINTS_A_STEP = 50


class Pelvis(NamedTuple):
    times_s: Floats
    positions_m: Floats


class Score(NamedTuple):
    """RMS errors of step means; NaN where there is nothing to score."""

    speed_m_s: float
    speed_share: float
    position_m: float  # less the mean error, since the pelvis is not the centre of mass


def pelvis_of(recording: Recording) -> Pelvis | None:
    markers = recording.markers
    columns = find_pelvis(markers.names) if markers else []
    if markers is None or not columns:
        return None
    points_m = markers.positions_m[:, columns]
    seen = np.isfinite(points_m).all(axis=(1, 2)) & np.all(np.abs(points_m).sum(axis=2), axis=1)
    if seen.sum() < 2:
        return None
    return Pelvis(markers.times_s[seen], points_m[seen, :, 1].mean(axis=1))


def settled(steps: Sequence[Step], recording: Recording) -> list[Step]:
    """Leaves out the first seconds, unless the recording is little more than that."""
    start_s, end_s = recording.forces[[0, -1], TIME]
    from_s = start_s + SETTLING_S if end_s - start_s > 1.5 * SETTLING_S else start_s
    return [step for step in steps if step.time_s > from_s and not step.first]


def true_means(steps: Sequence[Step], pelvis: Pelvis | None) -> tuple[Floats, Floats]:
    """Each step's speed and position. With no pelvis, the belt's speed has to stand in."""
    belt_m_s = np.array([step.belt_speed_m_s for step in steps])
    if pelvis is None or not steps:
        return belt_m_s, np.full(len(steps), np.nan)
    end_s, duration_s = np.array([(step.time_s, step.step_time_s) for step in steps]).T
    path_m = np.interp(np.linspace(end_s - duration_s, end_s, _POINTS_A_STEP), *pelvis)
    return belt_m_s + (path_m[-1] - path_m[0]) / duration_s, path_m.mean(axis=0)


def score(steps: Sequence[Step], pelvis: Pelvis | None) -> Score:
    if not steps:
        return Score(np.nan, np.nan, np.nan)
    speeds_m_s, positions_m = true_means(steps, pelvis)
    errors_m_s = np.array([step.speed_m_s for step in steps]) - speeds_m_s
    rms_m_s, mean_m_s = float(np.sqrt(np.mean(errors_m_s**2))), float(speeds_m_s.mean())
    return Score(
        rms_m_s,
        rms_m_s / mean_m_s if mean_m_s > 0 else np.nan,
        float(np.std(np.array([step.position_m for step in steps]) - positions_m)),
    )
