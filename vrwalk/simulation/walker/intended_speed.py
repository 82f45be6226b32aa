"""The speed that a simulated person sets out to walk at, before the ripple of each step."""

from vrwalk.simulation.belt import BeltModel
from vrwalk.simulation.walker.profiles import WalkerProfile
from vrwalk.values.belt import Intent

_SETTLING_S = 0.15
_JERK_S = 0.04
_LEAST_ACCELERATION_M_S2 = 0.1
_FREEZING_M_S2 = 2.0
_NUDGE_M_S = 0.08  # changes of intent this small come from following something, such as the belt

_GIVING_WAY = 0.35  # the share of the gap to the belt's speed that is given up mid-belt
_KEEPING_UP_M_S2 = 0.9
_CENTRING_PER_S = 0.5
_AT_EASE_M = 0.2  # from the middle
_WARY_M = 0.25  # further on, the belt alone sets the speed
_SLOWEST_M_S = 0.08
_FORESIGHT_S = 0.7
_SLOWING_M_S2 = 0.1
_EDGING_M_S, _TOO_FAR_M = 0.2, 0.6


class IntendedSpeed:
    def __init__(self, profile: WalkerProfile, speed_m_s: float = 0.0) -> None:
        self.speed_m_s = self.wanted_m_s = self.aim_m_s = speed_m_s
        self.acceleration_m_s2 = 0.0
        self.frozen = self.busy = False  # either puts off walking
        self.speed_factor = 1.0  # an involuntary factor on the speed, in festination
        self._profile = profile
        self._rate_m_s2 = _LEAST_ACCELERATION_M_S2

    def intend(self, intent: Intent) -> None:
        profile, wanted_m_s = self._profile, intent.speed_m_s
        if wanted_m_s is None:
            wanted_m_s = profile.comfortable_speed_m_s * intent.speed_share
        wanted_m_s = max(wanted_m_s, 0.0)
        if wanted_m_s == self.wanted_m_s:
            return
        change_m_s = max(abs(wanted_m_s - self.wanted_m_s), abs(wanted_m_s - self.speed_m_s) / 3)
        tracking = intent.speed_m_s is not None and change_m_s < _NUDGE_M_S
        self.wanted_m_s = wanted_m_s
        if tracking:
            self._rate_m_s2 = _KEEPING_UP_M_S2
        elif wanted_m_s == 0:
            self._rate_m_s2 = max(self.speed_m_s / profile.stop_s, _LEAST_ACCELERATION_M_S2)
        else:
            brisk_m_s = max(wanted_m_s, self.speed_m_s)
            self._rate_m_s2 = max(brisk_m_s / profile.start_s, _LEAST_ACCELERATION_M_S2)

    def advance(self, duration_s: float, position_m: float, belt: BeltModel) -> None:
        aim_m_s, rate_m_s2 = self.wanted_m_s, self._rate_m_s2
        if self.frozen or self.busy:
            aim_m_s, rate_m_s2 = 0.0, _FREEZING_M_S2
        elif self._profile.yielding and aim_m_s == 0:
            if self._is_being_carried_off(position_m, belt):
                aim_m_s, rate_m_s2 = belt.speed_m_s + _SLOWEST_M_S, _KEEPING_UP_M_S2
        elif self._profile.yielding:
            aim_m_s, wariness = self._give_way(position_m, belt.speed_m_s)
            rate_m_s2 = max(rate_m_s2, wariness * _KEEPING_UP_M_S2)
        self.aim_m_s = aim_m_s = aim_m_s * self.speed_factor
        push_m_s2 = max(-rate_m_s2, min((aim_m_s - self.speed_m_s) / _SETTLING_S, rate_m_s2))
        share = duration_s / (_JERK_S + duration_s)
        self.acceleration_m_s2 += (push_m_s2 - self.acceleration_m_s2) * share
        self.speed_m_s += self.acceleration_m_s2 * duration_s

    def _is_being_carried_off(self, position_m: float, belt: BeltModel) -> bool:
        soon_m = position_m + (self.speed_m_s - belt.speed_m_s) * _FORESIGHT_S
        running_on = belt.speed_m_s > _SLOWEST_M_S and belt.acceleration_m_s2 > -_SLOWING_M_S2
        return running_on and soon_m < -_AT_EASE_M - _WARY_M / 2

    def _give_way(self, position_m: float, belt_speed_m_s: float) -> tuple[float, float]:
        wanted_m_s = self.wanted_m_s
        astray_m = position_m - max(-_AT_EASE_M, min(position_m, _AT_EASE_M))
        # An end matters only to someone who is heading for it.
        heading_there = astray_m * (wanted_m_s - belt_speed_m_s) > 0
        wariness = min(abs(astray_m) / _WARY_M, 1.0) if heading_there else 0.0
        share = _GIVING_WAY + (1 - _GIVING_WAY) * wariness
        aim_m_s = wanted_m_s + share * (belt_speed_m_s - wanted_m_s) - _CENTRING_PER_S * astray_m
        if position_m < _TOO_FAR_M:
            # They creep on even when near the front, to get a self-paced belt going.
            aim_m_s = max(aim_m_s, min(wanted_m_s, _EDGING_M_S))
        return (aim_m_s if aim_m_s > min(_SLOWEST_M_S, wanted_m_s / 2) else 0.0), wariness
