"""The papers' own laws. Each acts once a step, at the heel strike."""

import math

from vrwalk.control.pacing.settings import CaneteSettings, DongSettings, SongSettings
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import WalkerState


class SongLaw:
    """Song, Choi and Collins 2020, equations 4 and 5."""

    def __init__(self, settings: SongSettings) -> None:
        self._settings = settings

    def advance(self, state: WalkerState, baseline_m: float) -> BeltCommand | None:
        settings, step = self._settings, state.landed
        if step is None:
            return None
        change_m_s = settings.speed_gain * (step.speed_m_s - step.belt_speed_m_s)
        change_m_s += settings.position_gain_per_s * (step.position_m - baseline_m)
        return BeltCommand(step.belt_speed_m_s + change_m_s, abs(change_m_s) / settings.ramp_s)


class DongLaw:
    """Dong and others: the belt is given the estimated speed. The paper states no ramp."""

    def __init__(self, settings: DongSettings) -> None:
        self._settings = settings

    def advance(self, state: WalkerState, baseline_m: float) -> BeltCommand | None:
        settings, step = self._settings, state.landed
        if step is None:
            return None
        speed_m_s = step.speed_m_s + settings.position_gain_per_s * (step.position_m - baseline_m)
        return BeltCommand(speed_m_s, abs(speed_m_s - state.belt_speed_m_s) / settings.ramp_s)


class CaneteLaw:
    """Canete and Jacobs 2021."""

    _SMALL_CHANGE_M_S = 0.3
    _REAR_WALL_M, _FRONT_WALL_M = 0.15, 0.175
    _AT_REAR_WALL, _AT_FRONT_WALL = 0.8, 1.1
    _HALT_S = 4.0
    _CONTACT_LOAD = 0.05
    _SHORTEST_DOUBLE_STANCE_S = 0.25
    _HALF_FOOT_M = 0.1

    def __init__(self, settings: CaneteSettings, limits: BeltLimits) -> None:
        self._settings, self._end_m = settings, limits.length_m / 2
        self._double_stance_s = 0.0
        self._wall_factor = 1.0
        self._crossed = self._halted = False

    def advance(self, state: WalkerState, baseline_m: float) -> BeltCommand | None:
        settings, step = self._settings, state.landed
        if settings.virtual_walls:
            self._check_walls(state)
        if step:
            self._crossed, self._halted = settings.ignore_crossovers and step.crossover, False
        if self._must_halt(state) and not self._halted:
            self._halted = True
            return BeltCommand(0.0, state.belt_speed_m_s / self._HALT_S)
        if step is None or self._crossed:
            return None
        speed_m_s, self._wall_factor = step.speed_m_s * self._wall_factor, 1.0
        small = abs(speed_m_s - state.belt_speed_m_s) < self._SMALL_CHANGE_M_S
        if small and settings.two_accelerations:
            return BeltCommand(speed_m_s, settings.small_change_acceleration_m_s2)
        return BeltCommand(speed_m_s, settings.acceleration_m_s2)

    def _check_walls(self, state: WalkerState) -> None:
        heel_m, toe_m = state.rear_heel_y_m, state.front_toe_y_m
        if math.isnan(heel_m + toe_m):
            heel_m, toe_m = state.cop_y_m - self._HALF_FOOT_M, state.cop_y_m + self._HALF_FOOT_M
        if heel_m < self._REAR_WALL_M - self._end_m:
            self._wall_factor = self._AT_REAR_WALL
        elif toe_m > self._end_m - self._FRONT_WALL_M:
            self._wall_factor = self._AT_FRONT_WALL

    def _must_halt(self, state: WalkerState) -> bool:
        settings = self._settings
        feet = (state.left_load > self._CONTACT_LOAD) + (state.right_load > self._CONTACT_LOAD)
        self._double_stance_s = self._double_stance_s + FRAME_S if feet == 2 else 0.0
        if feet == 0:
            return settings.halt_on_flight
        # The paper gives the two ends of its exponential; the rate between them is ours.
        longest_s = settings.longest_double_stance_s
        allowed_s = longest_s * math.exp(-0.8 * (state.belt_speed_m_s - 0.5))
        allowed_s = max(self._SHORTEST_DOUBLE_STANCE_S, min(allowed_s, longest_s))
        overdue = self._double_stance_s > allowed_s
        return overdue and settings.halt_on_double_stance and not self._crossed


def published_law(
    settings: SongSettings | DongSettings | CaneteSettings, limits: BeltLimits
) -> SongLaw | DongLaw | CaneteLaw:
    match settings:
        case SongSettings():
            return SongLaw(settings)
        case DongSettings():
            return DongLaw(settings)
    return CaneteLaw(settings, limits)
