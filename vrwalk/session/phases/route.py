"""Turns the belt's travel into a place in a street."""

import math

from vrwalk.market.street import Street
from vrwalk.session.protocol import Phase

_GAIN_PER_S = 0.5  # a sudden change of optic flow would make the walker sway
_ENTRANCE_M = 5.0
_SHORTEST_WALK_M = 10.0


class Route:
    def __init__(self, streets: dict[str, Street], street: str, gain: float) -> None:
        self._streets = streets
        self.street = street
        self.place_m = 0.0
        self.scene_distance_m = 0.0
        self.gain = self._wanted_gain = gain

    def advance(self, elapsed_s: float, travel_m: float) -> None:
        most = _GAIN_PER_S * elapsed_s
        self.gain += min(max(self._wanted_gain - self.gain, -most), most)
        self.place_m += self.gain * travel_m
        self.scene_distance_m += self.gain * travel_m

    def enter(self, phase: Phase, street: str, gain: float, standing: bool) -> float | None:
        """Begin a phase, and return the place of the station that ends it, if one does.

        Within a street, the picture only ever jumps for someone who is standing still.
        """
        self._wanted_gain = gain
        if standing:
            self.gain = gain
        length_m = self._streets[street].length_m
        from_entrance = phase.until is not None or phase.errands is not None
        midway = self.place_m % length_m > _ENTRANCE_M
        if street != self.street:
            self.street, self.place_m = street, 0.0
        elif from_entrance and midway and standing:
            self.place_m = math.ceil(self.place_m / length_m) * length_m
        if phase.until is None:
            return None
        return math.ceil((self.place_m + _SHORTEST_WALK_M) / length_m) * length_m
