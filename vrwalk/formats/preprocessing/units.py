"""Tells units apart by size: walking in metres and in millimetres differ a thousandfold."""

import numpy as np

from vrwalk.formats.options import METRES_PER_UNIT
from vrwalk.values.signals import Floats

# The spread of the centre of pressure: from a quiet stance to a long walkway.
PRESSURE_SPREAD_M = (0.003, 8.0)
_TYPICAL_PRESSURE_SPREAD_M = 0.45
_MARKER_SPREAD_M = (0.03, 6.0)
_TYPICAL_MARKER_SPREAD_M = 1.0
_LONGEST_LEVER_M = 8.0
_MOST_SAMPLES = 5000


def thinned(values: Floats) -> Floats:
    """Enough rows for a robust statistic."""
    return values[:: len(values) // _MOST_SAMPLES + 1]


def quantile(values: Floats, share: float, axis: int = 0) -> Floats:
    """Of the values that are not NaN. Many times faster than numpy's, and silent if all are."""
    ordered = np.sort(values, axis=axis)
    if not np.isnan(ordered.take(-1, axis)).any():
        below, part = divmod(share * (ordered.shape[axis] - 1), 1)
        under, over = (ordered.take(int(below) + step, axis, mode="clip") for step in (0, 1))
        return np.asarray(under + (over - under) * part)
    at = share * np.maximum((ordered == ordered).sum(axis=axis, keepdims=True) - 1, 0)
    low, high = (np.take_along_axis(ordered, f(at).astype(int), axis) for f in (np.floor, np.ceil))
    return np.asarray(low + (high - low) * (at % 1)).squeeze(axis)


def well_loaded(load: Floats) -> np.ndarray:
    """The samples with over half of the usual peak load, whose centre of pressure is reliable."""
    size = np.abs(np.nan_to_num(load))
    loaded: np.ndarray = size > 0.5 * quantile(size, 0.995)
    return loaded


def lever_scale(vertical_force: Floats, horizontal_moment: Floats) -> float:
    """What turns a plate's moments into N m. Their labels often name the unit before scaling."""
    force, moment = thinned(vertical_force), thinned(horizontal_moment)
    loaded = well_loaded(force) & np.isfinite(moment).all(axis=1)
    if not loaded.any():
        return 1.0
    lever = np.median(np.linalg.norm(moment[loaded], axis=1) / np.abs(force[loaded]))
    return 0.001 if lever > _LONGEST_LEVER_M else 1.0


def spread(points: Floats) -> float:
    """The diagonal of the box that holds nearly all the points."""
    points = points[np.isfinite(points).all(axis=1)]
    if not len(points):
        return 0.0
    return float(_diagonals(points))


def _diagonals(points: Floats) -> Floats:
    return np.asarray(
        np.linalg.norm(quantile(points, 0.97, -2) - quantile(points, 0.03, -2), axis=-1)
    )


def pressure_unit(points: Floats, stated: str | None) -> str:
    size = spread(points)
    if stated in METRES_PER_UNIT and _fits(size * METRES_PER_UNIT[stated], PRESSURE_SPREAD_M):
        return stated
    if stated not in METRES_PER_UNIT and size < PRESSURE_SPREAD_M[1]:
        return "m"
    return _likeliest_unit(size, _TYPICAL_PRESSURE_SPREAD_M)


def markers_fit(positions: Floats, size_m: float) -> bool:
    """Whether they are a person's size, in a unit of so many metres."""
    return _fits(_marker_spread(positions) * size_m, _MARKER_SPREAD_M)


def marker_unit(positions: Floats) -> str:
    if size := _marker_spread(positions):
        return _likeliest_unit(size, _TYPICAL_MARKER_SPREAD_M)
    return "mm" if np.nan_to_num(np.abs(thinned(positions))).max(initial=0) > 50 else "m"


def _marker_spread(positions: Floats) -> float:
    """Zero for a lone marker."""
    sizes = _diagonals(positions[:: len(positions) // 50 + 1])
    return float(np.median(sizes[sizes > 0])) if np.any(sizes > 0) else 0.0


def _fits(size_m: float, plausible_m: tuple[float, float]) -> bool:
    return size_m == 0 or plausible_m[0] <= size_m <= plausible_m[1]


def _likeliest_unit(size: float, typical_m: float) -> str:
    return min(METRES_PER_UNIT, key=lambda u: abs(np.log(size * METRES_PER_UNIT[u] / typical_m)))
