"""The line that a street follows. Streets are modelled straight, and then bent along it."""

from typing import Any

import numpy as np

from vrwalk.display.modelling.shapes import Array
from vrwalk.market.street import Street

_SAMPLES_PER_M = 8


class Course:
    """Distances along it may be arrays, and may run on into the laps before and after."""

    def __init__(self, street: Street) -> None:
        self.length_m = street.length_m
        self.straight = not any(stretch.turn_deg for stretch in street.stretches)
        self._along_m = np.linspace(0, self.length_m, round(self.length_m * _SAMPLES_PER_M) + 1)
        self._headings = np.zeros_like(self._along_m)
        for stretch, (start_m, end_m) in zip(street.stretches, street.stretch_spans(), strict=True):
            share = ((self._along_m - start_m) / (end_m - start_m)).clip(0, 1)
            self._headings += np.radians(stretch.turn_deg) * share**2 * (3 - 2 * share)
        middles, steps_m = (self._headings[1:] + self._headings[:-1]) / 2, np.diff(self._along_m)
        self._x, self._y = (
            np.concatenate([[0], np.cumsum(share * steps_m)])
            for share in (-np.sin(middles), np.cos(middles))
        )
        # From one lap's start to the next one's. The turns cancel, so laps all head the same way.
        self.lap = np.array([self._x[-1], self._y[-1], 0])

    def place(self, along_m: Any, right_m: Any = 0.0) -> tuple[Any, Any]:
        """The scene's x and y, with the origin at the start of the walker's present lap."""
        if self.straight:
            return right_m + 0 * along_m, along_m + 0 * right_m
        laps, at_m = np.divmod(along_m, self.length_m)
        heading = np.interp(at_m, self._along_m, self._headings)
        x = np.interp(at_m, self._along_m, self._x) + right_m * np.cos(heading)
        y = np.interp(at_m, self._along_m, self._y) + right_m * np.sin(heading)
        return x + laps * self.lap[0], y + laps * self.lap[1]

    def heading_deg(self, along_m: Any) -> Any:
        """To the left of the y axis."""
        return np.degrees(np.interp(along_m % self.length_m, self._along_m, self._headings))

    def bent(self, points: Array) -> Array:
        """Points of the straight street, where they lie in the scene."""
        if self.straight:
            return points
        x, y = self.place(points[..., 1], points[..., 0])
        return np.stack([x, y, points[..., 2]], axis=-1).astype(points.dtype)

    def seen_from(self, along_m: Any, points: Array) -> Array:
        """Points of the scene, as right, ahead and up from that place on the course."""
        x, y = (np.asarray(value, points.dtype) for value in self.place(along_m))
        x, y = points[..., 0] - x, points[..., 1] - y
        if not self.straight:
            heading = np.radians(self.heading_deg(along_m)).astype(points.dtype)
            cos, sin = np.cos(heading), np.sin(heading)
            x, y = x * cos + y * sin, y * cos - x * sin
        return np.stack([x, y, points[..., 2]], axis=-1)
