"""Dong's index: the peak of fore-aft over vertical force while one leg bears the body."""

from math import inf, nan

from vrwalk.gait.body import Body
from vrwalk.gait.deck import Deck

# Dong's gate is 80% of the step's own peak, which shuts out the push-off hump at fast speeds.
_GATE = 0.8  # of the supported weight
_SMOOTHING_S = 0.025


class Propulsion:
    def __init__(self) -> None:
        self._ratio = nan
        self._peak = -inf

    def advance(self, deck: Deck, body: Body) -> None:
        plate, idle = (deck.left, deck.right)
        if plate.load < idle.load:
            plate, idle = idle, plate
        if plate.load < _GATE * deck.support:
            self._ratio = nan
            return
        # The filter's bias holds both plates' offsets, the slope and the pull on the rail.
        ratio = (plate.push + idle.push_zero - body.bias) / plate.load
        if self._ratio == self._ratio:
            ratio += (self._ratio - ratio) * _SMOOTHING_S / (_SMOOTHING_S + deck.duration_s)
            if ratio > self._peak:
                self._peak = ratio
        self._ratio = ratio

    def take_peak(self) -> float:
        """The peak since the last call; NaN if no one plate bore the body."""
        peak, self._peak, self._ratio = self._peak, -inf, nan
        return peak if peak > -inf else nan
