"""Runs one phase's stepping task: follows the feet, and says when a challenge may be set."""

from collections import deque

from vrwalk.market.street import Street
from vrwalk.stepping.crossing import FASTEST_M_S, WAITS_WITHIN_M, Crossing
from vrwalk.stepping.footprints import Footprints
from vrwalk.stepping.own_steps import OwnSteps, SteadySteps
from vrwalk.stepping.passing import Passing
from vrwalk.stepping.puddles import Puddles
from vrwalk.stepping.scores import Challenge, SteppingScore, score
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.stepping.stones import Stones
from vrwalk.stepping.task import Moment, Task
from vrwalk.values.belt import BeltAbilities
from vrwalk.values.event import Event
from vrwalk.values.status import Status
from vrwalk.values.stepping_view import FEET_AHEAD_M, SteppingView
from vrwalk.values.view import Cue

_END_MARGIN_M = 0.45  # from the body to an end of the belt: nearer, nothing may lure them on
_LONG_STEP_AHEAD = 0.8  # of a usual step: how far before the body a lengthened one lands
_OWN_SPEED_SHARES = (0.7, 1.3)  # beyond these, the steps that were measured are no longer theirs
# Slower steps take so long that an aimed one is soon overdue, and the belt then brakes and starts
# under it. Passing asks only for a move sideways, so it suits any speed.
_SLOWEST_M_S = 0.4
_TOO_SLOW = f"This stepping task waits until the walker is faster than {_SLOWEST_M_S} m/s."
_TOO_FAST = f"The signals stay green until the walker is slower than {FASTEST_M_S} m/s."
_TASKS = {"stepping-stones": Stones, "puddles": Puddles, "passing": Passing}


class SteppingPractice:
    def __init__(
        self,
        settings: SteppingSettings,
        street: Street,
        sole_m: float,
        belt: BeltAbilities,
        seed: int,
    ) -> None:
        self._settings, self._sole_m, self._belt = settings, sole_m, belt
        given = (settings, belt.width_m, seed)
        self._stops = settings.task == "crossing"
        self._task: Task = (
            Crossing(*given, street) if self._stops else _TASKS[settings.task](*given)
        )
        self._feet = Footprints(sole_m)
        self._steady = SteadySteps()
        self._own: OwnSteps | None = None
        self._challenges: list[Challenge] = []
        self._score = score(settings.task, [], self._task.level)
        self._cues: list[Cue] = []
        self._seen_s = 0.0
        self._stride_positions_m = deque([0.0], maxlen=3)  # of the body, at its landings
        self._told_unsuited = False

    def is_at_kerb(self, route_m: float) -> bool:
        """Whether a walker who stops here is waiting for the signal."""
        signal = self._task.signal
        return signal is not None and signal.near_kerb_m - route_m - FEET_AHEAD_M < WAITS_WITHIN_M

    def advance(self, status: Status, route_m: float, undisturbed: bool) -> list[Event]:
        """Unless the walker is `undisturbed`, as by a shop on their list, nothing is asked."""
        walker = status.walker
        if walker is None or walker.time_s == self._seen_s:
            return []
        self._seen_s = walker.time_s
        # The forces are a little older than the belt's distance.
        middle_m = route_m + FEET_AHEAD_M - status.belt_speed_m_s * (status.time_s - walker.time_s)
        landed = self._feet.advance(walker, middle_m)
        if landed:
            self._stride_positions_m.append(walker.position_m)
        if not (undisturbed and self._may_ask(walker.position_m, status.belt_speed_m_s)):
            self.interrupt()
            return []
        if self._own is None and landed:
            self._own = self._steady.add(landed, status.belt_speed_m_s)
        if self._own is None:
            return []
        if why := self._unsuited(self._own.speed_m_s):
            self._own, told, self._told_unsuited = None, self._told_unsuited, True
            return [] if told else [Event(status.time_s, "notice", why)]
        now = Moment(status.time_s, walker, middle_m + walker.position_m, landed, status.near_front)
        challenge = self._task.advance(now, self._own)
        if challenge is None:
            return []
        self._challenges.append(challenge)
        self._task.adapt(challenge.success)
        if challenge.success or challenge.task == "puddles":
            self._cues.append(
                Cue("step-hit" if challenge.success else "splash", challenge.foot or "")
            )
        return [challenge.event(status.time_s)]

    def interrupt(self) -> None:
        """The steps are measured afresh before anything more is laid out from them."""
        self._task.withdraw()
        self._steady = SteadySteps()
        # A crossing keeps the first speed, or each hurried one would raise the next.
        self._own = self._own if self._stops else None

    def take_cues(self) -> list[Cue]:
        cues, self._cues = self._cues, []
        return cues

    def view(self) -> SteppingView:
        task = self._task
        return SteppingView(
            self._feet.shown,
            tuple(task.marks),
            task.passer,
            task.signal,
            self._sole_m,
            self._belt.width_m,
        )

    def score(self) -> SteppingScore:
        if self._score.challenges != len(self._challenges):
            self._score = score(self._settings.task, self._challenges, self._task.level)
        return self._score

    def _unsuited(self, own_m_s: float) -> str | None:
        if own_m_s < _SLOWEST_M_S and self._settings.task != "passing":
            return _TOO_SLOW
        return _TOO_FAST if self._stops and own_m_s > FASTEST_M_S else None

    def _may_ask(self, position_m: float, belt_m_s: float) -> bool:
        if self._stops:
            return True  # a signal that went out would leave them wondering whether to cross
        slowest, fastest = _OWN_SPEED_SHARES
        own, end_m = self._own, self._belt.length_m / 2
        if own is None:
            return abs(position_m) < end_m - _END_MARGIN_M
        # A step that has been aimed is still taken, so a drift forward goes on for a stride.
        soon_m = position_m + max(self._stride_positions_m[-1] - self._stride_positions_m[0], 0)
        toe_m = soon_m + _LONG_STEP_AHEAD * own.step_m + self._sole_m / 2
        has_room = max(soon_m, -position_m) < end_m - _END_MARGIN_M and toe_m < end_m
        return has_room and slowest < belt_m_s / own.speed_m_s < fastest
