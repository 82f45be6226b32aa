"""Takes a simulated person through one step at a time."""

import math
import random
from collections.abc import Iterator

from vrwalk.simulation.body import Body
from vrwalk.simulation.foot import SimulatedFoot
from vrwalk.simulation.step_shape import Instant, leg_of, shape_step
from vrwalk.simulation.truth import HeelStrike, ToeOff
from vrwalk.simulation.walkers import WalkerProfile

_TRACKING_PER_S = 4.0
_SWAY_S = 0.12
_HURRYING_S = 0.15
_IN_PLACE_S = 0.7
_NARROWEST_M = 0.05  # from the gap between the plates, unless the step is meant to cross it
_SCUFF_LOAD = 0.15
_SCUFF_S = 0.04
# A weak leg's stance is short. Its push is feeble, so the long step that follows is slow.
_LOPSIDED_TIME = 0.16
_LOPSIDED_SPEED = 0.08


class _Wander:
    """Noise of unit variance that lingers over several time scales, as real stride times do."""

    def __init__(self, chance: random.Random, memories: tuple[float, ...]) -> None:
        self._chance, self._memories = chance, memories
        self._parts = [chance.gauss() for _ in memories]

    def draw(self) -> float:
        self._parts = [
            memory * part + math.sqrt(1 - memory**2) * self._chance.gauss()
            for memory, part in zip(self._memories, self._parts, strict=True)
        ]
        return sum(self._parts) / math.sqrt(len(self._parts))


class Stepper:
    def __init__(self, profile: WalkerProfile, body: Body, chance: random.Random) -> None:
        self._profile, self._body, self._will, self._chance = profile, body, body.will, chance
        self._timing = _Wander(chance, (0.0, 0.0, 0.8, 0.98))
        self._haste = _Wander(chance, (0.0, 0.8))
        self._hurry = 1.0
        self._last: Instant | None = None

    def step(self, stance: SimulatedFoot, in_place_at_m: float | None = None) -> Iterator[None]:
        """Put the weight on `stance`, then swing the other foot and land it. Yields each tick."""
        profile, body, will = self._profile, self._body, self._will
        swing = body.right if stance is body.left else body.left
        lopsided = -stance.side * profile.right_weakness
        cadence_m_s = self._cadence_m_s()
        duration_s = _IN_PLACE_S if in_place_at_m is not None else profile.step_time_s(cadence_m_s)
        duration_s *= 1 + profile.step_time_spread * self._timing.draw() + _LOPSIDED_TIME * lopsided
        haste = 1 + profile.speed_spread * self._haste.draw()
        haste *= (1 - _LOPSIDED_SPEED * lopsided) / (
            1 - _LOPSIDED_SPEED * _LOPSIDED_TIME * lopsided**2
        )
        speed_m_s = max(self._speed_after(duration_s / 2), 0.0)
        double_share = profile.double_support_share(cadence_m_s)
        legs = (
            leg_of(profile, speed_m_s, profile.right_weakness * (stance is body.right)),
            leg_of(profile, speed_m_s, profile.right_weakness * (swing is body.right)),
        )
        stance.tilt_per_m, swing.tilt_per_m = legs[0].tilt_per_m, legs[1].tilt_per_m
        instants = shape_step(
            profile, speed_m_s, duration_s, double_share, legs, stance.load, self._last
        )
        self._last = instants[-1]
        tick_s = duration_s / len(instants)
        lift = profile.lift * min(speed_m_s / 1.2, 1.1) ** 0.5
        to_x_m, from_y_m = self._sideways_m(swing), swing.y_m
        scuffs = self._chance.random() < profile.scuff_share
        scuff_phase = double_share + (1 - double_share) * self._chance.uniform(0.35, 0.65)

        for now in instants:
            stance.bear(now.leading_load, now.leading_roll_m, now.leading_rise * lift)
            if now.phase < double_share:
                swing.bear(now.trailing_load, now.trailing_roll_m, now.trailing_rise * lift)
            else:
                if not swing.airborne:
                    swing.lift()
                    toe_off_s = body.truth.time_s + tick_s - (now.phase - double_share) * duration_s
                    body.truth.toe_offs.append(ToeOff(toe_off_s, swing.name))
                to_y_m = in_place_at_m
                if to_y_m is None:
                    to_y_m = self._landing_m((1 - now.phase) * duration_s + tick_s, double_share)
                swing.swing((now.phase - double_share) / (1 - double_share), to_x_m, to_y_m, lift)
                swing.roll_m = instants[0].leading_roll_m
                if scuffs:
                    away = abs(now.phase - scuff_phase) * duration_s / (_SCUFF_S / 2)
                    swing.load = _SCUFF_LOAD * max(1 - away**4, 0.0)
            sway = math.sin(math.pi * (now.phase - double_share / 2))
            sway_m = stance.side * sway * profile.step_width_m * min(0.3 * duration_s, 0.4)
            body.x_m += (sway_m - body.x_m) * tick_s / _SWAY_S
            self._hurry += (haste - self._hurry) * tick_s / _HURRYING_S
            behind_m_s = will.speed_m_s * self._hurry + now.surge_m_s - body.speed_m_s
            drive_m_s2 = will.acceleration_m_s2 + _TRACKING_PER_S * behind_m_s
            body.move(tick_s, drive_m_s2, now.surge_m_s2, now.lever_m)
            if now is instants[-1]:
                self._land(swing, stance, from_y_m, in_place_at_m is not None)
            yield

    def _cadence_m_s(self) -> float:
        """People start and stop with short steps rather than with slow ones."""
        will = self._will
        if will.aim_m_s == 0:
            return max(will.speed_m_s, self._profile.comfortable_speed_m_s)
        return max(will.speed_m_s, (will.speed_m_s + will.aim_m_s) / 2)

    def _speed_after(self, duration_s: float) -> float:
        will = self._will
        speed_m_s = will.speed_m_s + will.acceleration_m_s2 * duration_s
        lowest_m_s, highest_m_s = sorted((will.speed_m_s, will.aim_m_s))
        return max(lowest_m_s, min(speed_m_s, highest_m_s))

    def _landing_m(self, remaining_s: float, double_share: float) -> float:
        """Under where the body will need its support in the middle of that foot's stance."""
        will, body = self._will, self._body
        ahead_s = (
            remaining_s + self._profile.step_time_s(self._cadence_m_s()) * (1 + double_share) / 2
        )
        then_m_s = self._speed_after(ahead_s)
        changing_m_s2 = will.acceleration_m_s2 if then_m_s != will.aim_m_s else 0.0
        if then_m_s == 0:
            # The last steps go where they mean to stand, whatever the belt is still doing.
            changing_m_s2 += body.belt_m_s2
        return body.y_m + self._speed_after(ahead_s / 2) * ahead_s - body.lean_m(changing_m_s2)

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
            HeelStrike(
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
