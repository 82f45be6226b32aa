"""Measures the step that each heel strike ends."""

from bisect import bisect_left
from collections import deque
from math import isnan, nan
from statistics import median

from vrwalk.gait.body_filter import BodyFilter
from vrwalk.gait.events.contact import Contact, other
from vrwalk.gait.frames import FRAME_S, Deck
from vrwalk.gait.propulsion import Propulsion
from vrwalk.values.signals import Foot
from vrwalk.values.walker import Step

_KEPT_FRAMES = 600

_STANCES = 7
_LEAST_STANCES = 2
_LONGEST_ROLL_M = 0.3
# Past the middle, because the roll is followed only until the load has fallen to half.
_MARK_SHARE = 0.6

_LONGEST_DOUBLE_STANCE_S = 1.2
_LONGEST_STEP_S = 2.5
_USUAL_SWING_S = 0.5
_SHORTEST_FIRST_STEP_S = 0.15


class RunningTotals:
    """The last few seconds of running totals, from which a mean over any step can be taken."""

    def __init__(self) -> None:
        self._rows: list[tuple[float, ...]] = []

    def add(self, row: tuple[float, ...]) -> None:
        """A time, then the totals at that time."""
        rows = self._rows
        rows.append(row)
        if len(rows) > 2 * _KEPT_FRAMES:
            del rows[:_KEPT_FRAMES]

    def at(self, time_s: float) -> list[float]:
        """The row at that time, or the nearest that is kept."""
        rows = self._rows
        index = bisect_left(rows, (time_s,))
        if index in (0, len(rows)):
            return list(rows[min(index, len(rows) - 1)])
        early, late = rows[index - 1], rows[index]
        share = (time_s - early[0]) / (late[0] - early[0])
        return [a + share * (b - a) for a, b in zip(early, late, strict=True)]

    def rates(self, start_s: float, end_s: float) -> list[float]:
        """How fast each total grew, on average."""
        (start_s, *early), (end_s, *late) = self.at(start_s), self.at(end_s)
        span_s = max(end_s - start_s, 1e-9)
        return [(b - a) / span_s for a, b in zip(early, late, strict=True)]


class FootRollCorrection:
    """Evens out step lengths between a foot that lands on its heel and one that lands flat.

    A flat foot's first centre of pressure is far ahead of its heel, so its steps would read long
    and the other foot's short. A point part-way along each foot's usual roll is unbiased.
    """

    def __init__(self) -> None:
        self._last: dict[Foot, Contact] = {}
        self._rolls_m: dict[Foot, deque[float]] = {
            "left": deque(maxlen=_STANCES),
            "right": deque(maxlen=_STANCES),
        }

    def add(self, contact: Contact) -> None:
        own, between = self._last.get(contact.foot), self._last.get(other(contact.foot))
        self._last[contact.foot] = contact
        if own and between and not (own.crossover or between.crossover):
            roll_m = contact.last_push_m - own.along_belt_m
            if abs(roll_m) < _LONGEST_ROLL_M:
                self._rolls_m[contact.foot].append(roll_m)

    def correction_m(self, foot: Foot) -> float:
        """What to add to the distance between first contacts, for a step on to this foot."""
        own, others = self._rolls_m[foot], self._rolls_m[other(foot)]
        if min(len(own), len(others)) < _LEAST_STANCES:
            return 0.0
        return _MARK_SHARE * (median(own) - median(others))


class StepMeter:
    """Keeps running totals frame by frame, and turns each contact into a `Step`."""

    def __init__(self, deck: Deck, body: BodyFilter) -> None:
        self._deck, self._body = deck, body
        self._propulsion = Propulsion()
        self._totals = RunningTotals()
        self._rolls = FootRollCorrection()
        self._position_m_s = self._bias_s = 0.0
        self._began_s = nan
        self._last: Contact | None = None

    def advance(self) -> None:
        deck, body = self._deck, self._body
        self._propulsion.advance(deck)
        self._position_m_s += body.position_m * deck.elapsed_s
        self._bias_s += body.bias * deck.elapsed_s
        self._totals.add(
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
        belt_m_s, room_m_s, position_m, bias, _ = self._totals.rates(start_s, end_s)
        if last:
            length_m = contact.along_belt_m - last.along_belt_m
            length_m += self._rolls.correction_m(contact.foot)
        else:
            _, belt_m, *_, standing_m = self._totals.at(lifted_s if lifted_s > start_s else start_s)
            length_m = contact.along_belt_m - standing_m - belt_m
        if isnan(length_m):  # one foot hid the other, so the body's travel is used instead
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
        if not last.heel_strike_s > self._body.on_belt_since_s - 1.5 * FRAME_S:
            return False
        if lifted_s > last.heel_strike_s + _LONGEST_DOUBLE_STANCE_S:
            return False
        return contact.heel_strike_s - last.heel_strike_s < _LONGEST_STEP_S

    def _first_start_s(self, contact: Contact, lifted_s: float) -> float:
        end_s, aboard_s = contact.heel_strike_s, self._body.on_belt_since_s
        if lifted_s > max(aboard_s, end_s - _LONGEST_STEP_S):
            # Data that begins in double stance has missed only a little of the step.
            return self._began_s if lifted_s - self._began_s < _USUAL_SWING_S / 2 else lifted_s
        lift_hidden = isnan(contact.along_belt_m) or lifted_s > aboard_s
        long_aboard = end_s - aboard_s > _LONGEST_DOUBLE_STANCE_S
        return end_s - _USUAL_SWING_S if lift_hidden and long_aboard else nan
