"""People and bicycles to make room for, by moving a little to one side.

On a split belt the inner foot has hardly anywhere to go, so most of the move is the outer foot's.
"""

from statistics import fmean

from msgspec.structs import replace

from vrwalk.gait.events.contact import other
from vrwalk.stepping.own_steps import FEET, OUTWARD, OwnSteps, on_own_plate_m
from vrwalk.stepping.scores import Challenge
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.stepping.task import Moment, Task
from vrwalk.values.signals import Foot
from vrwalk.values.stepping_view import FEET_AHEAD_M, Footprint, Mark, Passer

# At the easiest and the hardest level.
_SHIFT_M = (0.03, 0.06)  # of the point between the feet
_STEPS_AHEAD = (8, 4)
_BICYCLE_SHARE = (0.0, 0.6)

_LEAST_SHIFT_M = 0.02  # less is lost in the scatter of ordinary steps
_TOO_FAR_M = 0.05  # beyond what was asked; going on towards the edge earns nothing
_LANE_STEPS = 4
_LANE_WIDTH_M = 0.1
_PERSON_M_S, _BICYCLE_M_S = 0.9, 1.3


class Passing(Task):
    RISE = 0.25

    def __init__(self, settings: SteppingSettings, belt_width_m: float, seed: int) -> None:
        super().__init__(settings, belt_width_m, seed)
        self._beside: list[Footprint] = []

    def advance(self, now: Moment, own: OwnSteps) -> Challenge | None:
        if (landed := now.landed) is None:
            return None
        self._forget_marks_behind(landed)
        if self.passer and self.passer.along_m(now.time_s) < now.along_m - FEET_AHEAD_M:
            self.passer = None
        if not self.marks:
            if self.passer is None:
                self._send(now, own)
            return None
        lane = self.marks[0]
        if lane.success is not None or landed.along_m < lane.along_m - lane.length_m / 2:
            return None
        if landed.along_m < lane.along_m + lane.length_m / 2:
            self._beside.append(landed)
            return None
        return self._score(own, now.time_s)

    def _send(self, now: Moment, own: OwnSteps) -> None:
        to = self._random.choice(FEET)
        lanes_m = self._lanes_m(to, own)
        if OUTWARD[to] * _shift_m(lanes_m, own) < _LEAST_SHIFT_M:
            return  # no room on that side
        length_m = _LANE_STEPS * own.step_m
        ahead_m = self._by_level(*_STEPS_AHEAD) * own.step_m + length_m / 2
        along_m = now.along_m + ahead_m
        self.marks = [
            Mark("lane", foot, along_m, lanes_m[foot], length_m, _LANE_WIDTH_M, now.time_s)
            for foot in FEET
        ]
        cycles = self._random.random() < self._by_level(*_BICYCLE_SHARE)
        speed_m_s = _BICYCLE_M_S if cycles else _PERSON_M_S
        from_m = along_m + speed_m_s * ahead_m / own.speed_m_s
        self.passer = Passer(
            "bicycle" if cycles else "person", other(to), from_m, now.time_s, speed_m_s
        )
        self._beside = []

    def _lanes_m(self, to: Foot, own: OwnSteps) -> dict[Foot, float]:
        inner, shift_m = other(to), OUTWARD[to] * self._by_level(*_SHIFT_M)
        inner_m = on_own_plate_m(inner, own.across_m[inner] + shift_m, self._belt_width_m)
        outer_m = own.across_m[to] + 2 * shift_m - (inner_m - own.across_m[inner])
        return {inner: inner_m, to: on_own_plate_m(to, outer_m, self._belt_width_m)}

    def _score(self, own: OwnSteps, time_s: float) -> Challenge | None:
        places_m = {f: [each.across_m for each in self._beside if each.foot == f] for f in FEET}
        if not all(places_m.values()):
            self.withdraw()  # a foot on the other plate cannot be placed, and earns nothing
            return None
        asked_m = _shift_m({lane.foot: lane.across_m for lane in self.marks if lane.foot}, own)
        made_m = _shift_m({foot: fmean(places_m[foot]) for foot in FEET}, own)
        success = 0.5 <= made_m / asked_m <= 1 + _TOO_FAR_M / abs(asked_m)
        self.marks = [replace(lane, success=success, scored_s=time_s) for lane in self.marks]
        return Challenge(
            task="passing",
            success=success,
            level=self.level,
            error_across_m=made_m - asked_m,
            shift_asked_m=asked_m,
        )


def _shift_m(across_m: dict[Foot, float], own: OwnSteps) -> float:
    return fmean(across_m[foot] - own.across_m[foot] for foot in FEET)
