"""A second, cruder walker that shares nothing with the simulator's but the belt.

Pacing that was tuned to one model's habits fails on this one. It never yields, its ripple is a sine
wave, and it stops with its feet wherever they happen to be. Half of its kind do not lean into an
acceleration, and half start and stop along an S-shaped ramp, half as steep again in the middle.
"""

import math
import random

import numpy as np

from vrwalk.simulation.belt import Belt, Motor
from vrwalk.simulation.truth import Truth
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import GRAVITY_M_S2, Samples

_TICK_S = 0.005
_START_S, _STOP_S = 3.0, 1.2
_HALF_FOOT_M = 0.125
_NOISE = np.array([0.0, *[2.0, 2.0, 4.0, 0.002, 0.002] * 2])


class PuppetTreadmill:
    rate_hz = 1 / _TICK_S
    rolling_start = None
    finished = False

    def __init__(self, seed: int, motor: Motor) -> None:
        chance = random.Random(seed)
        self.time_s = 0.0
        self.truth = Truth(chance.uniform(42, 95))
        self._belt = Belt(motor, 1.8)
        self._noise = np.random.default_rng(seed)
        self._step_at_1_m_s_s = chance.uniform(0.5, 0.62)
        self._double_share = chance.uniform(0.2, 0.4)
        self._ripple = chance.uniform(0.03, 0.13)  # a share of the speed
        self._roll_m = chance.uniform(0.05, 0.2)
        self._height_m = chance.uniform(0.85, 1.05)
        self._leans, self._eases = chance.random() < 0.5, chance.random() < 0.5
        self._limp = chance.choice((0.0, 0.0, 0.15))
        self._on_rail = chance.random() < 0.25
        self._rail_rad_s = 2 * math.pi / chance.uniform(3, 9)
        self._sway_m = chance.uniform(0.005, 0.04)
        self._ramp = (0.0, 1.0, 0.0, 0.0)  # when, how long, from and to
        self._place_m = chance.uniform(-0.2, 0.1)
        self._feet_m = [self._place_m] * 2
        self._leading, self._phase, self._step_s = 0, 1.0, 0.6
        self._share = 0.5  # of the load, on the leading foot
        self._stepping = False
        self._under_way = self._stood = 0.0
        self._body_m_s = 0.0

    @property
    def belt_speed_m_s(self) -> float:
        return self._belt.measured_m_s

    def command(self, command: BeltCommand) -> None:
        self._belt.command(self.time_s, command)

    def intend(self, intent: Intent) -> None:
        wanted_m_s = intent.speed_m_s or 0.0
        self._ramp = (
            self.time_s,
            _START_S if wanted_m_s else _STOP_S,
            self.truth.speed_m_s,
            wanted_m_s,
        )

    def advance(self, duration_s: float) -> Samples:
        rows = np.array([self._tick() for _ in range(round(duration_s / _TICK_S))])
        return Samples(rows + self._noise.standard_normal(rows.shape) * _NOISE)

    def _speed_m_s(self, time_s: float) -> float:
        began_s, duration_s, from_m_s, to_m_s = self._ramp
        done = min((time_s - began_s) / duration_s, 1.0)
        return from_m_s + (to_m_s - from_m_s) * (done**2 * (3 - 2 * done) if self._eases else done)

    def _tick(self) -> list[float]:
        belt, truth = self._belt, self.truth
        belt.advance(_TICK_S)
        self.time_s = time_s = round(belt.time_s, 6)
        truth.speed_m_s = speed_m_s = self._speed_m_s(time_s)
        self._under_way += ((self._ramp[0] > 0) - self._under_way) * _TICK_S
        self._stood += ((not self._stepping) * self._under_way - self._stood) * _TICK_S * 2
        self._move_feet(speed_m_s)
        wave = math.cos(2 * math.pi * (self._phase - self._double_share / 2))
        body_m_s = speed_m_s * (1 + self._ripple * wave)
        body_m_s += self._stood * self._sway_m * 2 * math.cos(2 * time_s)
        room_m_s2 = (body_m_s - self._body_m_s) / _TICK_S - belt.acceleration_m_s2
        self._body_m_s = body_m_s
        self._place_m += body_m_s * _TICK_S
        truth.position_m = self._place_m - belt.distance_m
        return self._plates(room_m_s2, 1 + 0.12 * speed_m_s * wave)

    def _move_feet(self, speed_m_s: float) -> None:
        self._phase = min(self._phase + _TICK_S / self._step_s, 1.0)
        handover = self._phase / self._double_share
        if self._stepping and self._phase < 1:
            self._share = max(self._share, (1 - math.cos(math.pi * min(handover, 1.0))) / 2)
            return
        if self._stepping or speed_m_s > 0.02:
            step_s = min(self._step_at_1_m_s_s / math.sqrt(max(self._ramp[3], speed_m_s, 0.2)), 1.4)
            self._step_s = step_s * (1 + self._limp * (1 - 2 * self._leading))
            if self._stepping:
                stance_s = self._step_s * (1 + self._double_share)
                self._leading, self._share = 1 - self._leading, 0.0
                ahead_m = self._speed_m_s(self.time_s + stance_s / 4) * stance_s / 2
                self._feet_m[self._leading] = self._place_m + ahead_m
            self._stepping = speed_m_s > (0.3 if self._ramp[3] == 0 else 0.0)
            self._phase = 0.0 if self._stepping else 1.0
        else:
            shifted = 0.5 + 0.4 * self._stood * math.sin(0.9 * self.time_s)
            self._share += (shifted - self._share) * _TICK_S / 0.1

    def _plates(self, room_m_s2: float, load: float) -> list[float]:
        truth, time_s, distance_m = self.truth, self.time_s, self._belt.distance_m
        row = [time_s, *[0.0, 0.0, 0.0, math.nan, math.nan] * 2]
        if time_s < 1.5:
            return row
        grip = self._on_rail * self._under_way
        weight_n = truth.mass_kg * GRAVITY_M_S2 * load * (1 - 0.2 * grip)
        push_n = truth.mass_kg * room_m_s2 - 30 * grip * math.sin(self._rail_rad_s * time_s)
        feet = []
        for side, share, stance in (
            (self._leading, self._share, self._phase),
            (1 - self._leading, 1 - self._share, self._phase + 1),
        ):
            if share > 0:
                rolled = min(stance / (1 + self._double_share), 1.0) - 0.5
                rolled *= min(truth.speed_m_s / 0.4, 1.0)
                cop_m = self._feet_m[side] + self._roll_m * rolled
                feet.append((side, share, cop_m))
        support_m = sum(share * cop_m for _, share, cop_m in feet)
        off_m = self._place_m - self._height_m * push_n / weight_n - support_m
        ankle_m = max(self._leans, self._stood) * max(-0.12, min(off_m, 0.12))
        for side, share, cop_m in feet:
            fy_n = share * (push_n + weight_n * (support_m - cop_m) / self._height_m)
            place = (0.2 * side - 0.1, cop_m + ankle_m - distance_m)
            row[1 + 5 * side : 6 + 5 * side] = (0.0, fy_n, share * weight_n, *place)
            truth.left_belt |= abs(place[1]) > self._belt.length_m / 2
        places_m = [self._feet_m[side] - distance_m for side, _, _ in feet]
        truth.place_feet(min(places_m) - _HALF_FOOT_M, max(places_m) + _HALF_FOOT_M)
        return row
