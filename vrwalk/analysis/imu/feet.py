"""Joins the sensors of one walker."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from vrwalk.analysis.gait_measures import Columns, select
from vrwalk.analysis.imu.path import rebuild_path
from vrwalk.analysis.imu.strides import foot_strides
from vrwalk.analysis.treadmill import follows_other_foot, previous, support_shares
from vrwalk.analysis.walking import Span, Walking, phase_numbers
from vrwalk.formats.clipping import is_clipped
from vrwalk.formats.imu.reader import ImuSignal
from vrwalk.values.recording import BY_THE_BELT, Doubt, gaps_s
from vrwalk.values.signals import Floats

_FOOT_WORDS = re.compile("foot|feet|shoe|足|靴", re.IGNORECASE)
_LEAST_SAMPLES = 20
_LEAST_RATE_HZ = 45.0
# Just under the narrowest ranges that sensors offer: 250 °/s, and 2 g.
_NARROWEST_RAD_S, _NARROWEST_M_S2 = 4.0, 18.0
_LONGEST_BRIDGED_GAP_S = 0.5  # spoils one stride, but hides none
_MOST_STRIDES_APART = 2
_FEET_AGREE_SHARE = 0.1
_PATH = (*BY_THE_BELT, "net_displacement_m", "lateral_*", "angle_*")


def imu_walking(signals: list[ImuSignal], spans: tuple[Span, ...] = ()) -> Walking:
    notes = [note for signal in signals for note in signal.notes]
    doubts: list[Doubt] = []
    feet: list[Columns] = []
    on_feet = _on_feet(signals)
    if others := [signal.name for signal in signals if signal.name not in on_feet]:
        notes.append(f"Left out, as not worn on a foot: {', '.join(others)}.")
    for signal in (signal for signal in signals if signal.name in on_feet):
        strides, own = _sensor_strides(signal)
        doubts += [replace(doubt, reason=f"{signal.name}: {doubt.reason}") for doubt in own]
        if strides:
            feet.append(strides | {"foot": np.full(len(strides["time_s"]), on_feet[signal.name])})

    totals = {"duration_s": max(_recorded_s(signal.times_s) for signal in signals)}
    if feet:
        strides = _joined(feet, spans)
        totals |= _distances(feet, notes, doubts)
    else:
        strides = {n: np.empty(0) for n in ("time_s", "stride_time_s", "stride_speed_m_s")}
        strides |= {
            "foot": np.empty(0, str),
            "phase": np.empty(0, int),
            "steady": np.empty(0, bool),
        }
        totals |= {"distance_m": np.nan, "net_displacement_m": np.nan}
    return Walking("imu", strides, totals, spans, notes=(*dict.fromkeys(notes),), doubts=(*doubts,))


def _recorded_s(times_s: Floats) -> float:
    return float(np.ptp(times_s) - np.diff(gaps_s(times_s, _LONGEST_BRIDGED_GAP_S)).sum())


def _distances(feet: list[Columns], notes: list[str], doubts: list[Doubt]) -> dict[str, float]:
    """Of the feet that were followed throughout, since a sensor may stop or start late."""
    most = max(feet, key=lambda foot: len(foot["time_s"]))
    whole = []
    for foot in feet:
        if len(most["time_s"]) - len(foot["time_s"]) <= _MOST_STRIDES_APART:
            whole.append(foot)
            continue
        notes.append(
            f"{foot['foot'][0]} gives {len(foot['time_s'])} strides, from {foot['time_s'][0]:.1f} "
            f"to {foot['time_s'][-1]:.1f} s, against {len(most['time_s'])} of {most['foot'][0]}, "
            "so it is left out of the distances."
        )
    lengths_m = [np.median(foot["stride_length_m"]) for foot in whole]
    if np.ptp(lengths_m) > _FEET_AGREE_SHARE * max(lengths_m):
        reason = (
            f"The feet of one walker go equally far, yet their strides are {min(lengths_m):.2f} "
            f"and {max(lengths_m):.2f} m; check that each sensor is fixed firmly to its shoe."
        )
        doubts.append(Doubt(reason, _PATH))
    return {
        "distance_m": float(np.mean([foot["stride_length_m"].sum() for foot in whole])),
        "net_displacement_m": float(np.mean([np.hypot(f["x_m"], f["y_m"])[-1] for f in whole])),
    }


def _on_feet(signals: list[ImuSignal]) -> dict[str, str]:
    """The sensors to use, by name, with the label of each. A suit has them on other parts too."""
    chosen = (
        [signal for signal in signals if _FOOT_WORDS.search(signal.name)]
        or [signal for signal in signals if signal.foot]
        or signals
    )
    sides = [signal.foot for signal in chosen]
    return {s.name: s.foot if s.foot and sides.count(s.foot) == 1 else s.name for s in chosen}


def _sensor_strides(signal: ImuSignal) -> tuple[Columns, list[Doubt]]:
    """The path cannot be followed across a long gap, so it begins anew after each."""
    gaps = gaps_s(signal.times_s, _LONGEST_BRIDGED_GAP_S)
    bounds = [0, *np.searchsorted(signal.times_s, gaps[:, 1]), len(signal.times_s)]
    samples = (signal.times_s, signal.acceleration_m_s2, signal.angular_velocity_rad_s)
    paths = [
        path
        for start, stop in pairwise(bounds)
        if stop - start >= _LEAST_SAMPLES
        and (path := rebuild_path(*(own[start:stop] for own in samples)))
    ]
    if not (pieces := [strides for path in paths if (strides := foot_strides(path))]):
        reason = "no strides were found; the sensor must be on a foot that rests in each stance."
        return {}, [Doubt(reason, ())]
    missing_s = float(np.diff(gaps_s(signal.times_s)).sum())
    doubts = {
        Doubt(
            "the walker never stands still, so the heading drifts by the gyroscope's bias; begin "
            "recordings with a few seconds of standing.",
            ("net_displacement_m",),
        ): not paths[0].stood_still,
        Doubt(
            "the gyroscope reaches the end of its range, which spoils the path; set ±2000 °/s.",
            _PATH,
        ): is_clipped(signal.angular_velocity_rad_s, _NARROWEST_RAD_S),
        Doubt(
            "the accelerometer reaches the end of its range, which spoils the path; set ±16 g.",
            _PATH,
        ): is_clipped(signal.acceleration_m_s2, _NARROWEST_M_S2),
        Doubt(
            f"{signal.rate_hz:.0f} Hz is too slow for a foot's path; record at 100 Hz or more.",
            _PATH,
        ): signal.rate_hz < _LEAST_RATE_HZ,
        Doubt(
            f"{missing_s:.1f} s of samples are missing, so the path is unknown in that time.",
            ("distance_m", "net_displacement_m"),
        ): missing_s > 0,
    }
    strides = {name: np.concatenate([piece[name] for piece in pieces]) for name in pieces[0]}
    return strides, [doubt for doubt, holds in doubts.items() if holds]


def _joined(feet: list[Columns], spans: tuple[Span, ...]) -> Columns:
    columns = {name: np.concatenate([foot[name] for foot in feet]) for name in feet[0]}
    columns = select(columns, np.argsort(columns["time_s"], kind="stable"))
    columns["phase"] = phase_numbers(columns["time_s"], spans)
    both_feet = sorted(foot["foot"][0] for foot in feet) == ["left", "right"]
    if both_feet:
        steps_s = columns["time_s"] - previous(columns["time_s"])
        in_stride = follows_other_foot(columns) & (steps_s < columns["stride_time_s"])
        columns["step_time_s"] = np.where(in_stride, steps_s, np.nan)
    return columns | support_shares(columns, both_feet)
