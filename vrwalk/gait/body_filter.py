"""Where the walker is in the room, and how fast they move in it: one Kalman filter.

The fore-aft force drives it, and the top of an inverted pendulum on the centre of pressure corrects
it. Beside position and velocity it estimates two things that would otherwise pass for motion: the
outside force (a rail, a slope, the plates' offsets), and how far the two plates disagree on where
a foot is, which would make left and right steps alternate in speed.
"""

from collections import deque
from dataclasses import dataclass
from math import nan

from vrwalk.gait.frames import FRAME_S, Deck
from vrwalk.values.signals import GRAVITY_M_S2

_PENDULUM_VARIANCE_M2 = 0.01  # of one frame; inflated, as its errors are correlated in time
_INITIAL_VARIANCES = (1.0, 0.1, 0.5, 0.001)  # of the four states, in their order
_CARRIED_LOAD = 0.2  # under less, something other than the plates is holding the walker up
_EMPTY_AFTER_S = 0.304  # unloaded for longer than any hop, the plates are empty
_LEANING_S = 0.15  # a person's reaction time
_NO_SHEAR_RAD_S = 1.5  # well below step frequency, at which the centre of pressure swings
_USUAL_PUSH_S = 3.0  # over which a steady outside force comes to be expected


@dataclass(frozen=True)
class Bandwidth:
    """How quickly the outside force may change.

    Over a stride the push on a steady walker averages to the same value. Where it deviates by more
    than `steady_m_s2`, a hand is on the rail or the pace is changing, and the bandwidth rises.
    """

    calm_rad_s: float = 0.7
    steady_m_s2: float = 0.12
    quickest_rad_s: float = 6.0


class BodyFilter:
    def __init__(self, height_of_mass_m: float, bandwidth: Bandwidth) -> None:
        self.position_m = self._pendulum_m = 0.0
        self.velocity_m_s = 0.0
        self.travel_m = 0.0  # in the room, without the jump of stepping on
        self.bias = 0.0  # the fore-aft force that moves nothing, as a share of body weight
        self.on_belt_since_s = nan
        self._height_m, self._bandwidth = height_of_mass_m, bandwidth
        self._unloaded_s = _EMPTY_AFTER_S
        self._stride_frames = round(1 / FRAME_S)
        self._step_time_s, self._belt_m_s, self._innovation_m = 0.5, 0.0, 0.0
        self._outside_m_s2 = self._disagreement_m = self._deviation_m_s2 = self._usual_m_s2 = 0.0
        self._push_sums: deque[float] = deque()
        self._covariance: tuple[float, ...] = ()
        self._reset_at(nan, 0.0)

    def advance(self, deck: Deck) -> None:
        dt, load, cop_m = deck.duration_s, deck.load, deck.cop_y_m
        if load < _CARRIED_LOAD or cop_m != cop_m:
            self._coast(dt)
            return
        boarding = self._unloaded_s + deck.elapsed_s >= _EMPTY_AFTER_S
        if boarding:
            self._belt_m_s = deck.belt_speed_m_s
        belt_m_s2 = (deck.belt_speed_m_s - self._belt_m_s) / _LEANING_S
        self._belt_m_s += belt_m_s2 * dt
        # Where no shear is measured, all that is known is that people lean into the belt.
        push = deck.push or -belt_m_s2 / GRAVITY_M_S2
        measured_m = cop_m + self._height_m * push / load
        if boarding:
            self._reset_at(deck.time_s, measured_m)
        self._unloaded_s = 0.0
        before_m = self._pendulum_m
        self._predict(push * GRAVITY_M_S2, self._bandwidth_rad_s(deck), dt)
        surprise_m = self._correct(measured_m, (deck.left.load - deck.right.load) / load)
        self._innovation_m += (surprise_m * bool(deck.push) - self._innovation_m) * dt / _LEANING_S
        self.travel_m += self._pendulum_m - before_m
        self.bias = self._outside_m_s2 / GRAVITY_M_S2
        # A plate's own fore-aft offset leans the pendulum, though not the walker.
        offset = (deck.left.push_zero + deck.right.push_zero) / deck.support
        self.position_m = self._pendulum_m - self._height_m * offset

    @property
    def prompt_position_m(self) -> float:
        """Noisier, but does not lag while a new push on the rail is still being estimated."""
        return self.position_m + self._innovation_m

    def expect_steps_of(self, step_time_s: float) -> None:
        self._stride_frames = round((self._step_time_s + step_time_s) / FRAME_S)
        self._step_time_s = step_time_s

    def _bandwidth_rad_s(self, deck: Deck) -> float:
        if not deck.push:
            return _NO_SHEAR_RAD_S
        bandwidth, sums, count = self._bandwidth, self._push_sums, self._stride_frames
        for _ in range(round(deck.duration_s / FRAME_S) or 1):  # a burst fills several frames
            sums.append(sums[-1] + deck.push * GRAVITY_M_S2)
        if len(sums) > count:
            mean_m_s2 = (sums[-1] - sums[-1 - count]) / count
            if self._usual_m_s2 != self._usual_m_s2:
                self._usual_m_s2 = mean_m_s2
            deviation_m_s2, share = mean_m_s2 - self._usual_m_s2, deck.duration_s / _USUAL_PUSH_S
            self._usual_m_s2 += deviation_m_s2 * share
            self._deviation_m_s2 = max(self._deviation_m_s2 * (1 - share), abs(deviation_m_s2))
        excess = self._deviation_m_s2 / bandwidth.steady_m_s2
        # With no steps there is no ripple to keep out.
        least_rad_s = (
            bandwidth.calm_rad_s if deck.belt_speed_m_s else bandwidth.quickest_rad_s * 2 / 3
        )
        return max(least_rad_s, min(bandwidth.calm_rad_s * excess**4, bandwidth.quickest_rad_s))

    def _predict(self, acceleration_m_s2: float, rad_s: float, dt: float) -> None:
        gained_m_s = (acceleration_m_s2 - self._outside_m_s2) * dt
        self._pendulum_m += (self.velocity_m_s + gained_m_s / 2) * dt
        self.velocity_m_s += gained_m_s
        # The covariance of position, velocity, outside force and the plates' disagreement,
        # written out because it is the costliest part of a frame.
        pp, pv, po, pd, vv, vo, vd, oo, od, dd = self._covariance
        pp, pv, po, pd = pp + dt * (2 * pv + dt * vv), pv + dt * vv, po + dt * vo, pd + dt * vd
        pv, vv, vo, vd = pv - dt * po, vv - dt * (2 * vo - dt * oo), vo - dt * oo, vd - dt * od
        oo += rad_s**6 * _PENDULUM_VARIANCE_M2 * dt * dt
        self._covariance = (pp, pv, po, pd, vv, vo, vd, oo, od, dd)

    def _correct(self, measured_m: float, side: float) -> float:
        """Returns the innovation. `side` runs from 1, with all the load on the left, to -1."""
        pp, pv, po, pd, vv, vo, vd, oo, od, dd = self._covariance
        p, v, o, d = pp + side * pd, pv + side * vd, po + side * od, pd + side * dd
        weight = 1 / (p + side * d + _PENDULUM_VARIANCE_M2)
        kp, kv, ko, kd = p * weight, v * weight, o * weight, d * weight
        surprise_m = measured_m - self._pendulum_m - side * self._disagreement_m
        self._pendulum_m += kp * surprise_m
        self.velocity_m_s += kv * surprise_m
        self._outside_m_s2 += ko * surprise_m
        self._disagreement_m += kd * surprise_m
        self._covariance = (
            pp - kp * p,
            pv - kp * v,
            po - kp * o,
            pd - kp * d,
            vv - kv * v,
            vo - kv * o,
            vd - kv * d,
            oo - ko * o,
            od - ko * d,
            dd - kd * d,
        )
        return surprise_m

    def _reset_at(self, time_s: float, position_m: float) -> None:
        self.on_belt_since_s, self._pendulum_m, self.velocity_m_s = time_s, position_m, 0.0
        self._outside_m_s2 = self._disagreement_m = self._deviation_m_s2 = 0.0
        self._usual_m_s2, self._innovation_m = nan, 0.0
        self._push_sums = deque([0.0], maxlen=round(6 / FRAME_S))  # the longest stride
        pp, vv, oo, dd = _INITIAL_VARIANCES
        self._covariance = (pp, 0.0, 0.0, 0.0, vv, 0.0, 0.0, oo, 0.0, dd)

    def _coast(self, dt: float) -> None:
        self._unloaded_s += dt
        if self._unloaded_s >= _EMPTY_AFTER_S:
            self.velocity_m_s = 0.0
            self.on_belt_since_s = nan
            return
        moved_m = self.velocity_m_s * dt
        self.position_m += moved_m
        self._pendulum_m += moved_m
        self.travel_m += moved_m
