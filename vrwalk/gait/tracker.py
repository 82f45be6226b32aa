"""Follows one walker from the plates' samples, the same way live and in replay."""

from math import inf

from msgspec.structs import replace

from vrwalk.gait.body_filter import Bandwidth, BodyFilter
from vrwalk.gait.estimators.comparison import ImpulseMomentum, LegSwing
from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.estimators.force_ratio import ForceRatio
from vrwalk.gait.estimators.push_off import USUAL_FOOT_LENGTH_M, PushOff, TwoSegment
from vrwalk.gait.estimators.song import Song
from vrwalk.gait.events.contact import Contact
from vrwalk.gait.events.detector import Detector
from vrwalk.gait.frames import Deck, Framer
from vrwalk.gait.settings import GaitSettings, PushOffSettings, check_estimator
from vrwalk.gait.steps import StepMeter
from vrwalk.values.person import Person
from vrwalk.values.signals import Floats, Markers
from vrwalk.values.walker import Step, WalkerState

_DEFAULT_PERSON, _DEFAULT_SETTINGS, _DEFAULT_BANDWIDTH = Person(), GaitSettings(), Bandwidth()
_USUAL_HEIGHT_OF_MASS_M = 0.95  # of someone 1.67 m tall
_HEIGHT_OF_MASS_SHARE = 0.57
# With no heel strike for this long, an estimator that needs one says that the walker has stopped.
_OVERDUE_STEPS, _OVERDUE_S = 1.5, 0.5


def make_estimator(name: str, deck: Deck, person: Person, settings: GaitSettings) -> Estimator:
    check_estimator(name)
    foot_length_m = person.foot_length_m or USUAL_FOOT_LENGTH_M
    match name:
        case "kalman-song":
            return Song(deck)
        case "force-ratio":
            return ForceRatio(person.force_ratio)
        case "push-off":
            return PushOff(deck, settings.markers, settings.push_off, foot_length_m)
        case "no-push-off":
            return PushOff(deck, settings.markers, PushOffSettings(correction=False), foot_length_m)
        case "two-segment":
            return TwoSegment(deck, settings.markers, PushOffSettings(), foot_length_m)
        case "leg-swing":
            return LegSwing(deck, settings.markers)
        case "impulse-momentum":
            return ImpulseMomentum(deck)
        case _:
            return Estimator()


class Tracker:
    def __init__(
        self,
        estimator: str,
        mass_kg: float,
        rate_hz: float,
        person: Person = _DEFAULT_PERSON,
        settings: GaitSettings = _DEFAULT_SETTINGS,
        bandwidth: Bandwidth = _DEFAULT_BANDWIDTH,
    ) -> None:
        height_m = _HEIGHT_OF_MASS_SHARE * (person.height_m or 0) or _USUAL_HEIGHT_OF_MASS_M
        self._framer = Framer(rate_hz, settings.single_plate)
        self._deck = Deck(mass_kg)
        self._body = BodyFilter(height_m, bandwidth)
        self._detector = Detector(self._deck, self._body, self._framer, settings.heel_strike)
        self._meter = StepMeter(self._deck, self._body)
        self._estimator = make_estimator(estimator, self._deck, person, settings)
        self._pending_step: tuple[Step, Contact] | None = None
        self._step_speed_m_s, self._overdue_s = 0.0, -inf
        self.notes = self._estimator.notes
        self.new_contacts: list[Contact] = []  # those that the last update found

    def update(
        self, forces: Floats, belt_speed_m_s: float | Floats, markers: Markers | None = None
    ) -> tuple[list[WalkerState], list[Step]]:
        """A state for each frame that these samples finish, and the steps now known in full."""
        states: list[WalkerState] = []
        return states, self.find_steps(forces, belt_speed_m_s, markers, states)

    def find_steps(
        self,
        forces: Floats,
        belt_speed_m_s: float | Floats,
        markers: Markers | None = None,
        states: list[WalkerState] | None = None,
    ) -> list[Step]:
        """The same as `update`, but it makes states only if given a list to put them in."""
        deck, body, meter, detector = self._deck, self._body, self._meter, self._detector
        estimator, stepwise = self._estimator, self._estimator.stepwise
        if markers is not None:
            estimator.add_markers(markers)
        steps: list[Step] = []
        self.new_contacts = []
        for frame in self._framer.add(forces, belt_speed_m_s):
            if not deck.read(frame):
                continue
            body.advance(deck)
            meter.advance()
            if stepwise:
                estimator.advance()
            contact = detector.advance()
            landed = self._land(contact, steps) if contact else None
            if self._pending_step and not detector.toe_off:
                self._emit_pending_step(steps)
            if states is not None:
                states.append(self._state(landed))
        return steps

    def _state(self, landed: Step | None) -> WalkerState:
        deck, body = self._deck, self._body
        if self._estimator.stepwise:
            speed_m_s = self._step_speed_m_s if deck.time_s < self._overdue_s else 0.0
        else:
            speed_m_s = deck.belt_speed_m_s + body.velocity_m_s
        return WalkerState(
            deck.time_s,
            body.prompt_position_m,
            body.velocity_m_s,
            speed_m_s,
            deck.belt_speed_m_s,
            deck.left.load,
            deck.right.load,
            deck.left.cop_y_m,
            deck.right.cop_y_m,
            deck.cop_x_m,
            deck.cop_y_m,
            landed,
            *self._estimator.feet_m(),
            deck.left.cop_x_m,
            deck.right.cop_x_m,
            deck.left.push - deck.left.push_zero,
            deck.right.push - deck.right.push_zero,
        )

    def _land(self, contact: Contact, steps: list[Step]) -> Step | None:
        self._emit_pending_step(steps)
        self.new_contacts.append(contact)
        step = self._meter.measure(contact, self._detector.lifted_s(contact.foot))
        if step is None:
            return None
        self._body.expect_steps_of(step.step_time_s)
        step = self._estimator.revise(step)
        self._pending_step = (step, contact)
        self._step_speed_m_s = step.speed_m_s
        self._overdue_s = step.time_s + _OVERDUE_STEPS * max(step.step_time_s, 0.5) + _OVERDUE_S
        return step

    def _emit_pending_step(self, steps: list[Step]) -> None:
        if self._pending_step:
            step, contact = self._pending_step
            steps.append(replace(step, crossover=contact.crossover))
            self._pending_step = None
