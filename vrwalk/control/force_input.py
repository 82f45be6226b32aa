"""Turns raw plate samples into walker states: zeroing, weighing, checks and tracking."""

import math
from typing import NamedTuple

from vrwalk.control import checklist
from vrwalk.control.force_clock import ForceClock
from vrwalk.control.loads import Loads, summarise
from vrwalk.control.safety.axis_watch import AxisWatch
from vrwalk.control.safety.force_watch import ForceWatch
from vrwalk.control.settings import ControlSettings
from vrwalk.control.weighing import Weighing
from vrwalk.gait.tracker import Tracker
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.signals import GRAVITY_M_S2, TIME, Floats, Samples
from vrwalk.values.stops import STOP_TEXTS, StopReason
from vrwalk.values.walker import Step, WalkerState

_REWEIGH_SHARE = 0.1  # of the mass: before the start, a larger change triggers a new weighing


class Measurements(NamedTuple):
    samples: Samples
    loads: list[Loads]  # zeroed
    states: list[WalkerState]
    steps: list[Step]
    events: list[Event]


class _Weighed(NamedTuple):
    mass_kg: float
    offsets: Floats
    tracker: Tracker
    watch: ForceWatch


class ForceInput:
    def __init__(self, settings: ControlSettings) -> None:
        self._settings = settings
        self._clock = ForceClock()
        self._weighing = Weighing()
        self._axis = AxisWatch()
        self._weighed: _Weighed | None = None
        self._events: list[Event] = []
        self.expect_support(settings.person.body_weight_support)
        self._logged_offset_s = math.nan
        self._logged_notes: set[str] = set()

    @property
    def arriving(self) -> bool:
        return not self._clock.stale

    @property
    def zeroed(self) -> bool:
        return self._weighing.zeroed

    @property
    def mass_kg(self) -> float | None:
        return self._weighed.mass_kg if self._weighed else None

    @property
    def hazard(self) -> StopReason | None:
        if self._clock.stale:
            return StopReason.FORCES_LATE if self._clock.backlogged else StopReason.FORCES_STALE
        if self._weighed and self._weighed.watch.hazard:
            return self._weighed.watch.hazard
        return StopReason.FORCES_REVERSED if self._axis.reversed else None

    @property
    def trusted(self) -> bool:
        """False during a fault that has not yet lasted long enough to stop the belt."""
        return not (self._clock.late or (self._weighed and self._weighed.watch.doubtful))

    def expect_support(self, share: float) -> None:
        self.support = share
        self._weighing.expect_support(share)

    def obstacle(self) -> Phrase | None:
        """What keeps the belt from being started now."""
        if self._clock.stale:
            late = STOP_TEXTS[StopReason.FORCES_LATE].why
            return late if self._clock.backlogged else checklist.NO_FORCES
        if self._weighing.empty:
            return checklist.STEP_ON
        if hazard := self.hazard:
            return STOP_TEXTS[hazard].why
        if self._weighing.stance is None:
            return checklist.STAND_STILL
        return checklist.stance_obstacle(
            self._weighing.stance,
            self._weighing.zeroed,
            self._settings.person.mass_kg,
            self.support,
            self._settings.rig_limits.length_m,
        )

    def assume_weighed(self, mass_kg: float, rate_hz: float) -> None:
        """For a recorded person, who is already walking."""
        self._clock.expect_at_once()
        self._weigh(0.0, mass_kg, rate_hz, after_s=-1.0)

    def update(
        self, now_s: float, samples: Samples, belt_speed_m_s: float, *, begun: bool, running: bool
    ) -> Measurements:
        """Once the walk has `begun`, the zero and the weight stay as they are."""
        samples = self._clock.retime(now_s, samples)
        forces, weighed = samples.forces, self._weighed
        pieces: list[Loads] = []
        states: list[WalkerState] = []
        steps: list[Step] = []
        if running or self._clock.stale:
            self._weighing.forget()
        if len(forces):
            self._log_clock_offset(now_s)
            if not running:
                for loads in summarise(forces):
                    self._weighing.update(loads, may_zero=not begun)
            forces = forces - (weighed.offsets if weighed else self._weighing.offsets)
            pieces = list(summarise(forces))
            self._check(pieces, belt_speed_m_s)
            if weighed:
                forces = weighed.watch.clean(forces)
        if weighed and (len(forces) or samples.markers):
            states, steps = weighed.tracker.update(forces, belt_speed_m_s, samples.markers)
            self._log_notes(now_s, weighed.tracker.notes)
        if len(forces) and not begun:
            self._weigh_if_standing(now_s, float(forces[-1, TIME]))
        events, self._events = self._events, []
        return Measurements(samples, pieces, states, steps, events)

    def _check(self, pieces: list[Loads], belt_speed_m_s: float) -> None:
        for loads in pieces:
            if self._weighed:
                self._weighed.watch.update(loads, belt_speed_m_s)
            self._axis.update(loads, belt_speed_m_s)

    def _weigh_if_standing(self, now_s: float, newest_s: float) -> None:
        stance, known_kg = self._weighing.stance, self._settings.person.mass_kg
        if self._weighing.empty:
            self._weighed, self._axis = None, AxisWatch()
        elif stance:
            # Hands on the rails make a person seem lighter than they are known to be.
            mass_kg = max(checklist.weighed_kg(stance, self.support), known_kg or 0.0)
            changed = abs(mass_kg - (self.mass_kg or 0.0)) > _REWEIGH_SHARE * mass_kg
            if changed and self.obstacle() is None:
                self._weigh(now_s, mass_kg, float(stance.rate_hz), after_s=newest_s)

    def _weigh(self, now_s: float, mass_kg: float, rate_hz: float, after_s: float) -> None:
        settings, offsets = self._settings, self._weighing.offsets
        tracker = Tracker(settings.estimator, mass_kg, rate_hz, settings.person, settings.gait)
        watch = ForceWatch(mass_kg * GRAVITY_M_S2, settings.rig_limits.length_m)
        self._weighed = _Weighed(mass_kg, offsets, tracker, watch)
        data = {
            "mass_kg": mass_kg,
            "rate_hz": rate_hz,
            "after_s": after_s,
            "offsets": offsets.tolist(),
            "zeroed": self._weighing.zeroed,
        }
        self._events.append(Event(now_s, "weighed", f"{mass_kg:.1f} kg", data))

    def _log_notes(self, now_s: float, notes: list[str]) -> None:
        for note in notes:
            if note not in self._logged_notes:
                self._logged_notes.add(note)
                self._events.append(Event(now_s, "notice", note))

    def _log_clock_offset(self, now_s: float) -> None:
        offset_s = self._clock.offset_s
        if offset_s != self._logged_offset_s and math.isfinite(offset_s):
            self._logged_offset_s = offset_s
            detail = f"walk time = sensor time {offset_s:+.4f} s"
            self._events.append(Event(now_s, "clock", detail, {"offset_s": offset_s}))
