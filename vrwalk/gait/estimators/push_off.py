"""The estimators that use heel markers."""

from abc import ABC, abstractmethod
from math import asin, dist, nan, tan

from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.events.contact import other
from vrwalk.gait.frames import Deck
from vrwalk.gait.markers import FootMarkers, MarkerHistory, Point, find_foot
from vrwalk.gait.settings import MarkerNames, PushOffSettings
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.signals import Foot, Markers
from vrwalk.values.walker import Step

_FEET: tuple[Foot, Foot] = ("left", "right")
_LONGEST_STEP_M = 1.3
_HEEL_TO_TOE_M = 0.2
_LOST = "A foot marker was lost in some steps; the speed was not allowed to rise in them."

USUAL_FOOT_LENGTH_M = 0.26
# The heel's height is the marker's own, above the belt. Where its height in stance shows that the
# origin is not on the belt, or that it is stuck on high up, a typical height is used instead.
_HIGHEST_FLAT_M, _USUAL_FLAT_M = 0.075, 0.05
# The paper reads the markers once the filtered force has passed 5% of body weight.
_AFTER_CONTACT_S = 0.02
_STEEPEST = 0.7  # the sine of the foot's angle; the tangent grows too fast beyond it
_SWING_S = 0.15


class MarkerEstimator(Estimator, ABC):
    """What the estimators that use markers share: finding them, and coping when they are lost."""

    stepwise = True

    def __init__(self, deck: Deck, names: MarkerNames) -> None:
        super().__init__()
        self.deck = deck
        self.heels = {foot: MarkerHistory() for foot in _FEET}
        self.toes = {foot: MarkerHistory() for foot in _FEET}
        self._chosen = names
        self._names: tuple[str, ...] = ()
        self._columns: dict[Foot, FootMarkers] = {}
        self._speed_m_s: float | None = None

    @abstractmethod
    def step_length_m(self, step: Step) -> float | None:
        """None if a marker that it needs is lost."""

    def add_markers(self, markers: Markers) -> None:
        if markers.names != self._names:
            self._names, self._columns = markers.names, {}
            try:
                self._columns = {foot: find_foot(self._names, foot, self._chosen) for foot in _FEET}
            except InputError as error:  # in mid-walk, the same as losing them
                self._note(str(error))
        for foot, (heel, toe) in self._columns.items():
            self.heels[foot].add(markers.times_s, markers.positions_m[:, heel])
            if toe is not None:
                self.toes[foot].add(markers.times_s, markers.positions_m[:, toe])

    def place(self, marker: MarkerHistory, time_s: float) -> Point | None:
        return marker.at(time_s, self.deck.time_s, self.deck.belt_speed_m_s > MOVING_M_S)

    def feet_m(self) -> tuple[float, float]:
        heels_m, toes_m = [], []
        for foot in _FEET:
            heel = self.place(self.heels[foot], self.deck.time_s)
            if heel is None:
                return nan, nan
            toe = self.place(self.toes[foot], self.deck.time_s)
            heels_m.append(heel[1])
            toes_m.append(toe[1] if toe else heel[1] + _HEEL_TO_TOE_M)
        return min(heels_m), max(toes_m)

    def revise(self, step: Step) -> Step:
        length_m = self.step_length_m(step)
        if length_m is None or length_m > _LONGEST_STEP_M:
            self._note(_LOST)
            ceiling_m_s = step.belt_speed_m_s if self._speed_m_s is None else self._speed_m_s
            self._speed_m_s = max(0.0, min(ceiling_m_s, step.speed_m_s))
            return replace(step, speed_m_s=self._speed_m_s)
        speed_m_s = length_m / step.step_time_s
        if step.first:  # timed from the lift, in which the foot goes twice as far as the body
            speed_m_s = min(speed_m_s, max(step.speed_m_s, speed_m_s / 2))
        self._speed_m_s = speed_m_s
        return replace(step, step_length_m=length_m, speed_m_s=speed_m_s)

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


class PushOff(MarkerEstimator):
    """Canete and Jacobs 2021: the distance between the heels at heel strike, plus the push-off."""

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
