"""Self-pacing: the chosen law, inside the rules that hold for every law."""

import math

from vrwalk.control.pacing.follow import FollowLaw
from vrwalk.control.pacing.guard import Relief, bounded
from vrwalk.control.pacing.law import Law
from vrwalk.control.pacing.onset import Onset
from vrwalk.control.pacing.progress import Progress
from vrwalk.control.pacing.published import CaneteLaw, DongLaw, SongLaw
from vrwalk.control.pacing.settings import (
    CaneteSettings,
    DongSettings,
    FollowSettings,
    PacingSettings,
    SongSettings,
)
from vrwalk.values.belt import BeltCommand, BeltLimits, Pace
from vrwalk.values.walker import WalkerState

_MOVING_M_S = 0.1
_HOLDING_M_S2 = 0.1


class Pacer:
    def __init__(self, settings: PacingSettings, limits: BeltLimits) -> None:
        self._limits = limits
        self._progress = Progress()
        self._onset = Onset(self._progress)
        self._law = self._make_law(settings)
        is_default = settings.law == FollowSettings()
        self._relief = None if is_default else Relief(limits, self._progress)
        self._stop = BeltCommand(0.0, limits.max_acceleration_m_s2)
        self._wish = self._stop

    def take_over(self, belt_speed_m_s: float) -> None:
        """A moving belt keeps its speed until the law has something to say."""
        self._wish = BeltCommand(belt_speed_m_s, _HOLDING_M_S2)
        if belt_speed_m_s > _MOVING_M_S:
            self._onset.assume_walking()

    def update(self, states: list[WalkerState], pace: Pace) -> BeltCommand | None:
        """Call it in every mode, so that its averages are ready. None keeps the last command."""
        if not states:
            return None
        for state in states:
            self._progress.advance(state)
            self._onset.advance(state)
            baseline_m, walking = pace.baseline_position_m, self._onset.walking
            wish = self._law.advance(state, baseline_m, walking)
            if self._relief:
                wish = self._relief.advance(state, baseline_m, walking) or wish
            if not walking:
                self._wish = self._stop
            elif wish and math.isfinite(wish.speed_m_s + wish.acceleration_m_s2):
                self._wish = self._limited(wish)
        if not self._onset.walking:
            return self._stop
        return self._limited(
            bounded(self._wish, states[-1].belt_speed_m_s, self._progress, self._limits)
        )

    def _limited(self, wish: BeltCommand) -> BeltCommand:
        return BeltCommand(
            max(0.0, min(wish.speed_m_s, self._limits.max_speed_m_s)),
            min(wish.acceleration_m_s2, self._limits.max_acceleration_m_s2),
        )

    def _make_law(self, settings: PacingSettings) -> Law:
        match settings.law:
            case FollowSettings() as follow:
                return FollowLaw(follow, self._limits, self._progress)
            case SongSettings() as song:
                return SongLaw(song)
            case DongSettings() as dong:
                return DongLaw(dong)
            case CaneteSettings() as canete:
                return CaneteLaw(canete, self._limits)
