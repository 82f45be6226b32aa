"""Reads foot-worn inertial sensors from a table, and detects clipping in them and in plates."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.imu.headings import SensorColumns, find_sensors
from vrwalk.formats.table import Table
from vrwalk.formats.text_grid import TextGrid, read_grid
from vrwalk.formats.timing import RATE_RANGE_HZ, read_timed, time_column
from vrwalk.formats.units import Quantity, split_unit, stated_size
from vrwalk.values.signals import GRAVITY_M_S2, Floats, Foot

# Inferring the sample rate of an Xsens export.
_RATES_HZ = np.array([20, 25, 30, 40, 50, 60, 75, 80, 100, 120, 200, 240, 400])
_RATE_TOLERANCE = 0.03
_TURNING_RAD_S = 1.0
_LEAST_SAMPLES = 20
_MOST_SAMPLES = 20_000

_M_S2_PER_UNIT = {"m/s^2": 1.0, "g": GRAVITY_M_S2, "mg": GRAVITY_M_S2 / 1000}
# A walking foot peaks at 2 to 15 rad/s, which is 115 to 860 deg/s.
_FASTEST_FOOT_RAD_S = 35.0

_Unit = tuple[str, Floats | float]  # its name, and its size in SI units


@dataclass(frozen=True)
class ImuSignal:
    """One sensor's samples, in its own axes. Every value is finite, and the times rise."""

    name: str
    foot: Foot | None
    times_s: Floats
    acceleration_m_s2: Floats  # (sample, xyz), gravity included
    angular_velocity_rad_s: Floats
    rate_hz: float
    notes: tuple[str, ...] = ()  # what was worked out from the data, to show to the user
    start_s: float = 0.0  # when time zero was, if the file is timed by dates


def is_xsens(grid: TextGrid) -> bool:
    return any(row.cells[0].casefold() == "packetcounter" for row in grid.head)


def xsens_rate_hz(table: Table, sensor: SensorColumns, values: Floats) -> float | None:
    """The sample rate of an export that states none, such as MT Manager's for a wireless sensor.

    It is a rate of change divided by the change in one sample. None unless it is an Xsens rate.
    """
    values = values[:_MOST_SAMPLES]

    def columns(*names: str) -> Floats | None:
        found = [index for name in names if (index := table.column(name)) is not None]
        return values[:, found] if len(found) == len(names) else None

    if (increments := columns("VelInc_X", "VelInc_Y", "VelInc_Z")) is not None:
        sizes = [np.linalg.norm(v, axis=1) for v in (values[:, sensor.acceleration], increments)]
        rates_hz = sizes[0] / sizes[1]
    else:
        quaternions = columns(*(f"Quat_q{n}" for n in range(4)))
        turns_rad = _turns_rad(quaternions, columns("Yaw", "Pitch", "Roll"))
        turning_rad_s = np.linalg.norm(values[1:, sensor.rotation], axis=1)
        rates_hz = (turning_rad_s / turns_rad)[turning_rad_s > _TURNING_RAD_S]
    if len(rates_hz := rates_hz[np.isfinite(rates_hz)]) < _LEAST_SAMPLES:
        return None
    misses = np.abs(_RATES_HZ / np.median(rates_hz) - 1)
    return float(_RATES_HZ[misses.argmin()]) if misses.min() < _RATE_TOLERANCE else None


def _turns_rad(quaternions: Floats | None, angles_deg: Floats | None) -> Floats | float:
    """From each orientation to the next."""
    if quaternions is None and angles_deg is not None:
        from scipy.spatial.transform import Rotation  # slow to import

        quaternions = Rotation.from_euler("ZYX", np.nan_to_num(angles_deg), degrees=True).as_quat()
    if quaternions is None:
        return np.nan
    # A quaternion and its negative are the same orientation.
    chords = [np.linalg.norm(quaternions[1:] + s * quaternions[:-1], axis=1) for s in (1, -1)]
    turns_rad: Floats = 4 * np.arcsin(np.minimum(*chords) / 2)
    return turns_rad


def load_imu(path: Path | str, rate_hz: float | None = None) -> list[ImuSignal]:
    """Each sensor in the file. `rate_hz` takes the place of its time column, if it has one."""
    path = Path(path)
    if (found := find_sensors(read_grid(path))) is None:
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
    path = table.grid.path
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
        stated_size(table.grid.path, heading, unit, quantity)
        for heading, unit in zip(headings, units, strict=True)
    ]
    if (first := next(filter(None, sizes), None)) is None:
        return None
    return units[sizes.index(first)], np.array([size or first for size in sizes])


def _acceleration_unit(
    path: Path, acceleration: Floats, rotation: Floats, stated: _Unit | None
) -> _Unit:
    """Inferred from the stillest samples, in which the sensor measures only gravity."""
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
