"""Joins the sensors of one walker."""

import re

import numpy as np

from vrwalk.analysis.imu.footfalls import foot_strides
from vrwalk.analysis.imu.path import rebuild_path
from vrwalk.analysis.sample import Columns, select
from vrwalk.analysis.support import follows_other_foot, previous, support_shares
from vrwalk.analysis.walking import Span, Walking, phase_numbers
from vrwalk.values.imu import ImuSignal
from vrwalk.values.signals import Floats

_FOOT_WORDS = re.compile("foot|feet|shoe|足|靴", re.IGNORECASE)
_LEAST_SAMPLES = 20
_LEAST_RATE_HZ = 45.0
_CLIPPED_SAMPLES = 10
_PINNED_SHARE = 0.9995  # of the largest reading
_LEAST_GYROSCOPE_RANGE_RAD_S = 4.0  # just under 250 °/s, the narrowest that sensors offer


def imu_walking(signals: list[ImuSignal], spans: tuple[Span, ...] = ()) -> Walking:
    notes = [note for signal in signals for note in signal.notes]
    feet: list[Columns] = []
    on_feet = _on_feet(signals)
    if others := [signal.name for signal in signals if signal.name not in on_feet]:
        notes.append(f"Left out, as not worn on a foot: {', '.join(others)}.")
    for signal in (signal for signal in signals if signal.name in on_feet):
        strides, doubts = _sensor_strides(signal)
        notes += [f"{signal.name}: {doubt}" for doubt in doubts]
        if strides:
            feet.append(strides | {"foot": np.full(len(strides["time_s"]), on_feet[signal.name])})

    totals = {"duration_s": max(float(np.ptp(signal.times_s)) for signal in signals)}
    if not feet:
        empty: Columns = {n: np.empty(0) for n in ("time_s", "stride_time_s", "stride_speed_m_s")}
        empty |= {"foot": np.empty(0, str), "phase": np.empty(0, int), "steady": np.empty(0, bool)}
        totals |= {"distance_m": np.nan, "net_displacement_m": np.nan}
        return Walking("imu", empty, totals, spans, notes=tuple(dict.fromkeys(notes)))
    totals["distance_m"] = float(np.mean([foot["stride_length_m"].sum() for foot in feet]))
    totals["net_displacement_m"] = float(np.mean([np.hypot(f["x_m"], f["y_m"])[-1] for f in feet]))
    return Walking("imu", _joined(feet, spans), totals, spans, notes=tuple(dict.fromkeys(notes)))


def _on_feet(signals: list[ImuSignal]) -> dict[str, str]:
    """The sensors to use, by name, with the label of each. A suit has them on other parts too."""
    chosen = (
        [signal for signal in signals if _FOOT_WORDS.search(signal.name)]
        or [signal for signal in signals if signal.foot]
        or signals
    )
    sides = [signal.foot for signal in chosen]
    return {s.name: s.foot if s.foot and sides.count(s.foot) == 1 else s.name for s in chosen}


def _sensor_strides(signal: ImuSignal) -> tuple[Columns, list[str]]:
    path = None
    if len(signal.times_s) >= _LEAST_SAMPLES:
        path = rebuild_path(signal.times_s, signal.acceleration_m_s2, signal.angular_velocity_rad_s)
    strides = foot_strides(path) if path else {}
    if path is None or not strides:
        return {}, [
            "no strides were found; the sensor must be on a foot that rests in each stance."
        ]
    doubts = {
        "the walker never stands still, so the heading, and with it the net displacement, drifts "
        "by the gyroscope's bias; begin recordings with a few seconds of standing.": (
            not path.stood_still
        ),
        "the gyroscope reaches the end of its range, which spoils the path; set ±2000 °/s.": (
            _clips(signal.angular_velocity_rad_s)
        ),
        f"{signal.rate_hz:.0f} Hz is too slow for a foot's path; record at 100 Hz or more.": (
            signal.rate_hz < _LEAST_RATE_HZ
        ),
    }
    return strides, [doubt for doubt, holds in doubts.items() if holds]


def _clips(turning_rad_s: Floats) -> bool:
    sizes = np.abs(turning_rad_s)
    pinned = sizes >= max(_PINNED_SHARE * sizes.max(), _LEAST_GYROSCOPE_RANGE_RAD_S)
    return int((pinned[2:] & pinned[1:-1] & pinned[:-2]).sum()) >= _CLIPPED_SAMPLES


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
