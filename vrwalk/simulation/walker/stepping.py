"""Takes a simulated person through one step at a time, placing the foot so as to keep balance."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass

from vrwalk.simulation.truth import TrueHeelStrike, TrueToeOff
from vrwalk.simulation.walker.aiming import Aim, Aiming
from vrwalk.simulation.walker.body import SimulatedBody
from vrwalk.simulation.walker.foot import SimulatedFoot
from vrwalk.simulation.walker.profiles import WalkerProfile
from vrwalk.simulation.walker.step_shape import TICK_S, Instant, leg_of, shape_step
from vrwalk.values.signals import GRAVITY_M_S2

_TRACKING_PER_S = 4.0
_SWAY_S = 0.12
_HURRYING_S = 0.15
_IN_PLACE_S = 0.7
_NARROWEST_M = 0.05  # from the gap between the plates, unless the step is meant to cross it
_SCUFF_LOAD = 0.15
_SCUFF_S = 0.04
# A weak leg's stance is short. Its push is feeble, so the long step that follows is slow.
_ASYMMETRY_TIME = 0.16
_ASYMMETRY_SPEED = 0.08
# A step that would have to be this much longer or shorter is taken sooner instead.
_OFF_BALANCE_M, _RUSHED_STEP_S = 0.15, 0.36
_LONGEST_BACK_STEP_M = 0.45
_TRAILING_SHARE, _USUAL_ODD_M = 0.45, 0.15
_NEED_M2_S2, _MOST_WAITS = 0.1, 30
_IMPACT_S = 0.07
_AIMING_REACH_M = 0.1  # from where balance would have the foot, which comes first


@dataclass(frozen=True)
class CaughtFoot:
    """The swinging foot is caught."""

    at_share: float  # of the swing
    caught_s: float
    lowers: bool = False  # the foot is put down where it was caught, and the other one recovers


class _Wander:
    """Unit-variance noise, correlated over several time scales, as real stride times are."""

    def __init__(self, chance: random.Random, memories: tuple[float, ...]) -> None:
        self._chance, self._memories = chance, memories
        self._parts = [chance.gauss() for _ in memories]

    def draw(self) -> float:
        self._parts = [
            memory * part + math.sqrt(1 - memory**2) * self._chance.gauss()
            for memory, part in zip(self._memories, self._parts, strict=True)
        ]
        return sum(self._parts) / math.sqrt(len(self._parts))


@dataclass
class _StepPlan:
    stance: SimulatedFoot
    swing: SimulatedFoot
    instants: list[Instant]
    duration_s: float
    double_share: float
    haste: float  # a factor on the intended speed
    lift: float
    to_x_m: float
    in_place_at_m: float | None
    misplaced_m: float
    scuff_phase: float
    aimed_y_m: float | None


class Stepper:
    def __init__(
        self, profile: WalkerProfile, body: SimulatedBody, chance: random.Random, aiming: Aiming
    ) -> None:
        self._aiming = aiming
        self.trip: CaughtFoot | None = None  # in the next swing
        self.quickening = 1.0  # a factor on the step time
        self._profile, self._body, self._intended, self._chance = (
            profile,
            body,
            body.intended,
            chance,
        )
        self._timing = _Wander(chance, (0.0, 0.0, 0.8, 0.98))
        self._haste = _Wander(chance, (0.0, 0.8))
        self._hurry = 1.0
        self._last: Instant | None = None
        self._sinking_m_s = 0.0

    def step(self, stance: SimulatedFoot, in_place_at_m: float | None = None) -> Iterator[None]:
        """Put the weight on `stance`, then swing the other foot and land it. Yields each tick."""
        body, trip = self._body, self.trip
        step = self._plan(stance, in_place_at_m)
        swing, from_y_m = step.swing, step.swing.y_m
        tick_s = step.duration_s / len(step.instants)
        for now in self._instants(step):
            remaining_s = (1 - now.phase) * step.duration_s + tick_s
            to_y_m, off_balance_m = self._landing_m(step, now, remaining_s)
            swung = (now.phase - step.double_share) / (1 - step.double_share)
            self._shift_weight(step, now, swung, to_y_m, tick_s)
            lowered = False
            if trip and self.trip and swung >= trip.at_share:
                self.trip, lowered = None, trip.lowers
                body.truth.begin_mishap(step_due_in_s=remaining_s)
                yield from self._topple(stance, trip.caught_s)
            rushed = abs(off_balance_m) > _OFF_BALANCE_M and step.duration_s > _RUSHED_STEP_S
            rushed &= swung >= 0 or swing.load < _SCUFF_LOAD
            self._move(step, now, _RUSHED_STEP_S / len(step.instants) if rushed else tick_s)
            if lowered or now is step.instants[-1]:
                self._land(swing, stance, from_y_m, in_place_at_m is not None)
                yield
                return
            yield

    def _instants(self, step: _StepPlan) -> Iterator[Instant]:
        """With both feet down, the weight passes sooner or later as balance needs."""
        index = waits = 0
        while index < len(step.instants):
            now = step.instants[index]
            yield now
            # Positive where more weight on the trailing foot would help.
            need_m2_s2 = self._body.lacking_m_s2 * (step.stance.y_m - step.swing.y_m)
            if step.swing.airborne or abs(need_m2_s2) < _NEED_M2_S2:
                index += 1
            elif need_m2_s2 > 0 and step.swing.load > 0 and waits < _MOST_WAITS:
                index, waits = max(index - 1, 0), waits + 1
            else:
                index += 2

    def _plan(self, stance: SimulatedFoot, in_place_at_m: float | None) -> _StepPlan:
        profile, body, chance = self._profile, self._body, self._chance
        swing = body.right if stance is body.left else body.left
        lopsided = -stance.side * profile.right_weakness
        cadence_m_s = self._cadence_m_s()
        duration_s = _IN_PLACE_S if in_place_at_m is not None else self._step_time_s()
        duration_s *= (
            1 + profile.step_time_spread * self._timing.draw() + _ASYMMETRY_TIME * lopsided
        )
        haste = 1 + profile.speed_spread * self._haste.draw()
        haste *= (1 - _ASYMMETRY_SPEED * lopsided) / (
            1 - _ASYMMETRY_SPEED * _ASYMMETRY_TIME * lopsided**2
        )
        speed_m_s = max(self._speed_after(duration_s / 2), 0.0)
        double_share = profile.double_support_share(cadence_m_s)
        aim = Aim()
        if self._aiming.marks and in_place_at_m is None and speed_m_s > 0:
            step_s = self._step_time_s()
            usual_m = body.y_m + speed_m_s * (duration_s + step_s * (1 + double_share) / 2)
            aim = self._aiming.aim(swing, stance.y_m, usual_m, speed_m_s * step_s)
            # A longer step is made half by taking longer, and half by going faster.
            stretch = math.sqrt(1 + aim.stretch_m / (speed_m_s * step_s))
            duration_s, haste = duration_s * stretch, haste * stretch
        legs = (
            leg_of(profile, speed_m_s, profile.right_weakness * (stance is body.right)),
            leg_of(profile, speed_m_s, profile.right_weakness * (swing is body.right)),
        )
        stance.tilt_per_m, swing.tilt_per_m = legs[0].tilt_per_m, legs[1].tilt_per_m
        instants = shape_step(
            profile, speed_m_s, duration_s, double_share, legs, stance.load, self._last
        )
        self._last = instants[-1]
        scuffs = chance.random() < profile.scuff_share
        return _StepPlan(
            stance,
            swing,
            instants,
            duration_s,
            double_share,
            haste,
            lift=profile.lift * min(speed_m_s / 1.2, 1.1) ** 0.5,
            to_x_m=self._sideways_m(swing) if aim.x_m is None else aim.x_m,
            in_place_at_m=in_place_at_m,
            misplaced_m=chance.gauss(0.0, profile.placement_spread_m),
            scuff_phase=double_share + (1 - double_share) * chance.uniform(0.35, 0.65)
            if scuffs
            else math.inf,
            aimed_y_m=aim.y_m,
        )

    def _shift_weight(
        self, step: _StepPlan, now: Instant, swung: float, to_y_m: float, tick_s: float
    ) -> None:
        profile, body, stance, swing = self._profile, self._body, step.stance, step.swing
        stance.bear(now.leading_load, now.leading_roll_m, now.leading_rise * step.lift)
        body.cane_share = profile.cane_share
        if swung < 0:
            # The leg that catches a sinking body has to stop it too.
            stance.load += self._sinking_m_s / (_IMPACT_S * GRAVITY_M_S2)
            self._sinking_m_s *= 1 - tick_s / _IMPACT_S
            swing.bear(now.trailing_load, now.trailing_roll_m, now.trailing_rise * step.lift)
        else:
            if not swing.airborne:
                swing.lift()
                late_s = (now.phase - step.double_share) * step.duration_s
                body.truth.toe_offs.append(
                    TrueToeOff(body.truth.time_s + tick_s - late_s, swing.name)
                )
            swing.swing(swung, step.to_x_m, to_y_m, step.lift)
            swing.roll_m = step.instants[0].leading_roll_m
            away = min(abs(now.phase - step.scuff_phase) * step.duration_s / (_SCUFF_S / 2), 1.0)
            swing.load = _SCUFF_LOAD * (1 - away**4)
        right = body.right
        if right.load < profile.drag_share:
            body.left.load -= profile.drag_share - right.load
            right.load = profile.drag_share

    def _move(self, step: _StepPlan, now: Instant, tick_s: float) -> None:
        body, intended = self._body, self._intended
        sway = math.sin(math.pi * (now.phase - step.double_share / 2))
        sway_m = step.stance.side * sway * self._profile.step_width_m
        body.x_m += (sway_m * min(0.3 * step.duration_s, 0.4) - body.x_m) * tick_s / _SWAY_S
        self._hurry += (step.haste - self._hurry) * tick_s / _HURRYING_S
        wanted_m_s2 = intended.acceleration_m_s2 - _TRACKING_PER_S * self._too_fast_m_s(now)
        body.move(tick_s, wanted_m_s2, now.surge_m_s2 * body.supports.on_feet, now.lever_m)

    def _too_fast_m_s(self, now: Instant) -> float:
        surge_m_s = now.surge_m_s * self._body.supports.on_feet
        return self._body.felt_speed_m_s - self._intended.speed_m_s * self._hurry - surge_m_s

    def _topple(self, stance: SimulatedFoot, duration_s: float) -> Iterator[None]:
        """With no foot to catch it, the body falls over the other like a rod."""
        body, height_m, elapsed_s = self._body, self._profile.centre_height_m, 0.0
        while elapsed_s < duration_s:
            elapsed_s += TICK_S
            lean_m, speed_m_s = max(body.y_m - stance.y_m - stance.roll_m, 0.0), body.speed_m_s
            lost = (lean_m**2 / height_m + speed_m_s**2 / GRAVITY_M_S2) / height_m
            stance.load = max(1 - lost, 0.3)
            self._sinking_m_s += (1 - stance.load) * GRAVITY_M_S2 * TICK_S
            reacted = elapsed_s > self._profile.reaction_s
            falling_m_s2 = body.toppling_rad_s**2 * lean_m
            body.move(TICK_S, -_TRACKING_PER_S * speed_m_s if reacted else falling_m_s2)
            yield

    def _cadence_m_s(self) -> float:
        """People start and stop with short steps rather than with slow ones."""
        intended = self._intended
        if intended.aim_m_s == 0:
            return max(intended.speed_m_s, self._profile.comfortable_speed_m_s)
        return max(intended.speed_m_s, (intended.speed_m_s + intended.aim_m_s) / 2)

    def _step_time_s(self) -> float:
        return self._profile.step_time_s(self._cadence_m_s()) * self.quickening

    def _speed_after(self, duration_s: float) -> float:
        intended = self._intended
        speed_m_s = intended.speed_m_s + intended.acceleration_m_s2 * duration_s
        lowest_m_s, highest_m_s = sorted((intended.speed_m_s, intended.aim_m_s))
        return max(lowest_m_s, min(speed_m_s, highest_m_s))

    def _landing_m(self, step: _StepPlan, now: Instant, remaining_s: float) -> tuple[float, float]:
        """Where the foot is to go, and how much of that is only to regain balance."""
        intended, body, stance = self._intended, self._body, step.stance
        rad_s = body.toppling_rad_s
        # The capture point at the landing: as planned, and as near that as the ankle can keep it.
        planned_m = body.y_m + self._speed_after(remaining_s / 2) * remaining_s
        planned_m += self._speed_after(remaining_s) / rad_s - body.lean_m(-body.felt_m_s2)
        expected_m = planned_m + self._too_fast_m_s(now) / rad_s
        growth, capture_m = math.exp(rad_s * remaining_s), body.capture_point_m
        feet = (stance,) if now.phase >= step.double_share else (stance, step.swing)
        heel_m, toe_m = body.held_between_m(*feet)
        expected_m = min(expected_m, heel_m + (capture_m - heel_m) * growth)
        expected_m = max(expected_m, toe_m + (capture_m - toe_m) * growth)
        off_balance_m = expected_m - planned_m

        to_y_m = step.in_place_at_m
        if body.supports.holding_on:
            off_balance_m = 0.0
        if to_y_m is None or abs(off_balance_m) > _OFF_BALANCE_M / 2:
            # Under where the body will need its support in the middle of that foot's stance.
            ahead_s = remaining_s + self._step_time_s() * (1 + step.double_share) / 2
            changing = self._speed_after(ahead_s) != intended.aim_m_s
            # Nobody knows how long the belt will go on changing speed, so half is allowed for.
            lean_m = body.lean_m(intended.acceleration_m_s2 * changing - body.felt_m_s2 / 2)
            to_y_m = body.y_m + self._speed_after(ahead_s / 2) * ahead_s - lean_m + off_balance_m
            # The trailing foot bears weight for a while yet, which this one must make up for.
            odd_m = to_y_m - stance.y_m - self._speed_after(remaining_s) * step.duration_s
            to_y_m += _TRAILING_SHARE * (odd_m - max(-_USUAL_ODD_M, min(odd_m, _USUAL_ODD_M)))
        to_y_m += step.misplaced_m
        if step.aimed_y_m is not None:
            to_y_m += max(-_AIMING_REACH_M, min(step.aimed_y_m - to_y_m, _AIMING_REACH_M))
        length_m = to_y_m - stance.y_m
        length_m = max(-_LONGEST_BACK_STEP_M, min(length_m, self._profile.longest_step_m))
        return stance.y_m + length_m, off_balance_m

    def _sideways_m(self, foot: SimulatedFoot) -> float:
        profile, chance = self._profile, self._chance
        if chance.random() < profile.crossover_share:
            return foot.side * chance.uniform(-0.055, 0.025)
        out_m = chance.gauss(profile.step_width_m / 2, profile.width_spread_m)
        return foot.side * max(out_m, _NARROWEST_M)

    def _land(
        self, foot: SimulatedFoot, other: SimulatedFoot, from_y_m: float, in_place: bool
    ) -> None:
        foot.airborne, foot.load = False, 0.0
        truth = self._body.truth
        truth.heel_strikes.append(
            TrueHeelStrike(
                time_s=truth.time_s,
                foot=foot.name,
                x_m=foot.x_m,
                belt_y_m=foot.heel_y_m,
                step_length_m=foot.y_m - other.y_m,
                step_width_m=foot.side * (foot.x_m - other.x_m),
                stride_length_m=foot.y_m - from_y_m,
                crossover=foot.side * foot.x_m < _NARROWEST_M,
                in_place=in_place,
            )
        )
