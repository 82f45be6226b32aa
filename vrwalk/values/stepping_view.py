"""What a stepping task puts in the street.

Places are `along_m` the route, like the view's own, and `across_m` the belt, right of its middle.
"""

from typing import Literal

import msgspec

from vrwalk.values.signals import Foot

# No screen reaches down to the walker's own feet, so the belt's middle is shown this far ahead.
FEET_AHEAD_M = 3.3


class Footprint(msgspec.Struct, frozen=True):
    """The middle of a sole."""

    time_s: float
    foot: Foot
    along_m: float
    across_m: float


class Mark(msgspec.Struct, frozen=True):
    """A stone or a lane to put a foot on, or a puddle to keep both out of."""

    kind: Literal["stone", "lane", "puddle"]
    foot: Foot | None
    along_m: float  # its middle
    across_m: float
    length_m: float
    width_m: float
    shown_s: float
    success: bool | None = None
    scored_s: float | None = None


class Passer(msgspec.Struct, frozen=True):
    """Someone who comes the other way, at a steady speed."""

    kind: Literal["person", "bicycle"]
    side: Foot  # of the walker
    from_m: float
    from_s: float
    speed_m_s: float

    def along_m(self, time_s: float) -> float:
        return self.from_m - self.speed_m_s * (time_s - self.from_s)


class Signal(msgspec.Struct, frozen=True):
    near_kerb_m: float
    far_kerb_m: float
    green_s: float | None = None  # when it turned green; None while it is red
    allowed_s: float = 0.0  # from then, to reach the far kerb


class SteppingView(msgspec.Struct, frozen=True):
    footprints: tuple[Footprint, ...] = ()  # the newest last
    marks: tuple[Mark, ...] = ()
    passer: Passer | None = None
    signal: Signal | None = None
    sole_m: float = 0.24
    belt_width_m: float = 0.8
