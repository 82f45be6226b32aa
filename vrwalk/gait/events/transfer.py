"""Finds steps from the centre of pressure alone, for when both feet share a plate.

Under one foot the centre of pressure drifts backward from the body. It moves forward only while
weight passes to a foot that has landed ahead, so each forward sweep is a step. On a single plate
the sweep from side to side counts too, since short steps hardly make a forward one.
"""

from math import inf, isnan, nan
from typing import NamedTuple

from vrwalk.gait.frames import Deck

_LEAK_M_S = 0.08  # sway, and a lean on the rail, are slower than this
_FASTEST_BACKWARD_M_S = -0.15  # any more may be the filter's error, and would make a sweep alone
_SHORTEST_SWEEP_M = 0.04
_SHARE_OF_USUAL = 0.3
_SETTLED_S = 0.066  # by when the sweep from a scuff has reversed
_STALLED_S = 0.254
_SIDEWAYS_WEIGHT = 0.6
_MIDDLE_TIME_S = 1.5
_BEARING_LOAD = 0.25


class Transfer(NamedTuple):
    start_s: float
    end_s: float
    sideways_m: float
    x_m: float
    y_m: float
    from_two_plates: bool


class Transfers:
    def __init__(self) -> None:
        self._last_m = self._last_x_m = self._middle_x_m = nan
        self._from_two_plates = False
        self._swept_m = self._peak_m = 0.0
        self._start_s = self._peak_s = -inf
        self._start_x_m = self._peak_x_m = self._peak_y_m = 0.0
        self._usual_m = 0.0
        self._rightward = True

    def advance(self, deck: Deck, velocity_m_s: float, sideways_too: bool) -> Transfer | None:
        """A transfer, a little after it has ended."""
        dt, y_m = deck.duration_s, deck.cop_y_m
        if velocity_m_s < _FASTEST_BACKWARD_M_S:
            velocity_m_s = _FASTEST_BACKWARD_M_S
        swept_m = self._swept_m + y_m - self._last_m - (velocity_m_s + _LEAK_M_S) * dt
        self._last_m = y_m
        if sideways_too:
            swept_m += _SIDEWAYS_WEIGHT * self._crossed_m(deck)
        self._last_x_m = deck.cop_x_m
        if not swept_m > 0.0:  # or NaN
            self._restart(deck)
            return None
        self._swept_m = swept_m
        if swept_m > self._peak_m:
            self._peak_m, self._peak_s = swept_m, deck.time_s
            self._peak_x_m, self._peak_y_m = deck.cop_x_m, y_m
            return None
        waited_s = deck.time_s - self._peak_s
        if waited_s < _SETTLED_S or (swept_m > 0.85 * self._peak_m and waited_s < _STALLED_S):
            return None
        transfer = self._judge(swept_m)
        self._restart(deck)
        return transfer

    def _crossed_m(self, deck: Deck) -> float:
        """How far this frame has gone towards the side that the sweep did not start from."""
        x_m = deck.cop_x_m
        if isnan(x_m + self._last_x_m):
            return 0.0
        if isnan(self._middle_x_m):
            self._middle_x_m = x_m
        self._middle_x_m += (x_m - self._middle_x_m) * deck.duration_s / _MIDDLE_TIME_S
        if self._swept_m == 0.0:
            self._rightward = self._start_x_m <= self._middle_x_m
        return x_m - self._last_x_m if self._rightward else self._last_x_m - x_m

    def _restart(self, deck: Deck) -> None:
        self._from_two_plates = deck.left.load > _BEARING_LOAD < deck.right.load
        self._swept_m = self._peak_m = 0.0
        self._start_s, self._start_x_m = deck.time_s - deck.duration_s / 2, deck.cop_x_m

    def _judge(self, kept_m: float) -> Transfer | None:
        peak_m = self._peak_m
        if peak_m < max(_SHORTEST_SWEEP_M, _SHARE_OF_USUAL * self._usual_m) or kept_m < peak_m / 2:
            self._usual_m *= 0.8 if peak_m > _SHORTEST_SWEEP_M else 1.0
            return None
        self._usual_m += 0.5 * (peak_m - self._usual_m)
        sideways_m = self._peak_x_m - self._start_x_m
        return Transfer(
            self._start_s,
            self._peak_s,
            sideways_m,
            self._peak_x_m,
            self._peak_y_m,
            self._from_two_plates,
        )
