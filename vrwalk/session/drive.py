"""Says how the belt is to be driven, so that no change of phase or limit jerks it."""

import math

from vrwalk.session.stage import Stage
from vrwalk.values.belt import Pace

WARNING_S = 5.0  # before the belt does anything by itself
SHORTEST_WARNING_S = 3.0  # where an end came sooner than it could be foreseen


class Drive:
    def __init__(self, person_limit_m_s: float) -> None:
        self._person_limit_m_s = person_limit_m_s
        self._therapist_limit_m_s = self._asked_m_s = math.inf
        self._asked_for_s = 0.0
        self._ceiling_m_s = math.inf

    @property
    def therapist_limit_m_s(self) -> float | None:
        return self._asked_m_s if self._asked_m_s < math.inf else None

    @property
    def raising_limit(self) -> bool:
        return self._asked_m_s > self._therapist_limit_m_s

    def holds_back(self, belt_speed_m_s: float) -> bool:
        """Whether a limit that the therapist has just set is slowing the belt."""
        return self._asked_for_s < WARNING_S and belt_speed_m_s > self._therapist_limit_m_s

    def limit_m_s(self, phase_limit_m_s: float | None) -> float:
        return min(self._person_limit_m_s, self._therapist_limit_m_s, phase_limit_m_s or math.inf)

    def set_limit(self, limit_m_s: float | None) -> None:
        """A lower limit acts at once; a higher one only after the walker has been warned."""
        self._asked_m_s, self._asked_for_s = limit_m_s or math.inf, 0.0
        self._therapist_limit_m_s = min(self._therapist_limit_m_s, self._asked_m_s)

    def advance(self, stage: Stage, elapsed_s: float, belt_speed_m_s: float) -> None:
        self._asked_for_s += elapsed_s
        if self._asked_for_s >= SHORTEST_WARNING_S:
            self._therapist_limit_m_s = self._asked_m_s
        limit_m_s = self.limit_m_s(stage.phase.max_speed_m_s)
        stage.limit(limit_m_s)
        # A new limit below the belt's speed is approached along the phase's ramp.
        lowered_m_s = min(self._ceiling_m_s - stage.phase.ramp_m_s2 * elapsed_s, belt_speed_m_s)
        self._ceiling_m_s = max(limit_m_s, lowered_m_s)

    def pace(self, stage: Stage, baseline_position_m: float) -> Pace:
        """Speeds are in whole cm/s, so that a sweep does not send a new pace on every block."""
        speed_m_s = stage.speed_m_s if stage.drive == "fixed" else None
        limited = self._ceiling_m_s < self._person_limit_m_s
        return Pace(
            stage.drive,
            _down_to_cm(speed_m_s or 0.0),
            stage.phase.ramp_m_s2,
            _down_to_cm(self._ceiling_m_s) if limited else None,
            baseline_position_m,
        )


def _down_to_cm(speed_m_s: float) -> float:
    return math.floor(speed_m_s * 100 + 1e-6) / 100
