"""Force plates and cameras that watch a simulated person, at their own rates and with noise."""

import math

import numpy as np

from vrwalk.simulation.body import MARKER_NAMES
from vrwalk.simulation.walker import SimulatedWalker
from vrwalk.values.signals import COP_X, FY, FZ, LEFT, RIGHT, TIME, Floats, Markers, Samples

MARKER_RATE_HZ = 100.0
_NOISE = np.array([0.0, *[1.5, 1.5, 2.5, 0.001, 0.001] * 2])
_OFFSET_SPREAD = np.array([0.0, *[2.0, 2.0, 4.0, 0.0, 0.0] * 2])
# Part of the vertical force shows as fore-aft force, and zeroing cannot remove that.
_MOST_CROSSTALK = 0.008
_LEAST_LOAD_N = 15.0  # for a centre of pressure
_MARKER_NOISE_M = 0.0003


class _Sampler:
    """Turns rows that come at the walker's ticks into rows at a steady rate."""

    def __init__(self, rate_hz: float, first: list[float]) -> None:
        self.ticks = [first]
        self._rate_hz = rate_hz
        self._count = 0

    def until(self, time_s: float) -> Floats:
        start, self._count = self._count, math.floor(time_s * self._rate_hz + 1e-6)
        times_s = np.arange(start + 1, self._count + 1) / self._rate_hz
        ticks = np.array(self.ticks)
        self.ticks = self.ticks[-3:]
        tick_times_s = ticks[:, TIME]
        later = tick_times_s[:-1].searchsorted(times_s)
        before, after = ticks.take(later - 1, axis=0), ticks.take(later, axis=0)
        after -= before
        rows: Floats = before + after * ((times_s - before[:, TIME]) / after[:, TIME])[:, None]
        rows[:, TIME] = times_s
        return rows


class Sensors:
    def __init__(self, walker: SimulatedWalker, rate_hz: float, seed: int, markers: bool) -> None:
        self._walker = walker
        self._plate_noise, self._marker_noise = np.random.default_rng(seed).spawn(2)
        self._offsets = self._plate_noise.standard_normal(len(_NOISE)) * _OFFSET_SPREAD
        self._crosstalk = self._plate_noise.uniform(-_MOST_CROSSTALK, _MOST_CROSSTALK)
        walker.tick()
        body = walker.body
        # The first tick also stands for time zero.
        self._plates = _Sampler(rate_hz, [0.0, *self._forces()[1:]])
        self._cameras = _Sampler(MARKER_RATE_HZ, [0.0, *body.markers()[1:]]) if markers else None
        self._note_tick()

    def until(self, time_s: float) -> Samples:
        while self._walker.body.truth.time_s < time_s - 1e-9:
            self._walker.tick()
            self._note_tick()
        forces = self._plates.until(time_s)
        for plate in (LEFT, RIGHT):
            forces[forces[:, plate + FZ] < _LEAST_LOAD_N, plate + COP_X : plate + 5] = np.nan
        forces += self._plate_noise.standard_normal(forces.shape) * _NOISE + self._offsets
        if self._cameras is None:
            return Samples(forces)
        frames = self._cameras.until(time_s)
        places_m = frames[:, 1:].reshape(len(frames), len(MARKER_NAMES), 3)
        places_m = places_m + self._marker_noise.normal(0.0, _MARKER_NOISE_M, places_m.shape)
        return Samples(forces, Markers(MARKER_NAMES, frames[:, TIME], places_m))

    def _note_tick(self) -> None:
        self._plates.ticks.append(self._forces())
        if self._cameras:
            self._cameras.ticks.append(self._walker.body.markers())

    def _forces(self) -> list[float]:
        row = self._walker.body.forces()
        for plate in (LEFT, RIGHT):
            row[plate + FY] += self._crosstalk * row[plate + FZ]
        return row
