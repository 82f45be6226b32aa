"""The supervisor's decisions, the same in real time and in simulation.

Ticks from control go in; instructions for it, rows for the record and the walker's view come out.
"""

import math
from collections.abc import Callable
from pathlib import Path

import msgspec

from vrwalk.control.instructions import (
    End,
    Halt,
    Instruction,
    Pause,
    SetIntent,
    SetPace,
    SetSupport,
    Start,
)
from vrwalk.records.recorder import Recorder
from vrwalk.runtime.entered_speed import EnteredSpeed
from vrwalk.runtime.outcome import Totals, WalkOutcome
from vrwalk.runtime.plan import WalkPlan
from vrwalk.session.actions import Action, BeltSpeed, Support
from vrwalk.session.session import Session
from vrwalk.values.belt import Intent, Pace
from vrwalk.values.event import Event
from vrwalk.values.person import MOST_SUPPORT
from vrwalk.values.status import Mode, Status, Tick
from vrwalk.values.stops import STOP_TEXTS, StopReason
from vrwalk.values.view import Button

_KEY_STEP_M_S = 0.1
# With --start and a short --duration there must still be time to step on and be weighed.
_LEAST_WAIT_S = 15.0
_START_RETRY_S = 0.5
_UNATTENDED_STOP_S = 4.0


class Supervisor:
    def __init__(
        self,
        plan: WalkPlan,
        recorder: Recorder,
        *,
        start: bool,
        attended: bool,
        confirms_rest: bool = False,
    ) -> None:
        """`start` presses Start once all is ready. Unless `attended`, nobody can resume.

        With `confirms_rest`, someone says when a treadmill that is not connected has stopped.
        """
        options, self._limits = plan.options, plan.control.limits()
        self.session = Session(
            plan.protocol,
            plan.streets,
            plan.catalogues,
            msgspec.structs.replace(options.person, max_speed_m_s=self._limits.max_speed_m_s),
            default_street=options.street,
            seed=options.seed,
            optic_flow_gain=options.optic_flow_gain,
            belt=plan.belt,
            history=options.history,
        )
        self.entered: EnteredSpeed | None = None
        if plan.control.speed_is_entered:
            self.entered = EnteredSpeed(options.initial_speed_m_s or 0.0, confirms_rest)
        self.status = Status(0.0, Mode.WAITING, 0.0, 0.0)
        self.totals = Totals()
        # False while something outside control, such as the display, is not ready.
        self.may_start = True
        self.on_event: Callable[[Event], None] = lambda _: None
        self._plan, self._recorder = plan, recorder
        self._armed, self._attended = start, attended
        self._wait_limit_s = _wait_limit_s(options.duration_s, start)
        self._instructions: list[Instruction] = []
        self._pace: Pace | None = None
        self._start_due_s = self._running_s = self._keyed_m_s = self._street_m_s = 0.0
        self._waiting_since_s = 0.0
        self._ended_because = ""
        self._failure: str | None = None

    def take_instructions(self) -> list[Instruction]:
        instructions, self._instructions = self._instructions, []
        return instructions

    def receive(self, tick: Tick) -> None:
        self.status = status = tick.status
        self.log([_explained(event, status) for event in tick.events])
        self.totals.add_tick(tick)
        self.log(self.session.advance(status, tick.steps))
        self._recorder.batch.add(tick, self.session.scene_distance_m)
        if status.mode is Mode.WAITING:
            self._wait()
        elif status.mode not in (Mode.ENDING, Mode.ENDED):
            self._supervise()
        if self.entered:
            self._move_street(self.entered)

    def start(self) -> None:
        if self.may_start and not self._recorder.failure:
            self._instructions.append(Start())

    def pause(self) -> None:
        self._instructions.append(Pause())

    def stop(self, reason: StopReason, detail: str = "") -> None:
        self._armed &= reason is not StopReason.STOP_BUTTON
        self._instructions.append(Halt(reason, detail))

    def end(self, because: str, *, brisk: bool = False) -> None:
        if brisk and self.entered:
            self.entered.confirms_rest = False
        if brisk or not self._ended_because:
            self._instructions.append(End(brisk))
        self._ended_because = self._ended_because or because

    def fail(self, failure: str) -> None:
        self._failure = self._failure or failure

    def act(self, action: Action) -> None:
        if isinstance(action, BeltSpeed):
            self._enter_speed(action.speed_m_s)
            return
        self.log(self.session.act(action))
        if isinstance(action, Support):
            self._instructions.append(SetSupport(action.body_weight_support))

    def change_support(self, by_share: float) -> None:
        share = round(self.session.body_weight_support + by_share, 2)
        self.act(Support(min(max(share, 0.0), MOST_SUPPORT)))

    def change_entered_speed(self, by_m_s: float) -> None:
        if self.entered:
            speed_m_s = round(self.entered.speed_m_s + by_m_s, 4)
            self._enter_speed(min(max(speed_m_s, 0.0), self._plan.rig.belt.max_speed_m_s))

    def press(self, button: Button) -> None:
        # With no motor to start, the walker may be their own operator.
        by_keyboard = not (self._plan.rig.moves_a_motor or self._plan.walker or self.entered)
        if button is Button.STOP:
            self.stop(StopReason.STOP_BUTTON)
        elif by_keyboard and button is Button.CHOOSE and self.status.mode is not Mode.RUNNING:
            self.start()
        elif button not in (Button.FASTER, Button.SLOWER):
            self.log(self.session.press(button))
        elif by_keyboard:
            self._steer_by_key(_KEY_STEP_M_S if button is Button.FASTER else -_KEY_STEP_M_S)

    def log(self, events: list[Event]) -> None:
        for event in events:
            self._recorder.batch.events.append(event)
            self.totals.add_event(event)
            self.on_event(event)
            if event.kind == "belt_not_stopped":
                self.fail(event.detail)
            elif event.kind == "user_code_failed":
                self.fail(f"{STOP_TEXTS[StopReason.USER_CODE_FAILED].why.en}: {event.detail}")

    def save_results(self) -> None:
        self._recorder.batch.about["results"] = self.session.results()

    def close(self, folder: Path) -> WalkOutcome:
        try:
            self.save_results()
        finally:
            self._recorder.close()
        if cause := self._recorder.failure:
            lost = "nothing is missing from it" if self._recorder.complete else "its end is missing"
            self.fail(f"The record could not be written ({cause}); {lost}.")
        because = self._ended_because or "the recording ended"
        return WalkOutcome(folder, self.totals, self.session.results(), because, self._failure)

    def _wait(self) -> None:
        status = self.status
        obstacle = status.readiness.obstacle
        if self._armed and not self.may_start:
            # A street is slow to build the first time, which is no reason to give up.
            self._waiting_since_s = status.time_s
        elif status.time_s - self._waiting_since_s > self._wait_limit_s:
            if self._armed:
                self.fail(f"The walk did not start. {obstacle.en if obstacle else ''}".strip())
            self.end("it was never started")
        elif self._armed and not obstacle and status.time_s >= self._start_due_s:
            self._start_due_s = status.time_s + _START_RETRY_S
            self.start()

    def _supervise(self) -> None:
        status, session, duration_s = self.status, self.session, self._plan.options.duration_s
        if status.mode is Mode.RUNNING:
            self._running_s = status.time_s
        else:
            self._keyed_m_s = 0.0
        pace = session.pace
        if self.entered and pace.mode == "fixed":
            pace = Pace("self-paced")  # the therapist is asked to set it at the panel
        if pace != self._pace:
            self._pace = pace
            self._instructions.append(SetPace(pace))
        if session.needs_confirmation:
            self._instructions.append(Pause(to_confirm=True))
        match session.take_request():
            case "pause":
                self.pause()
            case "stop":
                self.stop(StopReason.PULSE)
        if (cause := self._recorder.failure) and status.mode is not Mode.STOPPED:
            self.stop(StopReason.RECORD_UNWRITABLE, cause)
        if session.finished:
            self.end("the protocol was completed")
        elif duration_s is not None and self.totals.duration_s >= duration_s:
            self.end("its time was up")
        elif not self._attended and status.time_s - self._running_s > _UNATTENDED_STOP_S:
            self.end("it was stopped, with nobody there to resume it")

    def intend(self, intent: Intent) -> None:
        """For a simulated person or the keyboard's belt. A real belt ignores it."""
        self._instructions.append(SetIntent(intent))

    def _enter_speed(self, speed_m_s: float) -> None:
        if self.entered and speed_m_s != self.entered.speed_m_s:
            self.entered.speed_m_s, data = speed_m_s, {"speed_m_s": speed_m_s}
            self.log([Event(self.status.time_s, "belt_speed", f"{speed_m_s:.2f} m/s", data)])

    def _move_street(self, entered: EnteredSpeed) -> None:
        begun, resting = self.totals.started_s is not None, self.session.pace.mode == "rest"
        if (speed_m_s := entered.street_m_s(self.status, begun, resting)) != self._street_m_s:
            self._street_m_s = speed_m_s
            self.intend(Intent(speed_m_s))

    def _steer_by_key(self, change_m_s: float) -> None:
        if self.status.mode is Mode.RUNNING:
            wished_m_s = round(self._keyed_m_s + change_m_s, 2)
            self._keyed_m_s = min(max(wished_m_s, 0.0), self._limits.max_speed_m_s)
            self.intend(Intent(self._keyed_m_s))


def _explained(event: Event, status: Status) -> Event:
    """Lets programs tell the wait for a confirmation from the operator's own pause."""
    if event.kind == "paused" and status.awaits_confirmation:
        return msgspec.structs.replace(event, data={"awaits_confirmation": True})
    return event


def _wait_limit_s(duration_s: float | None, start: bool) -> float:
    if duration_s is None:
        return math.inf
    return max(duration_s, _LEAST_WAIT_S) if start else duration_s
