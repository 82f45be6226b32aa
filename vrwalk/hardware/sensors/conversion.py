"""Turns a sender's channels, axes, units and origins into ours."""

import numpy as np
from numpy.typing import ArrayLike

from vrwalk.hardware.sensors.settings import (
    COP_CHANNELS,
    FORCE_CHANNELS,
    MOMENT_CHANNELS,
    Axis,
    MarkerSettings,
    PlateSettings,
    SensorSettings,
)
from vrwalk.hardware.sensors.zeroing import LIGHT_N, LOADED_N, PressureZero
from vrwalk.values.signals import (
    COP_X,
    COP_Y,
    FORCE_COLUMNS,
    FX,
    FZ,
    LEFT,
    RIGHT,
    TIME,
    Floats,
    Markers,
)

METRES_IN = {"m": 1.0, "cm": 0.01, "mm": 0.001}
NEWTONS_IN = {"N": 1.0, "kN": 1000.0, "lbf": 4.4482216}


def rotation(forward: Axis, up: Axis, right: Axis | None) -> Floats:
    """Rows are our right, forward and up, in the sender's axes."""

    def direction(axis: Axis) -> Floats:
        unit: Floats = np.eye(3)["xyz".index(axis[-1])]
        return -unit if axis[0] == "-" else unit

    ahead, above = direction(forward), direction(up)
    return np.array([direction(right) if right else np.cross(ahead, above), ahead, above])


class _Reordering:
    """A rotation by quarter turns. Unlike a matrix product, it keeps a NaN to its own axis."""

    def __init__(self, matrix: Floats, columns: list[int], scale: float) -> None:
        self._columns = [columns[axis] for axis in np.abs(matrix).argmax(axis=1)]
        self._scales = matrix.sum(axis=1) * scale

    def __call__(self, values: Floats) -> Floats:
        turned: Floats = values[..., self._columns] * self._scales
        return turned


class _PlateConversion:
    def __init__(self, settings: SensorSettings, prefix: str, plate: PlateSettings) -> None:
        layout = settings.layout()

        def columns(channels: tuple[str, ...]) -> list[int]:
            # What is read in place of an absent channel is never used.
            names = [prefix + channel for channel in channels]
            return [layout.index(name) if name in layout else -1 for name in names]

        matrix = rotation(plate.forward or settings.forward, settings.up, settings.right)
        newtons = NEWTONS_IN[settings.force_unit] * (-1 if settings.forces_on == "plate" else 1)
        metres = METRES_IN[settings.length_unit]
        self._force = _Reordering(matrix, columns(FORCE_CHANNELS), newtons)
        self._by_moments = max(columns(COP_CHANNELS)) < 0
        if self._by_moments:
            handedness = round(np.linalg.det(matrix))
            scale = newtons * metres * handedness
            self._place = _Reordering(matrix[:2], columns(MOMENT_CHANNELS), scale)
        else:
            self._place = _Reordering(matrix[:2], columns(COP_CHANNELS), metres)
        self._measures_shear = settings.measures_shear
        self._height_m = settings.surface_height_m
        self._origin_m = np.array(plate.origin_m)

    def read(self, plate: Floats, channels: Floats) -> Floats:
        """Fills a plate's columns. Gives its load, and that times its centre of pressure."""
        force = self._force(channels)
        if not self._measures_shear:
            force[:, :FZ] = 0.0
        plate[:, FX : FZ + 1] = force
        place, load = self._place(channels), force[:, FZ:]
        if self._by_moments:
            moments = self._height_m * force[:, :FZ] + place[:, ::-1] * [-1, 1]
            place = moments / np.where(np.abs(load) > LOADED_N, load, np.nan)
        else:
            # Zeros stand for no centre of pressure, and say nothing of the moments.
            unknown = (np.abs(load) < LIGHT_N) & ~place.any(axis=1, keepdims=True)
            moments = np.where(unknown, np.nan, place * load)
        plate[:, COP_X : COP_Y + 1] = place + self._origin_m
        return np.hstack([load, moments + load * self._origin_m])


class ForceConversion:
    def __init__(self, settings: SensorSettings) -> None:
        self._plates = [
            _PlateConversion(settings, prefix, plate)
            for prefix, plate in settings.placements().items()
        ]
        self._zeros = [PressureZero() for _ in self._plates]

    def __call__(self, times_s: Floats, channels: Floats) -> Floats:
        """`channels` has a column for each name of the settings' layout."""
        table = np.zeros((len(times_s), len(FORCE_COLUMNS)))
        table[:, TIME] = times_s
        table[:, RIGHT + COP_X :] = np.nan  # stays so on a single plate
        with np.errstate(all="ignore"):
            loads = [
                plate.read(table[:, first : first + COP_Y + 1], channels)
                for first, plate in zip((LEFT, RIGHT), self._plates, strict=False)
            ]
            for first, own, zero in zip((LEFT, RIGHT), loads, self._zeros, strict=False):
                other_n = table[:, LEFT + RIGHT - first + FZ]
                if (centre_m := zero.centre_m(times_s, own, other_n)) is not None:
                    table[:, first + COP_X : first + COP_Y + 1] = centre_m
        return table


class MarkerConversion:
    def __init__(self, settings: MarkerSettings, labels: list[str]) -> None:
        """`labels` are the system's own, in its order."""
        self._names = settings.names or tuple(labels)
        if missing := [name for name in self._names if name not in labels]:
            raise LookupError(f"it has no marker {missing[0]}, only {', '.join(labels) or 'none'}")
        self._rows = [labels.index(name) for name in self._names]
        matrix = rotation(settings.forward, settings.up, settings.right)
        self._turn = _Reordering(matrix, [0, 1, 2], METRES_IN[settings.length_unit])
        self._origin_m = np.array(settings.origin_m)

    def __call__(self, time_s: float, frame: ArrayLike) -> Markers:
        positions = np.asarray(frame, dtype=np.float64).reshape(-1, 3)[self._rows]
        # A marker at exactly zero is a lost one, and must not be moved to look like a real one.
        lost = (positions == 0).all(axis=1, keepdims=True)
        positions_m = np.where(lost, np.nan, self._turn(positions) + self._origin_m)
        return Markers(self._names, np.array([time_s]), positions_m[None])
