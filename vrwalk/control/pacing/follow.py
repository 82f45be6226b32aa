"""The default law: calm while the walker keeps their pace, and quick when they change it."""

from vrwalk.control.pacing.progress import Progress
from vrwalk.control.pacing.room import reach_m
from vrwalk.control.pacing.settings import FollowSettings
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import WalkerState

_ALERT_RESPONSE_S = 0.25
_CALMING_S = 1.2
_BAND_PER_UNEVENNESS = 3.0
_WIDEST_BAND_M_S = 0.25
_BAND_SHARE = 0.35  # of the speed, at most, or a slow walker's stop would go unnoticed
# Below a brisk pace there is belt to spare, and the band widens, to double at most.
_BRISK_M_S, _MOST_LEISURE_M_S = 1.1, 0.5
# How far beyond each dead band the belt is fully alert.
_ALARMING_M_S, _ALARMING_M = 0.1, 0.22
_CHANGING_M_S2, _ALARMING_M_S2 = 0.08, 0.12
_TREND_S = 0.3
_ANTICIPATION_S = 0.35
# Centring changes the belt's speed by no more than this share of the walker's.
_MOST_CENTRING = 0.45
# Someone who sets off slowly is probably frail, and is not to be jerked into motion.
_GENTLE_START_M_S2, _KEENNESS_PER_S, _KEENNESS = 0.15, 1.0, 3.0
_ROOMY_M, _CRAMPED_PER_S2 = 0.15, 2.0  # unless they are running out of belt

_CRUISE_S, _TRIM_S = 0.8, 2.5
# Between these the chosen estimator loses its say, as on the rail, which misleads them all.
_EVEN_M_S, _UNEVEN_M_S = 0.03, 0.05

# A fast walk is kept forward, to leave room for a stop; a slow one back, for the next start.
_FORWARD_S, _CENTRED_M_S = 0.16, 0.7
_FRONT_ROOM_M = 0.15

# While calm, commands are sparse, so that an urgent one seldom has to wait its turn.
_CALM_SPACING_S = 0.45
_URGENT_CHANGE_M_S2 = 0.06


class FollowLaw:
    def __init__(self, settings: FollowSettings, limits: BeltLimits, progress: Progress) -> None:
        self._settings, self._limits, self._progress = settings, limits, progress
        self.alertness = 0.0
        self._gaining_m_s2 = 0.0
        self._error_m_s = self._trim_m_s = 0.0  # the chosen estimator's: lately, and as a rule
        self._since_command_s = 0.0
        self._commanded_m_s2 = 0.0

    def advance(self, state: WalkerState, baseline_m: float, walking: bool) -> BeltCommand | None:
        settings, progress, belt_m_s = self._settings, self._progress, state.belt_speed_m_s
        speed_m_s, cruise_m_s = max(progress.speed_m_s, 0.0), self._cruise_m_s()
        change_m_s = speed_m_s - progress.mean_speed_m_s
        gaining_m_s2 = change_m_s / (progress.stride_s / 2)
        self._gaining_m_s2 += (gaining_m_s2 - self._gaining_m_s2) * FRAME_S / _TREND_S
        if not walking:
            self.alertness, self._since_command_s = 1.0, _CALM_SPACING_S
            return None
        home_m = self._home_m(baseline_m)
        astray_m = progress.steady_position_m - home_m
        alertness = self._rouse(max(abs(speed_m_s - belt_m_s), abs(change_m_s)), abs(astray_m))

        calm_m_s = cruise_m_s + settings.calm_centring_per_s * astray_m
        most_m_s = _MOST_CENTRING * speed_m_s
        centring_m_s = settings.alert_centring_per_s * (progress.position_m - home_m)
        alert_m_s = speed_m_s + self._gaining_m_s2 * _ANTICIPATION_S
        alert_m_s += max(-most_m_s, min(centring_m_s, most_m_s))
        target_m_s = max(calm_m_s + alertness * (alert_m_s - calm_m_s), 0.0)

        alert_s = _ALERT_RESPONSE_S * (1 + progress.hunting.level)
        rate_per_s = (1 - alertness) / settings.calm_response_s + alertness / alert_s
        keenest_m_s2 = _GENTLE_START_M_S2 + _KEENNESS_PER_S * speed_m_s
        keenest_m_s2 += _KEENNESS * max(self._gaining_m_s2, 0.0)
        keenest_m_s2 += _CRAMPED_PER_S2 * max(progress.position_m - _ROOMY_M, 0.0)
        return self._if_due(target_m_s, min((target_m_s - belt_m_s) * rate_per_s, keenest_m_s2))

    def _cruise_m_s(self) -> float:
        """The chosen estimator's speed, trimmed so that its bias does not move the walker."""
        progress = self._progress
        error_m_s = progress.chosen_speed_m_s - progress.travel_speed_m_s
        haste_per_s = self.alertness / _ALERT_RESPONSE_S
        self._error_m_s += (error_m_s - self._error_m_s) * FRAME_S * (1 / _CRUISE_S + haste_per_s)
        self._trim_m_s += (error_m_s - self._trim_m_s) * FRAME_S * (1 / _TRIM_S + haste_per_s)
        say = (_UNEVEN_M_S - progress.unevenness_m_s) / (_UNEVEN_M_S - _EVEN_M_S)
        return progress.travel_speed_m_s + max(0.0, min(say, 1.0)) * (
            self._error_m_s - self._trim_m_s
        )

    def _home_m(self, baseline_m: float) -> float:
        speed_m_s = max(self._progress.mean_speed_m_s, 0.0)
        foremost_m = max(self._limits.length_m / 2 - reach_m(speed_m_s) - _FRONT_ROOM_M, 0.0)
        return min(baseline_m + _FORWARD_S * (speed_m_s - _CENTRED_M_S), foremost_m)

    def _rouse(self, drift_m_s: float, astray_m: float) -> float:
        """Alertness, from 0 to 1. It rises at once beyond either dead band, and ebbs slowly."""
        settings, progress = self._settings, self._progress
        band_m_s = min(_BAND_PER_UNEVENNESS * progress.unevenness_m_s, _WIDEST_BAND_M_S)
        leisure = (
            max(0.0, min(_BRISK_M_S - progress.mean_speed_m_s, _MOST_LEISURE_M_S))
            / _MOST_LEISURE_M_S
        )
        band_m_s = max(band_m_s, settings.dead_band_m_s * (1 + leisure))
        noticeable_m_s = max(_BAND_SHARE * progress.mean_speed_m_s, settings.dead_band_m_s)
        band_m_s = min(band_m_s, noticeable_m_s)
        # It does not ebb in the middle of a change of pace, however well the belt keeps up.
        trends_m_s2 = (progress.pace_change_m_s2, self._gaining_m_s2)
        changing_m_s2 = max(min(trends_m_s2), -max(trends_m_s2)) - _CHANGING_M_S2
        alertness = max(
            self.alertness if changing_m_s2 > 0 else self.alertness * (1 - FRAME_S / _CALMING_S),
            changing_m_s2 / _ALARMING_M_S2,
            max((drift_m_s - band_m_s) / _ALARMING_M_S, 0.0) ** 2,
            (astray_m - settings.dead_band_m) / _ALARMING_M,
        )
        self.alertness = min(alertness, progress.readiness)
        return self.alertness

    def _if_due(self, speed_m_s: float, acceleration_m_s2: float) -> BeltCommand | None:
        self._since_command_s += FRAME_S
        urgent = abs(acceleration_m_s2 - self._commanded_m_s2) > _URGENT_CHANGE_M_S2
        if self._since_command_s < _CALM_SPACING_S and not urgent:
            return None
        self._since_command_s, self._commanded_m_s2 = 0.0, acceleration_m_s2
        return BeltCommand(speed_m_s, abs(acceleration_m_s2))
