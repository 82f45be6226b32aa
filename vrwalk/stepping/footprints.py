"""Places each sole on the ground as it lands, from its own plate's centre of pressure.

The pressure rolls from heel to toe, and the middle of that roll is the middle of the sole. It is
known too late to show, so each foot's earlier stances say how far it is from where that foot first
presses, which differs between one that lands on its heel and one that lands flat.
"""

import math
from collections import deque
from statistics import median

from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import Foot
from vrwalk.values.stepping_view import Footprint
from vrwalk.values.walker import WalkerState

# Shares of the load on both plates, which a harness does not change.
_LIFTED = 0.3  # a cane or a dragged foot keeps less
_TOUCH = 0.08  # above the least of that swing
_LOCATED = 0.15  # under less, one reading of the centre of pressure is too noisy
_LANDED = 0.5
_ABOARD = 0.25  # of body weight

_SHORTEST_SWING_S = 0.1
_STANCES = 7
_USUAL_TOUCH_M, _USUAL_LANDING_M = 0.09, 0.07  # behind the middle, until that foot's own are known
_KEPT = 4


class _Pressure:
    """Where one foot has pressed, since it touched the ground."""

    def __init__(self) -> None:
        self._weight = self._along = self._across = 0.0
        self._rear_m, self._front_m = math.inf, -math.inf

    def add(self, weight: float, along_m: float, across_m: float) -> None:
        self._weight += weight
        if weight > _LOCATED:
            self._rear_m, self._front_m = min(self._rear_m, along_m), max(self._front_m, along_m)
        self._along += weight * along_m
        self._across += weight * across_m

    @property
    def place_m(self) -> tuple[float, float]:
        return self._along / self._weight, self._across / self._weight

    @property
    def middle_of_roll_m(self) -> tuple[float, float]:
        return (self._rear_m + self._front_m) / 2, self.place_m[1]


class _Roll:
    """From where a foot presses at one moment of its landing, to the middle of its sole."""

    def __init__(self, usual_m: float) -> None:
        self._usual_m = usual_m
        self._seen_m: deque[tuple[float, float]] = deque(maxlen=_STANCES)
        self._pressed_m = (math.nan, math.nan)

    def middle_m(self, pressed_m: tuple[float, float], walking: bool) -> tuple[float, float]:
        self._pressed_m = pressed_m
        if not walking:
            return pressed_m
        along_m, across_m = zip(*self._seen_m or [(self._usual_m, 0.0)], strict=True)
        return pressed_m[0] + median(along_m), pressed_m[1] + median(across_m)

    def learn(self, middle_m: tuple[float, float], sole_m: float) -> None:
        roll_m = (middle_m[0] - self._pressed_m[0], middle_m[1] - self._pressed_m[1])
        if abs(roll_m[0]) < sole_m:  # further, the other foot has been on this plate too
            self._seen_m.append(roll_m)


class _FootTrack:
    def __init__(self, foot: Foot, sole_m: float) -> None:
        self.touch: Footprint | None = None  # it is not yet known to be more than a scuff
        self._foot, self._sole_m = foot, sole_m
        self._lifted_s: float | None = None
        self._least = 0.0
        self._pressure = _Pressure()
        self._touch_roll, self._landing_roll = _Roll(_USUAL_TOUCH_M), _Roll(_USUAL_LANDING_M)
        self._rolling = False

    def advance(
        self, time_s: float, share: float, along_m: float, across_m: float, walking: bool
    ) -> Footprint | None:
        located = math.isfinite(along_m + across_m)
        if self._lifted_s is None:
            if share < _LIFTED:
                self._lift(time_s, share, walking)
            elif located:
                self._pressure.add(share, along_m, across_m)
            return None
        self._least = min(self._least, share)
        if share < self._least + _TOUCH or not located:
            self.touch, self._pressure = None, _Pressure()
            return None
        self._pressure.add(share, along_m, across_m)
        if self.touch is None and time_s > self._lifted_s + _SHORTEST_SWING_S:
            place_m = self._touch_roll.middle_m(self._pressure.place_m, walking)
            self.touch = Footprint(time_s, self._foot, *place_m)
        if share < _LANDED:
            return None
        touch, self.touch, self._lifted_s = self.touch, None, None
        self._rolling = walking and touch is not None
        place_m = self._landing_roll.middle_m(self._pressure.place_m, walking)
        return touch and Footprint(touch.time_s, self._foot, *place_m)

    def _lift(self, time_s: float, share: float, walking: bool) -> None:
        if self._rolling and walking:
            for roll in (self._touch_roll, self._landing_roll):
                roll.learn(self._pressure.middle_of_roll_m, self._sole_m)
        self._lifted_s, self._least, self._pressure = time_s, share, _Pressure()


class Footprints:
    """A foot that comes down on the other foot's plate cannot be placed, and leaves no print."""

    def __init__(self, sole_m: float) -> None:
        self._left, self._right = _FootTrack("left", sole_m), _FootTrack("right", sole_m)
        self._landed: deque[Footprint] = deque(maxlen=_KEPT)

    @property
    def shown(self) -> tuple[Footprint, ...]:
        """A print is shown at the first touch, and corrected once the foot bears half the load."""
        return (*self._landed, *filter(None, (self._left.touch, self._right.touch)))

    def advance(self, walker: WalkerState, middle_m: float) -> Footprint | None:
        """A foot that has just landed. `middle_m` is the belt's middle, at the walker's time."""
        load = walker.left_load + walker.right_load
        if not load > _ABOARD:
            return None
        time_s, walking = walker.time_s, walker.belt_speed_m_s > MOVING_M_S
        left_m, right_m = middle_m + walker.left_cop_y_m, middle_m + walker.right_cop_y_m
        left = self._left.advance(
            time_s, walker.left_load / load, left_m, walker.left_cop_x_m, walking
        )
        right = self._right.advance(
            time_s, walker.right_load / load, right_m, walker.right_cop_x_m, walking
        )
        if landed := left or right:
            self._landed.append(landed)
        return landed
