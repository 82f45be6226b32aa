"""One challenge's outcome, and the score of a phase's challenges."""

import math
from collections.abc import Sequence
from statistics import fmean, median

import msgspec

from vrwalk.stepping.settings import SteppingTask
from vrwalk.values.event import Event
from vrwalk.values.signals import Foot


class Challenge(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The data of a `challenge` event. Errors are the foot's place less the one asked for."""

    task: SteppingTask
    success: bool
    level: float  # when it was set
    foot: Foot | None = None
    error_along_m: float | None = None
    error_across_m: float | None = None
    chance: float | None = None  # of success, for feet that fall anywhere along the way
    clearance_m: float | None = None  # from a puddle to the nearer sole's middle; negative in it
    shift_asked_m: float | None = None
    stopped: bool | None = None  # at the red signal
    start_delay_s: float | None = None
    needed_speed_m_s: float | None = None
    time_to_spare_s: float | None = None

    @property
    def error_m(self) -> float | None:
        errors_m = [each for each in (self.error_along_m, self.error_across_m) if each is not None]
        return math.hypot(*errors_m) if errors_m else None

    def event(self, time_s: float) -> Event:
        data = {
            name: round(value, 4) if isinstance(value, float) else value
            for name, value in msgspec.to_builtins(self).items()
        }
        outcome = "success" if self.success else "miss"
        return Event(time_s, "challenge", f"{self.task}, level {self.level:.1f}: {outcome}", data)


class SteppingScore(msgspec.Struct, frozen=True, kw_only=True):
    task: SteppingTask
    challenges: int
    successes: int
    level: float  # the one reached
    chance: float | None = None
    placement_error_m: float | None = None  # root mean square
    start_delay_s: float | None = None  # these two are medians
    time_to_spare_s: float | None = None


def success_percent(challenges: Sequence[Challenge]) -> float | None:
    return 100 * fmean(each.success for each in challenges) if challenges else None


def placement_error_m(challenges: Sequence[Challenge]) -> float | None:
    errors_m = [error_m for each in challenges if (error_m := each.error_m) is not None]
    return math.hypot(*errors_m) / math.sqrt(len(errors_m)) if errors_m else None


def score(task: SteppingTask, challenges: Sequence[Challenge], level: float) -> SteppingScore:
    def known(name: str) -> list[float]:
        return [value for each in challenges if (value := getattr(each, name)) is not None]

    chances, delays_s, spare_s = known("chance"), known("start_delay_s"), known("time_to_spare_s")
    return SteppingScore(
        task=task,
        challenges=len(challenges),
        successes=sum(each.success for each in challenges),
        level=level,
        chance=fmean(chances) if chances else None,
        placement_error_m=placement_error_m(challenges),
        start_delay_s=median(delays_s) if delays_s else None,
        time_to_spare_s=median(spare_s) if spare_s else None,
    )
