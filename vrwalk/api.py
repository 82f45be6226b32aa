"""vrwalk's Python interface. Nothing else in the package is public; see docs/researchers.md."""

import os
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from vrwalk.analysis.options import AnalysisOptions
from vrwalk.analysis.sources import read_walking, reference_curve
from vrwalk.analysis.study import analyse_study, is_study
from vrwalk.analysis.summary import summarise
from vrwalk.analysis.tables import tabulate
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions

__all__ = ["InputError", "analyze"]

_PathLike = str | os.PathLike[str]


def analyze(
    path: _PathLike,
    *,
    belt_speed_m_s: float | None = None,
    mass_kg: float | None = None,
    rate_hz: float | None = None,
    forward: str | None = None,
    up: str | None = None,
    left_plate: int | None = None,
    units: str | None = None,
    overground: bool | None = None,
    markers: _PathLike | None = None,
    belt_file: _PathLike | None = None,
    channels: _PathLike | None = None,
    phases: _PathLike | None = None,
    reference: _PathLike | None = None,
    dfa_boxes: Sequence[int] | None = None,
    jobs: int = 1,
) -> dict[str, pd.DataFrame]:
    """The tables that `vrwalk analyze --out` writes, by name, for the same path and options.

    `path` is a walk's folder, a lab file, an IMU file, a series of stride times, or a folder of
    any of these. A figure that there were too few strides for is NaN. Input that cannot be used
    raises `InputError`, a `ValueError`.
    """
    reading = ReadOptions(
        markers=_path(markers),
        belt_speed_m_s=belt_speed_m_s,
        mass_kg=mass_kg,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
        belt_file=_path(belt_file),
        channels=_path(channels),
        overground=overground,
    )
    boxes = None if dfa_boxes is None else tuple(map(int, dfa_boxes))
    options = AnalysisOptions(reading, rate_hz, _path(phases), _path(reference), boxes)
    if is_study(Path(path)):
        return analyse_study(Path(path), options, max(1, jobs))
    walking = read_walking(Path(path), options)
    return tabulate(walking, summarise(walking, reference_curve(options), boxes))


def _path(given: _PathLike | None) -> Path | None:
    return None if given is None else Path(given)
