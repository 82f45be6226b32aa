"""What the walk has learnt about the walker so far, which later phases are fitted to."""

import math

from vrwalk.errors import InputError
from vrwalk.gait.calibration import fit_calibration
from vrwalk.session.protocol import Phase
from vrwalk.session.results import CalibrationResult, PhaseResult
from vrwalk.values.person import Person
from vrwalk.values.signals import GRAVITY_M_S2, Floats
from vrwalk.values.walker import Step

_LEG_SHARE_OF_HEIGHT = 0.53
_USUAL_LEG_M = 0.82
# Any further uses up the room needed to change speed, and a wary walker then holds back.
_FURTHEST_BASELINE_M = 0.1


class OwnGait:
    def __init__(self, person: Person) -> None:
        self.own_speed_m_s: float | None = None
        self.own_cadence_steps_min: float | None = None
        self.baseline_position_m: float | None = None
        from_height_m = person.height_m and person.height_m * _LEG_SHARE_OF_HEIGHT
        self.leg_length_m = person.leg_length_m or from_height_m or _USUAL_LEG_M
        self._calibration_steps: list[Step] = []
        self._calibration_speeds_m_s: list[float] = []

    def speed_for(self, phase: Phase) -> float | None:
        """None if the phase names no speed, or a share of one that could not be measured."""
        if phase.froude is not None:
            return math.sqrt(phase.froude * GRAVITY_M_S2 * self.leg_length_m)
        if phase.speed_share is not None and self.own_speed_m_s is not None:
            return phase.speed_share * self.own_speed_m_s
        return phase.speed_m_s

    def learn(self, phase: Phase, result: PhaseResult) -> None:
        if phase.shows_own_gait and result.speed_m_s is not None:
            self.own_speed_m_s = result.speed_m_s
            self.own_cadence_steps_min = result.cadence_steps_min
        if phase.measure == "baseline" and result.position_m is not None:
            furthest_m = _FURTHEST_BASELINE_M
            self.baseline_position_m = min(max(result.position_m, -furthest_m), furthest_m)

    def add_calibration(self, steps: list[Step], speeds_m_s: Floats) -> None:
        self._calibration_steps += steps
        self._calibration_speeds_m_s += speeds_m_s.tolist()

    def calibration(self) -> CalibrationResult:
        try:
            fit = fit_calibration(self._calibration_steps, self._calibration_speeds_m_s)
        except InputError as refusal:
            return CalibrationResult(None, refusal=str(refusal))
        return CalibrationResult(fit.calibration, fit.r_squared, fit.speed_error_m_s)
