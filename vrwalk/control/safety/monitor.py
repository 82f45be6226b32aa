"""Limits every pacing law's speed before the gate, and shares no estimate with any of them.

1. Only a landed step raises the speed that is allowed, and by much only if the step before agrees.
2. A step that is out of pattern is a stumble: the allowed speed cannot rise for a few steps.
3. A step or a toe-off that is overdue brakes the belt, until a whole step has been taken.
4. The distance in which the belt can stop fits behind the foot that has landed.
"""

import math
from collections import deque
from statistics import median
from typing import NamedTuple

from vrwalk.control.loads import Loads
from vrwalk.control.safety.footfalls import Footfall, Footfalls
from vrwalk.values.belt import MOVING_M_S, BeltLimits

_STEP_NOISE_M_S = 0.08  # of one step's speed, from variation in foot placement
_START_STEPS = 6  # from rest, which have no pattern yet
_START_RISE_M_S = 0.45  # beyond their own speed, for the belt has to catch the walker up
_PATTERN = 0.25  # how far a step's length or time may be from that foot's last
_STUMBLE_STEPS = 3

LONGEST_STEP_S = 1.5
_LATE_S = 0.2  # beyond that foot's usual time, which leaves the belt as long again to react
_TOE_OFF = 0.25  # of a step's time, from half the load to none, with half of that to spare
_FIRST_CARRY_M = 0.4  # how far a belt that starts by itself may carry someone before they step

TRIP_PROOF_M_S = 0.7  # faster, no belt of usual length has room for a missed step as well


class _LandedStep(NamedTuple):
    time_s: float
    length_m: float
    belt_m_s: float

    @property
    def speed_m_s(self) -> float:
        return self.length_m / self.time_s


class Monitor:
    def __init__(self, limits: BeltLimits) -> None:
        self.deceleration_m_s2 = min(limits.max_acceleration_m_s2, limits.stop_deceleration_m_s2)
        self.walking = False
        self.landings = 0  # since the walker last stood
        self.overdue_s = 0.0  # for how long the belt has had to brake
        self.allowed_m_s = 0.0  # under a self-paced walker
        self.fixed_allowed_m_s = math.inf  # where the belt leads, and the steps follow it
        self._limits = limits
        self._feet = Footfalls()
        self._steps: deque[_LandedStep] = deque(maxlen=_START_STEPS)
        self._last = Footfall(0.0, math.nan)
        self._time_s = self._rest_travel_m = self._loading_s = self._held_m_s = 0.0
        self._loading_times_s = deque([0.0], maxlen=2)
        self.first = Footfall(0.0, math.nan)  # since the walker last stood
        self.from_rest = False  # whether the walker, and not the belt, set off first
        self._stumbling = 0
        self._stepped = False

    @property
    def step_s(self) -> float:
        """Half of the last stride."""
        times_s = [step.time_s for step in self._steps][-2:] or [LONGEST_STEP_S / 3]
        return sum(times_s) / len(times_s)

    @property
    def starting(self) -> bool:
        return self.landings <= _START_STEPS

    @property
    def irregular(self) -> bool:
        return self.overdue_s > 0 or self._stumbling > 0

    @property
    def quickening(self) -> bool:
        """A change of pace shows in both feet, within two strides. One long step is a recovery."""
        speeds_m_s = [step.speed_m_s for step in self._steps]
        return not (self.starting or self.irregular) and any(
            min(speeds_m_s[foot] - speeds_m_s[foot - ago] for foot in (-1, -2)) > _STEP_NOISE_M_S
            for ago in (2, 4)
        )

    def advance(self, loads: Loads, belt_m_s: float) -> None:
        dt, self._time_s = loads.time_s - self._time_s, loads.time_s
        feet, moving = self._feet, belt_m_s > MOVING_M_S
        if moving and not self.walking:
            self._begin(belt_m_s)
        footfall = feet.advance(loads, belt_m_s, self.walking)
        if footfall:
            if not self.walking:
                self._begin(belt_m_s)
            self._land(footfall, belt_m_s)
        elif not feet.landing:
            self._loading_s = 0.0
        else:
            self._loading_s += dt
        if not self.walking:
            return
        whole_step = self._stepped and not feet.awaits_toe_off
        if self._is_overdue(belt_m_s):
            self.overdue_s, self._stepped = self.overdue_s + dt, False
            if self.overdue_s >= _LATE_S / 2 or not self.starting:
                self._stumble(belt_m_s)
        elif self.overdue_s:
            # A foot that was only briefly late is not treated as a stumble.
            self.overdue_s = (
                0.0 if whole_step or self.overdue_s < _LATE_S / 2 else self.overdue_s + dt
            )
        # Steps that never moved the belt were a shuffle on the spot, and no stumble.
        shuffled = self._stumbling and self._held_m_s < MOVING_M_S
        if self.overdue_s > (0 if shuffled else LONGEST_STEP_S / 2) and not moving:
            self.stand()

    def _begin(self, belt_m_s: float) -> None:
        self.walking, self.allowed_m_s, self._stepped = True, belt_m_s, False
        self._last = Footfall(self._time_s, math.nan)
        self._rest_travel_m, self.from_rest = self._feet.travel_m, belt_m_s < MOVING_M_S

    def stand(self) -> None:
        """Forget the steps so far, for the belt is at rest and the next ones begin anew."""
        self.walking, self.landings, self.overdue_s, self._stumbling = False, 0, 0.0, 0
        self.allowed_m_s, self.fixed_allowed_m_s = 0.0, math.inf
        self._steps.clear()

    def _land(self, footfall: Footfall, belt_m_s: float) -> None:
        last, self._last, steps = self._last, footfall, self._steps
        self.landings, self._stepped = self.landings + 1, True
        self._stumbling = max(self._stumbling - 1, 0)
        self._loading_times_s.append(self._loading_s)
        if self.landings == 1:
            swing_s = max(footfall.swing_s, LONGEST_STEP_S / 3)
            first_m_s = footfall.advance_m / swing_s if self.from_rest else belt_m_s
            self.first = footfall
            allowed_m_s = walker_m_s = first_m_s + _START_RISE_M_S
        else:
            step = _LandedStep(
                footfall.time_s - last.time_s, footfall.place_m - last.place_m, belt_m_s
            )
            if self._is_out_of_pattern(step):
                self._stumble(belt_m_s)
            steps.append(step)
            walker_m_s = max(self._stride_m_s(), step.speed_m_s if self.starting else 0.0)
            allowed_m_s = self._envelope_m_s(walker_m_s, belt_m_s)
            if self.starting and len(steps) > 1:
                walker_m_s += min(max(step.speed_m_s - steps[-2].speed_m_s, 0), _START_RISE_M_S)
            elif self.starting:
                walker_m_s = allowed_m_s
        held_m_s = self._held_m_s if self._stumbling else math.inf
        room_m = self._limits.length_m / 2 + footfall.place_m - self._feet.travel_m
        self.fixed_allowed_m_s = min(held_m_s, self._stoppable_m_s(room_m))
        # The belt runs on until the next step is overdue, so there has to be room for that too.
        roomy_m_s = self._stoppable_m_s(room_m, self.step_s + _LATE_S)
        if roomy_m_s < TRIP_PROOF_M_S:
            # Someone who is going faster drifts forward, instead of being braked hard.
            easing_m_s = walker_m_s - (min(walker_m_s, TRIP_PROOF_M_S) - roomy_m_s)
            allowed_m_s = min(allowed_m_s, max(roomy_m_s, easing_m_s))
        self.allowed_m_s = min(allowed_m_s, self.fixed_allowed_m_s)

    def _stride_m_s(self, ago: int = 0) -> float:
        stride = list(self._steps)[: len(self._steps) - ago][-2:]
        return sum(step.length_m for step in stride) / sum(step.time_s for step in stride)

    def _envelope_m_s(self, walker_m_s: float, belt_m_s: float) -> float:
        if self.starting or self._stumbling or self.quickening:
            return walker_m_s + _START_RISE_M_S
        agreed_m_s = min(self._stride_m_s(2), walker_m_s)
        # Any step may add a little, so that the walker can be brought back into position.
        creep_m_s = min(belt_m_s + _STEP_NOISE_M_S / 2, walker_m_s + 2 * _STEP_NOISE_M_S)
        return max(agreed_m_s, creep_m_s)

    def _is_out_of_pattern(self, step: _LandedStep) -> bool:
        if self.starting:
            return False
        own = self._steps[-2]
        usual_m, longer_m = (
            (own.length_m + self._steps[-1].length_m) / 2,
            step.length_m - own.length_m,
        )
        return (
            abs(step.time_s - own.time_s) > _PATTERN * own.time_s
            # Slow walkers quicken by lengthening their steps, so a long one is given more leeway.
            or max(-longer_m, longer_m / 2) > _PATTERN * usual_m + _STEP_NOISE_M_S / 2
        )

    def _stumble(self, belt_m_s: float) -> None:
        if not self._stumbling:
            recent = list(self._steps)[-2:]
            self._held_m_s = max([belt_m_s, *(step.belt_m_s for step in recent)])
        self._stumbling = _STUMBLE_STEPS

    def _usual_step_s(self) -> float:
        """Of the foot that is to land next."""
        steps = list(self._steps)
        own_s = [steps[-1 - ago].time_s * self._slowing(ago) for ago in range(1, len(steps), 2)]
        if self.from_rest and 0 < self.landings < _START_STEPS:  # still finding their rhythm
            longest_s = max([self.first.swing_s, *(step.time_s for step in self._steps)])
            return min(longest_s * (1 + _PATTERN * (not own_s)), LONGEST_STEP_S)
        return min(median(own_s or [LONGEST_STEP_S]), LONGEST_STEP_S)

    def _slowing(self, ago: int) -> float:
        """Steps take longer once belt and walker have both slowed, by about the ratio's root."""
        belt = self._steps[-1 - ago].belt_m_s / (self._steps[-1].belt_m_s or math.inf)
        walker = self._stride_m_s(ago) / max(self._stride_m_s(), MOVING_M_S)
        return math.sqrt(max(min(belt, walker), 1.0))

    def _is_overdue(self, belt_m_s: float) -> bool:
        feet, since_s, usual_s = self._feet, self._time_s - self._last.time_s, self._usual_step_s()
        if not self.landings:
            carried_m = feet.travel_m - self._rest_travel_m
            return since_s > usual_s and (carried_m > _FIRST_CARRY_M or belt_m_s < MOVING_M_S)
        # The first step from rest is counted at its touch, and the others at half the load.
        toe_off_s = _TOE_OFF * usual_s * (2 if self.from_rest and self.landings == 1 else 1)
        if feet.awaits_toe_off and since_s > toe_off_s + _LATE_S / 2:
            return True
        if len(self._steps) < 2:  # with no step times yet, the belt left behind them sets the limit
            room_m = self._limits.length_m / 2 + feet.stance_m
            if self._stoppable_m_s(room_m) < min(
                belt_m_s, math.inf if self.from_rest else TRIP_PROOF_M_S
            ):
                return True
        # A foot counts as landed at half the load, so its touch is due that much sooner.
        sooner_s = 0.0 if feet.landing else min(self._loading_times_s[0], _TOE_OFF * usual_s)
        return since_s > usual_s + _LATE_S - sooner_s

    def _stoppable_m_s(self, room_m: float, wait_s: float = 0.0) -> float:
        """The speed from which the belt stops in this distance, if told to after `wait_s`."""
        waiting_m_s = self.deceleration_m_s2 * (self._limits.latency_s + wait_s)
        return math.sqrt(waiting_m_s**2 + 2 * self.deceleration_m_s2 * max(room_m, 0)) - waiting_m_s
