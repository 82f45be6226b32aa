"""Reads foot-worn inertial sensors from a table."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.imu_headings import SensorColumns, find_sensors
from vrwalk.formats.imu_signal import ImuSignal
from vrwalk.formats.sheet import read_sheet
from vrwalk.formats.table import Table
from vrwalk.formats.timing import RATE_RANGE_HZ, read_timed, time_column
from vrwalk.formats.units import Quantity, split_unit, stated_size
from vrwalk.formats.xsens import xsens_rate_hz
from vrwalk.values.signals import GRAVITY_M_S2, Floats

_M_S2_PER_UNIT = {"m/s^2": 1.0, "g": GRAVITY_M_S2, "mg": GRAVITY_M_S2 / 1000}
# A walking foot peaks at 2 to 15 rad/s, which is 115 to 860 deg/s.
_FASTEST_FOOT_RAD_S = 35.0

_Unit = tuple[str, Floats | float]  # its name, and its size in SI units


def load_imu(path: Path | str, rate_hz: float | None = None) -> list[ImuSignal]:
    """Each sensor in the file. `rate_hz` takes the place of its time column, if it has one."""
    path = Path(path)
    if (found := find_sensors(read_sheet(path))) is None:
        raise InputError(
            f"{path} has no header naming three axes of acceleration and of rotation: export "
            "both, with gravity left in, as acc_x, acc_y, acc_z, gyr_x, gyr_y and gyr_z."
        )
    table, sensors = found
    required = [index for sensor in sensors for index in sensor.acceleration + sensor.rotation]
    with np.errstate(all="ignore"):
        timed = read_timed(
            _without_times(table) if rate_hz else table,
            required,
            rate_hz,
            own_rate_hz=lambda values: xsens_rate_hz(table, sensors[0], values),
        )
        if not RATE_RANGE_HZ[0] <= (found_hz := sample_rate_hz(timed.times_s)) <= RATE_RANGE_HZ[1]:
            raise InputError(
                f"{path} cannot be analysed at {found_hz:.3g} samples a second: correct the unit "
                f"of its times, or give --rate between {RATE_RANGE_HZ[0]:g} and "
                f"{RATE_RANGE_HZ[1]:,.0f}."
            )
        signals = [
            _signal(table, sensor, timed.times_s, timed.values, list(timed.notes))
            for sensor in sensors
        ]
    return [replace(signal, start_s=timed.start_s) for signal in signals]


def _without_times(table: Table) -> Table:
    """A counter stays, since it shows where samples were lost."""
    cells = list(table.header.cells)
    while time := time_column(cells):
        cells[time[0]] = "unused"
    return replace(table, header=table.header._replace(cells=cells))


def _signal(
    table: Table, sensor: SensorColumns, times_s: Floats, values: Floats, notes: list[str]
) -> ImuSignal:
    path = table.sheet.path
    # Gravity never vanishes, so zeros stand for a sample that the sensor did not give.
    whole = np.isfinite(values[:, sensor.acceleration + sensor.rotation]).all(axis=1)
    whole &= values[:, sensor.acceleration].any(axis=1)
    if whole.sum() < 2:
        raise InputError(f"{path} has no samples from {sensor.name}: export it again.")
    if not whole.all():
        notes.append(f"Left out {np.sum(~whole):,} incomplete samples of {sensor.name}.")
    acceleration = values[:, sensor.acceleration][whole]
    rotation = values[:, sensor.rotation][whole]
    acceleration_unit, m_s2 = _acceleration_unit(
        path, acceleration, rotation, _stated(table, sensor.acceleration, "acceleration")
    )
    rotation_unit, rad_s = _rotation_unit(
        path, rotation, _stated(table, sensor.rotation, "rotation")
    )
    notes.insert(0, f"Acceleration is in {acceleration_unit} and rotation in {rotation_unit}.")
    return ImuSignal(
        name=sensor.name,
        foot=sensor.foot,
        times_s=times_s[whole],
        acceleration_m_s2=acceleration * m_s2,
        angular_velocity_rad_s=rotation * rad_s,
        rate_hz=sample_rate_hz(times_s[whole]),
        notes=tuple(notes),
    )


def _stated(table: Table, columns: list[int], quantity: Quantity) -> _Unit | None:
    """The unit that the headings give, and each column's size in SI units."""
    headings = [table.headings[index] for index in columns]
    units = [split_unit(heading, quantity)[1] for heading in headings]
    sizes = [
        stated_size(table.sheet.path, heading, unit, quantity)
        for heading, unit in zip(headings, units, strict=True)
    ]
    if (first := next(filter(None, sizes), None)) is None:
        return None
    return units[sizes.index(first)], np.array([size or first for size in sizes])


def _acceleration_unit(
    path: Path, acceleration: Floats, rotation: Floats, stated: _Unit | None
) -> _Unit:
    """At its stillest, a sensor measures gravity and nothing else."""
    turning = np.linalg.norm(rotation, axis=1)
    still = acceleration[turning <= np.percentile(turning, 15)]
    despite = f" (though labelled {stated[0]})" if stated else ""
    guesses: list[_Unit] = [(unit + despite, m_s2) for unit, m_s2 in _M_S2_PER_UNIT.items()]
    for unit, m_s2 in [stated, *guesses] if stated else guesses:
        if abs(np.median(np.linalg.norm(still * m_s2, axis=1)) / GRAVITY_M_S2 - 1) < 0.2:
            return unit, m_s2
    raise InputError(
        f"{path}: at rest its acceleration is {np.median(np.linalg.norm(still, axis=1)):.3g}, "
        "which is gravity in neither m/s^2 nor g; export calibrated values, with gravity left in."
    )


def _rotation_unit(path: Path, rotation: Floats, stated: _Unit | None) -> _Unit:
    despite = f" (though labelled {stated[0]})" if stated else ""
    guesses: list[_Unit] = [("rad/s" + despite, 1.0), ("deg/s" + despite, math.pi / 180)]
    for unit, rad_s in [stated, *guesses] if stated else guesses:
        if np.percentile(np.linalg.norm(rotation * rad_s, axis=1), 99.5) <= _FASTEST_FOOT_RAD_S:
            return unit, rad_s
    raise InputError(
        f"{path}: its rotation reaches {np.abs(rotation).max():.3g}, too fast for a foot even in "
        "deg/s; export calibrated values."
    )
