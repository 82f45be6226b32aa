"""Where the walker is in the room, and how fast they move in it.

Three filters share one model. The state is position, velocity and an acceleration bias; the
fore-aft force drives it, and the top of an inverted pendulum standing on the centre of pressure
corrects it. They differ in how quickly the bias may change:

- The calm one is smoothest, but a hand on the rail misleads it by 0.2 m/s.
- The wary one takes its place while it is being misled, and while the belt is at rest.
- The quick one ripples at every step, which cancels from one heel strike to the next. It serves
  only for step means, where its errors and the calm one's are largely independent.
"""

from functools import cache
from math import nan

import numpy as np

from vrwalk.gait.deck import Deck
from vrwalk.gait.frames import FRAME_S
from vrwalk.gait.wariness import Wariness
from vrwalk.values.signals import GRAVITY_M_S2

_ACCELERATION_VARIANCE = 0.1
_BIAS_VARIANCE_PER_S = 1e-4
_MEASUREMENT_VARIANCE = 0.01
_INITIAL_VARIANCES = (1.0, 0.1, 0.5)
_SETTLING_FRAMES = 800
_QUICK_RAD_S = 7.0
_TUNING_S = 0.045  # the wary filter's bandwidth changes slowly, and is dear to work out

_CARRIED_LOAD = 0.35  # under less, something other than the plates is holding the walker up
_GONE_S = 0.304
_LARGEST_SURPRISE_M = 0.15
# The smoothing has to be slower for slower steps, or their ripple would pass for being misled.
_FASTEST_SMOOTHING_RAD_S, _SMOOTHING_RAD_A_STEP = 5.0, 2.6
# How far the calm filter is from its measurements, once the ripple is smoothed away.
_TRUSTED_M, _MISLED_M = 0.015, 0.028
_FORGIVING_S = 4.0
_BELT_AT_REST_M_S = 0.02

Gains = tuple[float, float, float]  # per second


@cache
def _kalman_gains() -> list[Gains]:
    """The gains do not depend on the data, so the covariance is run only once."""
    dt = FRAME_S
    model = np.array([[1, dt, -dt * dt / 2], [0, 1, -dt], [0, 0, 1]])
    push = np.array([dt * dt / 2, dt, 0])
    noise = _ACCELERATION_VARIANCE * np.outer(push, push)
    noise[2, 2] = _BIAS_VARIANCE_PER_S * dt
    covariance = np.diag(_INITIAL_VARIANCES)
    gains = []
    for _ in range(_SETTLING_FRAMES):
        covariance = model @ covariance @ model.T + noise
        gain = covariance[0] / (covariance[0, 0] + _MEASUREMENT_VARIANCE)
        covariance = covariance - np.outer(gain, covariance[0])
        gains.append(tuple((gain / dt).tolist()))
    return gains


class _Filter:
    def __init__(self, bandwidth_rad_s: float = 0.0) -> None:
        self.tune(bandwidth_rad_s)
        self.position_m = self.velocity_m_s = self.bias_m_s2 = 0.0

    def tune(self, bandwidth_rad_s: float) -> None:
        """The steady Kalman gains of a wandering bias have the Butterworth pattern."""
        self.gains = (2 * bandwidth_rad_s, 2 * bandwidth_rad_s**2, -(bandwidth_rad_s**3))

    def advance(self, acceleration_m_s2: float, measured_m: float, dt: float) -> float:
        """Returns the innovation."""
        gained = (acceleration_m_s2 - self.bias_m_s2) * dt
        position = self.position_m + (self.velocity_m_s + 0.5 * gained) * dt
        surprise = measured_m - position
        for_position, for_velocity, for_bias = self.gains
        share = surprise * dt
        self.position_m = position + for_position * share
        self.velocity_m_s += gained + for_velocity * share
        self.bias_m_s2 += for_bias * share
        return surprise


class Body:
    def __init__(self, height_of_mass_m: float) -> None:
        self.position_m = 0.0
        self.velocity_m_s = 0.0
        self.travel_m = 0.0  # in the room; the difference over a step is what is accurate
        self.step_position_m = 0.0  # ripples, but its mean over a step is the best there is
        self.bias = 0.0  # the fore-aft force that moves nothing, as a share of body weight
        self.aboard_since_s = nan
        self._height_m = height_of_mass_m
        self._gains = _kalman_gains()
        self._calm, self._wary, self._quick = _Filter(), _Filter(), _Filter(_QUICK_RAD_S)
        self._wariness = Wariness()
        self._untuned_s = 0.0
        self._frames = 0
        self._smoothing_rad_s = _FASTEST_SMOOTHING_RAD_S
        self._unseen_s = _GONE_S
        self._half_smoothed_m = self._smoothed_m = self._doubt_m = 0.0

    def advance(self, deck: Deck) -> None:
        dt, load, cop_m = deck.duration_s, deck.load, deck.cop_y_m
        if load < _CARRIED_LOAD or cop_m != cop_m:
            self._coast(dt)
            return
        measured_m = cop_m + self._height_m * deck.push / load
        if self._unseen_s + deck.elapsed_s >= _GONE_S:
            self._board(deck.time_s, measured_m)
        self._unseen_s = 0.0
        calm, wary, quick = self._calm, self._wary, self._quick
        before_m = quick.position_m
        if measured_m > before_m + _LARGEST_SURPRISE_M:
            measured_m = before_m + _LARGEST_SURPRISE_M
        elif measured_m < before_m - _LARGEST_SURPRISE_M:
            measured_m = before_m - _LARGEST_SURPRISE_M
        if self._frames < _SETTLING_FRAMES:
            calm.gains = self._gains[self._frames]
            self._frames += 1
            dt = min(dt, FRAME_S * (1 + self._frames / 10))  # the first gains are near 1 / dt

        acceleration_m_s2 = deck.push * GRAVITY_M_S2
        ripple_m = quick.advance(acceleration_m_s2, measured_m, dt)
        self._untuned_s += dt
        if self._untuned_s > _TUNING_S:
            wary.tune(
                self._wariness.bandwidth_rad_s(deck, self._smoothed_m, ripple_m, self._untuned_s)
            )
            self._untuned_s = 0.0
        wary.advance(acceleration_m_s2, measured_m, dt)
        doubt = self._doubt(calm.advance(acceleration_m_s2, measured_m, dt), deck)

        # A plate's own fore-aft offset leans the pendulum, though not the walker.
        lean_m = self._height_m * (deck.left.push_zero + deck.right.push_zero) / deck.support
        position_m, velocity_m_s, bias = calm.position_m, calm.velocity_m_s, calm.bias_m_s2
        calm_share = 0.5 - 0.5 * doubt
        quick_m = quick.position_m
        self.travel_m += calm_share * velocity_m_s * dt + (1.0 - calm_share) * (quick_m - before_m)
        self.step_position_m = quick_m + calm_share * (position_m - quick_m) - lean_m
        if doubt:
            position_m += doubt * (wary.position_m - position_m)
            velocity_m_s += doubt * (wary.velocity_m_s - velocity_m_s)
            bias += doubt * (wary.bias_m_s2 - bias)
        self.position_m, self.velocity_m_s = position_m - lean_m, velocity_m_s
        self.bias = bias / GRAVITY_M_S2

    def expect_steps_of(self, step_time_s: float) -> None:
        wanted_rad_s = min(_FASTEST_SMOOTHING_RAD_S, _SMOOTHING_RAD_A_STEP / step_time_s)
        self._smoothing_rad_s += (wanted_rad_s - self._smoothing_rad_s) / 2

    def _doubt(self, surprise_m: float, deck: Deck) -> float:
        """How far to distrust the calm filter, from 0 to 1. It rises at once and falls slowly."""
        dt = deck.duration_s
        share = self._smoothing_rad_s * dt
        self._half_smoothed_m += (surprise_m - self._half_smoothed_m) * share
        self._smoothed_m += (self._half_smoothed_m - self._smoothed_m) * share
        doubt_m = self._doubt_m * (1.0 - dt / _FORGIVING_S)
        if not -doubt_m < self._smoothed_m < doubt_m:
            doubt_m = abs(self._smoothed_m)
        if deck.belt_speed_m_s < _BELT_AT_REST_M_S and doubt_m < _MISLED_M:
            doubt_m = _MISLED_M
        self._doubt_m = doubt_m
        if doubt_m < _TRUSTED_M:
            return 0.0
        return 1.0 if doubt_m > _MISLED_M else (doubt_m - _TRUSTED_M) / (_MISLED_M - _TRUSTED_M)

    def _board(self, time_s: float, position_m: float) -> None:
        self.aboard_since_s = time_s
        self._frames = 0
        self._half_smoothed_m = self._smoothed_m = 0.0
        self._doubt_m = _MISLED_M
        for each in (self._calm, self._wary, self._quick):
            each.position_m, each.velocity_m_s, each.bias_m_s2 = position_m, 0.0, 0.0

    def _coast(self, dt: float) -> None:
        self._unseen_s += dt
        if self._unseen_s >= _GONE_S:
            self.velocity_m_s = 0.0
            self.aboard_since_s = nan
            return
        moved_m = self.velocity_m_s * dt
        self.position_m += moved_m
        self.travel_m += moved_m
        for each in (self._calm, self._wary, self._quick):
            each.position_m += moved_m
