"""Impulse and momentum: the fore-aft force integrated, with nothing to stop it drifting."""

from msgspec.structs import replace

from vrwalk.gait.deck import Deck
from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.trail import Trail
from vrwalk.values.signals import GRAVITY_M_S2
from vrwalk.values.walker import Step


class ImpulseMomentum(Estimator):
    stepwise = True

    def __init__(self, deck: Deck) -> None:
        super().__init__()
        self._deck = deck
        self._trail = Trail()
        self._velocity_m_s = self._travel_m = 0.0

    def advance(self) -> None:
        deck = self._deck
        push = deck.push - deck.left.push_zero - deck.right.push_zero
        self._velocity_m_s += push * GRAVITY_M_S2 * deck.duration_s
        self._travel_m += self._velocity_m_s * deck.duration_s
        self._trail.add((deck.time_s, deck.belt_distance_m + self._travel_m))

    def revise(self, step: Step) -> Step:
        (speed_m_s,) = self._trail.rates(step.time_s - step.step_time_s, step.time_s)
        return replace(step, speed_m_s=speed_m_s)
