"""A plain treadmill walk with known values, to be written out as different labs would."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from vrwalk.values.signals import COP_X, FORCE_COLUMNS, FZ, LEFT, RIGHT

MASS_KG = 70.0
# Each row is one of the lab's axes, in ours: x right, y forward, z up.
OURS = np.eye(3)
OPENSIM = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])
DFLOW = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
MARKER_NAMES = ("LHEE", "LTOE", "RHEE", "RTOE", "SACR")


@dataclass(frozen=True)
class LabWalk:
    forces: np.ndarray
    markers_m: np.ndarray  # on the forces' clock

    @property
    def times_s(self):
        return self.forces[:, 0]

    def plates(self, axes=OPENSIM):
        """(force, centre of pressure) of the left and the right plate, with zeros in swing."""
        flat = np.zeros((len(self.forces), 1))
        return [
            (
                self.forces[:, at : at + 3] @ axes.T,
                np.hstack([np.nan_to_num(self.forces[:, at + 3 : at + 5]), flat]) @ axes.T,
            )
            for at in (LEFT, RIGHT)
        ]


@cache
def lab_walk(duration_s=4.0, rate_hz=100.0, speed_m_s=1.0, step_s=0.6, overground=False):
    """An inverted pendulum on two feet that roll from heel to toe. Do not change its arrays."""
    times_s = np.arange(round(duration_s * rate_hz)) / rate_hz
    stance_s, transfer_s = 1.25 * step_s, 0.25 * step_s
    forces = np.zeros((len(times_s), len(FORCE_COLUMNS)))
    forces[:, 0] = times_s
    body_m = speed_m_s * times_s * overground
    markers = []
    for at, x_m, delay_s in ((LEFT, -0.09, 0.0), (RIGHT, 0.09, step_s)):
        since_s = (times_s + 0.3011 + delay_s) % (2 * step_s)
        load = np.clip(np.minimum(since_s, stance_s - since_s) / transfer_s, 0, 1)
        swung = np.clip((since_s - stance_s) / (2 * step_s - stance_s), 0, 1)
        ankle_m = speed_m_s * (stance_s / 2 - since_s + step_s * (1 - np.cos(np.pi * swung)))
        ahead_m = ankle_m + 0.12 * (since_s / stance_s - 0.5)
        fz_n = load * MASS_KG * 9.81
        plate = [-0.6 * x_m * fz_n, -0.6 * ahead_m * fz_n, fz_n, x_m + 0 * fz_n, body_m + ahead_m]
        forces[:, at : at + 5] = np.transpose(plate)
        forces[forces[:, at + FZ] < 20, at + COP_X : at + 5] = np.nan
        height_m = 0.04 + 0.1 * np.sin(np.pi * swung)
        markers += [[x_m + 0 * fz_n, body_m + ankle_m + dy, height_m] for dy in (-0.08, 0.12)]
    markers.append([0.02 * np.sin(5 * times_s), body_m, 1 + 0.01 * np.cos(9 * times_s)])
    return LabWalk(forces, np.transpose(markers, (2, 0, 1)))


def lines_of(rows, delimiter="\t", missing="NaN"):
    return "".join(
        delimiter.join(missing if np.isnan(value) else f"{value:.9g}" for value in row) + "\n"
        for row in rows
    )


def force_table_text(forces, **extra):
    rows = np.column_stack([forces, *extra.values()])
    return ",".join([*FORCE_COLUMNS, *extra]) + "\n" + lines_of(rows, ",", "")


def mot_text(times_s, plates, patterns=("ground_force_{q}{a}", "1_ground_force_{q}{a}")):
    """Each plate is its force, its point and perhaps its moment."""
    names = [
        pattern.format(q=quantity, a=axis)
        for pattern, plate in zip(patterns, plates, strict=True)
        for quantity in "vpm"[: len(plate)]
        for axis in "xyz"
    ]
    rows = np.column_stack([times_s, *(part for plate in plates for part in plate)])
    header = f"trial\nversion=1\nnRows={len(rows)}\nnColumns={len(names) + 1}\nendheader\n"
    return header + "\t".join(["time", *names]) + "\n" + lines_of(rows)


def trc_text(times_s, positions, unit="mm", names=MARKER_NAMES):
    rows = np.column_stack(
        [1 + np.arange(len(times_s)), times_s, positions.reshape(len(times_s), -1)]
    )
    return (
        "PathFileType\t4\t(X/Y/Z)\twalk.trc\n"
        "DataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\n"
        f"100\t100\t{len(rows)}\t{len(names)}\t{unit}\n"
        "Frame#\tTime\t" + "\t\t\t".join(names) + "\n"
        "\t\t" + "\t".join(f"{a}{n + 1}" for n in range(len(names)) for a in "XYZ") + "\n\n"
    ) + lines_of(rows, missing="")


def saved(folder, text, name="walk.mot", encoding="utf-8"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return path


def assert_same_forces(actual, expected, tolerance=1e-4):
    np.testing.assert_allclose(actual, expected, atol=tolerance, rtol=0)
