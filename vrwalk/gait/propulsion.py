"""Dong's index: the peak of fore-aft over vertical force while one leg bears the body."""

from math import inf, nan

from vrwalk.gait.frames import Deck

# Dong's gate is 80% of the step's own peak, which shuts out the push-off hump at fast speeds.
_GATE = 0.8  # of the supported weight
_SMOOTHING_S = 0.025


class Propulsion:
    def __init__(self) -> None:
        self._ratio = nan
        self._peak = -inf
        self._peak_load = 1.0

    def advance(self, deck: Deck) -> None:
        plate, idle = (deck.left, deck.right)
        if plate.load < idle.load:
            plate, idle = idle, plate
        if plate.load < _GATE * deck.support:
            self._ratio = nan
            return
        # With the idle plate's offset put in, the whole of the filter's bias can come off later.
        ratio = (plate.push + idle.push_zero) / plate.load
        if self._ratio == self._ratio:
            ratio += (self._ratio - ratio) * _SMOOTHING_S / (_SMOOTHING_S + deck.duration_s)
            if ratio > self._peak:
                self._peak, self._peak_load = ratio, plate.load
        self._ratio = ratio

    def take_peak(self, bias: float) -> float:
        """The peak since the last call; NaN if no one plate bore the body.

        `bias` is the force that moved nothing: the plates' offsets, a slope, a pull on the rail.
        """
        peak, self._peak, self._ratio = self._peak, -inf, nan
        return peak - bias / self._peak_load if peak > -inf else nan
