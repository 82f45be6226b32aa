"""C3D files written by ezc3d, as an independent check on our reader."""

import ezc3d
import numpy as np

from tests.support.lab_walk import MARKER_NAMES, OURS

DEPTH_MM = 40.0
CORNER_MM = np.array([813.0, 236, 0])
SENSOR_OFFSETS_MM = (200.0, 700.0)
CALIBRATION = np.diag([500.0, 500, 1000, 8e5, 4e5, 4e5]) + np.triu(np.full((6, 6), 7.0), 1)
_PLATE_AXES = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, -1]])
_CENTRES_MM = np.array([[-250.0, 0, 0], [250.0, 0, 0]])


def _channels(kind, force, moment_nmm, moment_unit):
    if kind == 3:
        a, b = SENSOR_OFFSETS_MM
        sums = [
            [1, 1, 0, 0, 0, 0, 0, 0],
            [0, 0, 1, 1, 0, 0, 0, 0],
            [0, 0, 0, 0, 1, 1, 1, 1],
            [0, 0, 0, 0, b, b, -b, -b],
            [0, 0, 0, 0, -a, a, a, -a],
            [-b, b, a, -a, 0, 0, 0, 0],
        ]
        return np.hstack([force, moment_nmm]) @ np.linalg.pinv(sums).T
    signals = np.hstack([force, moment_nmm / (1000 if moment_unit == "Nm" else 1)])
    return signals @ np.linalg.inv(CALIBRATION).T if kind == 4 else signals


def write_with_ezc3d(
    path, walk, kind=2, moment_unit="Nmm", markers=True, channels_before=0, gain=1.0, corner_sign=0
):
    """The walk must be at 100 Hz. With a `corner_sign`, sensors measure about a surface corner."""
    columns = [np.full((len(walk.times_s), channels_before), 0.5)]
    for (force, point_m), centre_mm in zip(walk.plates(OURS), _CENTRES_MM, strict=True):
        from_sensor_mm = CORNER_MM @ _PLATE_AXES if corner_sign else [0, 0, DEPTH_MM]
        lever_mm = 1000 * point_m - centre_mm + from_sensor_mm
        local = force @ _PLATE_AXES.T, np.cross(lever_mm, force) @ _PLATE_AXES.T
        columns.append(gain * _channels(kind, *local, moment_unit))
    analog = np.hstack(columns)
    each = columns[1].shape[1]
    file = ezc3d.c3d()
    parameters = file["parameters"]
    parameters["POINT"]["RATE"]["value"] = parameters["ANALOG"]["RATE"]["value"] = [100.0]
    parameters["POINT"]["UNITS"]["value"] = ["mm"]
    parameters["POINT"]["LABELS"]["value"] = list(MARKER_NAMES) if markers else []
    labels = [f"channel{index}" for index in range(analog.shape[1])]
    parameters["ANALOG"]["LABELS"]["value"] = labels
    points = np.ones((4, len(MARKER_NAMES) * markers, len(analog)))
    points[:3] = 1000 * walk.markers_m.T[:, : points.shape[1]]
    file["data"]["points"], file["data"]["analogs"] = points, analog.T[None]
    quadrants = np.array([[900, 250, 0], [-900, 250, 0], [-900, -250, 0], [900, -250, 0]])
    corners = np.array([quadrants @ _PLATE_AXES + centre for centre in _CENTRES_MM])
    origin = [*(SENSOR_OFFSETS_MM if kind == 3 else (0.0, 0.0)), -DEPTH_MM]
    origin = list(corner_sign * CORNER_MM) if corner_sign else origin
    platform = parameters["FORCE_PLATFORM"]
    platform["USED"]["value"], platform["TYPE"]["value"] = np.array([2]), np.array([kind, kind])
    platform["CORNERS"]["value"], platform["ORIGIN"]["value"] = corners.T, np.array([origin] * 2).T
    platform["CHANNEL"]["value"] = channels_before + np.arange(1, 2 * each + 1).reshape(2, -1).T
    if kind == 4:
        platform["CAL_MATRIX"]["value"] = np.dstack([CALIBRATION] * 2)
    file.write(str(path))
    return path
