"""Step lengths from heel markers, which place a foot far better than its centre of pressure."""

import numpy as np
from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.gait.markers import find_foot
from vrwalk.gait.settings import MarkerNames
from vrwalk.values.recording import FOOT_PLACES, Doubt, Recording
from vrwalk.values.signals import TIME, Floats
from vrwalk.values.walker import Step

_FLAT_SHARES = (0.25, 0.35, 0.45)  # of a step after the heel strike, when the foot lies flat
_LEAST_SEEN_SHARE = 0.5  # of the steps
_LEAST_STEPS = 4
_STILL_M = 0.04
_HEEL_TO_PRESSURE_M = 0.15  # how much a step's two lengths may differ, if both are that step's


def heel_lengths(recording: Recording, steps: list[Step]) -> tuple[list[Step] | None, list[Doubt]]:
    """The steps with their lengths from heel to heel; None if the markers do not give them."""
    markers = recording.markers
    if markers is None or len(steps) < _LEAST_STEPS:
        return None, []
    try:
        heels = [find_foot(markers.names, foot, MarkerNames()).heel for foot in ("left", "right")]
    except InputError:
        return None, []
    strikes_s, steps_s, by_plates_m = np.transpose(
        [(step.time_s, step.step_time_s, step.step_length_m) for step in steps]
    )
    flat_s = strikes_s[:, None] + np.minimum(steps_s, np.median(steps_s))[:, None] * _FLAT_SHARES
    belt_m = _belt_travel_m(recording, flat_s)
    left_m, right_m = (
        np.interp(flat_s, markers.times_s, markers.positions_m[:, heel, 1], np.nan, np.nan) + belt_m
        for heel in heels
    )
    on_left = np.array([[step.foot == "left"] for step in steps])
    landed_m, other_m = np.where(on_left, left_m, right_m), np.where(on_left, right_m, left_m)
    whole = np.array([not step.first for step in steps])
    # Soon after a heel strike that foot lies still on the belt, and the other begins to swing.
    if np.mean(np.ptp(landed_m, axis=1) > np.ptp(other_m, axis=1)) > 0.5:
        reason = (
            "At each heel strike the markers show the other foot landing; check --left-plate, "
            "the markers' names, and that both share a clock."
        )
        return None, [Doubt(reason, ("*_ratio",))]
    # A marker that was lost and held in its last place slides along the belt.
    flat_m = np.where(np.ptp(landed_m, axis=1) < _STILL_M, landed_m.mean(axis=1), np.nan)
    lengths_m = np.diff(flat_m, prepend=np.nan)
    if (seen := whole & np.isfinite(lengths_m)).sum() < max(_LEAST_SEEN_SHARE * whole.sum(), 1):
        return None, []
    if np.median(np.abs(lengths_m - by_plates_m)[seen]) > _HEEL_TO_PRESSURE_M:
        reason = "The heel markers and the plates give different steps; check both files."
        return None, [Doubt(reason, (*FOOT_PLACES, "step_length_m"))]
    lengths_m = np.where(whole, lengths_m, by_plates_m)
    return [replace(s, step_length_m=m) for s, m in zip(steps, lengths_m.tolist(), strict=True)], []


def _belt_travel_m(recording: Recording, at_s: Floats) -> Floats | float:
    if recording.belt_speed_m_s is None:
        return 0.0
    times_s = recording.forces[:, TIME]
    travel_m = np.cumsum(recording.belt_speed_m_s * np.diff(times_s, prepend=times_s[0]))
    return np.asarray(np.interp(at_s, times_s, travel_m, np.nan, np.nan))
