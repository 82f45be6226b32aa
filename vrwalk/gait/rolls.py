"""Evens out step lengths between a foot that lands on its heel and one that lands flat.

A flat foot's first centre of pressure is far ahead of its heel, so its steps would read long and
the other foot's short. A point part-way along each foot's usual roll is a fairer mark.
"""

from collections import deque
from statistics import median

from vrwalk.gait.events.contact import Contact, other
from vrwalk.values.signals import Foot

_STANCES = 7
_LEAST_STANCES = 2
_LONGEST_ROLL_M = 0.3
# Past the middle, because the roll is followed only until the load has fallen to half.
_MARK_SHARE = 0.6


class Rolls:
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

    def fairness_m(self, foot: Foot) -> float:
        """What to add to the distance between first contacts, for a step on to this foot."""
        own, others = self._rolls_m[foot], self._rolls_m[other(foot)]
        if min(len(own), len(others)) < _LEAST_STANCES:
            return 0.0
        return _MARK_SHARE * (median(own) - median(others))
