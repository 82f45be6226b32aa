"""Detrended fluctuation analysis."""

import math

import numpy as np
from numpy.typing import NDArray

from vrwalk.values.signals import Floats

_SHORTEST_SERIES = 100
_SMALLEST_BOX = 4
_BOX_COUNT = 20


def default_boxes(length: int) -> NDArray[np.int64]:
    """Log-spaced from 4 to a quarter of the series; sizes that round alike count once."""
    sizes = np.geomspace(_SMALLEST_BOX, length // 4, _BOX_COUNT)
    return np.unique(sizes.round().astype(np.int64))


def fluctuations(series: Floats, boxes: NDArray[np.int64]) -> Floats:
    """The RMS distance of the summed series from a line in each box. Boxes do not overlap."""
    profile = np.cumsum(series - series.mean())
    sizes = []
    for box in boxes:
        pieces = profile[: len(profile) // box * box].reshape(-1, box)
        ramp = np.arange(box) - (box - 1) / 2
        slopes = pieces @ ramp / (ramp @ ramp)
        residuals = pieces - pieces.mean(axis=1, keepdims=True) - np.outer(slopes, ramp)
        sizes.append(np.sqrt(np.mean(residuals**2)))
    return np.array(sizes)


def dfa_alpha(series: Floats, boxes: tuple[int, ...] | None = None) -> float:
    """NaN for a series that is too short, for itself or for the boxes, or does not vary."""
    if len(series) < _SHORTEST_SERIES or np.ptp(series) <= 1e-9:
        return math.nan
    sizes = default_boxes(len(series)) if boxes is None else np.array(boxes)
    if sizes.max() > len(series) // 2:
        return math.nan
    spread = fluctuations(series, sizes)
    if not spread.all():
        return math.nan
    return float(np.polyfit(np.log(sizes), np.log(spread), 1)[0])
