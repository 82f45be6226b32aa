"""An instrumented treadmill with someone on it, simulated or recorded."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vrwalk.simulation.belt import BeltModel, Motor
from vrwalk.simulation.recorded import RecordedWalker
from vrwalk.simulation.truth import Truth
from vrwalk.simulation.walker.activities import Mishap, SimulatedWalker
from vrwalk.simulation.walker.body import MARKER_NAMES
from vrwalk.simulation.walker.profiles import WalkerProfile, find_walker
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_X, FY, FZ, LEFT, RIGHT, TIME, Floats, Markers, Samples

MARKER_RATE_HZ = 100.0
_NOISE = np.array([0.0, *[1.5, 1.5, 2.5, 0.001, 0.001] * 2])
_OFFSET_SPREAD = np.array([0.0, *[2.0, 2.0, 4.0, 0.0, 0.0] * 2])
# Part of the vertical force shows as fore-aft force, and zeroing cannot remove that.
_MOST_CROSSTALK = 0.008
_LEAST_LOAD_N = 15.0  # for a centre of pressure
_MARKER_NOISE_M = 0.0003

_USUAL_MOTOR = Motor()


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
    """Force plates and cameras that watch a simulated person, at their own rates and with noise."""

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


class RollingStart(NamedTuple):
    """The person is already walking at time zero, so cannot be weighed standing."""

    mass_kg: float
    speed_m_s: float  # the belt's


class SimulatedTreadmill:
    """With the belt at rest, the plates are empty for 1.5 s; then a simulated person steps on,
    and stands until told what they intend. On a belt that starts moving they are already walking.
    """

    def __init__(
        self,
        walker: str | WalkerProfile | Recording,
        *,
        length_m: float = 1.8,
        rate_hz: float = 1000.0,
        seed: int = 0,
        initial_speed_m_s: float | None = None,
        yielding: bool | None = None,
        markers: bool = False,
        motor: Motor = _USUAL_MOTOR,
    ) -> None:
        self.time_s = 0.0
        self.walker: SimulatedWalker | None = None  # None for a recorded person
        self._source: Sensors | RecordedWalker
        self.truth: Truth
        if isinstance(walker, Recording):
            self.rate_hz = walker.rate_hz
            self._source = RecordedWalker(walker, motor, length_m, initial_speed_m_s)
            self._belt, self.truth = self._source.belt, self._source.truth
        else:
            profile = find_walker(walker) if isinstance(walker, str) else walker
            if yielding is not None:
                profile = replace(profile, yielding=yielding)
            self.rate_hz = rate_hz
            self._belt = BeltModel(motor, length_m, initial_speed_m_s or 0.0)
            self.walker = SimulatedWalker(profile, self._belt, seed)
            self._source = Sensors(self.walker, rate_hz, seed, markers)
            self.truth = self.walker.body.truth
        rolling = self.walker is None or self._belt.speed_m_s > 0
        self.rolling_start = (
            RollingStart(self.truth.mass_kg, self._belt.speed_m_s) if rolling else None
        )

    @property
    def belt_speed_m_s(self) -> float:
        """As the treadmill reports it."""
        return self._belt.measured_m_s

    @property
    def finished(self) -> bool:
        """A recording has run out."""
        return isinstance(self._source, RecordedWalker) and self._source.finished

    def advance(self, duration_s: float) -> Samples:
        self.time_s = round(self.time_s + duration_s, 9)
        return self._source.until(self.time_s)

    def command(self, command: BeltCommand) -> None:
        self._belt.command(self.time_s, command)

    def intend(self, intent: Intent) -> None:
        """A recorded person ignores it."""
        if self.walker:
            self.walker.intend(intent)

    def inject(self, mishap: Mishap) -> None:
        """A trip comes in the next swing, and a freeze at the next heel strike."""
        if self.walker:
            self.walker.inject(mishap)
