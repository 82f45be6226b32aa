"""One control cycle: sensor readings go in, and at most one safe belt command comes out."""

import math
from collections.abc import Sequence

import numpy as np

from vrwalk.control import checklist
from vrwalk.control.command_selector import CommandSelector
from vrwalk.control.force_input import ForceInput, Measurements
from vrwalk.control.instructions import End, Halt, Instruction, Pause, SetPace, SetSupport, Start
from vrwalk.control.safety.belt_watch import BeltWatch
from vrwalk.control.safety.monitor import Monitor
from vrwalk.control.safety.states import FIRST_MODE, Trigger, next_mode
from vrwalk.control.safety.walker_watch import WalkerWatch
from vrwalk.control.settings import ControlSettings
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.signals import GRAVITY_M_S2, Samples
from vrwalk.values.status import Mode, Readiness, Status, Tick
from vrwalk.values.stops import GENTLE_STOPS, LATE_STOPS, STOP_TEXTS, StopReason, stop_event
from vrwalk.values.user_code import Reply, State
from vrwalk.values.walker import WalkerState

# Someone who walks on or stands while the belt is being brought to rest is in no new danger.
_EXPECTED_WHILE_SLOWING = {StopReason.FREEZING, StopReason.NOBODY_ON_BELT}
# A stop that is under way raises a second alarm for a more severe reason.
_SEVERITY = {StopReason.FALL: 1, StopReason.BELT_FEEDBACK_LOST: 2, StopReason.BELT_NOT_FOLLOWING: 2}
_CONFIRMATION_S = 10.0  # how long after the operator's Start a fixed belt may start moving
# How long to wait, beyond the stop ramp, for a belt that is not seen to stop.
_ENDING_GRACE_S = 2.0
_FRONT_MARGIN_M = 0.35
# Cycles are 20 ms apart at most, unless the computer holds this process up.
_STALL_S, _STALL_MATTERS_S = 0.15, 1.0
_MARKER_CAME = "a marker ended the phase: Resume confirms the next"
_BELT_FAULT = "Treadmill: {fault}"


class ControlLoop:
    def __init__(self, settings: ControlSettings) -> None:
        self.mode = FIRST_MODE
        self._limits = settings.limits()
        self._front_m = self._limits.length_m / 2 - _FRONT_MARGIN_M
        self._plates = ForceInput(settings) if settings.has_plates else None
        self._belt = BeltWatch(self._limits, keeps_ramps=settings.has_plates)
        self._monitor = Monitor(self._limits)
        self._walker_watch = WalkerWatch(self._limits, self._monitor)
        self._selector = CommandSelector(settings, self._monitor)
        self._user = self._selector.pacing.user
        self._moves_a_motor = settings.moves_a_motor
        self._awaits_confirmation = False
        self._confirmed_s = -math.inf
        self._status = Status(0.0, self.mode, 0.0, 0.0)
        self._walker: WalkerState | None = None
        self._stop_reason: StopReason | None = None
        self._obstacle: Phrase | None = checklist.NO_BELT
        self._events: list[Event] = []
        self._begun = self._rolling = self._left_during_rest = self._sensors_done = False
        self._give_up_s = math.inf
        self._stalled_s = -math.inf
        self._stopped_busy = self._user_failure_told = False

    def allow_walking_start(self, mass_kg: float, rate_hz: float) -> None:
        """Allow a Start with no standing, for a recorded person on a simulated belt."""
        if self._plates:
            self._plates.assume_weighed(mass_kg, rate_hz)
        self._rolling, self._obstacle = True, None

    def sensors_finished(self) -> None:
        """A recording has run out, which is no fault."""
        self._sensors_done = True
        self.apply(End(brisk=True))

    def apply(self, instruction: Instruction) -> None:
        match instruction:
            case Start():
                self._start()
            case Pause(to_confirm):
                if self._change_mode(Trigger.PAUSE, "paused", _MARKER_CAME if to_confirm else ""):
                    self._awaits_confirmation = to_confirm
            case Halt(reason, detail):
                self._protective_stop(reason, detail)
            case End(brisk):
                self._end(brisk)
            case SetPace(pace):
                self._selector.pace = pace
            case SetSupport(share) if self._plates:
                self._plates.expect_support(share)

    def take_questions(self) -> list[State]:
        """The states that a user's law or estimator is now to be given."""
        return self._user.take_questions() if self._user else []

    def hear(self, reply: Reply) -> None:
        self._selector.pacing.hear(reply)

    @property
    def interventions(self) -> tuple[bool, bool]:
        """Whether the monitor, and whether the default law, has changed what the law asked for."""
        return self._selector.limited, self._selector.pacing.overruled and self.mode is Mode.RUNNING

    def update(
        self, now_s: float, samples: Samples, belt_speed_m_s: float | None, fault: str | None = None
    ) -> Tick:
        """`belt_speed_m_s` is a new measurement, if one came; `fault` is the driver's error."""
        belt_hazard = self._belt.update(now_s, belt_speed_m_s)
        if fault and not belt_hazard:
            heard = belt_speed_m_s is not None
            belt_hazard = StopReason.BELT_NOT_FOLLOWING if heard else StopReason.BELT_FEEDBACK_LOST
        self._advance_status(now_s)
        tracked_m_s = float(np.float32(self._belt.likely_m_s))
        measured = self._measure(now_s, samples, tracked_m_s)
        self._react(belt_hazard, self._follow_walker(measured, tracked_m_s), fault)
        self._watch_user_code(now_s)
        self._hold_fixed_start()
        if self.mode is Mode.ENDING and (self._belt.at_rest or now_s > self._give_up_s):
            self._finish()
        trusted = self._plates is None or self._plates.trusted
        command = self._selector.command(now_s, self.mode, self._belt, trusted)
        self._obstacle = self._find_obstacle(fault)
        events, self._events = measured.events + self._events, []
        return Tick(
            self.status(measured.states),
            measured.samples,
            tracked_m_s,
            measured.steps,
            events,
            command,
        )

    def status(self, states: Sequence[WalkerState] = ()) -> Status:
        plates, last = self._plates, self._status
        readiness = Readiness(
            belt=self._belt.answering,
            forces=bool(plates and plates.arriving),
            zeroed=bool(plates and plates.zeroed),
            mass_kg=plates.mass_kg if plates else None,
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
            awaits_confirmation=self._awaits_confirmation and self.mode is Mode.PAUSED,
            body_weight_support=plates.support if plates else 0.0,
            stopped_busy=self._stopped_busy and self._stop_reason is not None,
        )

    def _advance_status(self, now_s: float) -> None:
        last, speed_m_s = self._status, self._belt.measured_m_s
        if now_s - last.time_s > _STALL_S:
            self._stalled_s = now_s
        travel_m = (last.belt_speed_m_s + speed_m_s) / 2 * (now_s - last.time_s)
        self._status = Status(now_s, self.mode, speed_m_s, last.belt_distance_m + travel_m)

    def _measure(self, now_s: float, samples: Samples, belt_speed_m_s: float) -> Measurements:
        if self._plates is None or self._sensors_done:
            return Measurements(samples, [], [], [], [])
        measured = self._plates.update(
            now_s, samples, belt_speed_m_s, begun=self._begun, running=self.mode is Mode.RUNNING
        )
        if self._plates.mass_kg is None:
            self._walker = None
        elif measured.states:
            self._walker = measured.states[-1]
        return measured

    def _follow_walker(self, measured: Measurements, belt_m_s: float) -> StopReason | None:
        plates, watch, hazard = self._plates, self._walker_watch, None
        if plates is None or plates.mass_kg is None:
            return None
        watch.expect(plates.mass_kg * GRAVITY_M_S2, plates.support)
        for loads in measured.loads:
            self._monitor.advance(loads, belt_m_s)
            hazard = watch.advance(loads, belt_m_s) or hazard
        self._selector.observe(measured.states)
        if hazard or not (self._walker and self._belt_sets_pace and self._selector.leading):
            return hazard
        hazard = watch.left_behind(self._walker.position_m, self._selector.walker_m_s, belt_m_s)
        return StopReason.BELT_NOT_FOLLOWING if hazard and self._belt.off_ramp else hazard

    @property
    def _belt_sets_pace(self) -> bool:
        """Whether the belt is to set the pace just now."""
        pace = self._selector.pace
        fixed = pace is not None and pace.mode == "fixed" and pace.speed_m_s > 0
        return fixed and self.mode is Mode.RUNNING

    def _react(
        self, belt_hazard: StopReason | None, walker_hazard: StopReason | None, fault: str | None
    ) -> None:
        if self.mode is Mode.WAITING or self._sensors_done:
            return
        running, at_rest, pace = self.mode is Mode.RUNNING, self._belt.at_rest, self._selector.pace
        force_hazard = self._plates.hazard if self._plates else None
        # A large shear force with valid readings and no steps is the walker, not a plate fault.
        stepping = self._monitor.walking and not self._monitor.irregular
        sound = self._plates is not None and self._plates.trusted
        if force_hazard is StopReason.FORCES_IMPLAUSIBLE and sound and not stepping:
            force_hazard, walker_hazard = None, walker_hazard or StopReason.LOST_BALANCE
        if walker_hazard is StopReason.EXTRA_LOAD and not sound:
            walker_hazard = None  # a saturated plate is about to be reported as a force fault
        if walker_hazard is StopReason.FALL and not force_hazard:
            self._protective_stop(walker_hazard)
        if at_rest and not running:
            return
        if hazard := belt_hazard or force_hazard:
            self._protective_stop(hazard, fault or "")
        elif at_rest and pace and pace.mode == "rest":
            self._left_during_rest |= walker_hazard is StopReason.NOBODY_ON_BELT
        elif running and self._left_during_rest:
            # They may be half-way back on: the operator says when to go on.
            self._change_mode(Trigger.PAUSE, "paused", "the walker left the belt during the rest")
        elif walker_hazard and (running or walker_hazard not in _EXPECTED_WHILE_SLOWING):
            self._protective_stop(walker_hazard)
        elif walker_hazard:
            self._selector.brake()

    def _watch_user_code(self, now_s: float) -> None:
        if not self._user or self._user_failure_told:
            return
        self._user.check_delay(now_s)
        if failure := self._user.failure:
            self._user_failure_told = True
            # Its own event, since a stop that is already under way is not told again.
            self._log("user_code_failed", failure)
            self._protective_stop(StopReason.USER_CODE_FAILED, failure)

    def _hold_fixed_start(self) -> None:
        """A fixed-speed belt starts only on confirmation, and never under someone who is down."""
        if not (self._belt_sets_pace and self._belt.at_rest) or self._selector.leading:
            return
        unconfirmed = self._status.time_s > self._confirmed_s + _CONFIRMATION_S
        if self._walker_watch.posture.down or (unconfirmed and self._moves_a_motor):
            self._awaits_confirmation = True
            self._change_mode(Trigger.PAUSE, "paused", "the belt is due to start: Resume confirms")

    def _find_obstacle(self, fault: str | None) -> Phrase | None:
        if self.mode is Mode.RUNNING or (self._rolling and not self._begun):
            return None
        if fault:
            return Phrase(checklist.BELT_FAULT_JA, _BELT_FAULT.format(fault=fault))
        if not self._belt.answering:
            return checklist.NO_BELT
        if self._user_failure_told:
            return STOP_TEXTS[StopReason.USER_CODE_FAILED].remedy
        if self._stop_reason is StopReason.FORCES_REVERSED:
            return STOP_TEXTS[self._stop_reason].remedy
        # A treadmill with no plates is started by its own buttons, perhaps before the walk.
        if not self._belt.at_rest and (self._plates or (self._begun and self._moves_a_motor)):
            return checklist.BELT_MOVING
        if self._plates and self._walker_watch.posture.down and not self._plates.hazard:
            return checklist.STAND_UP
        return self._plates.obstacle() if self._plates else None

    def _start(self) -> None:
        if next_mode(self.mode, Trigger.START) is self.mode:
            return
        if self._obstacle:
            self._log("start_refused", self._obstacle.en)
            return
        self._change_mode(Trigger.START, "resumed" if self._begun else "started")
        self._begun, self._left_during_rest, self._stop_reason = True, False, None
        self._confirmed_s, self._awaits_confirmation = self._status.time_s, False
        self._walker_watch.reset()
        self._selector.restart()

    def _protective_stop(self, reason: StopReason, detail: str = "") -> None:
        if reason not in GENTLE_STOPS:
            self._selector.brake()
        told = self._stop_reason and _SEVERITY.get(reason, 0) <= _SEVERITY.get(self._stop_reason, 0)
        if told or not self._begun or self.mode is Mode.ENDED:
            return
        self.mode, self._stop_reason = next_mode(self.mode, Trigger.HAZARD), reason
        self._obstacle = checklist.BELT_MOVING
        stalled = self._status.time_s - self._stalled_s < _STALL_MATTERS_S
        self._stopped_busy = stalled and reason in LATE_STOPS
        self._events.append(stop_event(self._status.time_s, reason, detail, self._stopped_busy))

    def _end(self, brisk: bool) -> None:
        if brisk:
            self._selector.brake()
        if self._change_mode(Trigger.END, "ending"):
            ramp_s = self._selector.longest_stop_s(self._belt.likely_m_s)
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
