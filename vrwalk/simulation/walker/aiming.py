"""Where a simulated person means to put their feet, given the marks on the ground."""

import math
import random
from typing import NamedTuple

from vrwalk.simulation.walker.foot import SimulatedFoot
from vrwalk.values.stepping_view import Mark

_ACROSS_SHARE = 0.45  # of the aiming error: feet are placed better sideways than along the way
_MOST_STRETCH = 0.3  # of a step, longer or shorter
_LOOKS_AHEAD_STEPS = 4.5


class Aim(NamedTuple):
    stretch_m: float = 0.0  # how much longer than usual the step is to be
    y_m: float | None = None  # where the foot is to land, if it matters in this step
    x_m: float | None = None


class Aiming:
    """It has random numbers of its own, so a walk with no marks is the same as without it."""

    def __init__(self, error_m: float, seed: int) -> None:
        self.marks: tuple[Mark, ...] = ()  # on the belt's surface
        self._along_m = error_m * math.sqrt(1 - _ACROSS_SHARE**2)
        self._across_m = error_m * _ACROSS_SHARE
        self._chance = random.Random(f"aiming {seed}")

    def aim(self, swing: SimulatedFoot, stance_m: float, usual_m: float, step_m: float) -> Aim:
        """`usual_m` is where the foot would land if it were not aimed."""
        for mark in self.marks:
            if mark.kind == "puddle" and mark.along_m > stance_m:
                return self._over(mark, stance_m, usual_m, step_m)
            if mark.foot != swing.name:
                continue
            ahead_m = mark.along_m - usual_m
            if mark.kind == "stone" and ahead_m > -step_m:
                if ahead_m > step_m:
                    return Aim()
                return self._at(ahead_m, usual_m, step_m)._replace(x_m=self._across(mark))
            if mark.kind == "lane" and abs(ahead_m) < mark.length_m / 2 + step_m / 2:
                return Aim(x_m=self._across(mark))
        return Aim()

    def _over(self, puddle: Mark, stance_m: float, usual_m: float, step_m: float) -> Aim:
        """The steps before it share the change that puts it halfway between two feet."""
        if puddle.along_m - stance_m < step_m:
            return self._at(puddle.along_m + step_m / 2 - usual_m, usual_m, step_m)
        ahead_m = puddle.along_m - step_m / 2 - usual_m
        further = max(round(ahead_m / step_m), 0)
        if further == 0:
            return self._at(ahead_m, usual_m, step_m)
        if further > _LOOKS_AHEAD_STEPS:
            return Aim()
        return Aim((ahead_m - further * step_m) / (further + 1))

    def _at(self, ahead_m: float, usual_m: float, step_m: float) -> Aim:
        most_m = _MOST_STRETCH * step_m
        to_m = usual_m + ahead_m + self._chance.gauss(0.0, self._along_m)
        return Aim(max(-most_m, min(to_m - usual_m, most_m)), to_m)

    def _across(self, mark: Mark) -> float:
        return mark.across_m + self._chance.gauss(0.0, self._across_m)
