"""One walk in real time: runs the supervisor, with the control and display processes."""

import contextlib
import queue
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import msgspec

from vrwalk.hardware.inlet import Inlet
from vrwalk.hardware.outlet import Outlet
from vrwalk.hardware.pulse import PulseStrap
from vrwalk.records.recorder import Recorder
from vrwalk.records.writer import RecordWriter, refuse_existing_walk
from vrwalk.runtime.control_process.messages import ControlSetup
from vrwalk.runtime.control_process.peer import ControlPeer
from vrwalk.runtime.display_process.messages import DisplaySetup, DisplayState
from vrwalk.runtime.display_process.peer import DisplayPeer
from vrwalk.runtime.link import LinkEnd
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.runtime.plan import WalkPlan
from vrwalk.runtime.simulated_input import SimulatedInput
from vrwalk.runtime.supervisor import Supervisor
from vrwalk.session.actions import Action, Pulse
from vrwalk.session.protocol import LONGEST_MARKER
from vrwalk.session.results import Progress
from vrwalk.system.awake import stay_awake
from vrwalk.system.scheduling import fine_timers
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.signals import Samples, no_forces
from vrwalk.values.status import Mode, Readiness, Status, Tick
from vrwalk.values.stops import StopReason, stop_event
from vrwalk.values.view import View

DisplayMode = Literal["window", "offscreen", "none"]

_TURN_S = 0.01
_STATE_S = 0.05
_WRITE_S = 0.25
_PULSE_S = 1.0
_RESULTS_S = 5.0
_LAST_SCREEN_S = 15.0  # for the receipt and the map; any button ends it
_LAST_ALERT_S = 2.0
_KEPT_EVENTS = 200
_OLDEST_MARKER_S = 60.0
_CANNOT_GO_ON = Phrase("この歩行は再開できません", "This walk cannot be resumed")
_CONTROL_LOST = "The belt's controller stopped answering, perhaps on too busy a computer."
_CONTROL_AND_BELT_LOST = (
    "The belt's controller stopped answering. THE BELT WAS NOT SEEN TO STOP: use its emergency "
    "stop."
)


@dataclass(frozen=True)
class LiveOptions:
    display: DisplayMode = "none"
    remote_display: LinkEnd | None = None
    start: bool = False  # press Start as soon as all is ready
    attended: bool = True  # somebody is there to resume after a stop
    confirms_rest: bool = False  # and to say when a treadmill that is not connected has stopped


class LiveState(msgspec.Struct, frozen=True):
    status: Status
    view: View
    progress: Progress
    display_ready: bool
    elapsed_s: float
    entered_m_s: float | None = None  # of a treadmill that is not connected
    baked_share: float | None = None  # while a street is being built for the first time


class LiveWalk:
    """`run` takes a thread for the whole walk. Everything else may be used from any other."""

    def __init__(self, plan: WalkPlan, folder: Path, options: LiveOptions) -> None:
        refuse_existing_walk(folder)
        self.plan, self.folder = plan, folder
        self.state: LiveState | None = None  # None while the devices are being opened
        # Both are called on the walk's thread, and must not wait for anything.
        self.tick_listeners: list[Callable[[Tick], None]] = []
        self.event_listeners: list[Callable[[Event], None]] = []
        self.recent_events: deque[Event] = deque(maxlen=_KEPT_EVENTS)
        self._options = options
        self._requests: queue.SimpleQueue[Callable[[Supervisor], None]] = queue.SimpleQueue()
        self._end_requests = 0
        self._due_s: dict[float, float] = {}

    def start(self) -> None:
        """Start or resume. It is refused, not remembered, unless all is ready now."""
        if self.state:
            self._requests.put(Supervisor.start)

    def pause(self) -> None:
        self._requests.put(Supervisor.pause)

    def stop(self) -> None:
        self._requests.put(lambda supervisor: supervisor.stop(StopReason.STOP_BUTTON))

    def change_support(self, by_share: float) -> None:
        self._requests.put(lambda supervisor: supervisor.change_support(by_share))

    def change_entered_speed(self, by_m_s: float) -> None:
        self._requests.put(lambda supervisor: supervisor.change_entered_speed(by_m_s))

    def end(self, *, brisk: bool = False) -> None:
        self._end_requests += 1
        self._requests.put(lambda supervisor: supervisor.end("the operator ended it", brisk=brisk))

    def act(self, action: Action) -> Future[None]:
        """The future holds the InputError of an action that does not fit the moment."""
        done: Future[None] = Future()

        def carry_out(supervisor: Supervisor) -> None:
            try:
                supervisor.act(action)
            except ValueError as error:
                done.set_exception(error)
            else:
                done.set_result(None)

        self._requests.put(carry_out)
        return done

    def run(self) -> WalkOutcome | None:
        """None if it was ended before the devices were open, which leaves no record."""
        plan = self.plan
        with contextlib.ExitStack() as stack:
            stack.enter_context(fine_timers())
            notes = stack.enter_context(stay_awake())
            sources = plan.options.user_code.sources() if plan.options.user_code else None
            setup = ControlSetup(plan.rig, plan.control, plan.walker, str(self.folder), sources)
            control = stack.enter_context(contextlib.closing(ControlPeer(setup)))
            display = self._open_display(stack)
            strap = self._open_strap(stack)
            self._open_outlet(stack, control.now_s)
            inlet = self._open_inlet(stack)
            while not (ticks := control.first_ticks(_TURN_S)):
                if self._end_requests:
                    return None
                if display:
                    display.receive()
            recorder = Recorder(RecordWriter.create(self.folder, plan.resolved_settings()))
            options = self._options
            supervisor = Supervisor(
                plan,
                recorder,
                start=options.start,
                attended=options.attended,
                confirms_rest=options.confirms_rest,
            )
            supervisor.on_event, supervisor.may_start = self._tell, display is None
            simulated_input = SimulatedInput(plan, supervisor)
            self.tick_listeners.append(lambda _: simulated_input.advance())
            try:
                self._receive(supervisor, ticks)
                supervisor.log([Event(supervisor.status.time_s, "notice", note) for note in notes])
                while supervisor.status.mode is not Mode.ENDED and not control.lost:
                    self._turn(supervisor, control, display, strap, recorder)
                    if inlet:
                        _read_inlet(supervisor, inlet, control.origin_s)
                self._finish(supervisor, control, display)
            finally:
                # The belt comes first, even when a bug has brought us here.
                control.come_to_rest()
                outcome = supervisor.close(self.folder)
            if display:
                self._hold_last_screen(supervisor, display)
        return outcome

    def _open_display(self, stack: contextlib.ExitStack) -> DisplayPeer | None:
        plan, options = self.plan, self._options
        if options.display == "none":
            return None
        offscreen, preferences = options.display == "offscreen", plan.options.preferences
        setup = DisplaySetup(
            preferences.display,
            preferences.sound,
            plan.streets,
            plan.catalogues,
            plan.options.person,
            offscreen,
            pictures=str(self.folder / "pictures") if offscreen else None,
            seed=plan.options.seed,
            stepping=plan.protocol.has_stepping,
        )
        return stack.enter_context(contextlib.closing(DisplayPeer(setup, options.remote_display)))

    def _open_strap(self, stack: contextlib.ExitStack) -> PulseStrap | None:
        pulse = self.plan.rig.pulse
        return stack.enter_context(contextlib.closing(PulseStrap(pulse))) if pulse else None

    def _open_inlet(self, stack: contextlib.ExitStack) -> Inlet | None:
        settings = self.plan.rig.lsl_inlet
        return stack.enter_context(contextlib.closing(Inlet(settings))) if settings else None

    def _open_outlet(self, stack: contextlib.ExitStack, now_s: Callable[[], float]) -> None:
        """Here rather than in control, which must never wait on a library."""
        if settings := self.plan.rig.lsl_outlet:
            outlet = stack.enter_context(contextlib.closing(Outlet(settings)))
            self.tick_listeners.append(lambda t: outlet.publish(t.status, t.steps, now_s()))
            self.event_listeners.append(lambda event: outlet.announce(event, now_s()))

    def _turn(
        self,
        supervisor: Supervisor,
        control: ControlPeer,
        display: DisplayPeer | None,
        strap: PulseStrap | None,
        recorder: Recorder,
    ) -> None:
        self._receive(supervisor, control.exchange(_TURN_S))
        if display:
            _read_display(supervisor, display)
        while not self._requests.empty():
            self._requests.get()(supervisor)
        for instruction in supervisor.take_instructions():
            control.send(instruction)
        age_s = control.now_s() - supervisor.status.time_s
        self._show(supervisor, display, age_s)
        if strap and self._is_due(_PULSE_S):
            supervisor.act(Pulse(strap.bpm()))
        if self._is_due(_RESULTS_S):
            supervisor.save_results()
        if self._is_due(_WRITE_S):
            recorder.flush()

    def _receive(self, supervisor: Supervisor, ticks: list[Tick]) -> None:
        for tick in ticks:
            supervisor.receive(tick)
            for listener in self.tick_listeners:
                listener(tick)

    def _show(self, supervisor: Supervisor, display: DisplayPeer | None, age_s: float) -> None:
        session = supervisor.session
        view, cues = session.view(), session.take_cues()
        if display:
            display.show(DisplayState(view, cues, age_s))
        status = supervisor.status
        if self._is_due(_STATE_S) or not self.state or self.state.status.mode is not status.mode:
            ready = display is None or display.drawing
            self.state = LiveState(
                status,
                view,
                session.progress(),
                ready,
                supervisor.totals.duration_s,
                supervisor.entered.speed_m_s if supervisor.entered else None,
                display.baked_share if display else None,
            )

    def _finish(
        self, supervisor: Supervisor, control: ControlPeer, display: DisplayPeer | None
    ) -> None:
        if control.lost:
            # A treadmill with its own ramp takes seconds to rest, and the alarm cannot wait.
            with ThreadPoolExecutor(1, "rescue") as thread:
                rescue = thread.submit(control.rescue)
                self._receive(supervisor, [_last_tick(supervisor.status)])
                while wait([rescue], _STATE_S).not_done:
                    if display:
                        display.receive()
                    self._show(supervisor, display, 0.0)
            stopped = rescue.result()
            supervisor.end("the belt's controller failed")
            supervisor.fail(_CONTROL_LOST if stopped else _CONTROL_AND_BELT_LOST)
        else:
            control.exchange(0.2)
        times = display.times if display else None
        for kind, figures in (
            ("control_latency", control.latency),
            ("user_code_latency", control.user_code_latency),
            ("frame_times", times),
        ):
            if figures:
                data = msgspec.structs.asdict(figures)
                supervisor.log([Event(supervisor.status.time_s, kind, data=data)])
        self._show(supervisor, display, 0.0)

    def _hold_last_screen(self, supervisor: Supervisor, display: DisplayPeer) -> None:
        """Leave the receipt, or the reason for stopping, up long enough to be read."""
        if self._options.display != "window":
            return
        completed = supervisor.session.finished
        stay_s = (
            _LAST_SCREEN_S if completed else _LAST_ALERT_S * bool(supervisor.status.stop_reason)
        )
        until_s, end_requests = time.perf_counter() + stay_s, self._end_requests
        while time.perf_counter() < until_s and self._end_requests == end_requests:
            if any(report.buttons for report in display.receive()) or not display.drawing:
                return
            self._show(supervisor, display, 0.0)
            time.sleep(_STATE_S)

    def _tell(self, event: Event) -> None:
        self.recent_events.append(event)
        for listener in self.event_listeners:
            listener(event)

    def _is_due(self, period_s: float) -> bool:
        now_s = time.perf_counter()
        if now_s < self._due_s.get(period_s, 0.0):
            return False
        self._due_s[period_s] = now_s + period_s
        return True


def _read_inlet(supervisor: Supervisor, inlet: Inlet, origin_s: float) -> None:
    now_s = supervisor.status.time_s
    supervisor.log([Event(now_s, "notice", notice) for notice in inlet.take_notices()])
    for name, at_s in inlet.take_marks():
        # A sender may stamp its markers by some clock other than LSL's.
        time_s = at_s - origin_s if abs(at_s - origin_s - now_s) < _OLDEST_MARKER_S else now_s
        supervisor.log(supervisor.session.mark(name[:LONGEST_MARKER], time_s))


def _read_display(supervisor: Supervisor, display: DisplayPeer) -> None:
    for report in display.receive():
        supervisor.log([Event(supervisor.status.time_s, "notice", note) for note in report.notes])
        for button in report.buttons:
            supervisor.press(button)
    if supervisor.may_start and not display.drawing:
        supervisor.stop(StopReason.DISPLAY_LOST)
    supervisor.may_start = display.drawing
    if display.window_closed:
        supervisor.end("its window was closed")
    elif failure := display.failure:
        supervisor.fail(str(failure))
        supervisor.end("the display failed")


def _last_tick(status: Status) -> Tick:
    """A final tick that reports the loss of the control process."""
    reason = StopReason.CONTROL_LOST
    # Nothing is known of the belt any more, and nothing can resume it.
    unready = Readiness(obstacle=_CANNOT_GO_ON)
    last = msgspec.structs.replace(
        status, mode=Mode.STOPPED, belt_speed_m_s=0.0, stop_reason=reason, readiness=unready
    )
    return Tick(last, Samples(no_forces()), 0.0, [], [stop_event(status.time_s, reason)], None)
