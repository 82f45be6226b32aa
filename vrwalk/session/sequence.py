"""Steps through a protocol's phases, sets the belt's pace in each, and warns of every change."""

import math

from vrwalk.gait.estimators.push_off import USUAL_FOOT_LENGTH_M
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.shopping_trip import ShoppingTrip
from vrwalk.market.street import Street
from vrwalk.session import notices
from vrwalk.session.phases.own_gait import OwnGait
from vrwalk.session.phases.ratings import Questionnaire
from vrwalk.session.phases.route import Route
from vrwalk.session.phases.running_phase import RunningPhase
from vrwalk.session.protocol import Phase, Protocol, as_phrase
from vrwalk.session.results import PhaseResult
from vrwalk.stepping.practice import SteppingPractice
from vrwalk.values.belt import MOVING_M_S, BeltAbilities, Pace
from vrwalk.values.event import Event
from vrwalk.values.history import History
from vrwalk.values.person import Person
from vrwalk.values.status import Mode, Status
from vrwalk.values.view import Notice
from vrwalk.values.walker import Step

WARNING_S = 5.0  # before the belt does anything by itself
SHORTEST_WARNING_S = 3.0  # where an end came sooner than it could be foreseen

_SAME_M_S = 0.02


class PaceSetting:
    """Says how the belt is to be driven, so that no change of phase or limit jerks it."""

    def __init__(self, person_limit_m_s: float) -> None:
        self._person_limit_m_s = person_limit_m_s
        self._therapist_limit_m_s = self._asked_m_s = math.inf
        self._asked_for_s = 0.0
        self._ceiling_m_s = math.inf

    @property
    def therapist_limit_m_s(self) -> float | None:
        return self._asked_m_s if self._asked_m_s < math.inf else None

    @property
    def raising_limit(self) -> bool:
        return self._asked_m_s > self._therapist_limit_m_s

    def holds_back(self, belt_speed_m_s: float) -> bool:
        """Whether a limit that the therapist has just set is slowing the belt."""
        return self._asked_for_s < WARNING_S and belt_speed_m_s > self._therapist_limit_m_s

    def limit_m_s(self, phase_limit_m_s: float | None) -> float:
        return min(self._person_limit_m_s, self._therapist_limit_m_s, phase_limit_m_s or math.inf)

    def set_limit(self, limit_m_s: float | None) -> None:
        """A lower limit acts at once; a higher one only after the walker has been warned."""
        self._asked_m_s, self._asked_for_s = limit_m_s or math.inf, 0.0
        self._therapist_limit_m_s = min(self._therapist_limit_m_s, self._asked_m_s)

    def advance(self, current: RunningPhase, elapsed_s: float, belt_speed_m_s: float) -> None:
        self._asked_for_s += elapsed_s
        if self._asked_for_s >= SHORTEST_WARNING_S:
            self._therapist_limit_m_s = self._asked_m_s
        limit_m_s = self.limit_m_s(current.phase.max_speed_m_s)
        current.limit(limit_m_s)
        # A new limit below the belt's speed is approached along the phase's ramp.
        lowered_m_s = min(self._ceiling_m_s - current.phase.ramp_m_s2 * elapsed_s, belt_speed_m_s)
        self._ceiling_m_s = max(limit_m_s, lowered_m_s)

    def pace(self, current: RunningPhase, baseline_position_m: float) -> Pace:
        """Speeds are in whole cm/s, so that a sweep does not send a new pace on every block."""
        speed_m_s = current.speed_m_s if current.belt_mode == "fixed" else None
        limited = self._ceiling_m_s < self._person_limit_m_s
        return Pace(
            current.belt_mode,
            _down_to_cm(speed_m_s or 0.0),
            current.phase.ramp_m_s2,
            _down_to_cm(self._ceiling_m_s) if limited else None,
            baseline_position_m,
        )


def _down_to_cm(speed_m_s: float) -> float:
    return math.floor(speed_m_s * 100 + 1e-6) / 100


def warning_before(
    current: RunningPhase, following: Phase | None, speed_m_s: float | None, belt_speed_m_s: float
) -> Notice | None:
    """Chooses the advance notice for the change from one phase to the next.

    None if the belt will do nothing by itself. `speed_m_s` is the next phase's, if known.
    """
    standing = belt_speed_m_s < MOVING_M_S
    if following is None or following.mode == "rest":
        if current.belt_mode == "rest" or standing:
            return None
        if current.phase.until == "station":
            return notices.SOON_STATION
        return notices.SOON_REST if following else notices.SOON_END
    if following.belt_leads:
        if standing:
            return notices.SOON_STARTS
        if current.belt_mode != "fixed" or speed_m_s is None or current.speed_m_s is None:
            return notices.SOON_LEADS
        if abs(speed_m_s - current.speed_m_s) < _SAME_M_S:
            return None
        return notices.SOON_FASTER if speed_m_s > current.speed_m_s else notices.SOON_SLOWER
    if following.max_speed_m_s is not None and following.max_speed_m_s < belt_speed_m_s:
        return notices.SOON_SLOWER
    return None if current.belt_mode == "self-paced" else notices.SOON_FOLLOWS


class PhaseSequence:
    """Begins each phase, scores it, asks its questions, and warns of the next."""

    def __init__(
        self,
        protocol: Protocol,
        streets: dict[str, Street],
        catalogues: dict[str, Catalogue],
        person: Person,
        default_street: str,
        seed: int,
        optic_flow_gain: float,
        belt: BeltAbilities,
        history: History,
    ) -> None:
        self.belt, self.history = belt, history
        self.phases = protocol.ordered(seed)
        self.own_gait = OwnGait(person)
        self.questionnaire = Questionnaire(protocol.answer_pace_s)
        self.pace_setting = PaceSetting(person.max_speed_m_s)
        self.done: list[PhaseResult] = []
        # Outlives its phase, so that the receipt stays through a rest.
        self.shopping_trip: ShoppingTrip | None = None
        self.warning: Notice | None = None
        self.begun = self.finished = self.arrived = False
        self._street_keys = [protocol.street_of(phase, default_street) for phase in self.phases]
        self._streets, self._catalogues = streets, catalogues
        self._stamps, self._seed, self._gain = person.stamps, seed, optic_flow_gain
        self._sole_m = person.foot_length_m or USUAL_FOOT_LENGTH_M
        self._warned_s = 0.0
        self.route = Route(streets, self._street_keys[0], optic_flow_gain)
        # Gives a pace and a picture until the walk begins.
        self.current = self._enter(0, Status(0.0, Mode.WAITING, 0.0, 0.0))

    @property
    def scoring(self) -> bool:
        """After its end, a phase keeps its pace through its questions and the warning."""
        return self.begun and len(self.done) == self.current.index

    @property
    def stamps_earned(self) -> int:
        """One at most, however many trips the walk holds."""
        return max((done.shopping.stamps_earned for done in self.done if done.shopping), default=0)

    def begin(self, index: int, status: Status) -> list[Event]:
        self.begun = True
        self.current = current = self._enter(index, status)
        self.warning, self._warned_s = None, 0.0
        phase, street = current.phase, self.route.street
        if phase.mode == "rest":
            self.questionnaire.plan(phase.ratings)
        else:
            self.questionnaire.about_phase = index
            self.shopping_trip = current.shopping_trip = self._shopping_trip(index, phase)
        data = {
            "index": index,
            "name": as_phrase(phase.name).en,
            "mode": phase.mode,
            "condition": phase.condition,
            "gain": self._gain_in(phase),
            "street": street,
            "speed_m_s": current.speed_m_s,
        }
        events = [Event(status.time_s, "phase", as_phrase(phase.name).en, data)]
        if current.lacks_own_speed:
            why = "The walker's own speed could not be measured, so the belt follows them instead"
            events.append(Event(status.time_s, "speed_unknown", why, {"index": index}))
        return events + self._begin_stepping(status.time_s)

    def advance(
        self, status: Status, elapsed_s: float, travel_m: float, steps: list[Step]
    ) -> list[Event]:
        current, events = self.current, []
        if self.scoring:
            current.advance(status, elapsed_s, travel_m, steps)
            events += self._advance_in_street(status)
            if current.progress >= 1 and not (
                current.belt_mode == "rest" and self.questionnaire.busy
            ):
                events += self.score(status.time_s)
                self.questionnaire.plan(
                    () if current.belt_mode == "rest" else current.phase.ratings
                )
        if current.belt_mode != "rest" or status.belt_speed_m_s < MOVING_M_S:
            events += self.questionnaire.advance(status.time_s, elapsed_s)
        self._warn(status, elapsed_s)
        warned = self.warning is None or self._warned_s >= SHORTEST_WARNING_S
        if warned and not self.scoring and not self.questionnaire.busy:
            if current.index + 1 < len(self.phases):
                events += self.begin(current.index + 1, status)
            else:
                self.finished, self.warning = True, None
        return events

    def score(self, time_s: float) -> list[Event]:
        """Close the phase's figures, whether or not it has reached its end."""
        if not self.scoring:
            return []
        current, events = self.current, []
        if current.arrived:
            self.arrived = True
            name = self._streets[self.route.street].name.en
            events.append(Event(time_s, "arrived", name, {"route_m": self.route.place_m}))
        if current.shopping_trip:
            events += current.shopping_trip.finish(time_s)
        result = current.result()
        self.done.append(result)
        self.own_gait.learn(current.phase, result)
        if current.phase.measure == "calibration":
            steps = current.steady_steps()
            self.own_gait.add_calibration(steps, current.log.belt_speeds_in(steps))
        return events

    def end_on_marker(self, time_s: float) -> list[Event]:
        current = self.current
        current.marked = True
        self.questionnaire.plan(() if current.belt_mode == "rest" else current.phase.ratings)
        return self.score(time_s)

    def next_may_be_faster(self, belt_speed_m_s: float) -> bool:
        """Whether the next phase could start the belt, or run it faster than this one can."""
        current, following = self.current, self.phases[self.current.index + 1 :]
        if not following or (phase := following[0]).mode == "rest":
            return False
        if phase.mode != current.belt_mode:
            return True
        if phase.mode == "self-paced":
            return (phase.max_speed_m_s or math.inf) > (current.phase.max_speed_m_s or math.inf)
        speed_m_s = min(self.own_gait.speed_for(phase) or math.inf, phase.max_speed_m_s or math.inf)
        return speed_m_s > min(current.speed_m_s or 0.0, belt_speed_m_s + _SAME_M_S)

    def interrupt(self) -> None:
        self.current.interrupt()
        self.warning, self._warned_s = None, 0.0

    def _warn(self, status: Status, elapsed_s: float) -> None:
        current = self.current
        # Once it is up, the notice does not flicker with the walker's speed.
        within_s = 2 * WARNING_S if self.warning else WARNING_S
        questions_first = self.questionnaire.busy or (
            self.scoring and current.belt_mode != "rest" and current.phase.ratings
        )
        warning = None
        if not questions_first and (not self.scoring or current.expected_end_s() <= within_s):
            following = (
                self.phases[current.index + 1] if current.index + 1 < len(self.phases) else None
            )
            speed_m_s = self.own_gait.speed_for(following) if following else None
            if following and speed_m_s:
                speed_m_s = min(speed_m_s, self.pace_setting.limit_m_s(following.max_speed_m_s))
            warning = warning_before(current, following, speed_m_s, status.belt_speed_m_s)
        self._warned_s = self._warned_s + elapsed_s if warning else 0.0
        self.warning = warning

    def _enter(self, index: int, status: Status) -> RunningPhase:
        phase = self.phases[index]
        standing = status.belt_speed_m_s < MOVING_M_S
        gain = self._gain_in(phase)
        station_m = self.route.enter(phase, self._street_keys[index], gain, standing)
        limit_m_s = self.pace_setting.limit_m_s(phase.max_speed_m_s)
        seed = self._seed + index
        return RunningPhase(
            index, phase, status, self.own_gait, self.route, station_m, limit_m_s, seed
        )

    def _gain_in(self, phase: Phase) -> float:
        """Ground that feet are aimed at has to move just as the belt does."""
        return 1.0 if phase.stepping else self._gain * phase.optic_flow_gain

    def _begin_stepping(self, time_s: float) -> list[Event]:
        current = self.current
        if (settings := current.phase.stepping) is None:
            return []
        if settings.task == "crossing" and not current.phase.stops_at_signals:
            why = "Nobody can stop at a signal on a fixed belt, so the crossing is left out."
            return [Event(time_s, "notice", why, {"index": current.index})]
        street, seed = self._streets[self.route.street], self._seed + current.index
        current.stepping = SteppingPractice(settings, street, self._sole_m, self.belt, seed)
        return []

    def _advance_in_street(self, status: Status) -> list[Event]:
        """A shop on the list comes before a stepping task, and a signal before any other shop."""
        trip, stepping, events = self.current.shopping_trip, self.current.stepping, []
        if stepping:
            shopping = trip.view() if trip else None
            at_shop = shopping is not None and bool(shopping.signpost or shopping.open_shop)
            # No signal stays red at a wanted shop. Other tasks go on, or would give a list away.
            if trip and self.current.phase.stops_at_signals:
                at_shop |= trip.near_wanted_shop
            undisturbed = not (at_shop or self.warning) and math.isclose(self.route.gain, 1)
            events += stepping.advance(status, self.route.place_m, undisturbed)
        if trip:
            if stepping and stepping.is_at_kerb(self.route.place_m):
                trip.interrupt()
            events += trip.advance(status.time_s, self.route.place_m, status.belt_speed_m_s)
        return events

    def _shopping_trip(self, index: int, phase: Phase) -> ShoppingTrip | None:
        catalogue = self._catalogues.get(self.route.street)
        if catalogue is None or not phase.has_shops:
            return None
        street, seed = self._streets[self.route.street], self._seed + index
        passing = self.current.belt_mode == "fixed" or not self.belt.follows_walker
        start_m = self.route.place_m
        return ShoppingTrip(
            street, catalogue, phase.errands, seed, self._stamps, start_m, passing, self.history
        )
