"""A simulated person's mechanics, fore and aft: an inverted pendulum on a moving belt.

The person chooses only where to press, within their soles and their ankles' strength. The body's
motion then follows from the forces, so it topples when that is not enough.
"""

import math
import random
from collections import deque

from vrwalk.simulation.belt import BeltModel
from vrwalk.simulation.truth import Truth
from vrwalk.simulation.walker.foot import PointLoad, SimulatedFoot
from vrwalk.simulation.walker.intended_speed import IntendedSpeed
from vrwalk.simulation.walker.profiles import WalkerProfile
from vrwalk.simulation.walker.supports import Supports
from vrwalk.values.signals import GRAVITY_M_S2

MARKER_NAMES = ("LHEE", "LTOE", "RHEE", "RTOE", "SACR")
_ANKLE_S = 0.03
_SOLE_REACH = 0.45  # of the foot's length, from its middle
_HIPS_M_S2 = 0.3  # what swinging the trunk and arms can add to the ankles
_TOPPLED, _TOPPLED_HOLDING_ON = 0.6, 0.9  # of the body's height, beyond the feet
_CANE_AHEAD_M, _CANE_OUT_M = 0.08, -0.28
_SLIDING_PER_S = 3.0


class SimulatedBody:
    def __init__(self, profile: WalkerProfile, belt: BeltModel, chance: random.Random) -> None:
        self.truth = Truth(profile.mass_kg)
        self.intended = IntendedSpeed(profile, belt.speed_m_s)
        self.supports = Supports(profile, chance)
        self.x_m = self.y_m = 0.0  # on the belt's surface, like the speed
        self.speed_m_s = belt.speed_m_s
        self.left = SimulatedFoot("left", -profile.step_width_m / 2, 0.0, profile.foot_length_m)
        self.right = SimulatedFoot("right", profile.step_width_m / 2, 0.0, profile.foot_length_m)
        self.others: dict[str, PointLoad] = {}  # whatever else stands on the belt, in body weights
        self.cane_share = 0.0  # of the right leg's load
        self.toppled = False
        self.lacking_m_s2 = 0.0  # what they wanted, beyond what ankles and hips could give
        # The person feels the belt and a shove only after their reaction time.
        self.felt_speed_m_s = self.speed_m_s
        self.felt_m_s2 = 0.0
        self._profile, self._belt = profile, belt
        self._unfelt: deque[tuple[float, float, float]] = deque([(0.0, 0.0, 0.0)])
        ankle_m = profile.ankle_torque_n_m_kg / GRAVITY_M_S2
        self._reach_m = min(_SOLE_REACH * profile.foot_length_m, ankle_m)
        self._ankle_m = 0.0
        self._plates = [0.0] * 10

    @property
    def toppling_rad_s(self) -> float:
        return math.sqrt(GRAVITY_M_S2 * self.supports.on_feet / self._profile.centre_height_m)

    @property
    def capture_point_m(self) -> float:
        """Where the person feels that they must press, to come to rest."""
        return self.y_m + self.felt_speed_m_s / self.toppling_rad_s - self.lean_m(-self.felt_m_s2)

    def held_between_m(self, *feet: SimulatedFoot) -> tuple[float, float]:
        """The capture points that these feet can hold, with no step."""
        reach_m = self._reach_m + _HIPS_M_S2 / self.toppling_rad_s**2
        places_m = [foot.y_m for foot in feet]
        return min(places_m) - reach_m, max(places_m) + reach_m

    def lean_m(self, acceleration_m_s2: float) -> float:
        """How far ahead of its support the body must be, for the legs to accelerate it so."""
        profile, supports = self._profile, self.supports
        push = (acceleration_m_s2 - supports.rail_n / profile.mass_kg) / GRAVITY_M_S2
        return (profile.centre_height_m * push + supports.moment_m) / supports.on_feet

    def move(
        self, duration_s: float, wanted_m_s2: float, surge_m_s2: float = 0.0, lever_m: float = 0.0
    ) -> None:
        """One tick, in which the person tries to gain speed over the belt at `wanted_m_s2`.

        An undisturbed step has its own `surge`, with the body `lever` ahead of the pressure.
        """
        profile, supports = self._profile, self.supports
        self._begin_tick(duration_s)
        presses = self._place_pressure(
            duration_s, self.y_m - lever_m - self.lean_m(wanted_m_s2 - self.felt_m_s2)
        )
        load = moment_m = 0.0
        for press in presses:
            load += press.load
            moment_m += press.load * (self.y_m - press.y_m)
        legs_m_s2 = 0.0
        if load > 0:
            per_m_s2 = GRAVITY_M_S2 / profile.centre_height_m
            # The hips aim each leg's force above the centre of mass, which evens the speed out.
            legs_m_s2 = (moment_m - supports.moment_m - load * lever_m) * per_m_s2 + surge_m_s2
            lacking_m_s2 = wanted_m_s2 + surge_m_s2 - legs_m_s2 - self.felt_m_s2
            lacking_m_s2 -= supports.rail_n / profile.mass_kg
            hips_m_s2 = max(-_HIPS_M_S2, min(lacking_m_s2, _HIPS_M_S2))
            self.lacking_m_s2 = lacking_m_s2 - hips_m_s2
            supports.steady(profile.mass_kg * self.lacking_m_s2)
            legs_m_s2 += hips_m_s2
            most = _TOPPLED_HOLDING_ON if supports.holding_on else _TOPPLED
            self.toppled = abs(moment_m) > most * profile.centre_height_m * load
        self._end_tick(duration_s, presses, legs_m_s2)

    def move_off_feet(self, duration_s: float, load: float, gain_m_s2: float | None = None) -> None:
        """One tick of someone who is off their feet. Friction brings them to rest on the belt."""
        self._begin_tick(duration_s)
        if gain_m_s2 is None:
            gain_m_s2 = -_SLIDING_PER_S * min(load, 1.0) * self.speed_m_s
        presses = []
        for foot in (self.left, self.right):
            foot.y_m += (self.y_m - foot.y_m) * duration_s / 0.3
            foot.airborne = False
            foot.bear(load / 2, 0.0, 0.0)
            if load > 0:
                presses.append(PointLoad(load / 2, foot.x_m, foot.y_m))
        outside_m_s2 = self._belt.acceleration_m_s2 + self.supports.total_n / self._profile.mass_kg
        self._end_tick(duration_s, presses, gain_m_s2 - outside_m_s2)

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

    def _begin_tick(self, duration_s: float) -> None:
        belt, truth, unfelt = self._belt, self.truth, self._unfelt
        belt.advance(duration_s)
        self.supports.advance(duration_s, truth.position_m, truth.velocity_m_s)
        outside_m_s2 = belt.acceleration_m_s2 + self.supports.shove_n / self._profile.mass_kg
        gained_m_s = unfelt[-1][2] + outside_m_s2 * duration_s
        unfelt.append((belt.time_s, outside_m_s2, gained_m_s))
        while unfelt[1][0] < belt.time_s - self._profile.reaction_s:
            unfelt.popleft()
        felt_s, self.felt_m_s2, felt_m_s = unfelt[0]
        surprise_m_s = gained_m_s - felt_m_s - self.felt_m_s2 * (belt.time_s - felt_s)
        self.felt_speed_m_s = self.speed_m_s - surprise_m_s

    def _place_pressure(self, duration_s: float, needed_m: float) -> list[PointLoad]:
        """The ankles move the pressure towards where it is needed, as far as they can."""
        feet = [foot for foot in (self.left, self.right) if foot.load > 0]
        if not feet:
            return []
        load = support_m = 0.0
        for foot in feet:
            load += foot.load
            support_m += foot.load * (foot.y_m + foot.roll_m)
        cane = self.cane_share * self.right.load
        support_m += cane * _CANE_AHEAD_M
        lacking_m = needed_m - support_m / load - self._ankle_m
        self._ankle_m += lacking_m * duration_s / (_ANKLE_S + duration_s)
        reach_m, on_feet, presses = self._reach_m, self.supports.on_feet, []
        for foot in feet:
            y_m = foot.y_m + max(-reach_m, min(foot.roll_m + self._ankle_m, reach_m))
            own = foot.load - cane * (foot is self.right)
            presses.append(PointLoad(own * on_feet, foot.x_m, y_m, foot.tilt_per_m))
            if own < foot.load:
                presses.append(PointLoad(cane * on_feet, _CANE_OUT_M, y_m + _CANE_AHEAD_M))
        return presses

    def _end_tick(self, duration_s: float, presses: list[PointLoad], legs_m_s2: float) -> None:
        belt, truth = self._belt, self.truth
        self._load_plates(presses, legs_m_s2 / GRAVITY_M_S2)
        outside_m_s2 = belt.acceleration_m_s2 + self.supports.total_n / self._profile.mass_kg
        gain_m_s = (legs_m_s2 + outside_m_s2) * duration_s
        self.y_m += (self.speed_m_s + gain_m_s / 2) * duration_s
        self.speed_m_s += gain_m_s
        self.felt_speed_m_s += gain_m_s
        truth.time_s = belt.time_s
        truth.position_m = self.y_m - belt.distance_m
        truth.velocity_m_s = self.speed_m_s - belt.speed_m_s
        truth.speed_m_s = self.intended.speed_m_s
        self.intended.advance(duration_s, truth.position_m, belt)
        if feet := [foot for foot in (self.left, self.right) if foot.load > 0]:
            first, last = feet[0], feet[-1]
            truth.place_feet(
                min(first.heel_y_m, last.heel_y_m) - belt.distance_m,
                max(first.toe_y_m, last.toe_y_m) - belt.distance_m,
            )

    def _load_plates(self, presses: list[PointLoad], push: float) -> None:
        """Each leg pushes along itself, and what that leaves of the whole is shared by load."""
        self._plates = [0.0] * 10
        load = 0.0
        for press in presses:
            load += press.load
            push -= press.load * (self.y_m - press.y_m) * press.tilt_per_m
        for press in presses:
            lean = (self.x_m - press.x_m) / self._profile.centre_height_m
            tilt = (self.y_m - press.y_m) * press.tilt_per_m + push / load
            self.truth.left_belt |= not self._add_to_plates(press, lean, tilt)
        for press in self.others.values():
            self._add_to_plates(press, 0.0, 0.0)

    def _add_to_plates(self, press: PointLoad, lean: float, tilt: float) -> bool:
        """False beyond an end, where there is no plate."""
        plates, y_m = self._plates, press.y_m - self._belt.distance_m
        if abs(y_m) > self._belt.length_m / 2:
            return False
        on_left = press.left_plate_share
        for start, share in ((0, on_left), (5, 1 - on_left)):
            if share:
                fz_n = share * press.load * self._profile.mass_kg * GRAVITY_M_S2
                plates[start] += fz_n * lean
                plates[start + 1] += fz_n * tilt
                plates[start + 2] += fz_n
                plates[start + 3] += fz_n * press.x_m
                plates[start + 4] += fz_n * y_m
        return True
