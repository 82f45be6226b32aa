"""Runs a protocol. It is told the time and the steps, and reads no clock of its own."""

from statistics import fmean
from typing import assert_never

import msgspec

from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Street
from vrwalk.session import actions, notices
from vrwalk.session.phases.measures import compare_conditions
from vrwalk.session.protocol import Protocol, as_phrase
from vrwalk.session.pulse import PulseVerdict, PulseWatch
from vrwalk.session.results import OvergroundResult, Progress, Results
from vrwalk.session.sequence import SHORTEST_WARNING_S, PhaseSequence
from vrwalk.session.walker_view import view_of
from vrwalk.values.belt import MOVING_M_S, BeltAbilities, Pace
from vrwalk.values.event import Event
from vrwalk.values.history import FIRST_VISIT, History
from vrwalk.values.person import Person
from vrwalk.values.status import Mode, Status
from vrwalk.values.stops import GENTLE_STOPS
from vrwalk.values.view import Button, Cue, View
from vrwalk.values.walker import Step

_ABLE = BeltAbilities()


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
        belt: BeltAbilities = _ABLE,
        history: History = FIRST_VISIT,
    ) -> None:
        protocol.check_streets(catalogues.keys(), default_street, optic_flow_gain)
        protocol.check_crossings(streets, default_street)
        self._protocol, self._person, self._seed = protocol, person, seed
        self._sequence = PhaseSequence(
            protocol,
            streets,
            catalogues,
            person,
            default_street,
            seed,
            optic_flow_gain,
            belt,
            history,
        )
        self._pulse = PulseWatch(person)
        self.body_weight_support = person.body_weight_support
        self._status = Status(0.0, Mode.WAITING, 0.0, 0.0)
        self._request: PulseVerdict | None = None
        self._cues: list[Cue] = []
        self._starts_in_s = 0.0
        self.needs_confirmation = False  # the walk is to be paused before its next phase begins
        self._steps = 0
        self._overground_m_s: list[float] = []

    @property
    def finished(self) -> bool:
        return self._sequence.finished

    @property
    def scene_distance_m(self) -> float:
        return self._sequence.route.scene_distance_m

    @property
    def pace(self) -> Pace:
        sequence = self._sequence
        found_m = sequence.own_gait.baseline_position_m
        baseline_m = self._person.baseline_position_m if found_m is None else found_m
        pace = sequence.pace_setting.pace(sequence.current, baseline_m)
        # Start and Resume alone never set a fixed belt moving: the walker is warned first.
        held = self._status.mode is not Mode.RUNNING or self._starts_in_s > 0
        if pace.mode == "fixed" and held:
            return msgspec.structs.replace(pace, mode="rest", speed_m_s=0.0)
        return pace

    def advance(self, status: Status, steps: list[Step]) -> list[Event]:
        sequence, before, self._status = self._sequence, self._status, status
        elapsed_s = max(0.0, status.time_s - before.time_s)
        travel_m = status.belt_distance_m - before.belt_distance_m
        sequence.route.advance(elapsed_s, travel_m)
        sequence.pace_setting.advance(sequence.current, elapsed_s, status.belt_speed_m_s)
        self._cues += [Cue("footstep", foot) for foot in status.footfalls]
        self._steps += len(steps)
        stopped = status.mode is Mode.STOPPED and before.mode is not Mode.STOPPED
        if stopped or status.stop_reason not in (None, before.stop_reason):
            self._cues.append(Cue("phase" if status.stop_reason in GENTLE_STOPS else "alert"))
        if status.mode is not before.mode:
            return self._mode_changed(before.mode)
        if status.mode is not Mode.RUNNING or sequence.finished or self.needs_confirmation:
            return []
        self._starts_in_s -= elapsed_s
        if self._starts_in_s > 0:
            return []
        shown = (sequence.current, sequence.warning is None)
        events = sequence.advance(status, elapsed_s, travel_m, steps)
        if sequence.current is not shown[0] or (shown[1] and sequence.warning):
            self._cues.append(Cue("phase"))
        return events

    def press(self, button: Button) -> list[Event]:
        sequence = self._sequence
        if self._status.mode is not Mode.RUNNING:
            return []
        if sequence.questionnaire.asking:
            sequence.questionnaire.asking.press(button)
            self._cues.append(Cue("highlight"))
            return []
        if sequence.current.sweep and button is Button.CHOOSE:
            return self._mark_sweep("walker")
        return (
            sequence.current.shopping_trip.press(self._status.time_s, button)
            if sequence.current.shopping_trip
            else []
        )

    def act(self, action: actions.SessionAction) -> list[Event]:
        """An action that does not apply just now gives no event."""
        sequence, time_s = self._sequence, self._status.time_s
        match action:
            case actions.Note(text):
                return [Event(time_s, "note", text)]
            case actions.Marker(name):
                return self.mark(name, time_s)
            case actions.Rate(scale, value):
                return sequence.questionnaire.rate(time_s, scale, value)
            case actions.Choose() | actions.PutBack():
                return self._shop_for_them(action)
            case actions.Press():
                return self.press(Button.CHOOSE)
            case actions.SkipPhase():
                return self._skip()
            case actions.LimitSpeed(limit_m_s):
                sequence.pace_setting.set_limit(limit_m_s)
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

    def mark(self, name: str, time_s: float) -> list[Event]:
        """A marker that came before its phase, or in a pause, is recorded and ends nothing."""
        sequence, status = self._sequence, self._status
        events = [Event(time_s, "marker", name, {"name": name})]
        awaited = sequence.scoring and name == sequence.current.phase.until_marker
        if awaited and status.mode is Mode.RUNNING and time_s >= sequence.current.start_s:
            events += sequence.end_on_marker(status.time_s)
            self.needs_confirmation = sequence.next_may_be_faster(status.belt_speed_m_s)
        return events

    def take_request(self) -> PulseVerdict | None:
        request, self._request = self._request, None
        return request

    def take_cues(self) -> list[Cue]:
        cues, self._cues = self._cues, []
        if stepping := self._sequence.current.stepping:
            cues += stepping.take_cues()
        return (
            cues + self._sequence.shopping_trip.take_cues()
            if self._sequence.shopping_trip
            else cues
        )

    def view(self) -> View:
        starting = notices.SOON_STARTS if self._starts_in_s > 0 else None
        return view_of(self._sequence, self._status, starting)

    def progress(self) -> Progress:
        sequence, current = self._sequence, self._sequence.current
        return Progress(
            phases=tuple(as_phrase(phase.name) for phase in sequence.phases),
            index=current.index,
            mode=current.phase.mode,
            prompt=current.prompt,
            share=current.progress,
            phase_s=current.log.elapsed_s,
            phase_m=current.log.distance_m,
            remaining_s=current.remaining_s,
            set_speed_m_s=current.speed_m_s,
            speed_limit_m_s=sequence.pace_setting.therapist_limit_m_s,
            body_weight_support=self.body_weight_support,
            own_speed_m_s=sequence.own_gait.own_speed_m_s,
            steps=self._steps,
            asking=sequence.questionnaire.asking.scale if sequence.questionnaire.asking else None,
            pulse_bpm=self._pulse.bpm(self._status.time_s),
            finished=sequence.finished,
            stepping=current.stepping.score() if current.stepping else None,
            marked=current.marked,
            remaining_m=current.remaining_m,
            station_m=current.to_station_m,
        )

    def results(self) -> Results:
        sequence, trials = self._sequence, self._overground_m_s
        phases = (
            [*sequence.done, sequence.current.result()] if sequence.scoring else list(sequence.done)
        )
        calibrates = any(phase.measure == "calibration" for phase in sequence.phases)
        return Results(
            protocol=as_phrase(self._protocol.name),
            seed=self._seed,
            completed=sequence.finished,
            arrived=sequence.arrived,
            duration_s=sum(phase.duration_s for phase in phases),
            distance_m=self._status.belt_distance_m,
            steps=self._steps,
            own_speed_m_s=sequence.own_gait.own_speed_m_s,
            phases=phases,
            conditions=compare_conditions(phases, self._protocol.compare_with),
            ratings=list(sequence.questionnaire.ratings),
            baseline_position_m=sequence.own_gait.baseline_position_m,
            calibration=sequence.own_gait.calibration() if calibrates else None,
            overground=OvergroundResult(fmean(trials), list(trials)) if trials else None,
            stamps_earned=sequence.stamps_earned,
        )

    def _mode_changed(self, before: Mode) -> list[Event]:
        sequence, status = self._sequence, self._status
        if self.needs_confirmation:
            self.needs_confirmation = False
            sequence.interrupt()  # so that the walker is warned afresh after Start
        if status.mode is Mode.RUNNING:
            events = [] if sequence.begun else sequence.begin(0, status)
            if sequence.current.belt_mode == "fixed" and status.belt_speed_m_s < MOVING_M_S:
                self._starts_in_s = SHORTEST_WARNING_S
            self._request = self._pulse.verdict(status.time_s)
            self._cues.append(Cue("phase"))
            return events
        if status.mode in (Mode.ENDING, Mode.ENDED):
            return sequence.score(status.time_s) + sequence.questionnaire.abandon(status.time_s)
        # Waiting to be confirmed comes before a phase's walking, and so interrupts none of it.
        if before is Mode.RUNNING and not status.awaits_confirmation:
            sequence.interrupt()
        return []

    def _shop_for_them(self, action: actions.Choose | actions.PutBack) -> list[Event]:
        if (trip := self._sequence.shopping_trip) is None:
            return []
        change = trip.choose if isinstance(action, actions.Choose) else trip.put_back
        return change(self._status.time_s, action.item_id)

    def _set_support(self, share: float) -> list[Event]:
        if share == self.body_weight_support:
            return []
        self.body_weight_support = share
        data = {"body_weight_support": share}
        return [Event(self._status.time_s, "support", f"{share:.0%}", data)]

    def _skip(self) -> list[Event]:
        sequence, time_s = self._sequence, self._status.time_s
        if not (sequence.scoring or sequence.questionnaire.busy):
            return []
        skipped = Event(time_s, "skip", as_phrase(sequence.current.phase.name).en)
        return [skipped, *sequence.score(time_s), *sequence.questionnaire.abandon(time_s)]

    def _mark_sweep(self, by: str) -> list[Event]:
        current, speed_m_s = self._sequence.current, self._status.belt_speed_m_s
        sweeping = self._status.mode is Mode.RUNNING and self._sequence.scoring
        if not (current.sweep and sweeping and current.prompt != "follow-belt"):
            return []
        meaning = current.sweep.mark(speed_m_s, current.log.elapsed_s, current.log.distance_m)
        if meaning is None:
            return []
        self._cues.append(Cue("highlight"))
        data = {"mark": meaning, "speed_m_s": speed_m_s, "by": by}
        return [Event(self._status.time_s, "sweep_mark", f"{meaning} at {speed_m_s:.2f} m/s", data)]

    def _read_pulse(self, bpm: int | None) -> list[Event]:
        events = self._pulse.read(self._status.time_s, bpm)
        if bpm and self._sequence.scoring:
            self._sequence.current.pulses_bpm.append(bpm)
        verdict, mode = self._pulse.verdict(self._status.time_s), self._status.mode
        if verdict and (mode is Mode.RUNNING or (mode is Mode.PAUSED and verdict == "stop")):
            self._request = "stop" if self._request == "stop" else verdict
        return events
