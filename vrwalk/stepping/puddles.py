"""Puddles to step over. Plates cannot see a foot's height, so only where it lands is scored."""

from msgspec.structs import replace

from vrwalk.stepping.own_steps import CLEAR_OF_EDGE_M, OwnSteps
from vrwalk.stepping.scores import Challenge
from vrwalk.stepping.settings import FEWEST_STEPS_AHEAD, SteppingSettings
from vrwalk.stepping.task import Moment, Task
from vrwalk.values.stepping_view import Footprint, Mark

# Of a step, at the easiest and the hardest level. The middle of each sole has to be clear of it.
_LENGTH_SHARE = (0.5, 0.65)
_STEPS_BETWEEN = (3, 6)


class Puddles(Task):
    RISE = 0.25

    def __init__(self, settings: SteppingSettings, belt_width_m: float, seed: int) -> None:
        super().__init__(settings, belt_width_m, seed)
        self._last: Footprint | None = None
        self._steps_to_next = 0

    def advance(self, now: Moment, own: OwnSteps) -> Challenge | None:
        if now.landed is None:
            return None
        before, self._last = self._last, now.landed
        self._forget_marks_behind(now.landed)
        if before and self.marks and self.marks[-1].success is None:
            return self._score(before, now.landed, own, now.time_s)
        self._steps_to_next -= 1
        if self._steps_to_next < 0:
            self._lay(now.landed, own, now.time_s)
        return None

    def _lay(self, landed: Footprint, own: OwnSteps, time_s: float) -> None:
        length_m = self._by_level(*_LENGTH_SHARE) * own.step_m
        steps = max(
            self._by_level(self._settings.steps_ahead, FEWEST_STEPS_AHEAD),
            length_m / 2 / own.most_change_m,
        )
        # Anywhere within a step, so that nobody clears it just by keeping their rhythm.
        along_m = landed.along_m + (steps + self._random.random()) * own.step_m
        # It spans both plates, so that there is no going round it by the edge.
        width_m = self._belt_width_m - CLEAR_OF_EDGE_M
        self.marks.append(Mark("puddle", None, along_m, 0.0, length_m, width_m, time_s))
        self._steps_to_next = self._random.randint(*_STEPS_BETWEEN)

    def _score(
        self, before: Footprint, landed: Footprint, own: OwnSteps, time_s: float
    ) -> Challenge | None:
        """It is decided by the first foot that is in it, or else by the first beyond it."""
        puddle = self.marks[-1]
        reach_m = puddle.length_m / 2
        if landed.along_m < puddle.along_m - reach_m:
            return None
        clearance_m = min(abs(foot.along_m - puddle.along_m) for foot in (before, landed)) - reach_m
        if clearance_m > 0 and before.foot == landed.foot:
            self.marks.pop()  # the foot between these two could not be placed
            return None
        self.marks[-1] = replace(puddle, success=clearance_m > 0, scored_s=time_s)
        # The best step has the puddle halfway between its two feet.
        beyond = landed.along_m > puddle.along_m
        step_m = landed.along_m - before.along_m if before.foot != landed.foot else own.step_m
        return Challenge(
            task="puddles",
            success=clearance_m > 0,
            level=self.level,
            foot=landed.foot,
            error_along_m=landed.along_m - puddle.along_m + step_m / (-2 if beyond else 2),
            chance=1 - puddle.length_m / own.step_m,
            clearance_m=clearance_m,
        )
