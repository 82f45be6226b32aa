"""The default law: calm while the walker keeps their pace, and quick when they change it."""

from vrwalk.control.pacing.progress import Progress
from vrwalk.control.pacing.room import reach_m
from vrwalk.control.pacing.settings import FollowSettings
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import WalkerState

_ALERT_RESPONSE_S = 0.25
_CALMING_S = 1.2
_BAND_PER_UNEVENNESS = 3.5
_ANTICIPATION_S = 0.35
_TRIM_S = 3.0
# Centring changes the belt's speed by no more than this share of the walker's.
_MOST_CENTRING = 0.6
# The faster the walk, the further forward it is kept, to leave room behind for a stop.
_FORWARD_S = 0.1
_FRONT_ROOM_M = 0.15
# While calm, commands are sparse, so that an urgent one seldom has to wait its turn.
_CALM_SPACING_S = 0.45
_URGENT_CHANGE_M_S2 = 0.06


class FollowLaw:
    def __init__(self, settings: FollowSettings, limits: BeltLimits, progress: Progress) -> None:
        self._settings, self._limits, self._progress = settings, limits, progress
        self._alertness = 0.0
        self._trim_m_s = 0.0  # the chosen estimator's standing error
        self._said_s = 0.0  # how long ago
        self._said_m_s2 = 0.0

    def advance(self, state: WalkerState, baseline_m: float, walking: bool) -> BeltCommand | None:
        settings, progress = self._settings, self._progress
        self._said_s += FRAME_S
        speed_m_s, cruise_m_s = max(progress.speed_m_s, 0.0), self._cruise_m_s()
        if not walking:
            self._alertness, self._said_s = 1.0, _CALM_SPACING_S
            return None
        home_m = self._home_m(baseline_m)
        alertness = self._update_alertness(
            speed_m_s - state.belt_speed_m_s, progress.steady_position_m - home_m
        )

        calm_m_s = cruise_m_s + settings.calm_centring_per_s * (progress.steady_position_m - home_m)
        gaining_m_s2 = (speed_m_s - progress.mean_speed_m_s) / (progress.stride_s / 2)
        most_m_s = _MOST_CENTRING * speed_m_s
        centring_m_s = settings.alert_centring_per_s * (state.position_m - home_m)
        alert_m_s = speed_m_s + gaining_m_s2 * _ANTICIPATION_S
        alert_m_s += max(-most_m_s, min(centring_m_s, most_m_s))

        target_m_s = max(calm_m_s + alertness * (alert_m_s - calm_m_s), 0.0)
        rate_per_s = (1 - alertness) / settings.calm_response_s + alertness / _ALERT_RESPONSE_S
        wish_m_s2 = (target_m_s - state.belt_speed_m_s) * rate_per_s
        urgent = abs(wish_m_s2 - self._said_m_s2) > _URGENT_CHANGE_M_S2
        if self._said_s < _CALM_SPACING_S and not urgent:
            return None
        self._said_s, self._said_m_s2 = 0.0, wish_m_s2
        return BeltCommand(target_m_s, abs(wish_m_s2))

    def _cruise_m_s(self) -> float:
        """The chosen estimator's speed, trimmed so that its bias does not move the walker."""
        progress = self._progress
        error_m_s = progress.chosen_speed_m_s - progress.travel_speed_m_s
        share = FRAME_S * (1 / _TRIM_S + self._alertness / _ALERT_RESPONSE_S)
        self._trim_m_s += (error_m_s - self._trim_m_s) * share
        return progress.chosen_speed_m_s - self._trim_m_s

    def _home_m(self, baseline_m: float) -> float:
        speed_m_s = max(self._progress.mean_speed_m_s, 0.0)
        foremost_m = max(self._limits.length_m / 2 - reach_m(speed_m_s) - _FRONT_ROOM_M, 0.0)
        return min(baseline_m + _FORWARD_S * speed_m_s, foremost_m)

    def _update_alertness(self, drift_m_s: float, astray_m: float) -> float:
        """From 0 to 1. It rises at once beyond either dead band, and ebbs slowly."""
        settings = self._settings
        band_m_s = max(settings.dead_band_m_s, _BAND_PER_UNEVENNESS * self._progress.unevenness_m_s)
        beyond = max(
            (abs(drift_m_s) - band_m_s) / 0.1, (abs(astray_m) - settings.dead_band_m) / 0.3
        )
        self._alertness = min(max(self._alertness * (1 - FRAME_S / _CALMING_S), beyond), 1.0)
        return self._alertness
