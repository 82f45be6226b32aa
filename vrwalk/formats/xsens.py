"""The rate of an Xsens export that states none, as MT Manager's of a wireless sensor does."""

import numpy as np

from vrwalk.formats.imu_headings import SensorColumns
from vrwalk.formats.sheet import Sheet
from vrwalk.formats.table import Table
from vrwalk.values.signals import Floats

_RATES_HZ = np.array([20, 25, 30, 40, 50, 60, 75, 80, 100, 120, 200, 240, 400])
_RATE_TOLERANCE = 0.03
_TURNING_RAD_S = 1.0
_LEAST_SAMPLES = 20
_MOST_SAMPLES = 20_000


def is_xsens(sheet: Sheet) -> bool:
    return any(row.cells[0].casefold() == "packetcounter" for row in sheet.head)


def xsens_rate_hz(table: Table, sensor: SensorColumns, values: Floats) -> float | None:
    """A rate of change over the change in one sample. None unless it is one of Xsens's rates."""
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
