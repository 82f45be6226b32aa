"""The last moments of a walk, gathered from its ticks for the live page."""

import math
from collections import deque
from statistics import fmean

from vrwalk.values.status import Tick
from vrwalk.values.walker import Step

_SPEED_EVERY_S, _SPEED_SPAN_S = 0.5, 120.0
_PRESSURE_EVERY_S, _PRESSURE_SPAN_S = 0.03, 3.0
_STEPS = 12
_LEAST_STEPS_A_SIDE = 2
_STANDING_AFTER_S = 3.0


class Gauges:
    """`add` runs on the walk's thread. Readers copy each deque in one step, which is atomic."""

    def __init__(self) -> None:
        self.speeds: deque[tuple[float, float]] = deque(
            maxlen=round(_SPEED_SPAN_S / _SPEED_EVERY_S)
        )
        self.pressure: deque[tuple[float, float]] = deque(
            maxlen=round(_PRESSURE_SPAN_S / _PRESSURE_EVERY_S)
        )
        self._steps: deque[Step] = deque(maxlen=_STEPS)
        self._pod_cadence: tuple[float, float] | None = None  # its time, and steps a minute
        self._speed_due_s = self._pressure_due_s = 0.0

    def add(self, tick: Tick) -> None:
        status, walker = tick.status, tick.status.walker
        self._steps.extend(step for step in tick.steps if not step.first)
        if self._steps and status.time_s - self._steps[-1].time_s > _STANDING_AFTER_S:
            self._steps.clear()
        for event in tick.events:
            if event.kind == "cadence":
                self._pod_cadence = event.time_s, event.data["cadence_steps_min"]
        if self._pod_cadence and status.time_s - self._pod_cadence[0] > _STANDING_AFTER_S:
            self._pod_cadence = None
        if status.time_s >= self._speed_due_s:
            self._speed_due_s = status.time_s + _SPEED_EVERY_S
            self.speeds.append((round(status.time_s, 2), round(status.belt_speed_m_s, 3)))
        if walker is None or not math.isfinite(walker.cop_x_m + walker.cop_y_m):
            self.pressure.clear()
        elif status.time_s >= self._pressure_due_s:
            self._pressure_due_s = status.time_s + _PRESSURE_EVERY_S
            self.pressure.append((round(walker.cop_x_m, 3), round(walker.cop_y_m, 3)))

    def cadence_steps_min(self) -> float | None:
        times_s = [step.step_time_s for step in list(self._steps) if step.step_time_s > 0]
        if len(times_s) >= 2 * _LEAST_STEPS_A_SIDE:
            return 60 / fmean(times_s)
        return (pod[1] or None) if (pod := self._pod_cadence) else None

    def step_length_ratio(self) -> float | None:
        """Left over right."""
        clean = [s for s in list(self._steps) if not s.crossover and s.step_length_m > 0]
        left, right = ([s.step_length_m for s in clean if s.foot == f] for f in ("left", "right"))
        if min(len(left), len(right)) < _LEAST_STEPS_A_SIDE:
            return None
        return fmean(left) / fmean(right)
