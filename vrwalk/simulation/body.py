"""A simulated person's mechanics: the forces under the feet that a given motion needs."""

import math
import random

from vrwalk.simulation.belt import Belt
from vrwalk.simulation.foot import SimulatedFoot
from vrwalk.simulation.truth import Truth
from vrwalk.simulation.walkers import WalkerProfile
from vrwalk.simulation.will import Will
from vrwalk.values.signals import GRAVITY_M_S2

MARKER_NAMES = ("LHEE", "LTOE", "RHEE", "RTOE", "SACR")
_RAIL_AHEAD_M = 0.2  # of the body
_ANKLE_S = 0.04
_SOLE_REACH = 0.45  # of the foot's length, from its middle


class Body:
    def __init__(self, profile: WalkerProfile, belt: Belt, chance: random.Random) -> None:
        self.truth = Truth(profile.mass_kg)
        self.will = Will(profile, belt.speed_m_s)
        self.x_m = self.y_m = 0.0  # on the belt's surface, like the speed
        self.speed_m_s = belt.speed_m_s
        self.left = SimulatedFoot("left", -profile.step_width_m / 2, 0.0, profile.foot_length_m)
        self.right = SimulatedFoot("right", profile.step_width_m / 2, 0.0, profile.foot_length_m)
        self.under_way = False  # until then they stand still to be weighed, with their hands free
        self._profile, self._belt = profile, belt
        self._rail_waves = [
            (2 * math.pi / chance.uniform(*period_s), chance.uniform(0, 2 * math.pi))
            for period_s in ((5.0, 11.0), (1.7, 3.5))
        ]
        self._grip = self._rail_push_n = self._ankle_m = 0.0
        self._plates = [0.0] * 10

    @property
    def belt_m_s2(self) -> float:
        return self._belt.acceleration_m_s2

    def lean_m(self, acceleration_m_s2: float) -> float:
        """How far ahead of its support the body must be, to gain speed over the belt so."""
        profile = self._profile
        rail_share = profile.rail_weight_share * self._grip
        push_m_s2 = (
            acceleration_m_s2 - self._belt.acceleration_m_s2 - self._rail_push_n / profile.mass_kg
        )
        moment_m = profile.centre_height_m * push_m_s2 / GRAVITY_M_S2 + rail_share * _RAIL_AHEAD_M
        return moment_m / (1 - rail_share)

    def move(
        self, duration_s: float, drive_m_s2: float, surge_m_s2: float = 0.0, lever_m: float = 0.0
    ) -> None:
        """Accelerate over the belt, by a `drive` to lean into and the `surge` of a step."""
        belt, truth, profile = self._belt, self.truth, self._profile
        belt.advance(duration_s)
        if profile.rail_weight_share:
            self._pull_on_rail(duration_s)
        gain_m_s = (drive_m_s2 + surge_m_s2) * duration_s
        self.y_m += (self.speed_m_s + gain_m_s / 2) * duration_s
        self.speed_m_s += gain_m_s
        truth.time_s = belt.time_s
        truth.position_m = self.y_m - belt.distance_m
        truth.velocity_m_s = self.speed_m_s - belt.speed_m_s
        truth.speed_m_s = self.will.speed_m_s
        self.will.advance(duration_s, truth.position_m, belt)

        self._plates = [0.0] * 10
        feet = [foot for foot in (self.left, self.right) if foot.load > 0]
        if feet:
            room_m_s2 = drive_m_s2 + surge_m_s2 - belt.acceleration_m_s2
            push_n = profile.mass_kg * room_m_s2 - self._rail_push_n
            self._load_plates(feet, duration_s, push_n, lever_m + self.lean_m(drive_m_s2))

    def forces(self) -> list[float]:
        """A row of the force table. An unloaded plate's centre of pressure is under its foot."""
        row = [self._belt.time_s]
        for start, foot in ((0, self.left), (5, self.right)):
            fx_n, fy_n, fz_n, x_n_m, y_n_m = self._plates[start : start + 5]
            if fz_n > 0:
                row += fx_n, fy_n, fz_n, x_n_m / fz_n, y_n_m / fz_n
            else:
                row += 0.0, 0.0, 0.0, foot.x_m, foot.y_m + foot.roll_m - self._belt.distance_m
        return row

    def markers(self) -> list[float]:
        distance_m = self._belt.distance_m
        return [
            self._belt.time_s,
            *self.left.markers_m(distance_m),
            *self.right.markers_m(distance_m),
            *(self.x_m, self.truth.position_m, self._profile.centre_height_m),
        ]

    def _pull_on_rail(self, duration_s: float) -> None:
        self._grip += (self.under_way - self._grip) * duration_s / 0.5
        (slow, slow_phase), (quick, quick_phase) = self._rail_waves
        time_s = self._belt.time_s
        wave = 0.7 * math.sin(slow * time_s + slow_phase) + 0.3 * math.sin(
            quick * time_s + quick_phase
        )
        self._rail_push_n = self._profile.rail_push_n * self._grip * wave

    def _load_plates(
        self, feet: list[SimulatedFoot], duration_s: float, push_n: float, lever_m: float
    ) -> None:
        profile, belt, plates = self._profile, self._belt, self._plates
        weight_n = profile.mass_kg * GRAVITY_M_S2 * (1 - profile.rail_weight_share * self._grip)
        load = support_m = 0.0
        for foot in feet:
            load += foot.load
            support_m += foot.load * (foot.y_m + foot.roll_m)
        # The ankles move the pressure to where balance needs it, as far as the soles reach.
        needed_m = self.y_m - lever_m - support_m / load
        self._ankle_m += (needed_m - self._ankle_m) * duration_s / (_ANKLE_S + duration_s)
        reach_m = _SOLE_REACH * profile.foot_length_m
        pressed = []
        for foot in feet:
            cop_m = foot.y_m + max(-reach_m, min(foot.roll_m + self._ankle_m, reach_m))
            fy_n = foot.load * weight_n * (self.y_m - cop_m) * foot.tilt_per_m
            push_n -= fy_n
            pressed.append((foot, fy_n, cop_m - belt.distance_m))
        for foot, fy_n, cop_m in pressed:
            if abs(cop_m) > belt.length_m / 2:
                self.truth.left_belt = True
                continue
            # The hips supply whatever the legs' own thrust leaves over.
            fy_n += push_n * foot.load / load
            fz_n = foot.load * weight_n
            fx_n = fz_n * (self.x_m - foot.x_m) / profile.centre_height_m
            on_left = foot.left_plate_share
            for start, share in ((0, on_left), (5, 1 - on_left)):
                if share:
                    plates[start] += share * fx_n
                    plates[start + 1] += share * fy_n
                    plates[start + 2] += share * fz_n
                    plates[start + 3] += share * fz_n * foot.x_m
                    plates[start + 4] += share * fz_n * cop_m
        first, last = feet[0], feet[-1]
        self.truth.place_feet(
            min(first.heel_y_m, last.heel_y_m) - belt.distance_m,
            max(first.toe_y_m, last.toe_y_m) - belt.distance_m,
        )
