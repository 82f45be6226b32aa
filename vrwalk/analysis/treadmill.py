"""Strides from the steps that force plates gave, with their stances and heel markers."""

import numpy as np
from msgspec.structs import replace

from vrwalk.analysis.gait_measures import Columns
from vrwalk.analysis.steady import steady, unbroken
from vrwalk.analysis.walking import NO_PHASE, Flags, Span, phase_numbers
from vrwalk.errors import InputError
from vrwalk.gait.markers import find_foot
from vrwalk.gait.replay import Replay
from vrwalk.gait.settings import MarkerNames
from vrwalk.values.recording import FOOT_PLACES, Doubt, Recording
from vrwalk.values.signals import FY, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats
from vrwalk.values.walker import Step

_SAME_STRIKE_S = 0.05
_CUT_SHORT = 0.85  # of that leg's usual swing
_SMOOTHING_S = 0.03  # the peak of raw samples would be noise
_NEED_SHEAR = ("force_ratio", "propulsion_bw")

_FLAT_SHARES = (0.25, 0.35, 0.45)  # of a step after the heel strike, when the foot lies flat
_LEAST_SEEN_SHARE = 0.5  # of the steps
_LEAST_STEPS = 4
_STILL_M = 0.04
_HEEL_TO_PRESSURE_M = 0.15  # how much a step's two lengths may differ, if both are that step's

_HORIZON_S = 10.0
_SLOWEST_STEP_M_S = 0.08  # slower than this, the walker is shifting their feet
NEEDS_BELT_SPEED = (
    "step_length_m",
    "step_speed_m_s",
    "stride_length_m",
    "stride_speed_m_s",
    "forward_m",
)


def previous(values: Floats) -> Floats:
    return np.concatenate([[np.nan], values])[:-1]


def follows_other_foot(columns: Columns) -> Flags:
    feet = columns["foot"]
    return np.concatenate([np.zeros(min(1, len(feet)), dtype=bool), feet[1:] != feet[:-1]])


def support_shares(columns: Columns, both_feet: bool) -> Columns:
    """Stance, swing and double support, from heel strikes and toe-offs of any sensor.

    Each row is a heel strike, in order of time, with the toe-off that began its swing.
    """
    strikes_s, toe_offs_s = columns["time_s"], columns["toe_off_s"]
    cycles_s = np.full(len(strikes_s), np.nan)
    for foot in np.unique(columns["foot"]):
        rows = columns["foot"] == foot
        cycles_s[rows] = strikes_s[rows] - previous(strikes_s[rows])
    cycles_s += columns["stride_time_s"] * 0  # unknown across a pause

    swing = _share(strikes_s - toe_offs_s, cycles_s)
    shares = {"stance_percent": 100 - swing, "swing_percent": swing}
    if both_feet:
        overlap_s = np.maximum(toe_offs_s - previous(strikes_s), 0.0)
        overlap_s[~follows_other_foot(columns)] = np.nan
        shares["double_support_percent"] = _share(overlap_s + previous(overlap_s), cycles_s)
    return shares


def _share(parts_s: Floats, cycles_s: Floats) -> Floats:
    percent = 100 * parts_s / cycles_s
    return np.where((percent >= 0) & (percent < 100), percent, np.nan)


def with_contacts(strides: Columns, recording: Recording, replayed: Replay) -> Columns:
    """What the plates say of each stance: its timing, its push-off and its crossover group."""
    # One plate cannot tell when a foot leaves, or which foot pushes.
    columns = strides if recording.single_plate else _with_stances(strides, recording, replayed)
    unmeasured = () if recording.measures_shear else _NEED_SHEAR
    return {name: column for name, column in columns.items() if name not in unmeasured}


def _with_stances(strides: Columns, recording: Recording, replayed: Replay) -> Columns:
    times_s = strides["time_s"]
    toe_offs_s, groups, pushes_n = np.full((3, len(times_s)), np.nan)
    for foot, plate in (("left", LEFT), ("right", RIGHT)):
        contacts = [contact for contact in replayed.contacts if contact.foot == foot]
        if not contacts:
            continue
        strikes_s, lifts_s, grades = np.array(
            [(contact.heel_strike_s, contact.toe_off_s, contact.group) for contact in contacts],
            dtype=np.float64,
        ).T
        nearest = np.searchsorted((strikes_s[1:] + strikes_s[:-1]) / 2, times_s)
        rows = (strides["foot"] == foot) & (np.abs(strikes_s[nearest] - times_s) < _SAME_STRIKE_S)
        # The stance that belongs to a stride is the one before the heel strike that ends it.
        toe_offs_s[rows] = _true_lifts_s(strikes_s, lifts_s, grades)[nearest[rows]]
        groups[rows] = grades[nearest[rows]]
        pushes_n[rows] = _peak_pushes_n(recording, plate, strikes_s, lifts_s)[nearest[rows]]
    weight_n = replayed.mass_kg * GRAVITY_M_S2
    columns = strides | {
        "toe_off_s": toe_offs_s,
        "crossover_group": groups,
        "propulsion_bw": pushes_n / weight_n + strides["stride_time_s"] * 0,
    }
    return columns | support_shares(columns, both_feet=True)


def _true_lifts_s(strikes_s: Floats, lifts_s: Floats, groups: Floats) -> Floats:
    """The toe-off before each strike; NaN where the other foot kept the plate loaded past it."""
    swings_s = strikes_s - previous(lifts_s)
    known_s = swings_s[np.isfinite(swings_s)]
    usual_s = np.median(known_s) if len(known_s) else np.nan
    return np.where((groups > 1) & (swings_s < _CUT_SHORT * usual_s), np.nan, previous(lifts_s))


def _peak_pushes_n(recording: Recording, plate: int, strikes_s: Floats, lifts_s: Floats) -> Floats:
    """In the stance before each strike, above what the empty plate read in the swing between."""
    times_s, forward_n = recording.forces[:, TIME], recording.forces[:, plate + FY]
    window = np.ones(max(1, round(_SMOOTHING_S * recording.rate_hz)))
    strikes, lifts = np.searchsorted(times_s, strikes_s), np.searchsorted(times_s, lifts_s)
    peaks_n = np.full(len(strikes), np.nan)
    for index, (start, lift, end) in enumerate(zip(strikes, lifts, strikes[1:], strict=False)):
        if start + 2 * len(window) < lift < end:
            late_stance_n = forward_n[(start + lift) // 2 : lift]
            peak_n = np.convolve(late_stance_n, window / len(window), mode="valid").max()
            peaks_n[index + 1] = peak_n - np.median(forward_n[lift:end])
    return peaks_n


def heel_lengths(recording: Recording, steps: list[Step]) -> tuple[list[Step] | None, list[Doubt]]:
    """Step lengths from heel markers, which place a foot far better than its centre of pressure.

    Returns the steps with heel-to-heel lengths, or None if the markers do not give them.
    """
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


def step_strides(
    steps: list[Step], spans: tuple[Span, ...], belt_known: bool = True, by_markers: bool = False
) -> Columns:
    def column(name: str) -> Floats:
        return np.array([getattr(step, name) for step in steps], dtype=np.float64)

    times_s, crossover = column("time_s"), column("crossover") > 0
    columns: Columns = {"time_s": times_s, "foot": np.array([s.foot for s in steps], dtype=str)}
    durations_s, lengths_m = column("step_time_s"), column("step_length_m")
    speeds_m_s = column("speed_m_s") if belt_known else np.full(len(steps), np.nan)
    walking = unbroken(durations_s) & (column("first") == 0) & ~(speeds_m_s < _SLOWEST_STEP_M_S)
    usable = np.where(walking, 0.0, np.nan)
    whole_stride = np.where(follows_other_foot(columns), usable + previous(usable), np.nan)
    stride_times_s = durations_s + previous(durations_s) + whole_stride
    stride_lengths_m = lengths_m + previous(lengths_m) + whole_stride

    phases = phase_numbers(times_s, spans)
    kept = np.zeros(len(steps), dtype=bool)
    for number in (
        [n for n, span in enumerate(spans, 1) if not span.resting] if spans else [NO_PHASE]
    ):
        kept |= steady(times_s, speeds_m_s, walking & (phases == number), _HORIZON_S)
    # The step next to a start or a stop is up to speed, but not yet of the usual length and time.
    neighbours = np.concatenate([[True], kept, [True]])
    kept &= neighbours[:-2] & neighbours[2:]

    columns |= {
        "phase": phases,
        "steady": kept,
        "crossover": crossover,
        "stride_crossover": crossover | (previous(column("crossover")) > 0),
        "step_time_s": durations_s,
        "step_length_m": lengths_m,
        "step_width_m": column("step_width_m"),
        "step_speed_m_s": speeds_m_s,
        "stride_time_s": stride_times_s,
        "stride_length_m": stride_lengths_m,
        "stride_speed_m_s": stride_lengths_m / stride_times_s,
        # A step carries the push-off of the leg that swings next.
        "force_ratio": previous(column("force_ratio")) + whole_stride,
        "forward_m": stride_lengths_m,
        "lateral_m": column("foot_x_m"),
    }
    if by_markers:
        columns["length_by_markers"] = np.ones(len(steps), dtype=bool)
    return {name: c for name, c in columns.items() if belt_known or name not in NEEDS_BELT_SPEED}
