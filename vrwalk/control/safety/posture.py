"""Detects from the vertical force whether the walker has sat or lain down, and has got up again.

Someone seated weighs what they did standing. But to get down, the body had to sink and be stopped,
and the force shows by how far. Lifting each foot in turn shows that they are up, whatever was seen.
"""

import math
from collections import deque

from vrwalk.control.loads import Loads
from vrwalk.values.signals import GRAVITY_M_S2

_SLICE_S = 0.1
_STILL_SLICES, _MOVEMENT_SLICES = 6, 45
_STILL_LOAD = 0.012  # the most that a still person's load varies by, as a share of it
_SEAT_M, _FLOOR_M = 0.2, 0.6  # of the centre of mass, below its standing height
_LIFTED = 0.1  # of the load


class Posture:
    def __init__(self) -> None:
        self.down = False
        self._loads_n: deque[float] = deque(maxlen=_MOVEMENT_SLICES + _STILL_SLICES)
        self._slice: list[Loads] = []
        self._lifted: set[bool] = set()

    def went_down(self) -> None:
        self.down = True
        self._lifted.clear()

    def advance(self, loads: Loads, standing_n: float) -> bool:
        """True at the moment when they are found to have sunk to the floor."""
        if self._slice and loads.time_s > self._slice[-1].time_s + _SLICE_S:
            self._slice = []  # no movement can be followed across a gap
            self._loads_n.clear()
        pieces = self._slice
        pieces.append(loads)
        if loads.time_s < pieces[0].time_s + _SLICE_S * 0.999:
            return False
        self._slice, count = [loads], sum(each.sample_count for each in pieces[1:])
        left_n = sum(each.left.fz_n * each.sample_count for each in pieces[1:]) / count
        load_n = sum(each.fz_n * each.sample_count for each in pieces[1:]) / count
        self._loads_n.append(load_n)
        if load_n > standing_n / 2 and not _LIFTED < left_n / load_n < 1 - _LIFTED:
            self._lifted.add(left_n > load_n / 2)
        if len(self._lifted) == 2 or load_n < _LIFTED * standing_n:
            self.down = False  # stepping, or off the belt altogether
            self._lifted.clear()
        rise_m = self._rise_m(loads.time_s - pieces[0].time_s)
        if abs(rise_m) > _SEAT_M:
            self._loads_n.clear()
            self.down = False
            if rise_m < 0:
                self.went_down()
        return rise_m < -_FLOOR_M

    def _rise_m(self, slice_s: float) -> float:
        """The body's rise in a movement, just ended, from rest to rest under the same load."""
        loads_n = list(self._loads_n)
        still_n, earlier_n = loads_n[-_STILL_SLICES:], loads_n[:-_STILL_SLICES]
        weight_n = sum(still_n) / _STILL_SLICES
        band_n = _STILL_LOAD * weight_n
        if not earlier_n or not max(still_n) - min(still_n) < band_n:
            return 0.0
        speed_m_s = rise_m = fastest_m_s = 0.0
        for load_n in reversed(earlier_n):
            speed_m_s -= (load_n / weight_n - 1) * GRAVITY_M_S2 * slice_s
            rise_m += speed_m_s * slice_s
            fastest_m_s = max(fastest_m_s, abs(speed_m_s))
            at_rest = abs(load_n - weight_n) < band_n and abs(speed_m_s) < fastest_m_s / 4
            if at_rest and math.fabs(rise_m) > _SEAT_M:
                return rise_m
        return 0.0
