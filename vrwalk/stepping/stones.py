"""Stepping stones: a target for every step."""

from msgspec.structs import replace

from vrwalk.gait.events.contact import other
from vrwalk.stepping.own_steps import OUTWARD, OwnSteps, on_own_plate_m
from vrwalk.stepping.scores import Challenge
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.stepping.task import Moment, Task
from vrwalk.values.signals import Foot
from vrwalk.values.stepping_view import Footprint, Mark

# At the easiest and the hardest level. The middle of the sole has to be on the stone.
_LENGTH_M = (0.34, 0.18)
_WIDTH_M = (0.17, 0.11)
# At the hardest level, against the walker's own steps.
_CHANGE_SHARE = 0.15
_WIDER_M = 0.06  # for each foot
# Every step is this much longer than their own, or they would hit the stones without looking.
_BASE_SHARE = 0.05

_RUN_UP_STEPS = 3
_STEPS_IN_VIEW = 7


class Stones(Task):
    RISE = 0.1

    def __init__(self, settings: SteppingSettings, belt_width_m: float, seed: int) -> None:
        super().__init__(settings, belt_width_m, seed)
        self._levels: dict[float, float] = {}  # at which each stone was laid, by its place

    def advance(self, now: Moment, own: OwnSteps) -> Challenge | None:
        if now.landed is None:
            return None
        challenge = self._score(now.landed, own, now.time_s)
        self._forget_marks_behind(now.landed)
        self._levels = {mark.along_m: self._levels[mark.along_m] for mark in self.marks}
        self._lay(now.landed, own, now.time_s)
        return challenge

    def _score(self, landed: Footprint, own: OwnSteps, time_s: float) -> Challenge | None:
        """Against the nearest of that foot's stones, each of which is scored once."""
        stones = [mark for mark in self.marks if mark.foot == landed.foot]
        stone = min(stones, key=lambda mark: abs(mark.along_m - landed.along_m), default=None)
        if stone is None or stone.success is not None:
            return None
        along_m, across_m = landed.along_m - stone.along_m, landed.across_m - stone.across_m
        if stone is stones[0] and along_m < -own.step_m:
            return None  # still in the run-up
        success = abs(along_m) <= stone.length_m / 2 and abs(across_m) <= stone.width_m / 2
        self.marks[self.marks.index(stone)] = replace(stone, success=success, scored_s=time_s)
        stride_m = (stones[-1].along_m - stones[0].along_m) / max(len(stones) - 1, 1)
        return Challenge(
            task="stepping-stones",
            success=success,
            level=self._levels[stone.along_m],
            foot=landed.foot,
            error_along_m=along_m,
            error_across_m=across_m,
            chance=stone.length_m / max(stride_m, stone.length_m),
        )

    def _lay(self, landed: Footprint, own: OwnSteps, time_s: float) -> None:
        if self.marks:
            foot, along_m = self.marks[-1].foot or landed.foot, self.marks[-1].along_m
        else:
            foot, along_m = landed.foot, landed.along_m
            for _ in range(_RUN_UP_STEPS):
                foot = other(foot)
                along_m += own.length_m[foot]
        while along_m < landed.along_m + _STEPS_IN_VIEW * own.step_m:
            foot = other(foot)
            along_m += self._step_m(foot, own)
            wider_m = self._by_level(0, _WIDER_M) if self._settings.pattern == "wider" else 0.0
            across_m = own.across_m[foot] + OUTWARD[foot] * wider_m
            across_m = on_own_plate_m(foot, across_m, self._belt_width_m)
            length_m = min(self._by_level(*_LENGTH_M), own.step_m)
            # No part of a stone lies on the other plate.
            width_m = min(self._by_level(*_WIDTH_M), 2 * abs(across_m))
            self.marks.append(Mark("stone", foot, along_m, across_m, length_m, width_m, time_s))
            self._levels[along_m] = self.level

    def _step_m(self, foot: Foot, own: OwnSteps) -> float:
        change_m = _BASE_SHARE * own.step_m
        match self._settings.pattern:
            case "longer":
                change_m = self._by_level(_BASE_SHARE, _CHANGE_SHARE) * own.step_m
            case "irregular":
                most_m = self._by_level(0, min(_CHANGE_SHARE * own.step_m, own.most_change_m))
                change_m += self._random.uniform(-most_m, most_m)
            case "even":
                change_m += self._by_level(0, own.step_m - own.length_m[foot])
        return own.length_m[foot] + max(-own.most_change_m, min(change_m, own.most_change_m))
