"""What the estimators that use markers share: finding them, and coping when they are lost."""

from abc import ABC, abstractmethod
from math import nan

from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.gait.deck import Deck
from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.marker_names import FootMarkers, find_foot
from vrwalk.gait.marker_trail import MarkerTrail, Point
from vrwalk.gait.settings import MarkerNames
from vrwalk.values.signals import Foot, Markers
from vrwalk.values.walker import Step

_FEET: tuple[Foot, Foot] = ("left", "right")
_BELT_MOVING_M_S = 0.05
_LONGEST_STEP_M = 1.3
_HEEL_TO_TOE_M = 0.2
_LOST = "A foot marker was lost in some steps; the speed was not allowed to rise in them."


class MarkerEstimator(Estimator, ABC):
    stepwise = True

    def __init__(self, deck: Deck, names: MarkerNames) -> None:
        super().__init__()
        self.deck = deck
        self.heels = {foot: MarkerTrail() for foot in _FEET}
        self.toes = {foot: MarkerTrail() for foot in _FEET}
        self._chosen = names
        self._names: tuple[str, ...] = ()
        self._columns: dict[Foot, FootMarkers] = {}
        self._speed_m_s: float | None = None

    @abstractmethod
    def step_length_m(self, step: Step) -> float | None:
        """None if a marker that it needs is lost."""

    def see(self, markers: Markers) -> None:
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

    def place(self, marker: MarkerTrail, time_s: float) -> Point | None:
        return marker.at(time_s, self.deck.time_s, self.deck.belt_speed_m_s > _BELT_MOVING_M_S)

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
