"""A coarse, zeroed copy of the plates' signals, from which a trial's layout is judged."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from vrwalk.errors import InputError
from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.options import MASS_RANGE_KG
from vrwalk.formats.preprocessing.units import (
    PRESSURE_SPREAD_M,
    quantile,
    spread,
    thinned,
    well_loaded,
)
from vrwalk.formats.timing import RATE_RANGE_HZ
from vrwalk.values.signals import COP_X, FZ, GRAVITY_M_S2, Floats

Mask = NDArray[np.bool_]

LEAST_STEP_WIDTH_M = 0.02

_RATE_HZ = 50.0


@dataclass(frozen=True)
class Survey:
    times_s: Floats
    rate_hz: float
    weight_n: float
    load: Floats  # (plate, sample), as shares of the weight
    shear: Floats  # (plate, sample, floor axis), likewise
    point_m: Floats  # (plate, sample, floor axis)

    @cached_property
    def alone(self) -> Mask:
        """(plate, sample): where that plate carries the walker by itself."""
        others = self.load.sum(axis=0) - self.load
        alone: Mask = (self.load > 0.35) & (others < 0.15) & np.isfinite(self.point_m).all(axis=2)
        return alone

    def contacts(self, plate: int) -> list[slice]:
        return spans(self.load[plate] > 0.35, self.rate_hz, bridge_s=0.08, least_s=0.08)

    def place_m(self, plate: int, during: slice = slice(None)) -> Floats:
        """The plate's usual centre of pressure; NaN if it has none."""
        points = thinned(self.point_m[plate, during][self.load[plate, during] > 0.35])
        points = points[np.isfinite(points).all(axis=1)]
        return np.median(points, axis=0) if len(points) else np.full(2, np.nan)

    def middle_m(self) -> Floats:
        """Of where the feet have been; rounded, so that cutting a file short seldom moves it."""
        places_m = [self.place_m(plate) for plate in range(len(self.load))]
        middle_m: Floats = np.round(2 * np.nanmean(places_m, axis=0)) / 2
        return middle_m


def spans(mask: Mask, rate_hz: float, bridge_s: float, least_s: float) -> list[slice]:
    """The runs of `mask`, joined across short gaps, less the very short ones."""
    edges = np.flatnonzero(np.diff(np.r_[False, mask, False]))
    if not len(edges):
        return []
    apart = edges[2::2] - edges[1:-1:2] > bridge_s * rate_hz
    starts, stops = edges[::2][np.r_[True, apart]], edges[1::2][np.r_[apart, True]]
    return [slice(a, b) for a, b in zip(starts, stops, strict=True) if b - a >= least_s * rate_hz]


def survey_plates(path: Path, times_s: Floats, plates: list[Floats]) -> Survey:
    """Refuses a rate, a weight or positions that no walking trial could have."""
    rate_hz = sample_rate_hz(times_s)
    if not RATE_RANGE_HZ[0] <= rate_hz <= RATE_RANGE_HZ[1]:
        raise InputError(
            f"{path} has {rate_hz:.3g} samples a second, and gait needs {RATE_RANGE_HZ[0]:g} to "
            f"{RATE_RANGE_HZ[1]:,.0f}: give its times in seconds, or head them 'time (ms)'."
        )
    step = min(max(round(rate_hz / _RATE_HZ), 1), len(times_s))
    count = len(times_s) // step
    middles = slice(step // 2, count * step, step)
    starts = np.arange(count) * step
    sums = [np.add.reduceat(signals[: count * step, :COP_X], starts) for signals in plates]
    force = np.nan_to_num(np.array(sums)) / step
    peak_n = np.percentile(force[..., FZ].sum(axis=0), 99)
    for own in force:
        if (empty := own[:, FZ] < 0.15 * peak_n).sum() >= 5:
            own -= quantile(thinned(own[empty]), 0.5)
    total = force[..., FZ].sum(axis=0)
    weight_n = float(np.median(total[loaded])) if (loaded := well_loaded(total)).any() else 0.0
    if not MASS_RANGE_KG[0] <= weight_n / GRAVITY_M_S2 <= MASS_RANGE_KG[1]:
        raise InputError(
            f"{path}: the plates carry {weight_n:.3g} N, which is no person's weight; export a "
            "trial with someone on them, with upward forces in newtons rather than volts or body "
            "weights."
        )
    force /= weight_n
    points = np.array([signals[middles, COP_X:] for signals in plates])
    _check_positions(path, [at[on] for at, on in zip(points, force[..., FZ] > 0.35, strict=True)])
    return Survey(
        times_s[middles], rate_hz / step, weight_n, force[..., FZ], force[..., :FZ], points
    )


def _check_positions(path: Path, loaded_points_m: list[Floats]) -> None:
    if any(2 * np.isfinite(own).all(axis=1).sum() < len(own) for own in loaded_points_m):
        raise InputError(
            f"{path}: the centre of pressure is missing while a plate is loaded; export both "
            "of its coordinates with the forces."
        )
    size_m = spread(np.concatenate(loaded_points_m))
    if size_m > PRESSURE_SPREAD_M[1] or size_m < PRESSURE_SPREAD_M[0]:
        raise InputError(
            f"{path}: the centre of pressure ranges over {size_m:.3g} m, which is not believable; "
            "give its unit with --units, or export it again with the moments."
        )
