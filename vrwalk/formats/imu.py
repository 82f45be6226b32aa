"""Reads foot-worn inertial sensors from a table."""

import math
import re
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.clock import on_rising_clock, sample_rate_hz
from vrwalk.formats.imu_headings import SensorColumns, find_sensors
from vrwalk.formats.lab.timed_table import time_column
from vrwalk.formats.sheet import read_sheet
from vrwalk.formats.table import Table
from vrwalk.values.imu import ImuSignal
from vrwalk.values.signals import GRAVITY_M_S2, Floats

_RATE_RANGE_HZ = (20.0, 10_000.0)
_M_S2_PER_UNIT = {"m/s^2": 1.0, "g": GRAVITY_M_S2, "mg": GRAVITY_M_S2 / 1000}
# A walking foot peaks at 2 to 15 rad/s, which is 115 to 860 deg/s.
_FASTEST_FOOT_RAD_S = 35.0
_STATED_RATE = re.compile(r"(?:rate|frequency|周波数)\D{0,12}(\d+(?:[.,]\d+)?)", re.IGNORECASE)


def load_imu(path: Path | str, rate_hz: float | None = None) -> list[ImuSignal]:
    """Each sensor in the file. `rate_hz` takes the place of its time column, if it has one."""
    path = Path(path)
    if (found := find_sensors(read_sheet(path))) is None:
        raise InputError(
            f"{path} has no header naming three axes of acceleration and of rotation: head those "
            "columns acc_x, acc_y, acc_z, gyr_x, gyr_y and gyr_z."
        )
    table, sensors = found
    time = time_column(table.names) if rate_hz is None else None
    required = [index for sensor in sensors for index in sensor.acceleration + sensor.rotation]
    values = table.numbers(required=[*required, time[0]] if time else required)
    notes: list[str] = []
    with np.errstate(all="ignore"):
        if time:
            stamps, values = on_rising_clock(path, values[:, time[0]] * time[1], values, notes)
            times_s = _in_seconds(path, stamps, unit_is_stated=time[1] != 1, notes=notes)
        else:
            times_s = np.arange(len(values), dtype=np.float64) / _steady_rate_hz(table, rate_hz)
        return [_signal(path, sensor, times_s, values, list(notes)) for sensor in sensors]


def _steady_rate_hz(table: Table, given_hz: float | None) -> float:
    titles = [" ".join(row.cells) for row in table.sheet.head if row.line < table.header.line]
    if given_hz is None and (match := _STATED_RATE.search("\n".join(titles))):
        given_hz = float(match[1].replace(",", "."))
    if given_hz is None:
        raise InputError(
            f"{table.sheet.path} has no time column: give its samples per second with --rate."
        )
    if not _RATE_RANGE_HZ[0] <= given_hz <= _RATE_RANGE_HZ[1]:
        raise InputError(
            f"{table.sheet.path} cannot be analysed at {given_hz:g} samples a second: give --rate "
            f"between {_RATE_RANGE_HZ[0]:g} and {_RATE_RANGE_HZ[1]:,.0f}."
        )
    return given_hz


def _in_seconds(path: Path, stamps: Floats, unit_is_stated: bool, notes: list[str]) -> Floats:
    rate = sample_rate_hz(stamps)
    # Steps of exactly one may be milliseconds, or only a count of the samples.
    for unit, seconds in (("s", 1.0), ("ms", 1e-3), ("microseconds", 1e-6), ("ns", 1e-9)):
        if _RATE_RANGE_HZ[0] <= rate / seconds <= _RATE_RANGE_HZ[1] and rate != 1:
            if seconds != 1:
                notes.append(f"The times are in {unit}.")
            return stamps * seconds
        if unit_is_stated:
            break
    raise InputError(
        f"{path}: its times advance by {1 / rate:.3g} a row, which is not a foot sensor's period "
        "in seconds; give its samples per second with --rate."
    )


def _signal(
    path: Path, sensor: SensorColumns, times_s: Floats, values: Floats, notes: list[str]
) -> ImuSignal:
    whole = np.isfinite(values[:, sensor.acceleration + sensor.rotation]).all(axis=1)
    if whole.sum() < 2:
        raise InputError(f"{path} has no samples from {sensor.name}: export it again.")
    if not whole.all():
        notes.append(f"Left out {np.sum(~whole):,} incomplete samples of {sensor.name}.")
    acceleration, rotation = (
        values[whole][:, sensor.acceleration],
        values[whole][:, sensor.rotation],
    )
    acceleration_unit = _acceleration_unit(path, acceleration, rotation)
    rotation_unit, rad_s = _rotation_unit(path, rotation, sensor.rotation_unit)
    notes.insert(0, f"Acceleration is in {acceleration_unit} and rotation in {rotation_unit}.")
    return ImuSignal(
        name=sensor.name,
        foot=sensor.foot,
        times_s=times_s[whole],
        acceleration_m_s2=acceleration * _M_S2_PER_UNIT[acceleration_unit],
        angular_velocity_rad_s=rotation * rad_s,
        rate_hz=sample_rate_hz(times_s[whole]),
        notes=tuple(notes),
    )


def _acceleration_unit(path: Path, acceleration: Floats, rotation: Floats) -> str:
    """At its stillest, a sensor measures gravity and nothing else."""
    turning = np.linalg.norm(rotation, axis=1)
    still = turning <= np.percentile(turning, 15)
    at_rest = float(np.median(np.linalg.norm(acceleration[still], axis=1)))
    for unit, m_s2 in _M_S2_PER_UNIT.items():
        if abs(at_rest * m_s2 / GRAVITY_M_S2 - 1) < 0.2 and at_rest != 0:
            return unit
    raise InputError(
        f"{path}: at rest its acceleration is {at_rest:.3g}, which is gravity in neither m/s^2 nor "
        "g; export calibrated values, with gravity left in."
    )


def _rotation_unit(path: Path, rotation: Floats, stated: str) -> tuple[str, float]:
    peak = float(np.percentile(np.linalg.norm(rotation, axis=1), 99.5))
    degree = math.pi / 180
    if name_key(stated).startswith(("mdps", "mdeg")):
        return "mdeg/s", degree / 1000
    if peak * degree > _FASTEST_FOOT_RAD_S:
        raise InputError(
            f"{path}: its rotation reaches {peak:.3g}, too fast for a foot even in deg/s; export "
            "calibrated values."
        )
    stated_degrees = re.search("deg|dps|°", stated) is not None
    in_degrees = stated_degrees or peak > _FASTEST_FOOT_RAD_S
    return ("deg/s", degree) if in_degrees else ("rad/s", 1.0)
