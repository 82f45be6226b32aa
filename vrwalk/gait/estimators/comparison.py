"""Estimators that `replay` offers for comparison only."""

from math import pi

from msgspec.structs import replace

from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.estimators.push_off import MarkerEstimator
from vrwalk.gait.frames import Deck
from vrwalk.gait.steps import RunningTotals
from vrwalk.values.signals import GRAVITY_M_S2
from vrwalk.values.walker import Step

_SPAN_FRAMES = 3
_LEAST_FRAMES = 8


class ImpulseMomentum(Estimator):
    """Impulse and momentum: the fore-aft force integrated, with nothing to stop it drifting."""

    stepwise = True

    def __init__(self, deck: Deck) -> None:
        super().__init__()
        self._deck = deck
        self._trail = RunningTotals()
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


class LegSwing(MarkerEstimator):
    """Speed from how fast the foot swings.

    A half-sine swing that lasts one step and covers a stride peaks at π times walking speed.
    """

    def step_length_m(self, step: Step) -> float | None:
        swing = self.heels[step.foot].between(step.time_s - step.step_time_s, step.time_s)
        if len(swing) < _LEAST_FRAMES or self.place(self.heels[step.foot], step.time_s) is None:
            return None
        spans = zip(swing, swing[_SPAN_FRAMES:], strict=False)
        speeds_m_s = [(b[1] - a[1]) / (b_s - a_s) for (a_s, a), (b_s, b) in spans if b_s > a_s]
        return (max(speeds_m_s, default=0.0) + step.belt_speed_m_s) / pi * step.step_time_s
