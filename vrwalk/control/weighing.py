"""Zeroes the plates while they are empty, and sees when someone stands still on them."""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from vrwalk.control.loads import Loads, PlateLoad
from vrwalk.values.signals import FORCE_COLUMNS, FZ, LEFT, RIGHT, Floats

STAND_S = 2.0
_SLICE_S = 0.1
_STAND_SLICES = round(STAND_S / _SLICE_S)
_LEAST_EMPTY_SLICES = 4
_MOST_EMPTY_SLICES = 50
# An offset may be this large; a person is heavier.
_EMPTY_N = 150.0
_STILL_LOAD_SPREAD = 0.04
_STILL_COP_RANGE_M = 0.15
_PLAUSIBLE_COP_M = 2.0


class Stance(NamedTuple):
    """The readings over the time that someone stood still, zeroed if the plates have been."""

    left: PlateLoad
    right: PlateLoad
    cop_y_m: float  # the furthest from the middle
    rate_hz: float


class Weighing:
    def __init__(self) -> None:
        self.offsets: Floats = np.zeros(len(FORCE_COLUMNS))  # laid out as a row of forces
        self.zeroed = False
        self.empty = False
        self.stance: Stance | None = None
        self._empty_n = _EMPTY_N
        self._pending: list[Loads] = []
        self._slice_start_s = math.nan
        self._empty_slices: deque[Floats] = deque(maxlen=_MOST_EMPTY_SLICES)
        self._loaded_slices: deque[Floats] = deque(maxlen=_STAND_SLICES)
        self._spans: deque[tuple[float, int]] = deque(maxlen=_STAND_SLICES)

    def expect_support(self, share: float) -> None:
        self._empty_n = _EMPTY_N * (1 - share)

    def update(self, loads: Loads, may_zero: bool) -> None:
        """Takes loads that have not been zeroed."""
        if math.isnan(self._slice_start_s):
            self._slice_start_s = loads.time_s
            return
        self._pending.append(loads)
        span_s = loads.time_s - self._slice_start_s
        if span_s < _SLICE_S * 0.999:
            return
        counts = [each.sample_count for each in self._pending]
        rows = [(each.cop_y_m, *each.left, *each.right) for each in self._pending]
        with np.errstate(invalid="ignore"):
            # Laid out as a row of forces, with the joint centre of pressure in place of the time.
            mean = np.average(rows, axis=0, weights=counts)
        self._spans.append((span_s, sum(counts)))
        self._pending, self._slice_start_s = [], loads.time_s
        self._take_slice(mean, may_zero)

    def forget(self) -> None:
        """Restart the standing period, for instance after a gap in the forces."""
        self._loaded_slices.clear()
        self._pending, self._slice_start_s, self.stance = [], math.nan, None

    def _take_slice(self, mean: Floats, may_zero: bool) -> None:
        left_n, right_n = mean[LEFT + FZ], mean[RIGHT + FZ]
        self.empty = bool(max(abs(left_n), abs(right_n), abs(left_n + right_n)) < self._empty_n)
        if not self.empty:
            self._empty_slices.clear()
            self._loaded_slices.append(mean)
            self.stance = self._still_stance()
            return
        self._loaded_slices.clear()
        self.stance = None
        if may_zero and np.isfinite(_forces_only(mean)).all():
            self._empty_slices.append(_forces_only(mean))
            # The median ignores a foot that is just coming or going.
            if len(self._empty_slices) >= _LEAST_EMPTY_SLICES:
                self.offsets, self.zeroed = np.median(self._empty_slices, axis=0), True

    def _still_stance(self) -> Stance | None:
        if len(self._loaded_slices) < _STAND_SLICES:
            return None
        slices = np.array(self._loaded_slices) - self.offsets
        if not np.isfinite(_forces_only(slices)).all():
            return None
        totals_n = slices[:, LEFT + FZ] + slices[:, RIGHT + FZ]
        lifted = np.abs(slices[:, [LEFT + FZ, RIGHT + FZ]]) < 0.1 * np.abs(totals_n)[:, None]
        stepping = lifted.any(axis=0).all()
        if stepping or totals_n.std() > _STILL_LOAD_SPREAD * abs(totals_n.mean()):
            return None
        places_m = slices[:, 0]
        furthest_m = float(places_m[np.abs(places_m).argmax()])
        # Further off than this the units are wrong, which the check list will say.
        if abs(furthest_m) < _PLAUSIBLE_COP_M and np.ptp(places_m) > _STILL_COP_RANGE_M:
            return None
        # The median ignores the last of the stepping on.
        usual = np.median(slices, axis=0).tolist()
        span_s, count = np.sum(self._spans, axis=0)
        return Stance(
            PlateLoad(*usual[LEFT:RIGHT]), PlateLoad(*usual[RIGHT:]), furthest_m, count / span_s
        )


def _forces_only(rows: Floats) -> Floats:
    return np.where([name.endswith("_n") for name in FORCE_COLUMNS], rows, 0.0)
