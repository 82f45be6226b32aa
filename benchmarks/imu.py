"""Foot-worn sensors and DFA against their references, and their speed beside gaitmap's.

gaitmap pins older libraries, so it lives in an environment of its own: install gaitmap and
gaitmap_mad there, and name that environment's python in VRWALK_GAITMAP_PYTHON.
"""

import os
import subprocess
import time
import timeit
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.recordings import DATA
from benchmarks.table import Row, show
from vrwalk.api import analyze

RATE_HZ, MOCAP_HZ = 204.8, 100.0
DFA_REFERENCES = {"S305_SHPS_ex2.csv": 0.552, "S305_SPW_ex2.csv": 0.776}
_REPEATS = 7


def stride_errors_m(strides: pd.DataFrame, folder: Path) -> np.ndarray:
    """Against the heel marker's travel in each reference stride.

    Our footfalls are our own. One reference stride, in the turn, spans two of them.
    """
    heels_m = pd.read_csv(folder / "mocap_sample.csv", header=[0, 1], index_col=0) / 1000
    errors_m = []
    for reference in pd.read_csv(folder / "stride_events_sample.csv").to_dict("records"):
        bounds_s = np.array([reference["start"], reference["end"]]) / RATE_HZ
        heel_m = heels_m[f"{reference['foot'][0].upper()}_FCC"][["x", "y"]].to_numpy()
        ours = strides[strides["foot"] == reference["foot"]]
        places_m = np.vstack([[0, 0], ours[["x_m", "y_m"]]])
        first, last = places_m[np.searchsorted(ours["time_s"], bounds_s)]
        start, end = heel_m[np.round(bounds_s * MOCAP_HZ).astype(int)]
        errors_m.append(np.linalg.norm(last - first) - np.linalg.norm(end - start))
    return np.array(errors_m)


def measure() -> list[Row]:
    if not DATA.is_dir():
        return [Row("Foot-worn IMUs and DFA", "skipped: VRWALK_TEST_DATA names no folder")]
    folder, both_feet = DATA / "foot-imu", DATA / "foot-imu" / "imu_sample.csv"
    errors_m = np.abs(stride_errors_m(analyze(both_feet, rate_hz=RATE_HZ)["strides"], folder))
    error_m = errors_m.mean()
    gap_m = analyze(folder / "short_walk.csv")["measures"]["net_displacement_m"][0]
    dfa_error = max(
        abs(analyze(DATA / "stride-times" / name)["measures"]["stride_time_dfa_alpha"][0] - alpha)
        for name, alpha in DFA_REFERENCES.items()
    )
    return [
        Row(
            f"IMU stride length, mean absolute error over {len(errors_m)} strides",
            f"{error_m:.3f} m",
            "0.042 m",
            "0.025 m",
            bool(error_m <= 0.042),
        ),
        Row("IMU loop, level gap", f"{gap_m:.3f} m", "0.25 m", "0.08 m", bool(gap_m <= 0.25)),
        Row(
            "DFA beside nolds, larger difference", f"{dfa_error:.3f}", "0.02", "", dfa_error <= 0.02
        ),
        _speed(both_feet),
    ]


def _speed(file: Path) -> Row:
    """The best processor time of each, file reading included, imports and compiling not."""
    what = "Foot-worn IMU analysis beside gaitmap"
    if not (python := os.environ.get("VRWALK_GAITMAP_PYTHON")):
        return Row(what, "skipped: VRWALK_GAITMAP_PYTHON is not set", "faster", "5 times")
    script = Path(__file__).with_name("imu_gaitmap.py")
    command = [python, "-W", "ignore", str(script), str(file), str(RATE_HZ), str(_REPEATS)]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    ours_s = timeit.repeat(
        lambda: analyze(file, rate_hz=RATE_HZ), timer=time.process_time, repeat=_REPEATS, number=1
    )
    ratio = min(map(float, printed.split())) / min(ours_s)
    return Row(what, f"{ratio:.1f} times faster", "faster", "5 times", ratio > 1)


if __name__ == "__main__":
    show(measure())
