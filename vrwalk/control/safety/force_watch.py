"""Checks that the forces are plausible, and keeps implausible ones from the estimator."""

import math

import numpy as np

from vrwalk.control.loads import LOADED_N, Loads, PlateLoad
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import COP_Y, FORCE_COLUMNS, FX, FY, FZ, LEFT, RIGHT, TIME, Floats
from vrwalk.values.stops import StopReason

_FORCES = [side + axis for side in (LEFT, RIGHT) for axis in (FX, FY, FZ)]
# In body weights, for one plate. Running peaks at about 3.
_MOST = np.tile([1.0, 1.0, 3.5], 2)
_LEAST = np.tile([-1.0, -1.0, -0.4], 2)
_MOST_STEADY_PUSH = 0.33  # in body weights: a deck at 10°, and a hard pull on the rail
_OFF_BELT_M = 0.4  # a centre of pressure this far beyond an end is no foot
_FIRMLY_LOADED = 0.3  # a plate with less may give no centre of pressure

_BAD_LIMIT_S = 0.1  # a shorter glitch is tolerated
_STEADY_S = 0.25  # about half a step


class _Tally:
    """Time spent in a fault. It drains more slowly than it fills, to catch one that flickers."""

    def __init__(self) -> None:
        self._total_s = 0.0

    def exceeded(self, faulty: bool, elapsed_s: float) -> bool:
        change_s = elapsed_s if faulty else -elapsed_s / 4
        self._total_s = min(max(self._total_s + change_s, 0.0), 2 * _BAD_LIMIT_S)
        return self._total_s > _BAD_LIMIT_S


class ForceWatch:
    def __init__(self, weight_n: float, belt_length_m: float) -> None:
        self.hazard: StopReason | None = None
        self.doubtful = False  # a fault that has not yet lasted long enough to stop the belt
        self._weight_n = weight_n
        self._least_n, self._most_n = _LEAST * weight_n, _MOST * weight_n
        self._reach_m = belt_length_m / 2 + _OFF_BELT_M
        self._last_good = np.zeros(len(FORCE_COLUMNS))
        self._last: Loads | None = None
        self._missing, self._out_of_range = _Tally(), _Tally()
        self._steady_push = 0.0
        self._flat_s = [0.0, 0.0]

    def clean(self, forces: Floats) -> Floats:
        """The same rows, with each out-of-range one replaced by the last valid row."""
        values = forces[:, _FORCES]
        possible = (values >= self._least_n) & (values <= self._most_n)
        if not possible.all():
            rows = np.arange(1, len(forces) + 1)
            held = np.maximum.accumulate(np.where(possible.all(axis=1), rows, 0))
            times_s = forces[:, TIME]
            forces = np.vstack([self._last_good, forces])[held]
            forces[:, TIME] = times_s
        if self.doubtful:
            forces = forces.copy()
            for column in (LEFT + COP_Y, RIGHT + COP_Y):
                forces[np.abs(forces[:, column]) > self._reach_m, column] = np.nan
        self._last_good = forces[-1]
        return forces

    def update(self, loads: Loads, belt_speed_m_s: float) -> None:
        """Takes the loads as they were before cleaning."""
        last, self._last = self._last or loads, loads
        elapsed_s = min(loads.time_s - last.time_s, _BAD_LIMIT_S / 2)
        missing = not (self._is_complete(loads.left) and self._is_complete(loads.right))
        wild = not missing and (
            self._is_out_of_range(loads.left) or self._is_out_of_range(loads.right)
        )
        if not (missing or wild):
            share = min(elapsed_s / _STEADY_S, 1.0)
            self._steady_push += share * (loads.fy_n / self._weight_n - self._steady_push)
        pairs = ((loads.left, last.left), (loads.right, last.right))
        for side, (plate, before) in enumerate(pairs):
            # A moving belt carries a foot along, so a loaded plate's reading has to change.
            stuck = belt_speed_m_s > MOVING_M_S and plate.fz_n > LOADED_N and _same(plate, before)
            self._flat_s[side] = self._flat_s[side] + elapsed_s if stuck else 0.0

        self.doubtful = missing or wild or max(self._flat_s) > 0
        too_often_out_of_range = self._out_of_range.exceeded(wild, elapsed_s)
        if self._missing.exceeded(missing, elapsed_s):
            self.hazard = StopReason.FORCES_NOT_NUMBERS
        elif max(self._flat_s) > _STEADY_S:
            self.hazard = StopReason.FORCES_FLAT
        elif too_often_out_of_range or abs(self._steady_push) > _MOST_STEADY_PUSH:
            self.hazard = StopReason.FORCES_IMPLAUSIBLE
        else:
            self.hazard = None

    def _is_complete(self, plate: PlateLoad) -> bool:
        bearing = _FIRMLY_LOADED < plate.fz_n / self._weight_n <= _MOST[FZ]
        placed = not bearing or math.isfinite(plate.cop_y_m)
        return placed and math.isfinite(plate.fx_n + plate.fy_n + plate.fz_n)

    def _is_out_of_range(self, plate: PlateLoad) -> bool:
        load = plate.fz_n / self._weight_n
        return bool(
            not _LEAST[FZ] <= load <= _MOST[FZ]
            or max(abs(plate.fx_n), abs(plate.fy_n)) > _MOST[FY] * self._weight_n
            or (load > _FIRMLY_LOADED and abs(plate.cop_y_m) > self._reach_m)
        )


def _same(plate: PlateLoad, other: PlateLoad) -> bool:
    return (
        plate.cop_y_m == other.cop_y_m
        and math.isclose(plate.fz_n, other.fz_n, abs_tol=1e-6)
        and math.isclose(plate.fy_n, other.fy_n, abs_tol=1e-6)
    )
