"""Cuts one foot's path into strides, and measures them as Ojeda et al. (2015) do."""

import itertools

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from vrwalk.analysis.gait_measures import Columns
from vrwalk.analysis.imu.path import FootPath
from vrwalk.analysis.steady import steady, unbroken
from vrwalk.analysis.walking import true_runs
from vrwalk.values.signals import Floats

_Indices = NDArray[np.intp]

_SWINGING_M_S = 0.2
_SHORTEST_STRIDE_M = 0.08  # less is a foot settling, or fidgeting
_LOCAL_FOOTFALLS = 7
# Changes of the foot's heading in one stride.
_SUDDEN_TURN_RAD = np.radians(30)  # beyond the usual one, which on a round track is not zero
_STRAIGHT_RAD = np.radians(15)
_GAP_S = 0.05


def foot_strides(path: FootPath) -> Columns:
    """Columns with a row for each stride, which runs from one footfall to the next."""
    lifts, landings, falls = _find_strides(path)
    if not len(lifts):
        return {}
    times_s, places_m = path.times_s, path.position_m[falls, :2]
    moves_m = np.diff(places_m, axis=0)
    lengths_m = np.linalg.norm(moves_m, axis=1)
    periods_s = np.diff(times_s[lifts], append=np.nan)
    headings_rad = np.cumsum(path.turning_rad_s[:, 2] * np.gradient(times_s))[falls]
    turns_rad = np.diff(headings_rad)
    swerving = np.abs(turns_rad - np.median(turns_rad)) > _SUDDEN_TURN_RAD
    gaps = np.cumsum(np.diff(times_s, prepend=times_s[0]) > _GAP_S)
    walking = unbroken(periods_s) & (np.diff(gaps[falls]) == 0)
    periods_s[~walking] = np.nan
    toe_offs_s, strikes_s = _contact_times(path, falls, landings, moves_m / lengths_m[:, None])

    kept = steady(strikes_s, lengths_m / periods_s, walking) & ~swerving
    forward_m, lateral_m, angle_rad = np.full((3, len(lifts)), np.nan)
    for start, stop in true_runs(walking & (np.abs(turns_rad) < _STRAIGHT_RAD)):
        if stop - start + 1 >= _LOCAL_FOOTFALLS:
            inner = slice(start + _LOCAL_FOOTFALLS // 2 - 1, stop - _LOCAL_FOOTFALLS // 2)
            forward_m[inner], lateral_m[inner], angle_rad[inner] = _placement(
                places_m[start : stop + 1], path.pointing[falls[start : stop + 1]]
            )
    return {
        "time_s": strikes_s,
        "steady": kept,
        "stride_time_s": periods_s,
        "stride_length_m": lengths_m,
        "stride_speed_m_s": lengths_m / periods_s,
        "toe_off_s": toe_offs_s,
        "forward_m": forward_m,
        "lateral_m": lateral_m,
        "angle_deg": _about_the_usual_deg(angle_rad),
        "x_m": places_m[1:, 0],
        "y_m": places_m[1:, 1],
    }


def _find_strides(path: FootPath) -> tuple[_Indices, _Indices, _Indices]:
    """Where each stride's foot passes 0.2 m/s and comes to rest, and the footfalls around them."""
    speed_m_s = np.linalg.norm(path.velocity_m_s[:, :2], axis=1)
    rests = true_runs(path.resting)
    lifts, landings = [], []
    falls: list[int] = []
    for (_, left), (landed, stop) in itertools.pairwise(rests):
        moving = speed_m_s[left:landed] > _SWINGING_M_S
        travel_m = path.position_m[landed, :2] - path.position_m[left, :2]
        if moving.any() and np.hypot(*travel_m) >= _SHORTEST_STRIDE_M:
            if not falls:
                falls.append(left - 1)
            lifts.append(left + int(moving.argmax()))
            landings.append(landed)
            falls.append(landed + int(path.activity_rad_s[landed:stop].argmin()))
    return np.array(lifts), np.array(landings), np.array(falls)


def _contact_times(
    path: FootPath, falls: _Indices, landings: _Indices, directions: Floats
) -> tuple[Floats, Floats]:
    """The toe leaves as the foot pitches down fastest; the heel strikes as it stops pitching up."""
    toe_offs, strikes = [], []
    for start, stop, (x, y) in zip(falls, landings, directions, strict=False):
        pitching_rad_s = path.turning_rad_s[start:stop, :2] @ (y, -x)
        pitch = np.cumsum(pitching_rad_s)
        lowest = int(pitch.argmin())
        toe_offs.append(start + int(pitching_rad_s[: lowest + 1].argmin()))
        strikes.append(start + lowest + int(pitch[lowest:].argmax()))
    return path.times_s[toe_offs], path.times_s[strikes]


def _placement(places_m: Floats, pointing: Floats) -> tuple[Floats, Floats, Floats]:
    """Each footfall's placement against the line fitted to it and the three on either side."""
    half = _LOCAL_FOOTFALLS // 2
    windows = sliding_window_view(places_m[:, 0] + 1j * places_m[:, 1], _LOCAL_FOOTFALLS)
    centred = windows - windows.mean(axis=1, keepdims=True)
    # Points as complex numbers: their squares sum to twice the angle of the principal axis.
    forward = np.exp(0.5j * np.angle((centred**2).sum(axis=1)))
    forward *= np.sign(((windows[:, -1] - windows[:, 0]) / forward).real)

    pointing = pointing[half:-half]
    return (
        ((windows[:, half] - windows[:, half - 1]) / forward).real,
        -(centred[:, half] / forward).imag,
        -np.angle((pointing[:, 0] + 1j * pointing[:, 1]) / forward),
    )


def _about_the_usual_deg(angles_rad: Floats) -> Floats:
    """The sensor's own heading on the shoe is arbitrary, so only departures mean anything."""
    turns = np.exp(1j * angles_rad)
    degrees: Floats = np.angle(turns * np.nansum(turns).conj(), deg=True)
    return degrees
