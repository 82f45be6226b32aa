"""Tells units apart by size: walking in metres and in millimetres differ a thousandfold."""

import numpy as np

from vrwalk.formats.options import METRES_PER_UNIT
from vrwalk.values.signals import Floats

# How far the centre of pressure wanders: from a quiet stance to a long walkway.
PRESSURE_SPREAD_M = (0.003, 8.0)
_TYPICAL_PRESSURE_SPREAD_M = 0.45
_MARKER_SPREAD_M = (0.03, 6.0)
_TYPICAL_MARKER_SPREAD_M = 1.0
_LONGEST_LEVER_M = 8.0
_MOST_SAMPLES = 20_000


def thinned(values: Floats) -> Floats:
    """Enough rows for a robust statistic."""
    return values[:: len(values) // _MOST_SAMPLES + 1]


def well_loaded(load: Floats) -> np.ndarray:
    """The samples that carry over half of the usual peak, and so have a sound point of action."""
    size = np.abs(np.nan_to_num(load))
    loaded: np.ndarray = size > 0.5 * np.percentile(size, 99.5)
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
    low, high = np.percentile(points, [3, 97], axis=0)
    return float(np.linalg.norm(high - low))


def pressure_unit(points: Floats, stated: str | None) -> str:
    size = spread(points)
    if stated not in METRES_PER_UNIT and size < PRESSURE_SPREAD_M[1]:
        return "m"
    return _likeliest_unit(size, stated, PRESSURE_SPREAD_M, _TYPICAL_PRESSURE_SPREAD_M)


def marker_unit(positions: Floats, stated: str | None) -> str:
    frames = positions[:: len(positions) // 50 + 1]
    sizes = [size for frame in frames if (size := spread(frame))]
    if not sizes:  # a lone marker
        far = np.nan_to_num(np.abs(frames)).max(initial=0) > 50
        return stated if stated in METRES_PER_UNIT else "mm" if far else "m"
    size = float(np.median(sizes))
    return _likeliest_unit(size, stated, _MARKER_SPREAD_M, _TYPICAL_MARKER_SPREAD_M)


def _likeliest_unit(
    size: float, stated: str | None, plausible_m: tuple[float, float], typical_m: float
) -> str:
    if stated in METRES_PER_UNIT and (
        size == 0 or plausible_m[0] <= size * METRES_PER_UNIT[stated] <= plausible_m[1]
    ):
        return stated
    return min(METRES_PER_UNIT, key=lambda u: abs(np.log(size * METRES_PER_UNIT[u] / typical_m)))
