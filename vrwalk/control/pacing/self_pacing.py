"""Runs the chosen law. The papers' laws cover only steady walking, so the default one starts and
stops the belt for them, and takes over whenever the walker leaves its dead bands."""

import math

from vrwalk.control.pacing.follow import FollowLaw
from vrwalk.control.pacing.published import published_law
from vrwalk.control.pacing.settings import FollowSettings, PacingSettings
from vrwalk.control.safety.monitor import Monitor
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import WalkerState


class SelfPacing:
    def __init__(self, settings: PacingSettings, limits: BeltLimits, monitor: Monitor) -> None:
        law = settings.law
        follow = law if isinstance(law, FollowSettings) else FollowSettings()
        self.default = FollowLaw(follow, monitor)
        self._published = None if isinstance(law, FollowSettings) else published_law(law, limits)
        self._monitor = monitor
        self.wanted = self._stop = BeltCommand(0.0, limits.max_acceleration_m_s2)

    def take_over(self, belt_speed_m_s: float) -> None:
        """A moving belt keeps its speed until the law gives a command."""
        self.wanted = BeltCommand(belt_speed_m_s, self._stop.acceleration_m_s2)

    def update(self, states: list[WalkerState], baseline_m: float) -> None:
        """Call it in every mode, so that the law's history is ready."""
        if not states:
            return
        for state in states:
            self.default.observe(state)
        wanted = self.default.decide(states[-1], baseline_m)
        if self._published:
            relieved = self.default.alert
            wanted = wanted if relieved else None
            for state in states:
                theirs = self._published.advance(state, self.default.home_m)
                if theirs and not relieved:
                    wanted = self._bounded(theirs) if state.landed else theirs
        if not self._monitor.walking:
            self.wanted = self._stop
        elif wanted and math.isfinite(wanted.speed_m_s + wanted.acceleration_m_s2):
            self.wanted = wanted

    def _bounded(self, wanted: BeltCommand) -> BeltCommand:
        """One bad estimate must not run the walker forward, for the belt regains speed slowly."""
        return BeltCommand(
            max(wanted.speed_m_s, self.default.slowest_m_s), wanted.acceleration_m_s2
        )
