"""What really happened in a simulation. It is for scoring, and control never sees it."""

import math
from collections import deque
from dataclasses import dataclass, field
from typing import NamedTuple

from vrwalk.values.signals import Foot

# Enough for any test, while a long walk's memory stays flat.
_MOST_CONTACTS = 4000


class TrueHeelStrike(NamedTuple):
    time_s: float
    foot: Foot
    x_m: float
    belt_y_m: float  # the heel's place on the belt's surface
    step_length_m: float
    step_width_m: float
    stride_length_m: float
    crossover: bool
    in_place: bool  # turning, or bringing the feet together


class TrueToeOff(NamedTuple):
    time_s: float
    foot: Foot


@dataclass
class Truth:
    """Places are in the room. The present may be up to 10 ms ahead of the samples."""

    mass_kg: float
    time_s: float = 0.0
    position_m: float = 0.0
    velocity_m_s: float = 0.0
    speed_m_s: float = 0.0  # over the belt's surface, without the ripple of each step
    # Heels and toes that are on the ground: now, and the furthest that they have ever been.
    rear_foot_m: float = 0.0
    front_foot_m: float = 0.0
    rearmost_foot_m: float = 0.0
    foremost_foot_m: float = 0.0
    left_belt: bool = False  # went over an end
    frozen: bool = False
    fallen: bool = False
    mishap_s: float = math.inf  # when the first mishap began
    step_due_s: float = math.inf  # when the step that it prevented would have landed
    heel_strikes: deque[TrueHeelStrike] = field(
        default_factory=lambda: deque(maxlen=_MOST_CONTACTS)
    )
    toe_offs: deque[TrueToeOff] = field(default_factory=lambda: deque(maxlen=_MOST_CONTACTS))

    def begin_mishap(self, step_due_in_s: float = 0.0) -> None:
        if self.time_s < self.mishap_s:
            self.mishap_s, self.step_due_s = self.time_s, self.time_s + step_due_in_s

    def place_feet(self, rear_m: float, front_m: float) -> None:
        self.rear_foot_m, self.front_foot_m = rear_m, front_m
        self.rearmost_foot_m = min(self.rearmost_foot_m, rear_m)
        self.foremost_foot_m = max(self.foremost_foot_m, front_m)
