"""Measures the step that each heel strike ends."""

from math import isnan, nan

from vrwalk.gait.body import Body
from vrwalk.gait.deck import Deck
from vrwalk.gait.events.contact import Contact
from vrwalk.gait.frames import FRAME_S
from vrwalk.gait.propulsion import Propulsion
from vrwalk.gait.rolls import Rolls
from vrwalk.gait.trail import Trail
from vrwalk.values.walker import Step

_LONGEST_DOUBLE_STANCE_S = 1.2
_LONGEST_STEP_S = 2.5
_USUAL_SWING_S = 0.5
_SHORTEST_FIRST_STEP_S = 0.15


class StepMeter:
    def __init__(self, deck: Deck, body: Body) -> None:
        self._deck, self._body = deck, body
        self._propulsion = Propulsion()
        self._trail = Trail()
        self._rolls = Rolls()
        self._position_m_s = self._bias_s = 0.0
        self._began_s = nan
        self._last: Contact | None = None

    def advance(self) -> None:
        deck, body = self._deck, self._body
        self._propulsion.advance(deck)
        self._position_m_s += body.position_m * deck.elapsed_s
        self._bias_s += body.bias * deck.elapsed_s
        self._trail.add(
            (
                deck.time_s,
                deck.belt_distance_m,
                body.travel_m,
                self._position_m_s,
                self._bias_s,
                deck.cop_y_m,
            )
        )
        if self._began_s != self._began_s:
            self._began_s = deck.time_s

    def measure(self, contact: Contact, lifted_s: float) -> Step | None:
        """None for a strike whose step began before the data did, or off the belt."""
        last, self._last = self._last, contact
        self._rolls.add(contact)
        end_s = contact.heel_strike_s
        if last and not self._follows(last, contact, lifted_s):
            last = None
        start_s = last.heel_strike_s if last else self._first_start_s(contact, lifted_s)
        if not (last or end_s - start_s > _SHORTEST_FIRST_STEP_S):
            self._propulsion.take_peak(0.0)
            return None
        belt_m_s, room_m_s, position_m, bias, _ = self._trail.rates(start_s, end_s)
        if last:
            length_m = contact.along_belt_m - last.along_belt_m
            length_m += self._rolls.fairness_m(contact.foot)
        else:
            _, belt_m, *_, standing_m = self._trail.at(lifted_s if lifted_s > start_s else start_s)
            length_m = contact.along_belt_m - standing_m - belt_m
        if isnan(length_m):  # one foot hid the other, so the body's own progress has to do
            length_m = (belt_m_s + room_m_s) * (end_s - start_s)
        return Step(
            time_s=end_s,
            foot=contact.foot,
            step_time_s=end_s - start_s,
            step_length_m=length_m,
            speed_m_s=belt_m_s + room_m_s,
            position_m=position_m,
            crossover=contact.crossover,
            force_ratio=self._propulsion.take_peak(bias),
            step_width_m=abs(contact.x_m - last.x_m) if last else nan,
            foot_x_m=contact.x_m,
            foot_y_m=contact.y_m,
            belt_speed_m_s=belt_m_s,
            first=last is None,
        )

    def _follows(self, last: Contact, contact: Contact, lifted_s: float) -> bool:
        """Whether the walker went from one strike to the other without a stand between."""
        if not last.heel_strike_s > self._body.aboard_since_s - 1.5 * FRAME_S:
            return False
        if lifted_s > last.heel_strike_s + _LONGEST_DOUBLE_STANCE_S:
            return False
        return contact.heel_strike_s - last.heel_strike_s < _LONGEST_STEP_S

    def _first_start_s(self, contact: Contact, lifted_s: float) -> float:
        end_s, aboard_s = contact.heel_strike_s, self._body.aboard_since_s
        if lifted_s > max(aboard_s, end_s - _LONGEST_STEP_S):
            # Data that begins in double stance has missed only a little of the step.
            return self._began_s if lifted_s - self._began_s < _USUAL_SWING_S / 2 else lifted_s
        lift_hidden = isnan(contact.along_belt_m) or lifted_s > aboard_s
        long_aboard = end_s - aboard_s > _LONGEST_DOUBLE_STANCE_S
        return end_s - _USUAL_SWING_S if lift_hidden and long_aboard else nan
