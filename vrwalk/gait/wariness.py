"""How quickly the wary filter may follow the pendulum.

A hand on the rail needs it quick. But the pendulum misplaces a walker who has not yet leant into a
change of the belt's speed, and a quick filter reads that as a change of pace, which sets a
self-paced belt oscillating. So, unless the rail is in use, it slows while the belt accelerates,
and for a gait that the pendulum fits badly, whose ripple it would pass on.
"""

from vrwalk.gait.deck import Deck

_QUICKEST_RAD_S, _SLOWEST_RAD_S = 4.0, 1.8
_BELT_SMOOTHING_S, _JOLT_FADES_S = 0.15, 1.5
_FULL_JOLT_M_S2 = 0.3
_LEAN_S2 = 0.1  # height of the centre of mass over gravity
# The rail shows as missing weight, or as more surprise than the belt can explain.
_LOAD_SMOOTHING_S = 0.7
_FREE_LOAD, _RAIL_LOAD = 0.94, 0.88
_FREE_M, _RAIL_M = 0.03, 0.06
_RAIL_FADES_S = 10.0
_USUAL_RIPPLE_M = 0.025  # RMS; real walking stays below it
_RIPPLE_SMOOTHING_S = 1.0
_RIPPLE_POWER = 0.2


class Wariness:
    def __init__(self) -> None:
        self._belt_m_s: float | None = None
        self._jolt_m_s2 = self._unexplained_m = 0.0
        self._load = 1.0
        self._ripple_m2 = 0.0

    def bandwidth_rad_s(
        self, deck: Deck, calm_surprise_m: float, ripple_m: float, dt: float
    ) -> float:
        before_m_s = deck.belt_speed_m_s if self._belt_m_s is None else self._belt_m_s
        belt_m_s2 = (deck.belt_speed_m_s - before_m_s) / _BELT_SMOOTHING_S
        self._belt_m_s = before_m_s + belt_m_s2 * dt
        self._load += (deck.load - self._load) * dt / _LOAD_SMOOTHING_S
        self._jolt_m_s2 = max(self._jolt_m_s2 * (1 - dt / _JOLT_FADES_S), abs(belt_m_s2))
        self._unexplained_m = max(
            self._unexplained_m * (1 - dt / _RAIL_FADES_S),
            abs(calm_surprise_m) - _LEAN_S2 * self._jolt_m_s2,
        )
        on_rail = max(
            (self._unexplained_m - _FREE_M) / (_RAIL_M - _FREE_M),
            (_FREE_LOAD - self._load) / (_FREE_LOAD - _RAIL_LOAD),
            0.0,
        )
        free = 1 - min(on_rail, 1.0)
        slowing = min(self._jolt_m_s2 / _FULL_JOLT_M_S2, 1.0) * free
        self._ripple_m2 += (ripple_m**2 - self._ripple_m2) * dt / _RIPPLE_SMOOTHING_S
        rough = max(self._ripple_m2 / _USUAL_RIPPLE_M**2, 1.0)
        roughness: float = rough ** (_RIPPLE_POWER * free)
        quickest_rad_s = max(_QUICKEST_RAD_S / roughness, _SLOWEST_RAD_S)
        return quickest_rad_s + (_SLOWEST_RAD_S - quickest_rad_s) * slowing
