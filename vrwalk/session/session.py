"""Runs a protocol. It is told the time and the steps, and reads no clock of its own."""

from statistics import fmean
from typing import assert_never

import msgspec

from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Street
from vrwalk.session import actions, notices
from vrwalk.session.conditions import compare_conditions
from vrwalk.session.course import Course
from vrwalk.session.drive import SHORTEST_WARNING_S
from vrwalk.session.phase import as_phrase
from vrwalk.session.progress import Progress
from vrwalk.session.protocol import Protocol
from vrwalk.session.pulse import PulseWatch, Request
from vrwalk.session.results import OvergroundResult, Results
from vrwalk.session.walker_view import view_of
from vrwalk.values.belt import MOVING_M_S, Pace
from vrwalk.values.event import Event
from vrwalk.values.person import Person
from vrwalk.values.status import Mode, Status
from vrwalk.values.stops import GENTLE_STOPS
from vrwalk.values.view import Button, Cue, View
from vrwalk.values.walker import Step


class Session:
    def __init__(
        self,
        protocol: Protocol,
        streets: dict[str, Street],
        catalogues: dict[str, Catalogue],
        person: Person,
        *,
        default_street: str,
        seed: int,
        optic_flow_gain: float = 1.0,
    ) -> None:
        protocol.check_streets(catalogues.keys(), default_street, optic_flow_gain)
        self._protocol, self._person, self._seed = protocol, person, seed
        self._course = Course(
            protocol, streets, catalogues, person, default_street, seed, optic_flow_gain
        )
        self._pulse = PulseWatch(person)
        self.body_weight_support = person.body_weight_support
        self._status = Status(0.0, Mode.WAITING, 0.0, 0.0)
        self._request: Request | None = None
        self._cues: list[Cue] = []
        self._starts_in_s = 0.0
        self._steps = 0
        self._overground_m_s: list[float] = []

    @property
    def finished(self) -> bool:
        return self._course.finished

    @property
    def scene_distance_m(self) -> float:
        return self._course.route.scene_distance_m

    @property
    def pace(self) -> Pace:
        course = self._course
        found_m = course.findings.baseline_position_m
        baseline_m = self._person.baseline_position_m if found_m is None else found_m
        pace = course.drive.pace(course.stage, baseline_m)
        # Start and Resume alone never set a fixed belt moving: the walker is warned first.
        held = self._status.mode is not Mode.RUNNING or self._starts_in_s > 0
        if pace.mode == "fixed" and held:
            return msgspec.structs.replace(pace, mode="rest", speed_m_s=0.0)
        return pace

    def advance(self, status: Status, steps: list[Step]) -> list[Event]:
        course, before, self._status = self._course, self._status, status
        elapsed_s = max(0.0, status.time_s - before.time_s)
        travel_m = status.belt_distance_m - before.belt_distance_m
        course.route.advance(elapsed_s, travel_m)
        course.drive.advance(course.stage, elapsed_s, status.belt_speed_m_s)
        self._cues += [Cue("footstep", foot) for foot in status.footfalls]
        self._steps += len(steps)
        stopped = status.mode is Mode.STOPPED and before.mode is not Mode.STOPPED
        if stopped or status.stop_reason not in (None, before.stop_reason):
            self._cues.append(Cue("phase" if status.stop_reason in GENTLE_STOPS else "alert"))
        if status.mode is not before.mode:
            return self._mode_changed(before.mode)
        if status.mode is not Mode.RUNNING or course.finished:
            return []
        self._starts_in_s -= elapsed_s
        if self._starts_in_s > 0:
            return []
        shown = (course.stage, course.warning is None)
        events = course.advance(status, elapsed_s, travel_m, steps)
        if course.stage is not shown[0] or (shown[1] and course.warning):
            self._cues.append(Cue("phase"))
        return events

    def press(self, button: Button) -> list[Event]:
        course = self._course
        if self._status.mode is not Mode.RUNNING:
            return []
        if course.interview.asking:
            course.interview.asking.press(button)
            self._cues.append(Cue("highlight"))
            return []
        if course.stage.sweep and button is Button.CHOOSE:
            return self._mark_sweep("walker")
        return course.stage.trip.press(self._status.time_s, button) if course.stage.trip else []

    def act(self, action: actions.Action) -> list[Event]:
        """An action that does not apply just now gives no event."""
        course, time_s = self._course, self._status.time_s
        match action:
            case actions.Note(text):
                return [Event(time_s, "note", text)]
            case actions.Rate(scale, value):
                return course.interview.rate(time_s, scale, value)
            case actions.Choose(item_id):
                return course.trip.choose(time_s, item_id) if course.trip else []
            case actions.PutBack(item_id):
                return course.trip.put_back(time_s, item_id) if course.trip else []
            case actions.SkipPhase():
                return self._skip()
            case actions.LimitSpeed(limit_m_s):
                course.drive.set_limit(limit_m_s)
                detail = f"{limit_m_s:.2f} m/s" if limit_m_s else "lifted"
                return [Event(time_s, "speed_limit", detail, {"max_speed_m_s": limit_m_s})]
            case actions.Support(share):
                return self._set_support(share)
            case actions.MarkSweep():
                return self._mark_sweep("therapist")
            case actions.Overground(taken_s, distance_m):
                self._overground_m_s.append(distance_m / taken_s)
                data = {"distance_m": distance_m, "time_s": taken_s}
                return [Event(time_s, "overground", f"{distance_m:g} m in {taken_s:g} s", data)]
            case actions.Pulse(bpm):
                return self._read_pulse(bpm)
            case _:
                assert_never(action)

    def take_request(self) -> Request | None:
        request, self._request = self._request, None
        return request

    def take_cues(self) -> list[Cue]:
        cues, self._cues = self._cues, []
        return cues + self._course.trip.take_cues() if self._course.trip else cues

    def view(self) -> View:
        starting = notices.SOON_STARTS if self._starts_in_s > 0 else None
        return view_of(self._course, self._status, starting)

    def progress(self) -> Progress:
        course, stage = self._course, self._course.stage
        return Progress(
            phases=tuple(as_phrase(phase.name) for phase in course.phases),
            index=stage.index,
            mode=stage.phase.mode,
            prompt=stage.prompt,
            share=stage.progress,
            phase_s=stage.trace.elapsed_s,
            phase_m=stage.trace.distance_m,
            remaining_s=stage.remaining_s,
            set_speed_m_s=stage.speed_m_s,
            speed_limit_m_s=course.drive.therapist_limit_m_s,
            body_weight_support=self.body_weight_support,
            own_speed_m_s=course.findings.own_speed_m_s,
            steps=self._steps,
            asking=course.interview.asking.scale if course.interview.asking else None,
            pulse_bpm=self._pulse.bpm(self._status.time_s),
            finished=course.finished,
        )

    def results(self) -> Results:
        course, trials = self._course, self._overground_m_s
        phases = [*course.done, course.stage.result()] if course.scoring else list(course.done)
        calibrates = any(phase.measure == "calibration" for phase in course.phases)
        return Results(
            protocol=as_phrase(self._protocol.name),
            seed=self._seed,
            completed=course.finished,
            arrived=course.arrived,
            duration_s=sum(phase.duration_s for phase in phases),
            distance_m=self._status.belt_distance_m,
            steps=self._steps,
            own_speed_m_s=course.findings.own_speed_m_s,
            phases=phases,
            conditions=compare_conditions(phases, self._protocol.compare_with),
            ratings=list(course.interview.ratings),
            baseline_position_m=course.findings.baseline_position_m,
            calibration=course.findings.calibration() if calibrates else None,
            overground=OvergroundResult(fmean(trials), list(trials)) if trials else None,
            stamps_earned=course.stamps_earned,
        )

    def _mode_changed(self, before: Mode) -> list[Event]:
        course, status = self._course, self._status
        if status.mode is Mode.RUNNING:
            events = [] if course.begun else course.begin(0, status)
            if course.stage.drive == "fixed" and status.belt_speed_m_s < MOVING_M_S:
                self._starts_in_s = SHORTEST_WARNING_S
            self._request = self._pulse.verdict(status.time_s)
            self._cues.append(Cue("phase"))
            return events
        if status.mode in (Mode.ENDING, Mode.ENDED):
            return course.score(status.time_s) + course.interview.abandon(status.time_s)
        # Waiting to be confirmed comes before a phase's walking, and so interrupts none of it.
        if before is Mode.RUNNING and not status.awaits_confirmation:
            course.interrupt()
        return []

    def _set_support(self, share: float) -> list[Event]:
        if share == self.body_weight_support:
            return []
        self.body_weight_support = share
        data = {"body_weight_support": share}
        return [Event(self._status.time_s, "support", f"{share:.0%}", data)]

    def _skip(self) -> list[Event]:
        course, time_s = self._course, self._status.time_s
        if not (course.scoring or course.interview.busy):
            return []
        skipped = Event(time_s, "skip", as_phrase(course.stage.phase.name).en)
        return [skipped, *course.score(time_s), *course.interview.abandon(time_s)]

    def _mark_sweep(self, by: str) -> list[Event]:
        stage, speed_m_s = self._course.stage, self._status.belt_speed_m_s
        sweeping = self._status.mode is Mode.RUNNING and self._course.scoring
        if not (stage.sweep and sweeping and stage.prompt != "follow-belt"):
            return []
        meaning = stage.sweep.mark(speed_m_s, stage.trace.elapsed_s, stage.trace.distance_m)
        if meaning is None:
            return []
        self._cues.append(Cue("highlight"))
        data = {"mark": meaning, "speed_m_s": speed_m_s, "by": by}
        return [Event(self._status.time_s, "sweep_mark", f"{meaning} at {speed_m_s:.2f} m/s", data)]

    def _read_pulse(self, bpm: int | None) -> list[Event]:
        events = self._pulse.read(self._status.time_s, bpm)
        if bpm and self._course.scoring:
            self._course.stage.pulses_bpm.append(bpm)
        verdict, mode = self._pulse.verdict(self._status.time_s), self._status.mode
        if verdict and (mode is Mode.RUNNING or (mode is Mode.PAUSED and verdict == "stop")):
            self._request = "stop" if self._request == "stop" else verdict
        return events
