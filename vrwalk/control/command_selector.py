"""Chooses the belt command in each mode, and passes it through the monitor and the gate."""

import math

from vrwalk.control.pacing.self_pacing import SelfPacing
from vrwalk.control.safety.belt_watch import BeltWatch
from vrwalk.control.safety.gate import Gate
from vrwalk.control.safety.monitor import Monitor
from vrwalk.control.settings import ControlSettings
from vrwalk.values.belt import GENTLE_STOP_M_S2, MOVING_M_S, BeltCommand, Pace
from vrwalk.values.status import Mode
from vrwalk.values.walker import WalkerState

_EASED_STOP_M_S2 = GENTLE_STOP_M_S2 / 2
_LOWERING_S = 0.5  # time to slow the belt to a ceiling that has dropped below its speed
_CRAWL_M_S = 0.25  # slower than this, people stop stepping before the belt is at rest


class CommandSelector:
    def __init__(self, settings: ControlSettings, monitor: Monitor) -> None:
        self._limits = settings.limits()
        self._has_plates, self._measures_speed = settings.has_plates, not settings.speed_is_entered
        self._monitor = monitor
        self.pacing = SelfPacing(settings.pacing, self._limits, monitor)
        self._gate = Gate(self._limits)
        self.pace: Pace | None = None
        self.leading = False  # whether a fixed pace has been asked of the belt
        self.limited = False  # whether the monitor gives the belt less than is wanted
        self._self_paced = self._has_run = self._left_behind = self._braking = False
        self._gaining = False  # the walker is ahead of the middle, and outpaces the belt
        self.deceleration_m_s2 = self._gentle_m_s2()

    @property
    def walker_m_s(self) -> float:
        return max(self.pacing.default.walker_m_s, 0.0)

    def longest_stop_s(self, belt_m_s: float) -> float:
        eased = self._has_plates and not self._braking
        return belt_m_s / min(self.deceleration_m_s2, _EASED_STOP_M_S2 if eased else math.inf)

    def restart(self) -> None:
        self.deceleration_m_s2 = self._gentle_m_s2()
        self._left_behind = self._braking = False

    def brake(self) -> None:
        """Until the next start, the belt stops as firmly as the rig allows."""
        self.deceleration_m_s2, self._braking = self._limits.stop_deceleration_m_s2, True

    def observe(self, states: list[WalkerState]) -> None:
        pacing = self.pacing
        pacing.update(states, self.pace.baseline_position_m if self.pace else 0.0)
        if pacing.user and self._has_run:
            pacing.user.ask(states, pacing.default.home_m, self._self_paced)
        if states:
            self._gaining = states[-1].position_m > 0 and states[-1].velocity_m_s > MOVING_M_S

    def command(
        self, now_s: float, mode: Mode, belt: BeltWatch, trusted: bool
    ) -> BeltCommand | None:
        """Unless the forces are `trusted`, self-pacing may not raise the speed."""
        pace = self.pace if mode is Mode.RUNNING else None
        self._has_run |= mode is Mode.RUNNING
        self_paced = pace is not None and pace.mode == "self-paced"
        if self_paced and not self._self_paced:
            self.pacing.take_over(belt.likely_m_s)
            if not self._has_plates:
                belt.release()
        self._self_paced = self_paced
        leading = pace is not None and pace.mode == "fixed" and pace.speed_m_s > 0
        if leading and not self.leading and belt.at_rest:
            self._monitor.stand()
        self.leading = leading
        command, self.limited = None, False
        if pace and pace.mode == "rest":
            command = self._stop(
                now_s, belt, min(pace.acceleration_m_s2, self._limits.max_acceleration_m_s2)
            )
        elif pace:
            command = self._drive(now_s, pace, belt, trusted)
        # Before the first Start, command only to stop a belt that an earlier program left running.
        # One with no plates is run from its own buttons, and is left alone.
        elif mode is not Mode.RUNNING and (self._has_run or (belt.answering and self._has_plates)):
            command = self._stop(now_s, belt, self.deceleration_m_s2)
        if command and self._measures_speed:
            belt.commanded(command)
        return command

    def _drive(
        self, now_s: float, pace: Pace, belt: BeltWatch, trusted: bool
    ) -> BeltCommand | None:
        monitor, belt_m_s, self._left_behind = self._monitor, belt.likely_m_s, False
        if monitor.overdue_s:
            self.limited = not belt.at_rest
            return self._gate.stop(now_s, monitor.deceleration_m_s2, belt.at_rest)
        if pace.mode == "fixed":
            wanted = BeltCommand(pace.speed_m_s, pace.acceleration_m_s2)
            allowed_m_s = monitor.fixed_allowed_m_s
        elif self._has_plates:
            wanted = self.pacing.wanted
            allowed_m_s = monitor.allowed_m_s if trusted else min(monitor.allowed_m_s, belt_m_s)
        else:
            return None
        self.limited = wanted.speed_m_s > allowed_m_s
        limit_m_s = math.inf if pace.max_speed_m_s is None else pace.max_speed_m_s
        # Near steady state a law's acceleration is too small ever to reach a new ceiling.
        least_m_s2 = (belt_m_s - allowed_m_s) / _LOWERING_S
        if belt_m_s > limit_m_s:
            least_m_s2 = max(least_m_s2, pace.acceleration_m_s2)
        wanted = BeltCommand(
            min(wanted.speed_m_s, allowed_m_s), max(wanted.acceleration_m_s2, least_m_s2)
        )
        return self._gate.drive(now_s, Mode.RUNNING, wanted, limit_m_s)

    def _stop(self, now_s: float, belt: BeltWatch, deceleration_m_s2: float) -> BeltCommand | None:
        """Stop gently while the walker keeps up with the belt, and harder if they fall behind.

        Someone who is slow to slow down would walk off the front, so is given longer.
        """
        if self._monitor.landings and belt.likely_m_s > _CRAWL_M_S:
            slower = self.walker_m_s < belt.likely_m_s - _CRAWL_M_S
            self._left_behind |= slower or self._monitor.overdue_s > 0
        if self._left_behind:
            deceleration_m_s2 = max(deceleration_m_s2, self._monitor.deceleration_m_s2)
        elif self._gaining and self._monitor.walking and not self._braking:
            deceleration_m_s2 = min(deceleration_m_s2, _EASED_STOP_M_S2)
        return self._gate.stop(now_s, deceleration_m_s2, belt.at_rest)

    def _gentle_m_s2(self) -> float:
        return min(GENTLE_STOP_M_S2, self._monitor.deceleration_m_s2)
