"""Runs the chosen law beside the default one.

The papers' laws cover only steady walking, so the default one starts and stops the belt for them,
and takes over whenever the walker leaves its dead bands. A user's law may ask for that assistance.
With or without it, the default law takes over from a user's code that asks for more than those
bands allow. The monitor alone is not enough: it leaves a belt a margin to catch a walker up, and a
law that takes all of that margin carries them to the rear end.
"""

import math

from vrwalk.control.pacing.follow import FollowLaw
from vrwalk.control.pacing.published import published_law
from vrwalk.control.pacing.settings import FollowSettings, PacingSettings, PythonSettings
from vrwalk.control.pacing.user_exchange import UserExchange
from vrwalk.control.safety.monitor import Monitor
from vrwalk.values.belt import GENTLE_STOP_M_S2, MOVING_M_S, BeltCommand, BeltLimits
from vrwalk.values.user_code import Reply
from vrwalk.values.walker import WalkerState


class SelfPacing:
    def __init__(self, settings: PacingSettings, limits: BeltLimits, monitor: Monitor) -> None:
        law = settings.law
        follow = law if isinstance(law, FollowSettings) else FollowSettings()
        self.default = FollowLaw(follow, monitor)
        self.user = UserExchange() if settings.runs_user_code else None
        self._users_law = law if isinstance(law, PythonSettings) else None
        self._published = (
            None if isinstance(law, FollowSettings | PythonSettings) else published_law(law, limits)
        )
        self._monitor = monitor
        self._assisted = self._users_law is None or self._users_law.assisted
        self._has_asked = False  # whether the user's law has, since the walker last stood
        self._belt_m_s = 0.0
        self._stop = BeltCommand(0.0, limits.max_acceleration_m_s2)
        self.wanted = self._defaults = self._stop
        self.overruled = False  # whether `wanted` is not what the chosen law asked for

    def take_over(self, belt_speed_m_s: float) -> None:
        """A moving belt keeps its speed until the law gives a command."""
        self.wanted = self._defaults = BeltCommand(belt_speed_m_s, self._stop.acceleration_m_s2)

    def update(self, states: list[WalkerState], baseline_m: float) -> None:
        """Call it in every mode, so that the law's history is ready."""
        if not states:
            return
        self._belt_m_s = states[-1].belt_speed_m_s
        for state in states:
            self.default.observe(self.user.estimated(state) if self.user else state)
        if defaults := self.default.decide(states[-1], baseline_m):
            self._defaults = defaults
            if not (self._published or self._has_asked) or self._default_prevails(self.wanted):
                self._want(defaults, overruled=bool(self._published or self._users_law))
        if not self.user:
            for state in states:
                self._run_published(state)
        if not self._monitor.walking:
            self.wanted = self._defaults = self._stop
            self._has_asked = self.overruled = False

    def hear(self, reply: Reply) -> None:
        """A paper's law waits for the user's estimate of each frame."""
        for frame, wanted_m_s, ramp_m_s2 in self.user.hear(reply) if self.user else ():
            self._run_published(frame)
            if self._users_law and wanted_m_s is not None:
                if ramp_m_s2 is None:
                    ramp_m_s2 = abs(wanted_m_s - frame.belt_speed_m_s) / self._users_law.ramp_s
                ramp_m_s2 = min(ramp_m_s2, self._hardest_m_s2(wanted_m_s))
                self._has_asked = True
                self._offer(BeltCommand(wanted_m_s, ramp_m_s2), floored=self._assisted)

    def _hardest_m_s2(self, wanted_m_s: float) -> float:
        """A user's law brakes no harder than a pause, and starts no harder than the default law."""
        if wanted_m_s < self._belt_m_s:
            return GENTLE_STOP_M_S2
        return self._defaults.acceleration_m_s2 if self.default.alert else math.inf

    def _default_prevails(self, theirs: BeltCommand) -> bool:
        """Even over a law that asks for less, if it is braking: that law's ramp may be too slow."""
        slower = self._defaults.speed_m_s < max(theirs.speed_m_s, self._belt_m_s - MOVING_M_S)
        return self.default.alert and (self._assisted or slower)

    def _run_published(self, state: WalkerState) -> None:
        if self._published and (theirs := self._published.advance(state, self.default.home_m)):
            self._offer(theirs, floored=state.landed is not None)

    def _offer(self, theirs: BeltCommand, floored: bool) -> None:
        default, defaults_m_s = self.default, self._defaults.speed_m_s
        if default.alert and self._assisted:
            return
        fastest_m_s = max(default.fastest_m_s, defaults_m_s) if defaults_m_s > 0 else 0.0
        if self._default_prevails(theirs) or (self.user and theirs.speed_m_s > fastest_m_s):
            # Not merely capped, which would hold the walker at the back of the dead band.
            self._want(self._defaults, overruled=True)
        elif floored and theirs.speed_m_s < default.slowest_m_s:
            # One bad estimate must not run the walker forward, for the belt regains speed slowly.
            self._want(BeltCommand(default.slowest_m_s, theirs.acceleration_m_s2), overruled=True)
        else:
            self._want(theirs, overruled=False)

    def _want(self, command: BeltCommand, overruled: bool) -> None:
        if self._monitor.walking and math.isfinite(command.speed_m_s + command.acceleration_m_s2):
            self.wanted, self.overruled = command, overruled
