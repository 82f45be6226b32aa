"""Turns landings on a plate, and transfers of weight that no plate shows, into foot contacts."""

from math import inf, isnan, nan

import numpy as np

from vrwalk.gait.body_filter import BodyFilter
from vrwalk.gait.events.contact import Contact, ToeOff, other
from vrwalk.gait.events.landing import Landing, strike_time_s
from vrwalk.gait.events.transfer import Transfer, Transfers
from vrwalk.gait.frames import Deck, Framer
from vrwalk.gait.settings import HeelStrikeMethod
from vrwalk.values.signals import Foot

_WALKING_M_S = 0.12
_BEFORE_RISE_S = 0.0502  # between samples at the usual rates
_LONGEST_RISE_S = 0.8
_SHORTEST_STEP_S = 0.25
_SHARE_OF_LAST_STEP = 0.4
_CLEAR_SIDE_M = 0.03
_LANDED_LOAD = 0.05
_PART_OF_A_FOOT = 0.1
_SETTLING_ABOARD_S = 0.15
_LONGEST_STEP_S = 2.5


class Detector:
    def __init__(
        self, deck: Deck, body: BodyFilter, framer: Framer, method: HeelStrikeMethod
    ) -> None:
        self.split = False  # whether two plates have been seen at work
        self.last: Contact | None = None
        self.toe_off: ToeOff | None = None  # awaited since the last heel strike
        self._deck, self._body, self._framer, self._method = deck, body, framer, method
        self._left = Landing(deck.left, deck.weight_n)
        self._right = Landing(deck.right, deck.weight_n)
        self._transfers = Transfers()
        self._step_time_s = 0.0

    def lifted_s(self, foot: Foot) -> float:
        """When that foot's plate was last left."""
        return (self._left if foot == "left" else self._right).lifted_s

    def advance(self) -> Contact | None:
        """A contact whose heel strike has just become certain."""
        deck, velocity_m_s = self._deck, self._body.velocity_m_s
        if not self.split:
            left, right = deck.left.load, deck.right.load
            self.split = left > 0.2 and right > 0.2 and left != right
        if self.toe_off and self.toe_off.advance(deck):
            self.toe_off = None
        walking = deck.belt_speed_m_s + velocity_m_s > _WALKING_M_S
        transfer = self._transfers.advance(deck, velocity_m_s, walking and not self.split)
        if self._left.advance(deck, walking):
            return self._landed("left", self._left)
        if self._right.advance(deck, walking):
            return self._landed("right", self._right)
        return self._transferred(transfer, walking) if transfer else None

    def _landed(self, foot: Foot, landing: Landing) -> Contact | None:
        deck, last = self._deck, self.last
        landing.end_swing()
        if landing.rolled_on or landing.only_shifted(deck.time_s):
            return None
        from_s = max(landing.quiet_s - _BEFORE_RISE_S, deck.time_s - _LONGEST_RISE_S)
        times_s, raw_n = self._framer.vertical_force(int(foot == "right"), from_s, deck.time_s)
        known = np.isfinite(raw_n)
        forces_n = raw_n[known] - landing.plate.load_zero * deck.weight_n
        if isnan(landing.lifted_s) and forces_n[0] > _LANDED_LOAD * deck.weight_n:
            return None  # it had landed before the data began
        time_s = strike_time_s(times_s[known], forces_n, deck.support * deck.weight_n, self._method)
        if last and time_s < last.heel_strike_s + _SHORTEST_STEP_S / 2:
            return None
        group = landing.group()
        if last and self._scissored(last, foot, time_s):
            self.toe_off = None
            return self._accept(Contact(other(foot), time_s, nan, group, True, *landing.place_m()))
        crossover = last is not None and last.crossover and (group == 3 or last.foot == foot)
        place_m = (nan, nan, nan) if crossover and group == 3 else landing.place_m()
        contact = Contact(foot, time_s, nan, group, crossover, *place_m, landing.pushed_from_m)
        self.toe_off = ToeOff(deck, last, contact)
        return self._accept(contact)

    def _scissored(self, last: Contact, plate: Foot, time_s: float) -> bool:
        """A foot came down wholly on the wrong plate, and a step later so has the other."""
        a_step_later = 0.6 < (time_s - last.heel_strike_s) / (self._step_time_s or inf) < 1.4
        return last.crossover and last.foot == plate and isnan(last.y_m) and a_step_later

    def _transferred(self, transfer: Transfer, walking: bool) -> Contact | None:
        last = self.last
        if not transfer.start_s > self._body.on_belt_since_s + _SETTLING_ABOARD_S:
            return None
        since_s = transfer.start_s - last.heel_strike_s if last else inf
        if since_s < max(_SHORTEST_STEP_S, _SHARE_OF_LAST_STEP * self._step_time_s):
            return None
        if transfer.from_two_plates and not (last and last.crossover and walking):
            return None  # both feet were down already
        if not (walking or self.split) and 0 < abs(transfer.sideways_m) < _CLEAR_SIDE_M:
            return None  # rocking from heels to toes
        foot = self._foot_of(transfer, last if since_s < _LONGEST_STEP_S else None)
        landing = self._left if foot == "left" else self._right
        if self.split and landing.swinging and landing.plate.load > _PART_OF_A_FOOT:
            return self._landed(foot, landing)
        if last and isnan(last.toe_off_s):
            last.toe_off_s = transfer.end_s
        self.toe_off = None
        if not self.split:
            return self._accept(Contact(foot, transfer.start_s, x_m=transfer.x_m, y_m=transfer.y_m))
        return self._accept(Contact(foot, transfer.start_s, group=landing.group(), crossover=True))

    def _foot_of(self, transfer: Transfer, last: Contact | None) -> Foot:
        # A foot on the wrong plate may land on either side of the other, but feet alternate.
        if last and (self.split or abs(transfer.sideways_m) < _CLEAR_SIDE_M):
            return other(last.foot)
        if self.split and self._left.swinging != self._right.swinging:
            return "left" if self._left.swinging else "right"
        return "right" if transfer.sideways_m > 0 else "left"

    def _accept(self, contact: Contact) -> Contact:
        step_time_s = contact.heel_strike_s - self.last.heel_strike_s if self.last else inf
        self._step_time_s = step_time_s if step_time_s < _LONGEST_STEP_S else 0.0
        self.last = contact
        return contact
