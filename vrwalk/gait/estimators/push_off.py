"""Canete and Jacobs 2021: the distance between the heels at heel strike, plus the push-off."""

from math import asin, dist, tan

from vrwalk.gait.deck import Deck
from vrwalk.gait.estimators.marked import MarkerEstimator
from vrwalk.gait.events.contact import other
from vrwalk.gait.marker_trail import Point
from vrwalk.gait.settings import MarkerNames, PushOffSettings
from vrwalk.values.walker import Step

USUAL_FOOT_LENGTH_M = 0.26
# The heel's height is the marker's own, above the belt. Where its height in stance shows that the
# origin is not on the belt, or that it is stuck on high up, a usual height takes that one's place.
_HIGHEST_FLAT_M, _USUAL_FLAT_M = 0.075, 0.05
# The paper reads the markers once the filtered force has passed 5% of body weight.
_AFTER_CONTACT_S = 0.02
_STEEPEST = 0.7  # the sine of the foot's angle; the tangent runs away beyond it
_SWING_S = 0.15


class PushOff(MarkerEstimator):
    def __init__(
        self, deck: Deck, names: MarkerNames, switches: PushOffSettings, foot_length_m: float
    ) -> None:
        super().__init__(deck, names)
        self._switches = switches
        self._foot_length_m = foot_length_m

    def step_length_m(self, step: Step) -> float | None:
        leading = self.place(self.heels[step.foot], step.time_s + _AFTER_CONTACT_S)
        trailing = self.place(self.heels[other(step.foot)], step.time_s + _AFTER_CONTACT_S)
        if leading is None or trailing is None:
            return None
        # On a belt at rest a standing foot is truly still, but one that has just swung is not.
        swing = self.heels[step.foot].between(step.time_s - _SWING_S, step.time_s)
        if len({point for _, point in swing}) < 2:
            return None
        apart_m = leading[1] - trailing[1]
        if apart_m <= 0 and self._switches.step_to_is_zero:
            return 0.0
        if not self._switches.correction:
            return apart_m
        lever_m = self.lever_m(step, trailing)
        return None if lever_m is None else apart_m + self._push_off_m(step, trailing, lever_m)

    def lever_m(self, step: Step, heel: Point) -> float | None:
        """From the trailing heel to the point that it turns about."""
        return self._foot_length_m

    def _push_off_m(self, step: Step, heel: Point, lever_m: float) -> float:
        """Equations 1 and 2."""
        stance = self.heels[other(step.foot)].between(step.time_s - step.step_time_s, step.time_s)
        flat_m = min([heel[2], *(point[2] for _, point in stance)])
        height_m = heel[2] if -0.01 < flat_m < _HIGHEST_FLAT_M else heel[2] - flat_m + _USUAL_FLAT_M
        return height_m * tan(asin(min(height_m / lever_m, _STEEPEST)))


class TwoSegment(PushOff):
    """The toes stay flat, and the rest of the foot turns about the forefoot marker."""

    def lever_m(self, step: Step, heel: Point) -> float | None:
        toe = self.place(self.toes[other(step.foot)], step.time_s + _AFTER_CONTACT_S)
        return (dist(heel, toe) or None) if toe else None
