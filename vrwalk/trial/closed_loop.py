"""Runs a simulated treadmill under the real control loop, and keeps the truth for scoring."""

import math
import random
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from vrwalk.control.instructions import SetPace, Start
from vrwalk.control.loop import ControlLoop
from vrwalk.control.pacing.settings import PacingSettings
from vrwalk.control.settings import ControlSettings
from vrwalk.presets.loaders import load_pacing, pacing_for
from vrwalk.runtime.user_code.code import Runner
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltLimits, Intent, Pace
from vrwalk.values.event import Event
from vrwalk.values.person import Person
from vrwalk.values.signals import COP_Y, FY, FZ, LEFT, RIGHT, TIME, Floats, Samples, no_forces
from vrwalk.values.status import Mode, Tick
from vrwalk.values.stops import StopReason

BLOCK_S = 0.01


class NoStartError(RuntimeError):
    pass


@dataclass(frozen=True)
class Link:
    """How late and how seldom control hears from the devices, in blocks."""

    feedback_every: int = 1
    feedback_delay: int = 0
    forces_every: int = 1
    forces_delay: int = 0

    @classmethod
    def random(cls, chance: random.Random) -> "Link":
        return cls(chance.choice((1, 2, 5, 10)), chance.randint(0, 5), chance.choice((1, 1, 2, 4)))


@dataclass(frozen=True)
class Deck:
    """What a real treadmill adds to its forces, or leaves out."""

    inertia_kg: float = 0.0  # of the belt, which the plates feel as it accelerates
    incline_deg: float = 0.0
    shear: bool = True
    rocking_n: float = 0.0  # from plate to plate, at 12 Hz

    def spoil(self, forces: Floats, belt_m_s: float, belt_m_s2: float) -> Floats:
        forces, slope_rad = forces.copy(), math.radians(self.incline_deg)
        rocking_n = self.rocking_n * (belt_m_s > 0) * np.sin(math.tau * 12 * forces[:, TIME])
        for plate, side in ((LEFT, 1), (RIGHT, -1)):
            forces[:, plate + FY] += forces[:, plate + FZ] * math.sin(slope_rad)
            forces[:, plate + FY] += self.inertia_kg / 2 * belt_m_s2
            forces[:, plate + COP_Y] -= 0.9 * math.tan(slope_rad)
            forces[:, plate + FZ] = forces[:, plate + FZ] * math.cos(slope_rad) + side * rocking_n
            forces[:, plate : plate + FZ] *= self.shear
        return forces


@dataclass
class Trace:
    """A value for each block since the start."""

    belt_m_s: list[float] = field(default_factory=list)
    walker_m_s: list[float] = field(default_factory=list)
    position_m: list[float] = field(default_factory=list)
    interventions: list[tuple[bool, bool]] = field(default_factory=list)  # monitor, default law


class ClosedLoop:
    def __init__(
        self,
        treadmill: SimulatedTreadmill,
        estimator: str = "kalman",
        pacing: str | PacingSettings | None = None,
        link: Link | None = None,
        person: Person | None = None,
        limits: BeltLimits | None = None,
        pace: Pace | None = None,
        deck: Deck | None = None,
        runner: Runner | None = None,
    ) -> None:
        """Returns once the walker has been weighed and the walk has started."""
        self.treadmill, self.truth, self.trace = treadmill, treadmill.truth, Trace()
        self.stop_reason: StopReason | None = None
        self.events: list[Event] = []
        self.foremost_foot_m = 0.0
        self.spoil: Callable[[Floats], Floats] | None = None
        self.on_tick: Callable[[Tick], None] = lambda _: None
        self._deck, self._belt_m_s = deck, treadmill.belt_speed_m_s
        self._link = link or Link()
        self._speeds_m_s: deque[float] = deque(maxlen=self._link.feedback_delay + 1)
        self._blocks = 0
        self._held: list[Floats] = []
        self._delayed = deque([no_forces()] * self._link.forces_delay)
        self._runner, pacing = runner, pacing or pacing_for(estimator)
        law = load_pacing(pacing) if isinstance(pacing, str) else pacing
        settings = ControlSettings(law, limits or BeltLimits(), person or Person(), estimator)
        self.end_m = settings.rig_limits.length_m / 2
        self.control = ControlLoop(settings)
        self.control.apply(SetPace(pace or Pace("self-paced")))
        if start := treadmill.rolling_start:
            self.control.allow_walking_start(start.mass_kg, treadmill.rate_hz)
        while self.control.mode is not Mode.RUNNING:
            if treadmill.time_s > 15:
                obstacle = self.control.status().readiness.obstacle
                raise NoStartError(f"The walk did not start ({obstacle and obstacle.en}).")
            self._turn()
            self.control.apply(Start())
        self.trace, self._start_s = Trace(), treadmill.time_s

    def run(self, duration_s: float, speed_m_s: float | None = None) -> Floats:
        """The belt's speed in each block, while the walker wants this speed."""
        if speed_m_s is not None:
            self.treadmill.intend(Intent(speed_m_s))
        first = len(self.trace.belt_m_s)
        for _ in range(round(duration_s / BLOCK_S)):
            if self.treadmill.finished:
                break
            self._turn()
        return np.array(self.trace.belt_m_s[first:])

    def belt_since(self, time_s: float) -> Floats:
        return np.array(
            self.trace.belt_m_s[max(round((time_s - self._start_s) / BLOCK_S) - 1, 0) :]
        )

    @property
    def furthest_foot_m(self) -> float:
        """Someone who has fallen forward counts only if the belt then carries them back."""
        return max(-self.truth.rearmost_foot_m, self.foremost_foot_m)

    @property
    def left_belt(self) -> bool:
        """Even a toe or a heel over an end counts."""
        return self.furthest_foot_m > self.end_m

    def _turn(self) -> None:
        treadmill, link, trace = self.treadmill, self._link, self.trace
        samples = treadmill.advance(BLOCK_S)
        self._speeds_m_s.append(treadmill.belt_speed_m_s)
        heard_m_s = self._speeds_m_s[0] if self._blocks % link.feedback_every == 0 else None
        self._blocks += 1
        for reply in self._runner.replies() if self._runner else ():
            self.control.hear(reply)
        tick = self.control.update(treadmill.time_s, self._deliver(samples), heard_m_s)
        if tick.command:
            treadmill.command(tick.command)
        if self._runner:
            self._runner.ask(self.control.take_questions())
        self.stop_reason = self.stop_reason or tick.status.stop_reason
        self.events += tick.events
        self.on_tick(tick)
        if not self.truth.fallen:
            self.foremost_foot_m = self.truth.foremost_foot_m
        trace.belt_m_s.append(treadmill.belt_speed_m_s)
        trace.walker_m_s.append(self.truth.speed_m_s)
        trace.position_m.append(self.truth.position_m)
        trace.interventions.append(self.control.interventions)

    def _deliver(self, samples: Samples) -> Samples:
        forces, belt_m_s = samples.forces, self.treadmill.belt_speed_m_s
        if self._deck:
            forces = self._deck.spoil(forces, belt_m_s, (belt_m_s - self._belt_m_s) / BLOCK_S)
        self._belt_m_s = belt_m_s
        self._delayed.append(self.spoil(forces.copy()) if self.spoil else forces)
        self._held.append(self._delayed.popleft())
        if len(self._held) < self._link.forces_every:
            return Samples(no_forces(), samples.markers)
        forces, self._held = np.vstack(self._held), []
        return Samples(forces, samples.markers)


def acceleration_rms_m_s2(belt_m_s: Floats) -> float:
    """Over 50 ms, so that the feedback's 1 mm/s steps do not count as jolts."""
    return float(np.sqrt(np.mean(np.square((belt_m_s[5:] - belt_m_s[:-5]) / (5 * BLOCK_S)))))


def hardest_m_s2(belt_m_s: Floats) -> float:
    return float(np.abs(belt_m_s[20:] - belt_m_s[:-20]).max()) / (20 * BLOCK_S)


def at_rest_after_s(belt_m_s: Floats) -> float:
    """From the first block until the belt is at exactly zero for good."""
    moving = np.flatnonzero(belt_m_s)
    if len(moving) == 0:
        return 0.0
    return math.inf if moving[-1] == len(belt_m_s) - 1 else float(moving[-1] + 1) * BLOCK_S
