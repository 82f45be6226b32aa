"""Notices a belt that is chasing its own effect on the sensors.

The plates place a walker rightly only if they lean into each change of the belt's speed. For
someone who holds themselves stiffly on the rail, a jolt reads as a change of pace, which a quick
law answers with another jolt.
"""

from collections import deque

from vrwalk.gait.frames import FRAME_S

_HALF_CYCLE_FRAMES = 30
_AVERAGING_S = 1.5
# Of the bend in the belt's speed over a cycle. One start or stop stays under the first.
_USUAL_M_S, _HUNTING_M_S = 0.115, 0.165
_FORGETTING_S = 60.0
_FIRM_TUG_M_S, _TUG_FADES_S = 0.13, 0.7


class Hunting:
    def __init__(self) -> None:
        self.level = 0.0  # from 0 to 1
        self._speeds_m_s: deque[float] = deque(maxlen=2 * _HALF_CYCLE_FRAMES + 1)
        self._bend_m_s = self._tug_m_s = self._proneness = 0.0

    def advance(self, belt_speed_m_s: float) -> None:
        speeds_m_s = self._speeds_m_s
        speeds_m_s.append(belt_speed_m_s)
        if len(speeds_m_s) < 2 * _HALF_CYCLE_FRAMES:
            return
        bend_m_s = speeds_m_s[0] - 2 * speeds_m_s[_HALF_CYCLE_FRAMES] + belt_speed_m_s
        self._bend_m_s += (abs(bend_m_s) - self._bend_m_s) * FRAME_S / _AVERAGING_S
        proneness = (self._bend_m_s - _USUAL_M_S) / (_HUNTING_M_S - _USUAL_M_S)
        self._proneness = min(max(self._proneness * (1 - FRAME_S / _FORGETTING_S), proneness), 1.0)
        # Only a tug can read as slowing down. Without one, a stop is real and must not wait.
        self._tug_m_s = max(self._tug_m_s * (1 - FRAME_S / _TUG_FADES_S), bend_m_s)
        self.level = self._proneness * min(self._tug_m_s / _FIRM_TUG_M_S, 1.0)
