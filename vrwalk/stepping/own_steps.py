"""The walker's own steps, from which every challenge is laid out."""

from collections import deque
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import Foot
from vrwalk.values.stepping_view import Footprint

FEET: tuple[Foot, Foot] = ("left", "right")
OUTWARD: dict[Foot, float] = {"left": -1.0, "right": 1.0}

# For the middle of a sole, which is about 9 cm wide.
CLEAR_OF_GAP_M = 0.06
CLEAR_OF_EDGE_M = 0.15

_SPARE_S = 0.12  # the safety monitor brakes for a step that is 0.2 s late
_LANDINGS = 11
_LEAST_STEPS = 3  # on to each foot
_STEADY_SHARE = 0.85  # the belt's lowest speed over its highest
_SHORTEST_STEP_M = 0.1


def on_own_plate_m(foot: Foot, across_m: float, belt_width_m: float) -> float:
    """The nearest place that is clear of the other plate and of the belt's edge."""
    out_m = min(max(OUTWARD[foot] * across_m, CLEAR_OF_GAP_M), belt_width_m / 2 - CLEAR_OF_EDGE_M)
    return OUTWARD[foot] * out_m


class OwnSteps(NamedTuple):
    length_m: dict[Foot, float]  # of a step on to that foot
    across_m: dict[Foot, float]
    speed_m_s: float

    @property
    def step_m(self) -> float:
        return fmean(self.length_m.values())

    @property
    def most_change_m(self) -> float:
        """That may be asked of one step, which a slow walker makes longer by making it later."""
        return self.speed_m_s * _SPARE_S


class SteadySteps:
    """Waits for a run of steps at an even speed."""

    def __init__(self) -> None:
        self._landings: deque[tuple[Footprint, float]] = deque(maxlen=_LANDINGS)

    def add(self, landed: Footprint, belt_speed_m_s: float) -> OwnSteps | None:
        self._landings.append((landed, belt_speed_m_s))
        prints, speeds_m_s = zip(*self._landings, strict=True)
        steady = min(speeds_m_s) > max(_STEADY_SHARE * max(speeds_m_s), MOVING_M_S)
        if len(prints) < _LANDINGS or not steady:
            return None
        lengths_m: dict[Foot, list[float]] = {foot: [] for foot in FEET}
        for before, after in pairwise(prints):
            if before.foot != after.foot:
                lengths_m[after.foot].append(after.along_m - before.along_m)
        if min(map(len, lengths_m.values())) < _LEAST_STEPS:
            return None
        own = OwnSteps(
            {foot: median(lengths_m[foot]) for foot in FEET},
            {foot: median(each.across_m for each in prints if each.foot == foot) for foot in FEET},
            (landed.along_m - prints[0].along_m) / (landed.time_s - prints[0].time_s),
        )
        return own if own.step_m > _SHORTEST_STEP_M else None
