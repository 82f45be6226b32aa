"""The default law. It raises the belt's speed only as a foot lands, and may lower it at any time.

The walker's speed is the distance that they have covered in the last stride, which has no ripple
and needs no fore-aft force. Errors within the dead bands are corrected slowly, and any excess
beyond them within the step.
"""

import math
from collections import deque
from typing import NamedTuple

from vrwalk.control.pacing.settings import FollowSettings
from vrwalk.control.safety.monitor import LONGEST_STEP_S, TRIP_PROOF_M_S, Monitor
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.belt import MOVING_M_S, BeltCommand
from vrwalk.values.walker import WalkerState

_FORWARD_M = 0.15  # ahead of the baseline, at walking speed, to leave room for a stop
_STOPPING_S = 0.8  # the shortest ramp to rest, so that the walker keeps their balance

# Starting from rest, when waiting for a whole stride would take too long.
_START_STEPS = 4
_START_TRAVEL_M = 0.07  # a body that has gone less far in a step is only turning
_LEAD_S = 0.5  # from a landing until the belt has responded
_CATCH_UP_S = 1.5  # to recover the distance lost while waiting for the first step
_SLOW_START = BeltCommand(0.45, 0.4)  # after a first step that proves to have been underestimated
_OVERRUN = 1.2  # a ramp that continues into the next step disturbs less than one that pauses
_TYPICAL_SPEED_M_S = 1.02  # a rising speed is extrapolated up to this, and no further

_FRAMES = round(3 * LONGEST_STEP_S / FRAME_S) + 1


class _Steps(NamedTuple):
    """The body's speed over the belt in the last three steps' time."""

    time_s: float
    last_m_s: float
    second_m_s: float
    third_m_s: float
    chosen_m_s: float  # in the last two, as the chosen estimator has it

    @property
    def stride_m_s(self) -> float:
        return (self.last_m_s + self.second_m_s) / 2


class FollowLaw:
    def __init__(self, settings: FollowSettings, monitor: Monitor) -> None:
        self.alert = False  # whether the last command was for an error beyond the dead bands
        self.walker_m_s = 0.0  # their predicted speed
        self.home_m = 0.0
        self.slowest_m_s = 0.0  # a slower belt would put them outside the dead bands
        self.fastest_m_s = 0.0  # so would a faster one; it changes only as a foot lands
        self._settings, self._monitor = settings, monitor
        self._travel_m = self._chosen_m = self._bias_m_s = self._observed_s = 0.0
        self._landings, self._landed_at_m = 0, 0.0
        self._first: BeltCommand | None = None
        self._belt_moved_s = -math.inf
        # On the belt's surface: the body's position, and the chosen estimator's speed integrated.
        self._positions_m: deque[tuple[float, float]] = deque(maxlen=_FRAMES)

    def observe(self, state: WalkerState) -> None:
        self._travel_m += state.belt_speed_m_s * FRAME_S
        self._chosen_m += state.speed_m_s * FRAME_S
        self._observed_s += FRAME_S
        if state.belt_speed_m_s > MOVING_M_S:
            self._belt_moved_s = self._observed_s
        place_m, frame_m = state.position_m + self._travel_m, state.belt_speed_m_s * FRAME_S
        if self._positions_m:
            self._positions_m.append((place_m, self._chosen_m))
        elif not frame_m or self._observed_s > LONGEST_STEP_S / 2:
            # Under someone who is already walking, the filter has first to settle.
            for frame in range(1 - _FRAMES, 1):
                self._positions_m.append(
                    (place_m + frame * frame_m, self._chosen_m + frame * frame_m)
                )

    def decide(self, state: WalkerState, baseline_m: float) -> BeltCommand | None:
        """None keeps the last command."""
        monitor, belt_m_s = self._monitor, state.belt_speed_m_s
        landed, self._landings = monitor.landings > self._landings, monitor.landings
        if not self._positions_m:
            self.walker_m_s = belt_m_s
            return None
        steps = self._steps(max(monitor.step_s, _LEAD_S * self._starting))
        self.walker_m_s = self._predicted_m_s(steps)
        forward_m = _FORWARD_M - min(max(baseline_m, 0.0), _FORWARD_M)
        self.home_m = baseline_m + forward_m * min(max(steps.stride_m_s / TRIP_PROOF_M_S, 0), 1)
        band_m_s = self._settings.dead_band_m_s
        # A belt that is faster than the walker is already recovering the distance.
        ahead_m = state.position_m + min(steps.last_m_s - belt_m_s, 0.0) * steps.time_s - baseline_m
        catch_up_m_s = max(ahead_m / _CATCH_UP_S, -band_m_s)
        self._landed_at_m = state.position_m if landed else self._landed_at_m
        gained_m = state.position_m - self._landed_at_m
        if self._starting and monitor.landings == 1:
            if landed:
                self._first = self._first_command(catch_up_m_s)
                return self._first
            first_m_s2 = self._first.acceleration_m_s2 if self._first else 0.0
            # Progress that was not seen before the landing must be seen after it.
            required_m = _START_TRAVEL_M * (1 if self._first else 2)
            if first_m_s2 < _SLOW_START.acceleration_m_s2 and gained_m > required_m:
                return _SLOW_START
        centring_m_s = catch_up_m_s if self._starting else self._centring_m_s(state.position_m)
        expected_m_s = self.walker_m_s if monitor.quickening else steps.stride_m_s
        fastest_m_s = max(steps.last_m_s + band_m_s, expected_m_s + band_m_s, _TYPICAL_SPEED_M_S)
        self.slowest_m_s = self.walker_m_s + centring_m_s - band_m_s
        if landed:
            self.fastest_m_s = self.walker_m_s + centring_m_s + band_m_s
        needed_m_s = self.walker_m_s + centring_m_s - belt_m_s
        change_m_s = min(needed_m_s, fastest_m_s - belt_m_s)
        turning = steps.stride_m_s * steps.time_s < _START_TRAVEL_M or change_m_s < MOVING_M_S
        if belt_m_s < MOVING_M_S and turning and landed:
            return BeltCommand(0.0, _SLOW_START.acceleration_m_s2)
        if not landed:
            # A start has no whole stride to average out the ripple, so a dip is ignored.
            belt_led = not monitor.from_rest and monitor.landings < _START_STEPS
            if change_m_s > -1.5 * band_m_s or belt_led or (self._starting and gained_m > 0):
                return None
            return self._slow_down(belt_m_s, change_m_s + band_m_s, steps)
        urgent_m_s = change_m_s if self._starting else _beyond(change_m_s, band_m_s)
        self.alert = urgent_m_s != 0 or self._starting
        if self._starting and change_m_s > 0:
            target_m_s = min(belt_m_s + _OVERRUN * change_m_s, fastest_m_s)
            return BeltCommand(target_m_s, needed_m_s / steps.time_s)
        change_m_s = urgent_m_s + self._slow_correction_m_s(change_m_s - urgent_m_s, steps)
        return BeltCommand(max(belt_m_s + change_m_s, 0.0), abs(change_m_s) / steps.time_s)

    @property
    def _starting(self) -> bool:
        return self._monitor.from_rest and self._monitor.landings <= _START_STEPS

    def _steps(self, step_s: float) -> _Steps:
        frames, places_m = round(min(step_s, LONGEST_STEP_S) / FRAME_S), self._positions_m
        now, one, two, three = [places_m[-1 - n * frames] for n in range(4)]
        step_s = frames * FRAME_S
        return _Steps(
            step_s,
            (now[0] - one[0]) / step_s,
            (one[0] - two[0]) / step_s,
            (two[0] - three[0]) / step_s,
            (now[1] - two[1]) / (2 * step_s),
        )

    def _predicted_m_s(self, steps: _Steps) -> float:
        gain_m_s = max(steps.last_m_s - steps.second_m_s, 0.0)
        if self._starting:
            return max(steps.last_m_s + gain_m_s * (0.5 + _LEAD_S / steps.time_s), steps.stride_m_s)
        trend_m_s = _beyond(steps.last_m_s - steps.third_m_s, self._settings.dead_band_m_s)
        if trend_m_s <= 0 or self._monitor.irregular:
            return steps.stride_m_s + min(trend_m_s, 0.0)
        # A rise is extrapolated only while it lasts, and in full only if the footfalls confirm it.
        agreed_m_s = min(gain_m_s, steps.second_m_s - steps.third_m_s) * self._monitor.quickening
        return steps.stride_m_s + max(min(trend_m_s / 2, gain_m_s), 2 * agreed_m_s)

    def _centring_m_s(self, position_m: float) -> float:
        """The belt outruns the walker by little more than the dead band, or it would hurry them."""
        settings, offset_m = self._settings, position_m - self.home_m
        centring_m_s = settings.calm_centring_per_s * offset_m
        # The target position is already ahead of the middle, and people go little further.
        band_m = settings.dead_band_m / (4 if offset_m > 0 else 1)
        centring_m_s += settings.alert_centring_per_s * _beyond(offset_m, band_m)
        return min(centring_m_s, 1.25 * settings.dead_band_m_s)

    def _slow_correction_m_s(self, change_m_s: float, steps: _Steps) -> float:
        """The slow correction, which uses the chosen estimator less its recent bias."""
        error_m_s = steps.chosen_m_s - steps.stride_m_s - self._bias_m_s
        self._bias_m_s += error_m_s / 2
        change_m_s += error_m_s - _beyond(error_m_s, self._settings.dead_band_m_s)
        return change_m_s * min(steps.time_s / self._settings.calm_response_s, 1.0)

    def _slow_down(self, belt_m_s: float, change_m_s: float, steps: _Steps) -> BeltCommand:
        self.alert = True
        firmest_m_s2 = max(steps.third_m_s, belt_m_s) / _STOPPING_S
        in_half_a_step_m_s2 = (self._settings.dead_band_m_s - change_m_s) / (steps.time_s / 2)
        return BeltCommand(max(belt_m_s + change_m_s, 0.0), min(in_half_a_step_m_s2, firmest_m_s2))

    def _first_command(self, catch_up_m_s: float) -> BeltCommand | None:
        """No step has been timed yet, so the swing time is used instead."""
        first, self.alert = self._monitor.first, True
        steps = self._steps(first.swing_s + _LEAD_S / 3)  # the body set off before the foot did
        gone_m, now_m_s = steps.last_m_s * steps.time_s, self._steps(_LEAD_S / 3).last_m_s
        # A body that is not advancing at the landing has only turned, or caught its balance.
        if min(gone_m, now_m_s * _LEAD_S) < _START_TRAVEL_M:
            return None
        # So has one that steps just after a stop, unless it then goes on.
        if self._observed_s < self._belt_moved_s + LONGEST_STEP_S:
            return None
        # A hand that comes down on the rail hides some of the body's progress, but not the foot's.
        mean_m_s = max(steps.last_m_s, first.advance_m / 2 / steps.time_s)
        # At constant acceleration from rest, speed is twice its mean; if already moving, less.
        gain_m_s = max(mean_m_s - 2 * max(steps.second_m_s, 0.0), 0.0)
        ahead_m_s = max(gain_m_s * (1 + 3 * _LEAD_S / steps.time_s), catch_up_m_s)
        target_m_s = min(_OVERRUN * (mean_m_s + ahead_m_s), _TYPICAL_SPEED_M_S)
        # A belt that accelerates faster than the body did would pitch the walker forward.
        accelerating_s = min(first.swing_s, 2 * gone_m / now_m_s)
        return BeltCommand(target_m_s, target_m_s / max(accelerating_s, _LEAD_S))


def _beyond(value: float, band: float) -> float:
    return value - max(-band, min(value, band))
