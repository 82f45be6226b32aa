"""Fits a person's force ratio to their speed (Dong et al., experiment 1)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray

from vrwalk.errors import InputError
from vrwalk.gait.replay import check_direction, replay
from vrwalk.values.person import Person, RatioCalibration, RatioLine
from vrwalk.values.recording import Recording
from vrwalk.values.signals import TIME, Floats, Foot
from vrwalk.values.walker import Step

Mask = NDArray[np.bool_]

_STEADY_M_S = 0.05  # the most that the belt may change from one step to the next
_SLOWEST_M_S = 0.1


_LEAST_STEPS = 12
_LEAST_STEPS_A_LEG = 6
_NARROWEST_RANGE_M_S = 0.2
_SAME_SPEED_M_S = 0.05
_POOREST_R_SQUARED = 0.7
_SLOPES_S_M = (0.02, 1.0)
_LARGEST_INTERCEPT = 0.5
# Legs get their own lines if the difference is significant (p < 0.01 or so) and large enough to
# feel.
_LEGS_DIFFER_F = 5.0
_LEGS_DIFFER_M_S = 0.05


class Segment(NamedTuple):
    start_s: float
    end_s: float
    speed_m_s: float


def steps_at_known_speed(
    recording: Recording, segments: Sequence[Segment], person: Person
) -> list[Step]:
    """Each step's `belt_speed_m_s` is its speed. With no segments, the file's own is used."""
    times_s = recording.forces[:, TIME]
    for start_s, end_s, _ in segments:
        if start_s >= times_s[-1] or end_s <= times_s[0]:
            raise InputError(
                f"{recording.name} runs from {times_s[0]:g} to {times_s[-1]:g} s, so it has no "
                f"segment from {start_s:g} to {end_s:g} s: correct --segment."
            )
    if segments:
        corners = sorted((t, speed) for start, end, speed in segments for t in (start, end))
        corner_s, corner_m_s = np.array(corners).T
        recording = replace(recording, belt_speed_m_s=np.interp(times_s, corner_s, corner_m_s))
    elif recording.belt_speed_m_s is None:
        raise InputError(
            f"{recording.name} does not say how fast the belt ran: give --speed once for each "
            "file, or --segment FROM-TO:M/S for each steady part."
        )
    steps = replay(recording, person=person).steps
    check_direction(recording, steps)
    if segments:
        return [step for step in steps if any(_holds(segment, step) for segment in segments)]
    return [
        step
        for before, step, after in zip(steps, steps[1:], steps[2:], strict=False)
        if step.belt_speed_m_s > _SLOWEST_M_S
        and abs(after.belt_speed_m_s - before.belt_speed_m_s) < 2 * _STEADY_M_S
    ]


def _holds(segment: Segment, step: Step) -> bool:
    return segment.start_s <= step.time_s - step.step_time_s and step.time_s <= segment.end_s


@dataclass(frozen=True)
class Fit:
    """A polynomial of ratio on speed, with its analysis of variance."""

    coefficients: tuple[float, ...]  # the constant first
    steps: int
    residual_norm: float
    r_squared: float
    f: float
    t: float  # of the highest power

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def ratio(self, speeds_m_s: Floats) -> Floats:
        return np.asarray(polynomial.polyval(speeds_m_s, self.coefficients))


@dataclass(frozen=True)
class Calibration:
    calibration: RatioCalibration
    polynomials: list[Fit]  # both legs; linear up to quartic, as far as there are speeds for
    legs: dict[Foot, Fit]  # empty where one line serves both
    r_squared: float  # of the lines in `calibration`
    speed_error_m_s: float  # RMS, for one step
    speeds_m_s: Floats
    ratios: Floats
    left_leg: Mask  # which of them the left leg pushed


def is_usable(step: Step) -> bool:
    return not (step.crossover or step.first or np.isnan(step.force_ratio))


def fit_calibration(steps: Sequence[Step], speeds_m_s: Sequence[float] | Floats) -> Calibration:
    """`speeds_m_s` holds each step's known speed. A poor fit is refused with an InputError."""
    usable = [
        (speed, step.force_ratio, step.foot == "right")
        for step, speed in zip(steps, speeds_m_s, strict=True)
        if is_usable(step) and np.isfinite(speed)
    ]
    if len(usable) < _LEAST_STEPS:
        raise InputError(
            f"Only {len(usable)} clean steps were found, and calibration needs {_LEAST_STEPS}: "
            "record 20 seconds or more at each speed."
        )
    speeds, ratios, pushed_left = np.array(usable).T
    if not _spans_speeds(speeds):
        raise InputError(
            f"The steps are all near {np.median(speeds):.2f} m/s, so no line can be fitted: add "
            f"walking that is at least {_NARROWEST_RANGE_M_S} m/s faster or slower."
        )
    distinct = len(np.unique(np.round(speeds / _SAME_SPEED_M_S)))
    polynomials = [_fit(speeds, ratios, degree) for degree in range(1, min(4, distinct - 1) + 1)]
    left_leg = pushed_left == 1
    legs = _separate_legs(speeds, ratios, left_leg, polynomials[0])
    left, right = legs.get("left", polynomials[0]), legs.get("right", polynomials[0])
    residuals = ratios - np.where(left_leg, left.ratio(speeds), right.ratio(speeds))
    r_squared = _explained(ratios, residuals)
    lines = RatioCalibration(_checked_line(left, legs), _checked_line(right, legs))
    # Judged within each leg, or a steady limp would pass for a good fit.
    poorest = min(left.r_squared, right.r_squared)
    if poorest < _POOREST_R_SQUARED:
        raise InputError(
            f"The force ratio follows speed too loosely (R² {poorest:.2f}, and "
            f"{_POOREST_R_SQUARED} is needed): check the stated speeds, record a wider range with "
            "hands off the rail, or use the kalman estimator, which needs no calibration."
        )
    errors_m_s = residuals / np.where(left_leg, lines.left.slope_s_m, lines.right.slope_s_m)
    error_m_s = float(np.sqrt(np.mean(errors_m_s**2)))
    return Calibration(lines, polynomials, legs, r_squared, error_m_s, speeds, ratios, left_leg)


def _spans_speeds(speeds_m_s: Floats) -> bool:
    slow, fast = np.percentile(speeds_m_s, (5, 95))
    return bool(fast - slow >= _NARROWEST_RANGE_M_S - 1e-9)


def _explained(ratios: Floats, residuals: Floats) -> float:
    total = float(np.sum((ratios - ratios.mean()) ** 2))
    return 1 - float(residuals @ residuals) / total if total else 0.0


def _fit(speeds_m_s: Floats, ratios: Floats, degree: int) -> Fit:
    design = polynomial.polyvander(speeds_m_s, degree)
    solver = np.linalg.pinv(design)
    coefficients = solver @ ratios
    residuals = ratios - design @ coefficients
    r_squared = _explained(ratios, residuals)
    freedom = len(ratios) - degree - 1
    residual_norm = max(float(np.linalg.norm(residuals)), 1e-12)
    standard_error = residual_norm / np.sqrt(freedom) * np.linalg.norm(solver[-1])
    return Fit(
        tuple(coefficients.tolist()),
        len(ratios),
        residual_norm,
        r_squared,
        f=r_squared / degree / max(1 - r_squared, 1e-12) * freedom,
        t=float(coefficients[-1] / standard_error),
    )


def _separate_legs(
    speeds_m_s: Floats, ratios: Floats, left_leg: Mask, shared: Fit
) -> dict[Foot, Fit]:
    sides: dict[Foot, Mask] = {"left": left_leg, "right": ~left_leg}
    if not all(
        s.sum() >= _LEAST_STEPS_A_LEG and _spans_speeds(speeds_m_s[s]) for s in sides.values()
    ):
        return {}
    legs = {foot: _fit(speeds_m_s[side], ratios[side], 1) for foot, side in sides.items()}
    apart = sum(fit.residual_norm**2 for fit in legs.values())
    f = (shared.residual_norm**2 - apart) / 2 / (apart / (len(ratios) - 4))
    gap = np.abs(legs["left"].ratio(speeds_m_s) - legs["right"].ratio(speeds_m_s)).max()
    differ = f > _LEGS_DIFFER_F and gap > _LEGS_DIFFER_M_S * abs(shared.coefficients[1])
    return legs if differ else {}


def _checked_line(fit: Fit, legs: dict[Foot, Fit]) -> RatioLine:
    intercept, slope_s_m = fit.coefficients
    whose = next((f"The {foot} leg's" for foot, own in legs.items() if own is fit), "The")
    if slope_s_m < _SLOPES_S_M[0]:
        raise InputError(
            f"{whose} force ratio does not rise with speed (slope {slope_s_m:.3f} s/m): check "
            "the stated speeds, or use the kalman estimator, which needs no calibration."
        )
    if slope_s_m > _SLOPES_S_M[1] or abs(intercept) > _LARGEST_INTERCEPT:
        raise InputError(
            f"{whose} force ratio line ({intercept:.2f} + {slope_s_m:.2f} × speed) is not that of "
            "walking: check that the speeds are in m/s and the forces in newtons."
        )
    return RatioLine(round(slope_s_m, 5), round(intercept, 5))
