"""The default law. It raises the belt's speed only as a foot lands, and may lower it at any time.

The walker's speed is the distance that they have covered in the last stride, which has no ripple
and needs no fore-aft force. Departures within the dead bands are taken up slowly; whatever lies
beyond them is answered within the step.
"""

from collections import deque

from vrwalk.control.pacing.settings import FollowSettings
from vrwalk.control.safety.belt_watch import MOVING_M_S
from vrwalk.control.safety.monitor import LONGEST_STEP_S, Monitor
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.belt import BeltCommand
from vrwalk.values.walker import WalkerState

# A walker is kept further forward the faster they go, to leave room for a stop.
_FORWARD_S, _FOREMOST_M = 0.3, 0.2
_MOST_CENTRING_M_S = 0.1  # by which the belt may outrun the walker, to bring them back
_SETTING_OFF_M = 0.1  # a body that has gone less far in a step is only turning
_ORDINARY_M_S = 1.02  # a rise is expected to go on as far as this speed, and no further
_STOPPING_S = 0.8  # the least in which a walker is followed from their pace to rest
_BRAKING_S = 0.3  # in which a walker who slows between steps is followed
_LEAD_S = 0.5  # from a landing until the belt has answered it
_FIRST_RAMP_M = 0.2  # of belt travel, in which the first speed is reached
_OVERRUN = 1.2  # of a step: a ramp that runs on into the next upsets less than one that pauses
_SETTING_OFF_STEPS = 4
_MAKING_UP_S = 1.5
_FRAMES = round(3 * LONGEST_STEP_S / FRAME_S) + 1


class FollowLaw:
    def __init__(self, settings: FollowSettings, monitor: Monitor) -> None:
        self.alert = False  # whether the last command answered more than the dead bands
        self.walker_m_s = 0.0  # where their speed is heading
        self.home_m = 0.0
        self._settings, self._monitor = settings, monitor
        self._travel_m = self._chosen_m = self._bias_m_s = self._observed_s = 0.0
        self._landings = 0
        # On the belt's surface: the body's place, and the chosen estimator's speed summed.
        self._places_m: deque[tuple[float, float]] = deque(maxlen=_FRAMES)

    def observe(self, state: WalkerState) -> None:
        self._travel_m += state.belt_speed_m_s * FRAME_S
        self._chosen_m += state.speed_m_s * FRAME_S
        self._observed_s += FRAME_S
        place_m, frame_m = state.position_m + self._travel_m, state.belt_speed_m_s * FRAME_S
        if self._places_m:
            self._places_m.append((place_m, self._chosen_m))
        elif not frame_m or self._observed_s > LONGEST_STEP_S / 2:
            # Under someone who is already walking, the filter has first to settle.
            for frame in range(1 - _FRAMES, 1):
                self._places_m.append((place_m + frame * frame_m, self._chosen_m + frame * frame_m))

    def decide(self, state: WalkerState, baseline_m: float) -> BeltCommand | None:
        """None keeps the last command."""
        settings, monitor, belt_m_s = self._settings, self._monitor, state.belt_speed_m_s
        landed, self._landings = monitor.landings > self._landings, monitor.landings
        if not self._places_m:
            self.walker_m_s = belt_m_s
            return None
        frames = round(min(monitor.step_s, LONGEST_STEP_S) / FRAME_S)
        step_s = frames * FRAME_S
        places_m, chosen_m = zip(*(self._places_m[-1 - n * frames] for n in range(4)), strict=True)
        last, second, third = ((places_m[n] - places_m[n + 1]) / step_s for n in range(3))
        stride_m_s = (last + second) / 2
        self.walker_m_s = self._heading_for_m_s(last, second, third, step_s)

        if landed and self._setting_off and monitor.landings == 1:
            return self._first_command()

        self.home_m = baseline_m + min(_FORWARD_S * max(stride_m_s, 0.0), _FOREMOST_M)
        astray_m = state.position_m - self.home_m
        centring_m_s = settings.calm_centring_per_s * astray_m
        centring_m_s += settings.alert_centring_per_s * _beyond(astray_m, settings.dead_band_m)
        centring_m_s = min(centring_m_s, _MOST_CENTRING_M_S)
        if self._setting_off:
            # The belt has started late, so it has ground to make up, and will lose more yet.
            centring_m_s = max(state.position_m - baseline_m, 0.0) / _MAKING_UP_S
        fastest_m_s = max(max(last, stride_m_s) + _MOST_CENTRING_M_S, _ORDINARY_M_S)
        target_m_s = min(self.walker_m_s + centring_m_s, fastest_m_s)
        if belt_m_s < MOVING_M_S and places_m[0] - places_m[2] < 1.5 * _SETTING_OFF_M:
            target_m_s = 0.0
        change_m_s = target_m_s - belt_m_s
        urgent_m_s = change_m_s if self._setting_off else _beyond(change_m_s, settings.dead_band_m_s)
        if not landed:
            if change_m_s > -2 * settings.dead_band_m_s:
                return None
            self.alert = True
            # A frail walker is easily thrown, and a slow belt needs little room.
            firmest_m_s2 = max(third, belt_m_s) / _STOPPING_S
            return BeltCommand(max(belt_m_s + urgent_m_s, 0.0), min(-urgent_m_s / _BRAKING_S, firmest_m_s2))

        # The chosen estimator has its say in the calm, less the bias that it has had of late.
        error_m_s = (chosen_m[0] - chosen_m[2]) / (2 * step_s) - stride_m_s - self._bias_m_s
        self._bias_m_s += error_m_s / 2
        calm_m_s = change_m_s - urgent_m_s + error_m_s - _beyond(error_m_s, settings.dead_band_m_s)
        change_m_s = urgent_m_s + calm_m_s * min(step_s / settings.calm_response_s, 1.0)
        self.alert = urgent_m_s != 0
        if self._setting_off and change_m_s > 0:
            target_m_s = min(belt_m_s + _OVERRUN * change_m_s, fastest_m_s)
            return BeltCommand(target_m_s, change_m_s / step_s)
        return BeltCommand(max(belt_m_s + change_m_s, 0.0), abs(change_m_s) / step_s)

    def _first_command(self) -> BeltCommand | None:
        """No step has been timed yet, so the swing's own time has to do."""
        frames = round(min(self._monitor.first_swing_s + _BRAKING_S / 2, LONGEST_STEP_S) / FRAME_S)
        now_m, lifted_m, before_m = (self._places_m[-1 - n * frames][0] for n in range(3))
        gained_m, time_s, self.alert = now_m - lifted_m, frames * FRAME_S, True
        if gained_m < _SETTING_OFF_M:
            return None
        # Gaining evenly from rest, they are now at twice their mean speed; under way, at less.
        rise_m_s = max(gained_m - 2 * max(lifted_m - before_m, 0.0), 0.0) / time_s
        speed_m_s = gained_m / time_s + rise_m_s * (1 + 3 * _LEAD_S / time_s)
        speed_m_s = min(speed_m_s, _ORDINARY_M_S / _OVERRUN)
        return BeltCommand(_OVERRUN * speed_m_s, speed_m_s**2 / (2 * _FIRST_RAMP_M))

    @property
    def _setting_off(self) -> bool:
        """From rest, when a stride is too long to wait for."""
        return self._monitor.from_rest and self._monitor.landings <= _SETTING_OFF_STEPS

    def _heading_for_m_s(self, last: float, second: float, third: float, step_s: float) -> float:
        """Carries the speeds of the last three steps forward to the end of the next."""
        stride_m_s = (last + second) / 2
        if self._setting_off:
            return max(last + max(last - second, 0.0) * (0.5 + _LEAD_S / step_s), stride_m_s)
        # A stride is slow to show that a rise has ended, and one step alone may only be lopsided.
        trend_m_s = _beyond(last - third, self._settings.dead_band_m_s)
        rising_m_s = 0.0 if self._monitor.troubled else max(min(trend_m_s / 2, last - second), 0.0)
        return stride_m_s + min(trend_m_s, rising_m_s)


def _beyond(value: float, band: float) -> float:
    return value - max(-band, min(value, band))
