"""The filter of Song, Choi and Collins 2020: Table 1 and equations 1 to 3.

It runs on 10 ms frames, with the process noise scaled to match their 1 kHz. Table 1 multiplies by
B twice; as in the authors' code, it is applied once.
"""

from math import nan

from msgspec.structs import replace

from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.frames import Deck, ZeroedPlate
from vrwalk.gait.steps import RunningTotals
from vrwalk.values.signals import GRAVITY_M_S2
from vrwalk.values.walker import Step

_ACCELERATION_VARIANCE_S = 2.9 * 0.001
_POSITION_VARIANCE, _VELOCITY_VARIANCE = 0.6e-3, 7.2e-3
_INITIAL_COVARIANCE = (3.5e-3, 1.5e-3, 1.6e-3)
_CONTACT_LOAD = 0.2
_RELEASED_LOAD = 0.1  # not in the paper: without it, noise at the threshold makes false contacts
_LONGEST_STEP_S = 1.2


class _Butterworth:
    """Third order, 25 Hz, at 100 frames a second."""

    def __init__(self) -> None:
        self._past: tuple[float, float, float, float, float] | None = None

    def __call__(self, value: float) -> float:
        x1, x2, x3, y1, y2 = self._past or (value,) * 5
        filtered = (value + 3 * (x1 + x2) + x3) / 6 - y2 / 3
        self._past = (value, x1, x2, filtered, y1)
        return filtered


class _Foot:
    def __init__(self, plate: ZeroedPlate) -> None:
        self._plate = plate
        self._load, self._located, self._moment = _Butterworth(), _Butterworth(), _Butterworth()
        self._down = True
        self._last = (nan, nan, nan)

    def contact(self) -> tuple[float, float] | None:
        """How many frames ago the load rose through the threshold, and where."""
        plate = self._plate
        known = plate.cop_y_m == plate.cop_y_m
        load = self._load(plate.load)
        located = self._located(plate.load if known else 0.0)
        moment = self._moment(plate.load * plate.cop_y_m if known else 0.0)
        (last_load, last_located, last_moment), self._last = self._last, (load, located, moment)
        if self._down or load <= _CONTACT_LOAD:
            self._down = self._down and load > _RELEASED_LOAD
            return None
        self._down = True
        ago = (load - _CONTACT_LOAD) / (load - last_load)
        located += ago * (last_located - located)
        return (ago, (moment + ago * (last_moment - moment)) / located) if located > 0 else None


class Song(Estimator):
    stepwise = True

    def __init__(self, deck: Deck) -> None:
        super().__init__()
        self._deck = deck
        self._feet = (_Foot(deck.left), _Foot(deck.right))
        self._push = _Butterworth()
        self._position_m, self._velocity_m_s = nan, 0.0
        self._covariance = _INITIAL_COVARIANCE
        self._trail = RunningTotals()
        self._travel_m = self._position_m_s = 0.0
        self._contact_s = self._foot_along_belt_m = nan

    def advance(self) -> None:
        deck, dt = self._deck, self._deck.duration_s
        push = self._push(deck.push - deck.left.push_zero - deck.right.push_zero)
        if self._position_m == self._position_m:
            self._predict(push * GRAVITY_M_S2, dt)
            self._travel_m += self._velocity_m_s * dt
            self._position_m_s += self._position_m * deck.elapsed_s
        elif deck.load > 0.5:
            # The paper starts from zero, the middle of its plates; a file's origin may be anywhere.
            self._position_m = deck.cop_y_m
        self._trail.add((deck.time_s, deck.belt_distance_m, self._travel_m, self._position_m_s))
        for foot in self._feet:
            if contact := foot.contact():
                self._measure(deck.time_s - contact[0] * dt, contact[1])

    def revise(self, step: Step) -> Step:
        belt, velocity, position = self._trail.rates(step.time_s - step.step_time_s, step.time_s)
        return replace(step, speed_m_s=belt + velocity, position_m=position)

    def _predict(self, acceleration_m_s2: float, dt: float) -> None:
        self._position_m += (self._velocity_m_s + 0.5 * acceleration_m_s2 * dt) * dt
        self._velocity_m_s += acceleration_m_s2 * dt
        pp, pv, vv = self._covariance
        noise = _ACCELERATION_VARIANCE_S * dt
        self._covariance = (
            pp + (2 * pv + (vv + noise / 4) * dt) * dt,
            pv + (vv + noise / 2) * dt,
            vv + noise,
        )

    def _measure(self, time_s: float, foot_m: float) -> None:
        step_time_s = time_s - self._contact_s
        belt_distance_m = self._trail.at(time_s)[1]
        if 0 < step_time_s < _LONGEST_STEP_S:
            belt_m_s, velocity_m_s, position_m = self._trail.rates(self._contact_s, time_s)
            last_foot_m = self._foot_along_belt_m - belt_distance_m
            self._correct(
                (foot_m + last_foot_m) / 2 - position_m,
                (foot_m - last_foot_m) / step_time_s - belt_m_s - velocity_m_s,
            )
        self._contact_s, self._foot_along_belt_m = time_s, foot_m + belt_distance_m

    def _correct(self, position_error_m: float, velocity_error_m_s: float) -> None:
        pp, pv, vv = self._covariance
        total_pp, total_vv = pp + _POSITION_VARIANCE, vv + _VELOCITY_VARIANCE
        determinant = total_pp * total_vv - pv * pv
        k11, k12 = (pp * total_vv - pv * pv) / determinant, pv * _POSITION_VARIANCE / determinant
        k21, k22 = pv * _VELOCITY_VARIANCE / determinant, (vv * total_pp - pv * pv) / determinant
        self._position_m += k11 * position_error_m + k12 * velocity_error_m_s
        self._velocity_m_s += k21 * position_error_m + k22 * velocity_error_m_s
        self._covariance = (
            (1 - k11) * pp - k12 * pv,
            (1 - k11) * pv - k12 * vv,
            (1 - k22) * vv - k21 * pv,
        )
