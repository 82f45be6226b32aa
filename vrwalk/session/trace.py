"""What happened in one phase, on the phase's own clock."""

from array import array

import msgspec
import numpy as np

from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import Floats
from vrwalk.values.walker import Step

_SAMPLE_S = 0.2
_MOVING_AGAIN_M_S = 0.15
_EDGE_STEPS = 5  # taken to start and to stop
_LONGEST_STEP_S = 2.5


class Trace:
    def __init__(self) -> None:
        self.elapsed_s = 0.0
        self.distance_m = 0.0  # of the belt
        self.steps: list[Step] = []
        self.stops = 0
        self._moving = False
        self._times_s = array("d", [0.0])
        self._distances_m = array("d", [0.0])

    def advance(self, elapsed_s: float, travel_m: float, belt_speed_m_s: float) -> None:
        self.elapsed_s += elapsed_s
        self.distance_m += travel_m
        if self.elapsed_s - self._times_s[-1] >= _SAMPLE_S:
            self._times_s.append(self.elapsed_s)
            self._distances_m.append(self.distance_m)
        if self._moving and belt_speed_m_s < MOVING_M_S:
            self._moving = False
            self.stops += 1
        elif belt_speed_m_s > _MOVING_AGAIN_M_S:
            self._moving = True

    def add_step(self, step: Step, age_s: float) -> None:
        self.steps.append(msgspec.structs.replace(step, time_s=self.elapsed_s - age_s))

    def distances_at(self, times_s: Floats) -> Floats:
        times, distances = self._curve()
        return np.interp(times_s, times, distances)

    def times_at(self, distances_m: Floats) -> Floats:
        times, distances = self._curve()
        return np.interp(distances_m, distances, times)

    def speeds_between(self, starts_s: Floats, ends_s: Floats) -> Floats:
        travel_m = self.distances_at(ends_s) - self.distances_at(starts_s)
        return np.asarray(travel_m / (ends_s - starts_s))

    def belt_speeds_in(self, steps: list[Step]) -> Floats:
        """The belt's mean speed during each step."""
        ends_s = np.array([step.time_s for step in steps]).clip(min=_SAMPLE_S)
        starts_s = (ends_s - [max(step.step_time_s, _SAMPLE_S) for step in steps]).clip(min=0)
        return self.speeds_between(starts_s, ends_s)

    def walking_speeds_in(self, steps: list[Step]) -> Floats:
        """The belt's speed plus the walker's drift along it, whichever estimator set the pace.

        In a short bout the belt is still bringing the walker to their place, so it alone is biased.
        """
        times_s = np.array([step.time_s for step in self.steps])
        places_m = [step.position_m for step in self.steps]
        ends_s = np.array([step.time_s for step in steps])
        # A step's position is its mean, so the steps either side of it frame it evenly.
        spans_s = np.array([max(step.step_time_s, _SAMPLE_S) for step in steps])
        before_m, after_m = np.interp([ends_s - spans_s, ends_s + spans_s], times_s, places_m)
        return np.asarray(self.belt_speeds_in(steps) + (after_m - before_m) / (2 * spans_s))

    def steady_steps(self, after_s: float = 0.0) -> list[Step]:
        """The steps of each bout of walking, less those that start and stop it."""
        steps = [step for step in self.steps if step.time_s >= after_s]
        bouts: list[list[Step]] = [[]]
        for step, belt_m_s in zip(steps, self.belt_speeds_in(steps), strict=True):
            gap_s = step.time_s - bouts[-1][-1].time_s if bouts[-1] else 0.0
            if step.first or belt_m_s < MOVING_M_S or gap_s > _LONGEST_STEP_S:
                bouts.append([])
            else:
                bouts[-1].append(step)
        return [step for bout in bouts for step in bout[_EDGE_STEPS:-_EDGE_STEPS]]

    def _curve(self) -> tuple[Floats, Floats]:
        return np.append(self._times_s, self.elapsed_s), np.append(
            self._distances_m, self.distance_m
        )
