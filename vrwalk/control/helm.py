"""Chooses what to ask of the belt in each mode, and asks it through the gate."""

import math

from vrwalk.control.pacing.pacer import Pacer
from vrwalk.control.safety.belt_watch import BeltWatch
from vrwalk.control.safety.gate import Gate
from vrwalk.control.settings import ControlSettings
from vrwalk.values.belt import BeltCommand, Pace
from vrwalk.values.status import Mode
from vrwalk.values.walker import WalkerState

_SELF_PACED = Pace("self-paced")
_OVER_LIMIT_M_S = 0.005
_GENTLE_STOP_M_S2 = 0.5
# A walker who will be this far back in a moment has stopped before the belt has.
_CARRIED_BACK_M = -0.15
_LOOK_AHEAD_S = 0.7


class Helm:
    def __init__(self, settings: ControlSettings) -> None:
        self._limits = settings.limits()
        self._has_plates = settings.has_plates
        self._pacer = Pacer(settings.pacing, self._limits)
        self._gate = Gate(self._limits)
        self.pace: Pace | None = None
        self._self_paced_wish: BeltCommand | None = None
        self._pacing = self._carried_back = self._has_run = False
        self.deceleration_m_s2 = self._gentle_m_s2()

    @property
    def pace_or_default(self) -> Pace:
        return self.pace or _SELF_PACED

    def restart(self) -> None:
        self.deceleration_m_s2, self._carried_back = self._gentle_m_s2(), False

    def brake(self, deceleration_m_s2: float) -> None:
        """Until the next start, a stop can only get firmer."""
        self.deceleration_m_s2 = max(self.deceleration_m_s2, deceleration_m_s2)

    def observe(self, states: list[WalkerState], walker: WalkerState | None) -> None:
        if walker is None:
            return
        self._self_paced_wish = (
            self._pacer.update(states, self.pace_or_default) or self._self_paced_wish
        )
        ahead_m = walker.position_m + walker.velocity_m_s * _LOOK_AHEAD_S
        self._carried_back |= ahead_m < _CARRIED_BACK_M and walker.velocity_m_s < 0

    def steer(
        self, now_s: float, mode: Mode, belt: BeltWatch, trusted_m_s: float
    ) -> BeltCommand | None:
        """`trusted_m_s` caps self-pacing while the forces are in doubt."""
        running = mode is Mode.RUNNING
        self._has_run |= running
        pacing = running and self.pace is not None and self.pace.mode == "self-paced"
        if pacing and not self._pacing:
            self._pacer.take_over(belt.likely_m_s)
            self._self_paced_wish = None
            if not self._has_plates:
                belt.release()
        self._pacing = pacing
        command = (
            self._drive(now_s, mode, belt, trusted_m_s) if running else self._stop(now_s, belt)
        )
        if command:
            belt.commanded(command)
        return command

    def _drive(
        self, now_s: float, mode: Mode, belt: BeltWatch, trusted_m_s: float
    ) -> BeltCommand | None:
        pace = self.pace
        if pace is None:
            return None
        if pace.mode == "rest":
            deceleration_m_s2 = min(pace.acceleration_m_s2, self._limits.max_acceleration_m_s2)
            return self._gate.stop(now_s, self._firm_enough(deceleration_m_s2), belt.at_rest)
        self._carried_back = False
        ceiling_m_s = math.inf if pace.max_speed_m_s is None else pace.max_speed_m_s
        if pace.mode == "fixed":
            wish: BeltCommand | None = BeltCommand(pace.speed_m_s, pace.acceleration_m_s2)
        else:
            wish, ceiling_m_s = self._self_paced_wish, min(ceiling_m_s, trusted_m_s)
        if wish is None:
            return None
        if belt.likely_m_s > ceiling_m_s + _OVER_LIMIT_M_S:
            # A calm law asks for next to no acceleration, which would never reach a new limit.
            wish = BeltCommand(wish.speed_m_s, max(wish.acceleration_m_s2, pace.acceleration_m_s2))
        return self._gate.drive(now_s, mode, wish, ceiling_m_s)

    def _stop(self, now_s: float, belt: BeltWatch) -> BeltCommand | None:
        # Before the first Start, speak only to stop a belt that an earlier program left running.
        # One with no plates is run from its own buttons, and is left alone.
        if not self._has_run and not (belt.answering and self._has_plates):
            return None
        return self._gate.stop(now_s, self._firm_enough(self.deceleration_m_s2), belt.at_rest)

    def _firm_enough(self, deceleration_m_s2: float) -> float:
        if self._carried_back:
            return max(deceleration_m_s2, self._limits.stop_deceleration_m_s2)
        return deceleration_m_s2

    def _gentle_m_s2(self) -> float:
        limits = self._limits
        return min(_GENTLE_STOP_M_S2, limits.max_acceleration_m_s2, limits.stop_deceleration_m_s2)
