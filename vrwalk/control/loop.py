"""One turn of control: sensor readings go in, and at most one safe belt command comes out."""

import math
from collections.abc import Sequence

import numpy as np

from vrwalk.control import checklist
from vrwalk.control.helm import Helm
from vrwalk.control.orders import End, Halt, Order, Pause, SetPace, Start
from vrwalk.control.safety.belt_watch import BeltWatch
from vrwalk.control.safety.states import FIRST_MODE, Trigger, next_mode
from vrwalk.control.safety.walker_watch import WalkerWatch
from vrwalk.control.senses import Sensed, Senses
from vrwalk.control.settings import ControlSettings
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.signals import Samples
from vrwalk.values.status import Mode, Readiness, Status
from vrwalk.values.stops import STOP_TEXTS, StopReason, stop_event
from vrwalk.values.tick import Tick
from vrwalk.values.walker import WalkerState

# Someone who walks on or stands while the belt is being brought to rest is in no new danger.
_EXPECTED_WHILE_SLOWING = {StopReason.FREEZING, StopReason.NOBODY_ON_BELT}
_BELT_HAZARDS = {StopReason.BELT_FEEDBACK_LOST, StopReason.BELT_NOT_FOLLOWING}
# How long past its ramp a belt that is not seen to stop is waited for.
_ENDING_GRACE_S = 2.0
_FRONT_ROOM_M = 0.35
_BELT_FAULT = Phrase("トレッドミル: {fault}", "Treadmill: {fault}")


class ControlLoop:
    def __init__(self, settings: ControlSettings) -> None:
        self.mode = FIRST_MODE
        self._limits = settings.limits()
        self._front_m = self._limits.length_m / 2 - _FRONT_ROOM_M
        self._senses = Senses(settings) if settings.has_plates else None
        self._belt = BeltWatch(self._limits)
        self._walker_watch = WalkerWatch(self._limits)
        self._helm = Helm(settings)
        self._status = Status(0.0, self.mode, 0.0, 0.0)
        self._walker: WalkerState | None = None
        self._stop_reason: StopReason | None = None
        self._obstacle: Phrase | None = checklist.NO_BELT
        self._events: list[Event] = []
        self._begun = self._rolling = self._left_during_rest = self._sensors_done = False
        self._give_up_s = math.inf

    def roll(self, mass_kg: float, rate_hz: float) -> None:
        """Allow a Start with no standing, for a recorded person on a simulated belt."""
        if self._senses:
            self._senses.assume_weighed(mass_kg, rate_hz)
        self._rolling, self._obstacle = True, None

    def sensors_finished(self) -> None:
        """A recording has run out, which is no fault."""
        self._sensors_done = True
        self.obey(End(brisk=True))

    def obey(self, order: Order) -> None:
        match order:
            case Start():
                self._start()
            case Pause():
                self._change_mode(Trigger.PAUSE, "paused")
            case Halt(reason, detail):
                self._protect(reason, detail)
            case End(brisk):
                self._end(brisk)
            case SetPace(pace):
                self._helm.pace = pace

    def update(
        self, now_s: float, samples: Samples, belt_speed_m_s: float | None, fault: str | None = None
    ) -> Tick:
        """`belt_speed_m_s` is a new measurement, if one came; `fault` is the driver's complaint."""
        belt_hazard = self._belt.update(now_s, belt_speed_m_s)
        if fault and not belt_hazard:
            heard = belt_speed_m_s is not None
            belt_hazard = StopReason.BELT_NOT_FOLLOWING if heard else StopReason.BELT_FEEDBACK_LOST
        self._advance_status(now_s)
        tracked_m_s = float(np.float32(self._belt.likely_m_s))
        sensed = self._sense(now_s, samples, tracked_m_s)
        self._helm.observe(sensed.states, self._walker)
        self._watch(sensed, belt_hazard, fault)
        if self.mode is Mode.ENDING and (self._belt.at_rest or now_s > self._give_up_s):
            self._finish()
        trusted_m_s = self._senses.trusted_speed_m_s(tracked_m_s) if self._senses else math.inf
        command = self._helm.steer(now_s, self.mode, self._belt, trusted_m_s)
        self._obstacle = self._find_obstacle(fault)
        events, self._events = sensed.events + self._events, []
        return Tick(
            self.status(sensed.states), sensed.samples, tracked_m_s, sensed.steps, events, command
        )

    def status(self, states: Sequence[WalkerState] = ()) -> Status:
        senses, last = self._senses, self._status
        readiness = Readiness(
            belt=self._belt.answering,
            forces=bool(senses and senses.arriving),
            zeroed=bool(senses and senses.zeroed),
            mass_kg=senses.mass_kg if senses else None,
            obstacle=self._obstacle,
        )
        return Status(
            last.time_s,
            self.mode,
            last.belt_speed_m_s,
            last.belt_distance_m,
            self._walker,
            self._stop_reason,
            readiness,
            footfalls=tuple(state.landed.foot for state in states if state.landed),
            near_front=self._walker is not None and self._walker.position_m > self._front_m,
        )

    def _advance_status(self, now_s: float) -> None:
        last, speed_m_s = self._status, self._belt.measured_m_s
        travel_m = (last.belt_speed_m_s + speed_m_s) / 2 * (now_s - last.time_s)
        self._status = Status(now_s, self.mode, speed_m_s, last.belt_distance_m + travel_m)

    def _sense(self, now_s: float, samples: Samples, belt_speed_m_s: float) -> Sensed:
        if self._senses is None or self._sensors_done:
            return Sensed(samples, [], [], [])
        sensed = self._senses.update(
            now_s, samples, belt_speed_m_s, begun=self._begun, running=self.mode is Mode.RUNNING
        )
        if self._senses.mass_kg is None:
            self._walker = None
        elif sensed.states:
            self._walker = sensed.states[-1]
        return sensed

    def _watch(self, sensed: Sensed, belt_hazard: StopReason | None, fault: str | None) -> None:
        pace = self._helm.pace_or_default
        walker_hazard = self._walker_watch.update(sensed.states, pace)
        running, at_rest = self.mode is Mode.RUNNING, self._belt.at_rest
        if self.mode is Mode.WAITING or (at_rest and not running) or self._sensors_done:
            return
        force_hazard = self._senses.hazard if self._senses else None
        resting = at_rest and pace.mode == "rest"
        if hazard := belt_hazard or force_hazard:
            self._protect(hazard, fault or "")
        elif resting:
            self._left_during_rest |= walker_hazard is not None
        elif running and self._left_during_rest:
            # They may be half-way back on: the operator says when to go on.
            self._change_mode(Trigger.PAUSE, "paused", "the walker left the belt during the rest")
        elif walker_hazard and (running or walker_hazard not in _EXPECTED_WHILE_SLOWING):
            self._protect(walker_hazard)
        elif walker_hazard:
            self._helm.brake(self._limits.stop_deceleration_m_s2)
        # Braking harder is only for a walker whose place is known.
        if self._stop_reason and not force_hazard:
            needed_m_s2 = self._walker_watch.stop_deceleration_m_s2()
            if needed_m_s2 > 1.0:
                self._helm.brake(needed_m_s2)

    def _find_obstacle(self, fault: str | None) -> Phrase | None:
        if self.mode is Mode.RUNNING or (self._rolling and not self._begun):
            return None
        if fault:
            return _BELT_FAULT.format(fault=fault)
        if not self._belt.answering:
            return checklist.NO_BELT
        if self._stop_reason is StopReason.FORCES_REVERSED:
            return STOP_TEXTS[self._stop_reason].remedy
        # A treadmill with no plates is started by its own buttons, perhaps before the walk.
        if not self._belt.at_rest and (self._senses or self._begun):
            return checklist.BELT_MOVING
        return self._senses.obstacle() if self._senses else None

    def _start(self) -> None:
        if next_mode(self.mode, Trigger.START) is self.mode:
            return
        if self._obstacle:
            self._log("start_refused", self._obstacle.en)
            return
        self._change_mode(Trigger.START, "resumed" if self._begun else "started")
        self._begun, self._left_during_rest, self._stop_reason = True, False, None
        self._walker_watch.reset()
        self._helm.restart()

    def _protect(self, reason: StopReason, detail: str = "") -> None:
        self._helm.brake(self._limits.stop_deceleration_m_s2)
        # A belt that ignores a stop is worse news than whatever caused the stop.
        graver = reason in _BELT_HAZARDS and self._stop_reason not in _BELT_HAZARDS
        if (self._stop_reason and not graver) or not self._begun or self.mode is Mode.ENDED:
            return
        self.mode, self._stop_reason = next_mode(self.mode, Trigger.HAZARD), reason
        self._obstacle = checklist.BELT_MOVING
        self._events.append(stop_event(self._status.time_s, reason, detail))

    def _end(self, brisk: bool) -> None:
        if brisk:
            self._helm.brake(self._limits.stop_deceleration_m_s2)
        if self._change_mode(Trigger.END, "ending"):
            ramp_s = self._belt.likely_m_s / self._helm.deceleration_m_s2
            wait_s = ramp_s + self._limits.follow_lag_s + _ENDING_GRACE_S
            commanded = self._begun or self._belt.answering
            self._give_up_s = self._status.time_s + (wait_s if commanded else 0.0)

    def _finish(self) -> None:
        if self._begun and not self._belt.at_rest:
            self._log("belt_not_stopped", "The belt was not seen to stop: use its emergency stop.")
        self._change_mode(Trigger.BELT_AT_REST, "ended")

    def _change_mode(self, trigger: Trigger, kind: str, detail: str = "") -> bool:
        before, self.mode = self.mode, next_mode(self.mode, trigger)
        if self.mode is before:
            return False
        if before is Mode.RUNNING:
            self._obstacle = checklist.BELT_MOVING
        self._log(kind, detail)
        return True

    def _log(self, kind: str, detail: str) -> None:
        self._events.append(Event(self._status.time_s, kind, detail))
