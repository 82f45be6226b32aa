"""What acts on a simulated person besides the belt: the rail, a harness, and a shove."""

import math
import random

from vrwalk.simulation.walker.profiles import WalkerProfile

_RAIL_AHEAD_M = 0.2  # of the body
_GRIP_S = 0.5
_PUSH_RAMP_S = 1.0
_WINCH_PER_S = 0.15  # of body weight
_STEADYING_N = 60.0  # what a hand that rests on the rail, or a taut harness, adds to balance
_ARMS_N_M, _ARMS_DAMPING, _ARMS_N = 1000.0, 0.7, 400.0


class Supports:
    """Forces are those on the person, forward, at the height of their centre of mass."""

    def __init__(self, profile: WalkerProfile, chance: random.Random) -> None:
        self.hands_on = False  # until the walk starts they stand to be weighed, with free hands
        self.wanted_harness_share = self._harness_share = profile.harness_share
        self.shove_n = 0.0
        self.rail_n = 0.0  # what they mean to push or pull with
        self.on_feet = 1.0 - profile.harness_share  # of body weight
        self.moment_m = 0.0  # of the weight on the rail, in body weights
        self._profile = profile
        self._waves = [
            (2 * math.pi / chance.uniform(*period_s), chance.uniform(0, 2 * math.pi))
            for period_s in ((5.0, 11.0), (1.7, 3.5))
        ]
        self._time_s = self._grip = self._steadying_n = self._holding_n = 0.0
        self._push_n = self._wanted_push_n = self._push_n_s = 0.0
        self._held_at_m: float | None = None

    @property
    def total_n(self) -> float:
        return self.rail_n + self.shove_n + self._steadying_n + self._holding_n

    @property
    def holding_on(self) -> bool:
        return self._held_at_m is not None

    def pull(self, force_n: float) -> None:
        """Pull on the rail from now on, or push if negative."""
        self._wanted_push_n = force_n
        self._push_n_s = abs(force_n - self._push_n) / _PUSH_RAMP_S

    def hold_on(self, position_m: float | None) -> None:
        """The arms keep the body at this place in the room. None lets go."""
        self._held_at_m = position_m

    def steady(self, lacking_n: float) -> None:
        most_n = _STEADYING_N if self.on_feet < 0.95 else 0.0
        self._steadying_n = max(-most_n, min(lacking_n, most_n))

    def advance(self, duration_s: float, position_m: float, velocity_m_s: float) -> None:
        profile = self._profile
        self._time_s += duration_s
        self._steadying_n = self._holding_n = 0.0
        if self._push_n != self._wanted_push_n:
            self._push_n = _towards(self._push_n, self._wanted_push_n, self._push_n_s * duration_s)
        if self._harness_share != self.wanted_harness_share:
            reach = _WINCH_PER_S * duration_s
            self._harness_share = _towards(self._harness_share, self.wanted_harness_share, reach)
        self.rail_n, self.on_feet = self._push_n, 1.0 - self._harness_share
        if profile.rail_weight_share:
            self._grip += (self.hands_on - self._grip) * duration_s / _GRIP_S
            slow, quick = (math.sin(rad_s * self._time_s + phase) for rad_s, phase in self._waves)
            self.rail_n += profile.rail_push_n * self._grip * (0.7 * slow + 0.3 * quick)
            on_rail = profile.rail_weight_share * self._grip * self.on_feet
            self.on_feet, self.moment_m = self.on_feet - on_rail, on_rail * _RAIL_AHEAD_M
        if self._held_at_m is not None:
            damping_n_s_m = 2 * _ARMS_DAMPING * math.sqrt(_ARMS_N_M * profile.mass_kg)
            arms_n = _ARMS_N_M * (self._held_at_m - position_m) - damping_n_s_m * velocity_m_s
            self._holding_n = max(-_ARMS_N, min(arms_n, _ARMS_N))


def _towards(value: float, target: float, reach: float) -> float:
    return min(max(target, value - reach), value + reach)
