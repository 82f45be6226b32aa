"""What the plates say of each stance: its timing, its push-off and its crossover group."""

import numpy as np

from vrwalk.analysis.sample import Columns
from vrwalk.analysis.support import previous, support_shares
from vrwalk.gait.replay import Replay
from vrwalk.values.recording import Recording
from vrwalk.values.signals import FY, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats

_SAME_STRIKE_S = 0.05
_CUT_SHORT = 0.85  # of that leg's usual swing
_SMOOTHING_S = 0.03  # a peak read from raw samples would be the noise's
_NEED_SHEAR = ("force_ratio", "propulsion_bw")


def with_contacts(strides: Columns, recording: Recording, replayed: Replay) -> Columns:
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
