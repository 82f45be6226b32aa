"""Steps through a protocol's phases: begins each, scores it, asks its questions, and warns."""

from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Street
from vrwalk.market.trip import Trip
from vrwalk.session.drive import SHORTEST_WARNING_S, WARNING_S, Drive
from vrwalk.session.findings import Findings
from vrwalk.session.interview import Interview
from vrwalk.session.phase import Phase, as_phrase
from vrwalk.session.protocol import Protocol
from vrwalk.session.results import PhaseResult
from vrwalk.session.route import Route
from vrwalk.session.stage import Stage
from vrwalk.session.warning import warning_before
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.event import Event
from vrwalk.values.person import Person
from vrwalk.values.status import Mode, Status
from vrwalk.values.view import Notice
from vrwalk.values.walker import Step


class Course:
    def __init__(
        self,
        protocol: Protocol,
        streets: dict[str, Street],
        catalogues: dict[str, Catalogue],
        person: Person,
        default_street: str,
        seed: int,
        optic_flow_gain: float,
    ) -> None:
        self.phases = protocol.ordered(seed)
        self.findings = Findings(person)
        self.interview = Interview(protocol.answer_pace_s)
        self.drive = Drive(person.max_speed_m_s)
        self.done: list[PhaseResult] = []
        self.trip: Trip | None = (
            None  # outlives its phase, so that the receipt stays through a rest
        )
        self.warning: Notice | None = None
        self.begun = self.finished = self.arrived = False
        self._street_keys = [protocol.street_of(phase, default_street) for phase in self.phases]
        self._streets, self._catalogues = streets, catalogues
        self._stamps, self._seed, self._gain = person.stamps, seed, optic_flow_gain
        self._warned_s = 0.0
        self.route = Route(streets, self._street_keys[0], optic_flow_gain)
        # Gives a pace and a picture until the walk begins.
        self.stage = self._stage(0, Status(0.0, Mode.WAITING, 0.0, 0.0))

    @property
    def scoring(self) -> bool:
        """After its end, a phase keeps its pace through its questions and the warning."""
        return self.begun and len(self.done) == self.stage.index

    @property
    def stamps_earned(self) -> int:
        """One at most, however many trips the walk holds."""
        return max((done.shopping.stamps_earned for done in self.done if done.shopping), default=0)

    def begin(self, index: int, status: Status) -> list[Event]:
        self.begun = True
        self.stage = stage = self._stage(index, status)
        self.warning, self._warned_s = None, 0.0
        phase, street = stage.phase, self.route.street
        if phase.mode == "rest":
            self.interview.plan(phase.ratings)
        else:
            self.interview.about_phase = index
            self.trip = stage.trip = self._trip(index, phase)
        data = {
            "index": index,
            "name": as_phrase(phase.name).en,
            "mode": phase.mode,
            "condition": phase.condition,
            "gain": self._gain * phase.optic_flow_gain,
            "street": street,
            "speed_m_s": stage.speed_m_s,
        }
        events = [Event(status.time_s, "phase", as_phrase(phase.name).en, data)]
        if stage.lacks_own_speed:
            why = "The walker's own speed could not be measured, so the belt follows them instead"
            events.append(Event(status.time_s, "speed_unknown", why, {"index": index}))
        return events

    def advance(
        self, status: Status, elapsed_s: float, travel_m: float, steps: list[Step]
    ) -> list[Event]:
        stage, events = self.stage, []
        if self.scoring:
            stage.advance(status, elapsed_s, travel_m, steps)
            if stage.trip:
                events += stage.trip.advance(
                    status.time_s, self.route.place_m, status.belt_speed_m_s
                )
            if stage.progress >= 1 and not (stage.drive == "rest" and self.interview.busy):
                events += self.score(status.time_s)
                self.interview.plan(() if stage.drive == "rest" else stage.phase.ratings)
        if stage.drive != "rest" or status.belt_speed_m_s < MOVING_M_S:
            events += self.interview.advance(status.time_s, elapsed_s)
        self._warn(status, elapsed_s)
        warned = self.warning is None or self._warned_s >= SHORTEST_WARNING_S
        if warned and not self.scoring and not self.interview.busy:
            if stage.index + 1 < len(self.phases):
                events += self.begin(stage.index + 1, status)
            else:
                self.finished, self.warning = True, None
        return events

    def score(self, time_s: float) -> list[Event]:
        """Close the phase's figures, whether or not it has reached its end."""
        if not self.scoring:
            return []
        stage, events = self.stage, []
        if stage.arrived:
            self.arrived = True
            name = self._streets[self.route.street].name.en
            events.append(Event(time_s, "arrived", name, {"route_m": self.route.place_m}))
        if stage.trip:
            events += stage.trip.finish(time_s)
        result = stage.result()
        self.done.append(result)
        self.findings.learn(stage.phase, result)
        if stage.phase.measure == "calibration":
            steps = stage.steady_steps()
            self.findings.add_calibration(steps, stage.trace.belt_speeds_in(steps))
        return events

    def interrupt(self) -> None:
        self.stage.interrupt()
        self.warning, self._warned_s = None, 0.0

    def _warn(self, status: Status, elapsed_s: float) -> None:
        stage = self.stage
        # Once it is up, the notice does not flicker with the walker's speed.
        within_s = 2 * WARNING_S if self.warning else WARNING_S
        questions_first = self.interview.busy or (
            self.scoring and stage.drive != "rest" and stage.phase.ratings
        )
        warning = None
        if not questions_first and (not self.scoring or stage.expected_end_s() <= within_s):
            following = self.phases[stage.index + 1] if stage.index + 1 < len(self.phases) else None
            speed_m_s = self.findings.speed_for(following) if following else None
            if following and speed_m_s:
                speed_m_s = min(speed_m_s, self.drive.limit_m_s(following.max_speed_m_s))
            warning = warning_before(stage, following, speed_m_s, status.belt_speed_m_s)
        self._warned_s = self._warned_s + elapsed_s if warning else 0.0
        self.warning = warning

    def _stage(self, index: int, status: Status) -> Stage:
        phase = self.phases[index]
        standing = status.belt_speed_m_s < MOVING_M_S
        gain = self._gain * phase.optic_flow_gain
        station_m = self.route.enter(phase, self._street_keys[index], gain, standing)
        limit_m_s = self.drive.limit_m_s(phase.max_speed_m_s)
        seed = self._seed + index
        return Stage(index, phase, status, self.findings, self.route, station_m, limit_m_s, seed)

    def _trip(self, index: int, phase: Phase) -> Trip | None:
        catalogue = self._catalogues.get(self.route.street)
        if catalogue is None or not phase.has_shops:
            return None
        street, seed = self._streets[self.route.street], self._seed + index
        return Trip(street, catalogue, phase.errands, seed, self._stamps, self.route.place_m)
