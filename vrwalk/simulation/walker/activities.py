"""What a simulated person does: steps on, stands, fidgets and walks, and has mishaps."""

import math
import random
from collections.abc import Iterator
from typing import Literal

from vrwalk.simulation.belt import BeltModel
from vrwalk.simulation.walker.aiming import Aiming
from vrwalk.simulation.walker.body import SimulatedBody
from vrwalk.simulation.walker.foot import PointLoad, SimulatedFoot
from vrwalk.simulation.walker.profiles import WalkerProfile
from vrwalk.simulation.walker.step_shape import TICK_S
from vrwalk.simulation.walker.stepping import CaughtFoot, Stepper
from vrwalk.values.belt import Intent
from vrwalk.values.signals import GRAVITY_M_S2

Mishap = Literal[
    "trip",  # the foot is freed, and takes a long step
    "trip-lowering",  # the foot is put down short
    "trip-and-fall",  # the foot stays caught
    "freeze",
    "festinate",
    "hold-rail",  # the feet stop, and the hands hold on
    "fall",
    "fall-into-harness",
    "sit-down",
    "stand-up",
    "step-off",
    "step-on",
]

EMPTY_S = 1.5
_LAST_STEP_M_S = 0.25  # slower than this, someone who is stopping needs no further step
_BALANCE_RAD_S = 3.0
_QUIET_SWAY_M = 0.004
_EASY_ANKLE_M = 0.05  # further from the feet's middle, weight is moved to the nearer foot
_QUIET_S = (2.5, 5.0)  # between fidgets
_RECENTRING_SHARE = 0.05  # at each turn, or a long stand would wander off the belt
_TOO_FORWARD_M, _BACK_STEP_M = 0.42, 0.15
_FREEZE_S = (3.0, 6.0)
_CAUGHT_AT = (0.3, 0.7)  # of the swing
_FREEING_S = (0.0, 0.15)  # beyond the reaction time
# In each festinating step, until the feet freeze.
_FESTINATING_STEPS, _QUICKER, _FASTER = 10, 0.92, 1.035
_CHAIR_KG, _SEAT_BACK_M, _SEAT_DROP_M, _SITTING_S = 5.0, 0.25, 0.38, 2.2
_FALL_DROP_M, _RISING_S = 0.7, 3.0
# Pairs of a duration and the load, in body weights, that is reached in it. The last one stays.
_COLLAPSES = {
    "fall": ((0.15, 0.35), (0.25, 0.25), (0.05, 2.6), (0.2, 1.3), (0.1, 1.0)),
    "fall-into-harness": ((0.25, 0.35), (0.3, 0.25)),
    "step-off": ((0.3, 0.0),),
}


class SimulatedWalker:
    """Each activity is a generator that moves the body on by one tick and yields."""

    def __init__(self, profile: WalkerProfile, belt: BeltModel, seed: int) -> None:
        self._chance = random.Random(seed)
        self.body = SimulatedBody(profile, belt, self._chance)
        self._profile, self._belt, self._intended = profile, belt, self.body.intended
        self._aiming = Aiming(profile.aiming_error_m, seed)
        self._stepper = Stepper(profile, self.body, self._chance, self._aiming)
        self._sway_phase = self._chance.uniform(0, 2 * math.pi)
        self._steps_to_freeze = self._draw_steps_to_freeze()
        self._festinating = self._holds_rail = self._off_feet = False
        self._lowered_m = 0.0
        self.body.supports.hands_on = rolling = belt.speed_m_s > 0
        self._activity = self._start_mid_walk() if rolling else self._step_on(EMPTY_S)

    def intend(self, intent: Intent) -> None:
        self._intended.intend(intent)
        self._aiming.marks = intent.marks
        self.body.supports.hands_on = True

    def inject(self, mishap: Mishap) -> None:
        chance, reaction_s = self._chance, self._profile.reaction_s
        if mishap.startswith("trip"):
            caught_s = reaction_s + chance.uniform(*_FREEING_S) * (mishap == "trip")
            caught_s = math.inf if mishap == "trip-and-fall" else caught_s
            self._stepper.trip = CaughtFoot(
                chance.uniform(*_CAUGHT_AT), caught_s, mishap == "trip-lowering"
            )
        elif mishap in ("freeze", "hold-rail"):
            self._steps_to_freeze, self._holds_rail = 0, mishap == "hold-rail"
        elif mishap == "festinate":
            self._steps_to_freeze, self._festinating = _FESTINATING_STEPS, True
        elif mishap == "step-on":
            self._activity, self._off_feet = self._step_on(0.0), False
        elif mishap == "stand-up":
            self._activity = self._stand_up()
        else:
            self.body.truth.begin_mishap()
            self.body.truth.fallen = mishap.startswith("fall")
            self._off_feet = True
            self._activity = self._sit_down() if mishap == "sit-down" else self._collapse(mishap)

    def helper_steps_on(self, mass_kg: float, ahead_m: float) -> None:
        """A helper puts this much weight on the left plate. Zero takes their foot off again."""
        load = mass_kg / self._profile.mass_kg
        place_m = self.body.others.get("helper", PointLoad(0, 0, self.body.y_m + ahead_m)).y_m
        self.body.others["helper"] = PointLoad(load, -0.25, place_m)
        if not mass_kg:
            del self.body.others["helper"]

    def tick(self) -> None:
        next(self._activity)
        body = self.body
        if self._off_feet:
            return
        if body.truth.left_belt:
            self._off_feet, self._activity = True, self._collapse("step-off")
        elif body.toppled:
            self.inject("fall-into-harness" if self._profile.harness_share else "fall")

    def _start_mid_walk(self) -> Iterator[None]:
        body, profile, speed_m_s = self.body, self._profile, self._belt.speed_m_s
        length_m = speed_m_s * profile.step_time_s(speed_m_s)
        body.left.y_m = length_m * (1 + profile.double_support_share(speed_m_s)) / 2
        body.right.y_m = body.left.y_m - length_m
        yield from self._walk(body.left)
        yield from self._stand_or_walk()

    def _step_on(self, wait_s: float) -> Iterator[None]:
        body = self.body
        for _ in range(round(wait_s / TICK_S)):
            body.move_off_feet(TICK_S, 0.0, 0.0)
            yield
        body.y_m = body.left.y_m = body.right.y_m = self._belt.distance_m
        body.speed_m_s = self._intended.speed_m_s = 0.0
        self._intended.frozen = self._intended.busy = body.truth.frozen = False
        body.truth.left_belt = body.left.airborne = body.right.airborne = False
        for tick in range(1, 41):
            body.left.bear(min(tick / 20, 1.0) / 2, 0.0, 0.0)
            body.right.bear(max(tick / 20 - 1, 0.0) / 2, 0.0, 0.0)
            body.move(TICK_S, -_BALANCE_RAD_S * body.felt_speed_m_s)
            yield
        yield from self._stand_or_walk()

    def _stand_or_walk(self) -> Iterator[None]:
        body = self.body
        while True:
            yield from self._stand(self._chance.uniform(*_QUIET_S))
            stranded = self._belt.speed_m_s == 0 and body.truth.position_m > _TOO_FORWARD_M
            if stranded and self._profile.yielding:
                yield from self._step_back()
            elif self._intended.aim_m_s > 0:
                yield from self._walk(max(body.left, body.right, key=lambda foot: foot.y_m))
            elif body.supports.hands_on and self._profile.fidgets:
                yield from self._fidget()

    def _walk(self, stance: SimulatedFoot) -> Iterator[None]:
        body, intended = self.body, self._intended
        while intended.aim_m_s > 0 or intended.speed_m_s > _LAST_STEP_M_S or self._is_off_balance():
            yield from self._stepper.step(stance)
            stance = body.right if stance is body.left else body.left
            self._steps_to_freeze -= 1
            if self._festinating:
                self._stepper.quickening *= _QUICKER
                intended.speed_factor *= _FASTER
            if self._steps_to_freeze < 0:
                yield from self._freeze()
                return
        heel_m, toe_m = body.held_between_m(stance)
        # The others stay with their feet apart.
        if self._chance.random() < 0.5 and heel_m < body.capture_point_m < toe_m:
            yield from self._step_in_place(stance, stance.y_m)

    def _is_off_balance(self) -> bool:
        body = self.body
        heel_m, toe_m = body.held_between_m(body.left, body.right)
        return not heel_m < body.capture_point_m < toe_m

    def _step_in_place(self, stance: SimulatedFoot, to_m: float) -> Iterator[None]:
        """It is finished before setting off, or the body would leave its support behind."""
        self._intended.busy = True
        yield from self._stepper.step(stance, in_place_at_m=to_m)
        self._intended.busy = False

    def _step_back(self) -> Iterator[None]:
        body, intended = self.body, self._intended
        intended.busy = True
        while self._belt.speed_m_s == 0 and body.truth.position_m > _BACK_STEP_M:
            yield from self._stand(0.6)
            to_m = body.y_m - _BACK_STEP_M
            for stance in sorted((body.left, body.right), key=lambda foot: foot.y_m):
                yield from self._stepper.step(stance, in_place_at_m=to_m)
                yield from self._stand(0.4)
        intended.busy = False

    def _freeze(self) -> Iterator[None]:
        """The feet stay where they are. Whoever cannot then keep their balance grabs the rail."""
        body, intended, truth, chance = self.body, self._intended, self.body.truth, self._chance
        intended.frozen = truth.frozen = True
        truth.begin_mishap(self._profile.step_time_s(intended.speed_m_s) * self._stepper.quickening)
        self._stepper.quickening, intended.speed_factor, self._festinating = 1.0, 1.0, False
        tremble_rad_s = 2 * math.pi * chance.uniform(3.5, 7.0)
        depth = 0.0 if self._holds_rail else chance.uniform(0.15, 0.3)
        for tick in range(round(chance.uniform(*_FREEZE_S) / TICK_S)):
            reacted = tick * TICK_S > self._profile.reaction_s
            grabs = self._holds_rail or (reacted and self._is_off_balance())
            if grabs and not body.supports.holding_on:
                body.supports.hold_on(truth.position_m)
            self._balance(0.5, 0.0, 0.05, depth * math.sin(tremble_rad_s * tick * TICK_S))
            yield
        if body.supports.holding_on:
            for stance in sorted((body.left, body.right), key=lambda foot: -foot.y_m):
                yield from self._stepper.step(stance, in_place_at_m=body.y_m)
        body.supports.hold_on(None)
        intended.frozen = truth.frozen = self._holds_rail = False
        self._steps_to_freeze = self._draw_steps_to_freeze()

    def _fidget(self) -> Iterator[None]:
        chance, body = self._chance, self.body
        kind = chance.choice(("sway", "shift", "turn"))
        if kind == "sway":
            yield from self._stand(chance.uniform(0.8, 2.0), lean_m=chance.uniform(0.03, 0.07))
            yield from self._stand(chance.uniform(0.8, 2.0), lean_m=-chance.uniform(0.02, 0.05))
        elif kind == "shift":
            for share in chance.sample((chance.uniform(0.0, 0.25), chance.uniform(0.75, 1.0)), 2):
                yield from self._stand(chance.uniform(0.8, 2.5), right_share=share)
        else:
            front, back = sorted((body.left, body.right), key=lambda foot: -foot.y_m)
            place_m = front.y_m - _RECENTRING_SHARE * body.truth.position_m
            for stance in (front, back) * chance.randint(1, 2):
                if self._intended.wanted_m_s == 0:
                    yield from self._stand(0.8, right_share=0.2 + 0.6 * (stance is body.right))
                    yield from self._step_in_place(stance, place_m + chance.uniform(-0.07, 0.07))

    def _stand(
        self, duration_s: float, right_share: float | None = None, lean_m: float = 0.0
    ) -> Iterator[None]:
        body = self.body
        share = self._profile.standing_right_share if right_share is None else right_share
        for tick in range(round(duration_s / TICK_S)):
            # A foot that has only just landed takes some weight before the next step.
            planted = min(body.left.load, body.right.load) > 0.1
            if self._intended.aim_m_s > 0 and planted:
                return
            if self._is_off_balance():
                nearer = min(body.left, body.right, key=lambda f: abs(f.y_m - body.capture_point_m))
                yield from self._stepper.step(nearer)
            wanted = 0.5 if self._intended.aim_m_s > 0 else share
            eased_m = lean_m * min(tick * TICK_S / 0.5, 1.0)
            self._balance(wanted, eased_m, 0.12 if wanted == 0.5 else 0.25)
            yield

    def _balance(
        self, right_share: float, lean_m: float, shifting_s: float, tremble: float = 0.0
    ) -> None:
        body, left, right = self.body, self.body.left, self.body.right
        apart_m = right.y_m - left.y_m
        sway_rad = self._belt.time_s * 1.9 + self._sway_phase
        lean_m += _QUIET_SWAY_M * (math.sin(sway_rad) + math.sin(0.37 * sway_rad))
        off_m = left.y_m + apart_m * right_share + lean_m + body.lean_m(-body.felt_m_s2) - body.y_m
        wanted_m_s2 = _BALANCE_RAD_S * (_BALANCE_RAD_S * off_m - 2 * body.felt_speed_m_s)
        if abs(apart_m) > _EASY_ANKLE_M:
            needed = (body.y_m - body.lean_m(wanted_m_s2 - body.felt_m_s2) - left.y_m) / apart_m
            slack = _EASY_ANKLE_M / abs(apart_m)
            if abs(needed - right_share) > slack:
                right_share = needed + math.copysign(slack, right_share - needed)
                right_share, shifting_s = max(0.1, min(right_share, 0.9)), 0.03
        share = right.load / (left.load + right.load)
        if tremble:
            right_share, shifting_s = max(0.3, min(right_share, 0.7)) + tremble, 0.02
        share += (right_share - share) * TICK_S / (shifting_s + TICK_S)
        for foot, load in ((left, 1 - share), (right, share)):
            foot.bear(load, foot.roll_m * 0.9, foot.pitch_rad * 0.9)
        body.cane_share *= 0.95
        body.x_m += (left.x_m + (right.x_m - left.x_m) * share - body.x_m) * TICK_S / 0.15
        body.move(TICK_S, wanted_m_s2)

    def _collapse(self, kind: str) -> Iterator[None]:
        body, stages = self.body, _COLLAPSES[kind]
        body.supports.hold_on(None)
        load = (body.left.load + body.right.load) * body.supports.on_feet
        scale = 1.0 if kind == "fall" else body.supports.on_feet
        self._lowered_m = _FALL_DROP_M if kind == "fall" else 0.0
        for duration_s, to_load in (*stages, (math.inf, stages[-1][1])):
            from_load, elapsed_s = load, 0.0
            while elapsed_s < duration_s:
                elapsed_s += TICK_S
                load = from_load + (to_load * scale - from_load) * min(elapsed_s / duration_s, 1.0)
                # A harness keeps the body where it is in the room, and the feet trail.
                hanging_m_s2 = -_BALANCE_RAD_S * body.truth.velocity_m_s
                body.move_off_feet(
                    TICK_S, load, hanging_m_s2 if kind == "fall-into-harness" else None
                )
                yield

    def _sit_down(self) -> Iterator[None]:
        body = self.body
        body.others["chair"] = PointLoad(
            _CHAIR_KG / self._profile.mass_kg, 0, body.y_m - _SEAT_BACK_M
        )
        yield from self._stand(1.5)
        self._lowered_m = _SEAT_DROP_M
        yield from self._rise(-_SEAT_DROP_M, -_SEAT_BACK_M, _SITTING_S)
        while True:
            body.move_off_feet(TICK_S, body.supports.on_feet)
            yield

    def _stand_up(self) -> Iterator[None]:
        body, seated = self.body, "chair" in self.body.others
        yield from self._rise(self._lowered_m, _SEAT_BACK_M * seated, _RISING_S)
        body.left.y_m = body.right.y_m = body.y_m
        self._intended.frozen = self._intended.busy = body.truth.frozen = body.truth.fallen = False
        self._off_feet = body.toppled = False
        yield from self._stand(1.5)
        body.others.pop("chair", None)
        yield from self._stand_or_walk()

    def _rise(self, up_m: float, forward_m: float, duration_s: float) -> Iterator[None]:
        count = round(duration_s / TICK_S)
        for tick in range(count):
            per_s2 = math.tau * math.sin(math.tau * (tick + 0.5) / count) / duration_s**2
            load = self.body.supports.on_feet + up_m * per_s2 / GRAVITY_M_S2
            self.body.move_off_feet(TICK_S, load, forward_m * per_s2)
            yield

    def _draw_steps_to_freeze(self) -> float:
        profile = self._profile
        if profile.freeze_every_s is None:
            return math.inf
        walking_s = profile.freeze_every_s * self._chance.uniform(0.5, 1.5)
        return walking_s / profile.step_time_s(profile.comfortable_speed_m_s)
