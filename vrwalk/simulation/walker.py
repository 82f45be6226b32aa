"""What a simulated person does: steps on, stands, fidgets, walks, freezes, falls and steps off."""

import math
import random
from collections.abc import Iterator
from typing import Literal

from vrwalk.simulation.belt import Belt
from vrwalk.simulation.body import Body
from vrwalk.simulation.foot import SimulatedFoot
from vrwalk.simulation.step_shape import TICK_S
from vrwalk.simulation.stepping import Stepper
from vrwalk.simulation.walkers import WalkerProfile
from vrwalk.values.belt import Intent

Mishap = Literal["fall", "fall-into-harness", "freeze", "step-off", "step-on"]

EMPTY_S = 1.5
_LAST_STEP_M_S = 0.25  # slower than this, someone who is stopping needs no further step
_BALANCE_RAD_S = 3.0
_QUIET_SWAY_M = 0.004
_QUIET_S = (2.5, 5.0)  # between fidgets
_DRIFTING_HOME = 0.05  # at each turn, or a long stand would wander off the belt
_TOO_FORWARD_M, _BACK_STEP_M = 0.42, 0.15
_FREEZE_S = (3.0, 6.0)
# Pairs of a duration and the load, in body weights, that is reached in it. The last one stays.
_DEPARTURES = {
    "fall": ((0.15, 0.35), (0.25, 0.25), (0.05, 2.3), (0.15, 0.8), (0.2, 1.0)),
    "fall-into-harness": ((0.25, 0.35), (0.3, 0.25)),
    "step-off": ((0.3, 0.0),),
}


class SimulatedWalker:
    """Each activity is a generator that moves the body on by one tick and yields."""

    def __init__(self, profile: WalkerProfile, belt: Belt, seed: int) -> None:
        self._chance = random.Random(seed)
        self.body = Body(profile, belt, self._chance)
        self._profile, self._belt, self._will = profile, belt, self.body.will
        self._stepper = Stepper(profile, self.body, self._chance)
        self._sway_phase = self._chance.uniform(0, 2 * math.pi)
        self._steps_to_freeze = self._draw_steps_to_freeze()
        self._gone = False
        self.body.under_way = rolling = belt.speed_m_s > 0
        self._activity = self._roll_in() if rolling else self._step_on(EMPTY_S)

    def intend(self, intent: Intent) -> None:
        self._will.intend(intent)
        self.body.under_way = True

    def suffer(self, mishap: Mishap) -> None:
        if mishap == "freeze":
            self._steps_to_freeze = 0
        elif mishap == "step-on":
            self._activity, self._gone = self._step_on(0.0), False
        else:
            self._activity, self._gone = self._depart(_DEPARTURES[mishap]), True

    def tick(self) -> None:
        next(self._activity)
        if self.body.truth.left_belt and not self._gone:
            self.suffer("step-off")

    def _roll_in(self) -> Iterator[None]:
        body, profile, speed_m_s = self.body, self._profile, self._belt.speed_m_s
        length_m = speed_m_s * profile.step_time_s(speed_m_s)
        body.left.y_m = length_m * (1 + profile.double_support_share(speed_m_s)) / 2
        body.right.y_m = body.left.y_m - length_m
        yield from self._walk(body.left)
        yield from self._live()

    def _step_on(self, wait_s: float) -> Iterator[None]:
        body = self.body
        for _ in range(round(wait_s / TICK_S)):
            body.move(TICK_S, 0.0)
            yield
        body.y_m = body.left.y_m = body.right.y_m = self._belt.distance_m
        body.speed_m_s = self._will.speed_m_s = 0.0
        self._will.frozen = self._will.busy = body.truth.frozen = False
        body.truth.left_belt = body.left.airborne = body.right.airborne = False
        for tick in range(1, 41):
            body.left.bear(min(tick / 20, 1.0) / 2, 0.0, 0.0)
            body.right.bear(max(tick / 20 - 1, 0.0) / 2, 0.0, 0.0)
            body.move(TICK_S, 0.0)
            yield
        yield from self._live()

    def _live(self) -> Iterator[None]:
        body = self.body
        while True:
            yield from self._stand(self._chance.uniform(*_QUIET_S))
            stranded = self._belt.speed_m_s == 0 and body.truth.position_m > _TOO_FORWARD_M
            if stranded and self._profile.yielding:
                yield from self._step_back()
            elif self._will.aim_m_s > 0:
                yield from self._walk(max(body.left, body.right, key=lambda foot: foot.y_m))
            elif body.under_way:
                yield from self._fidget()

    def _walk(self, stance: SimulatedFoot) -> Iterator[None]:
        body, will = self.body, self._will
        while will.aim_m_s > 0 or will.speed_m_s > _LAST_STEP_M_S:
            yield from self._stepper.step(stance)
            stance = body.right if stance is body.left else body.left
            self._steps_to_freeze -= 1
            if self._steps_to_freeze < 0:
                yield from self._freeze()
                return
        if self._chance.random() < 0.5:  # the others stay with their feet apart
            yield from self._step_in_place(stance, stance.y_m)

    def _step_in_place(self, stance: SimulatedFoot, to_m: float) -> Iterator[None]:
        """It is finished before setting off, or the body would leave its support behind."""
        self._will.busy = True
        yield from self._stepper.step(stance, in_place_at_m=to_m)
        self._will.busy = False

    def _step_back(self) -> Iterator[None]:
        body, will = self.body, self._will
        will.busy = True
        while self._belt.speed_m_s == 0 and body.truth.position_m > _BACK_STEP_M:
            yield from self._stand(0.6)
            to_m = body.y_m - _BACK_STEP_M
            for stance in sorted((body.left, body.right), key=lambda foot: foot.y_m):
                yield from self._stepper.step(stance, in_place_at_m=to_m)
        will.busy = False

    def _freeze(self) -> Iterator[None]:
        """The knees tremble, and the feet stay where they are."""
        will, truth = self._will, self.body.truth
        will.frozen = truth.frozen = True
        tremble_rad_s = 2 * math.pi * self._chance.uniform(3.5, 7.0)
        depth = self._chance.uniform(0.15, 0.3)
        for tick in range(round(self._chance.uniform(*_FREEZE_S) / TICK_S)):
            self._balance(0.5 + depth * math.sin(tremble_rad_s * tick * TICK_S), 0.0, 0.02)
            yield
        will.frozen = truth.frozen = False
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
            place_m = body.y_m - _DRIFTING_HOME * body.truth.position_m
            for stance in (front, back) * chance.randint(1, 2):
                if self._will.wanted_m_s == 0:
                    to_m = place_m + chance.uniform(-0.07, 0.07)
                    yield from self._step_in_place(stance, to_m)

    def _stand(
        self, duration_s: float, right_share: float = 0.5, lean_m: float = 0.0
    ) -> Iterator[None]:
        for tick in range(round(duration_s / TICK_S)):
            # A foot that has only just landed takes some weight before the next step.
            if self._will.aim_m_s > 0 and min(self.body.left.load, self.body.right.load) > 0.1:
                return
            share = 0.5 if self._will.aim_m_s > 0 else right_share
            eased_m = lean_m * min(tick * TICK_S / 0.5, 1.0)
            self._balance(share, eased_m, 0.12 if share == 0.5 else 0.25)
            yield

    def _balance(self, right_share: float, lean_m: float, shifting_s: float) -> None:
        body, will, left, right = self.body, self._will, self.body.left, self.body.right
        share = right.load / (left.load + right.load)
        share += (right_share - share) * TICK_S / (shifting_s + TICK_S)
        for foot, load in ((left, 1 - share), (right, share)):
            foot.bear(load, foot.roll_m * 0.9, foot.pitch_rad * 0.9)
        if will.frozen:
            share = 0.5
        body.x_m += (left.x_m + (right.x_m - left.x_m) * share - body.x_m) * TICK_S / 0.15
        sway_rad = self._belt.time_s * 1.9 + self._sway_phase
        lean_m += _QUIET_SWAY_M * (math.sin(sway_rad) + math.sin(0.37 * sway_rad))
        off_m = left.y_m + (right.y_m - left.y_m) * share + lean_m + body.lean_m(0.0) - body.y_m
        slow_m_s = will.speed_m_s - body.speed_m_s
        righting_m_s2 = _BALANCE_RAD_S * (_BALANCE_RAD_S * off_m + 2 * slow_m_s)
        body.move(TICK_S, will.acceleration_m_s2 + max(-0.8, min(righting_m_s2, 0.8)))

    def _depart(self, stages: tuple[tuple[float, float], ...]) -> Iterator[None]:
        body = self.body
        load = body.left.load + body.right.load
        right_share = body.right.load / load if load else 0.5
        for duration_s, to_load in (*stages, (math.inf, stages[-1][1])):
            from_load, elapsed_s = load, 0.0
            while elapsed_s < duration_s:
                elapsed_s += TICK_S
                load = from_load + (to_load - from_load) * min(elapsed_s / duration_s, 1.0)
                body.left.load, body.right.load = load * (1 - right_share), load * right_share
                for foot in (body.left, body.right):
                    foot.y_m += (body.y_m - foot.y_m) * TICK_S / 0.3
                # Friction brings whoever lies on the belt to rest on it.
                body.move(TICK_S, -3.0 * min(load, 1.0) * body.speed_m_s)
                yield

    def _draw_steps_to_freeze(self) -> float:
        profile = self._profile
        if profile.freeze_every_s is None:
            return math.inf
        walking_s = profile.freeze_every_s * self._chance.uniform(0.5, 1.5)
        return walking_s / profile.step_time_s(profile.comfortable_speed_m_s)
