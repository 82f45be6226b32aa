"""The speed of a treadmill that is not connected, as the therapist enters it from its panel."""

import math

from vrwalk.values.status import Mode, Status

_LONGEST_WAIT_S = 30.0  # at the end of a walk, for the word that the belt has stopped


class EnteredSpeed:
    """A street that halts under someone whose belt runs on tells them to stop stepping.

    So where the therapist `confirms_rest`, it moves until they say that the belt has stopped.
    """

    def __init__(self, speed_m_s: float, confirms_rest: bool) -> None:
        self.speed_m_s, self.confirms_rest = speed_m_s, confirms_rest
        self._gives_up_s = math.inf

    def street_m_s(self, status: Status, begun: bool, resting: bool) -> float:
        if status.mode is Mode.ENDING:
            self._gives_up_s = min(self._gives_up_s, status.time_s + _LONGEST_WAIT_S)
        if self.confirms_rest:
            moving = begun and status.time_s < self._gives_up_s
        else:
            moving = status.mode is Mode.RUNNING and not resting
        return self.speed_m_s if moving else 0.0
