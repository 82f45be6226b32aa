"""A crossing: stop at the red signal, set off at green, and reach the far kerb in time."""

import math
from collections import deque

from msgspec.structs import replace

from vrwalk.market.street import Street
from vrwalk.stepping.own_steps import OwnSteps
from vrwalk.stepping.scores import Challenge
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.stepping.task import Moment, Task
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.stepping_view import Signal

# Of the walker's own speed, at the easiest and the hardest level. It is never more than their
# own, since a hurried start is what a self-paced belt follows worst.
_SPEED_SHARE = (0.6, 1.0)
SETTING_OFF_S = 2.5  # allowed besides, to react and to gather speed
# Under a faster walker, a self-paced belt stops and starts too badly to ask for it.
FASTEST_M_S = 1.05

_RED_FROM_M = (6.0, 14.0)  # before the kerb; any nearer, it stays green
WAITS_WITHIN_M = 5.0
_OVERRUN_M = 1.5  # the street runs on for a moment after the walker has stopped
_RED_S = (2.0, 4.0)  # once the belt is still

_LIFTED = 0.15  # of the load on both plates
_UNLOADING_PER_S = 0.4  # quicker than sway, or a shift of weight at ease
_STANDING_S = 0.5  # in walking, one foot lifts sooner than this after the other has landed
_SLOPE_S = 0.04
_KEPT_FRAMES = 150


class StartWatch:
    """Dates a start from when the foot that takes the first step begins to give up its load.

    That is the last lift from standing before the belt moves, so an earlier fidget does not count.
    A start cannot be dated if the foot was already up at green.
    """

    def __init__(self) -> None:
        self.began_s: float | None = None
        self._left_shares: deque[tuple[float, float]] = deque(maxlen=_KEPT_FRAMES)
        self._landed_s = -math.inf
        self._lifted = self._awaited = False

    def expect(self) -> None:
        self.began_s, self._awaited = None, True

    def advance(self, now: Moment) -> None:
        walker = now.walker
        load = walker.left_load + walker.right_load
        if not load > 0:
            return
        left = walker.left_load / load
        self._left_shares.append((walker.time_s, left))
        was_lifted, self._lifted = self._lifted, min(left, 1 - left) < _LIFTED
        self._awaited &= walker.belt_speed_m_s <= MOVING_M_S
        if now.landed:
            self._landed_s = walker.time_s
        from_standing = walker.time_s > self._landed_s + _STANDING_S
        if self._awaited and from_standing and self._lifted and not was_lifted:
            self.began_s = self._unloading_from_s(1.0 if left < _LIFTED else -1.0)

    def _unloading_from_s(self, sign: float) -> float:
        later_s, later = self._left_shares[-1]
        for time_s, share in reversed(self._left_shares):
            if later_s - time_s >= _SLOPE_S:
                if sign * (share - later) < _UNLOADING_PER_S * (later_s - time_s):
                    break
                later_s, later = time_s, share
        return later_s


class Crossing(Task):
    RISE = 0.5

    def __init__(
        self,
        settings: SteppingSettings,
        belt_width_m: float,
        seed: int,
        street: Street,
    ) -> None:
        super().__init__(settings, belt_width_m, seed)
        self._lap_m, self._roads = street.length_m, street.crossings()
        self._green_due_s = math.inf
        self._needed_m_s = 0.0
        self._start = StartWatch()

    def advance(self, now: Moment, own: OwnSteps) -> Challenge | None:
        self._start.advance(now)
        if self.signal is None:
            if now.walker.belt_speed_m_s <= FASTEST_M_S:
                self._look_ahead(now.along_m)
            return None
        if self.signal.green_s is None:
            return self._wait(self.signal, now, own)
        if now.along_m < self.signal.far_kerb_m:
            return None
        green_s, began_s = self.signal.green_s, self._start.began_s
        spare_s, self.signal = green_s + self.signal.allowed_s - now.time_s, None
        return Challenge(
            task="crossing",
            success=spare_s >= 0,
            level=self.level,
            stopped=True,
            start_delay_s=None if began_s is None else max(began_s - green_s, 0.0),
            needed_speed_m_s=self._needed_m_s,
            time_to_spare_s=spare_s,
        )

    def withdraw(self) -> None:
        self.signal = None

    def _look_ahead(self, along_m: float) -> None:
        for road in self._roads:
            ahead_m = (road.start_m - along_m) % self._lap_m
            if _RED_FROM_M[0] < ahead_m < _RED_FROM_M[1]:
                kerb_m = along_m + ahead_m
                self.signal = Signal(kerb_m, kerb_m + road.end_m - road.start_m)
                self._green_due_s = math.inf

    def _wait(self, signal: Signal, now: Moment, own: OwnSteps) -> Challenge | None:
        ahead_m = signal.near_kerb_m - now.along_m
        if ahead_m < -_OVERRUN_M:
            self.signal = None
            return Challenge(task="crossing", success=False, level=self.level, stopped=False)
        if ahead_m > WAITS_WITHIN_M or now.walker.belt_speed_m_s > MOVING_M_S or now.near_front:
            self._green_due_s = math.inf
        elif self._green_due_s == math.inf:
            self._green_due_s = now.time_s + self._random.uniform(*_RED_S)
        elif now.time_s >= self._green_due_s:
            self._needed_m_s = self._by_level(*_SPEED_SHARE) * own.speed_m_s
            allowed_s = SETTING_OFF_S + (signal.far_kerb_m - now.along_m) / self._needed_m_s
            self.signal = replace(signal, green_s=now.time_s, allowed_s=allowed_s)
            self._start.expect()
        return None
