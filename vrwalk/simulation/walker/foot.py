"""One foot of a simulated person. Its places are on the belt's surface, and travel with it."""

import math
from typing import NamedTuple

from vrwalk.values.signals import Foot

_MARKER_HEIGHT_M = 0.03
_TOE_OFF_PITCH_RAD = 1.0
_CLEARANCE_M = 0.04
_HALF_WIDTH_M = 0.045


class PointLoad(NamedTuple):
    """A sole, a cane or anything else that bears on the belt."""

    load: float  # in body weights
    x_m: float
    y_m: float
    tilt_per_m: float = 1.0  # of its force, for each metre that the body is ahead of it

    @property
    def left_plate_share(self) -> float:
        return max(0.0, min(0.5 - self.x_m / (2 * _HALF_WIDTH_M), 1.0))


class SimulatedFoot:
    def __init__(self, name: Foot, x_m: float, y_m: float, length_m: float) -> None:
        self.name = name
        self.side = -1.0 if name == "left" else 1.0
        self.x_m, self.y_m = x_m, y_m  # the middle of the sole
        self.length_m = length_m
        self.load = 0.0  # in body weights
        self.roll_m = 0.0
        self.tilt_per_m = 1.0
        self.pitch_rad = 0.0
        self.airborne = False
        self._height_m = 0.0
        self._lifted_from = (x_m, y_m, 0.0)

    @property
    def toe_y_m(self) -> float:
        return self.y_m + self.length_m / 2

    @property
    def heel_y_m(self) -> float:
        return self.toe_y_m - self.length_m * math.cos(self.pitch_rad)

    def bear(self, load: float, roll_m: float, heel_rise: float) -> None:
        self.load, self.roll_m, self.pitch_rad = load, roll_m, heel_rise * _TOE_OFF_PITCH_RAD

    def lift(self) -> None:
        self.airborne, self.load = True, 0.0
        self._lifted_from = (self.x_m, self.y_m, self.pitch_rad)

    def swing(self, progress: float, to_x_m: float, to_y_m: float, lift: float) -> None:
        from_x_m, from_y_m, from_pitch_rad = self._lifted_from
        eased = (1 - math.cos(math.pi * progress)) / 2
        self.x_m = from_x_m + (to_x_m - from_x_m) * eased
        self.y_m = from_y_m + (to_y_m - from_y_m) * eased
        self.pitch_rad = from_pitch_rad * (1 - eased)
        self._height_m = _CLEARANCE_M * lift * math.sin(math.pi * progress)

    def markers_m(self, belt_distance_m: float) -> tuple[float, ...]:
        """The heel's and then the toe's place in the room."""
        toe_z_m = _MARKER_HEIGHT_M + self._height_m
        heel_z_m = toe_z_m + self.length_m * math.sin(self.pitch_rad)
        return (
            *(self.x_m, self.heel_y_m - belt_distance_m, heel_z_m),
            *(self.x_m, self.toe_y_m - belt_distance_m, toe_z_m),
        )
