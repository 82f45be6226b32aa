"""The step-length ratio of real recordings, against the distance between their heel markers."""

import numpy as np

from benchmarks.recordings import DATA
from benchmarks.table import Row, show
from vrwalk.analysis.cross_checks import plate_doubts
from vrwalk.api import analyze
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.gait.markers import find_foot
from vrwalk.gait.replay import replay
from vrwalk.gait.settings import MarkerNames

RECORDINGS = {
    "short-steps/vanderzee_p10_trial3.c3d": None,
    "older-walk/fukuchi_WBDS42walkT03.c3d": None,
    "slow-walk/WBDS01walkT01.c3d": None,
    "slow-walk/WBDS01walkT01_grf.mot": "slow-walk/WBDS01walkT01.c3d",
    "crossover/treadmill_events.c3d": None,
}


def _row(name: str, markers_name: str | None) -> Row:
    markers_file = DATA / markers_name if markers_name else None
    recording = load_recording(DATA / name, ReadOptions(markers=markers_file))
    found, markers = replay(recording), recording.markers
    steps = [step for step in found.steps if not (step.first or step.crossover)]
    on_left = np.array([step.foot == "left" for step in steps])
    left_m, right_m = (
        np.interp([step.time_s for step in steps], markers.times_s, markers.positions_m[:, heel, 1])
        for heel in (find_foot(markers.names, f, MarkerNames()).heel for f in ("left", "right"))
    )
    heels, plates = (
        np.nanmean(lengths_m[on_left]) / np.nanmean(lengths_m[~on_left])
        for lengths_m in (np.abs(left_m - right_m), np.array([s.step_length_m for s in steps]))
    )
    given = analyze(DATA / name, markers=markers_file)["measures"]["step_length_ratio"][0]
    flagged = ", flagged" * bool(plate_doubts(recording, found.steps, found.mass_kg))
    measured = f"{given:.3f} (plates alone {plates:.3f}{flagged})"
    return Row(name, measured, f"{heels:.3f} ± 0.05", met=abs(given - heels) <= 0.05)


def measure() -> list[Row]:
    return [_row(*recording) for recording in RECORDINGS.items()]


if __name__ == "__main__":
    show(measure())
