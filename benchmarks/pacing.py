"""Self-pacing in closed loop. `python -m benchmarks.pacing [WALKS]` takes about 0.6 s a walk."""

import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.closed_loop import ClosedLoop
from benchmarks.pacing_trials import Steady, random_walk, steady, stop_and_go, walk_on
from benchmarks.table import Row, show
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walkers import WALKERS

_CONTROLLERS = [
    ("kalman", "default"),
    ("force-ratio", "default"),
    ("push-off", "default"),
    ("kalman-song", "song"),
    ("force-ratio", "dong"),
    ("push-off", "canete"),
]
_RECORDINGS = {"slow-walk/WBDS01walkT01.c3d": 0.49, "crossover/treadmill_events.c3d": 1.1}
_OWN_PACES = [(name, each.comfortable_speed_m_s) for name, each in WALKERS.items()]
_FEW_PACES = [("shuffling", 0.3), ("handrail", 0.6), ("young", 1.2)]


def measure(walks: int = 1000) -> list[Row]:
    rows = []
    for estimator, pacing in _CONTROLLERS:
        main = estimator == "kalman"
        brisk = [(name, 1.2) for name in ("young", "older", "crossover", "handrail", "puppet")]
        slow = [pace for pace in _OWN_PACES if pace[1] < 0.9]
        rows.append(_stop_and_go_row(estimator, pacing, slow + brisk if main else _FEW_PACES))
        paces = [*_OWN_PACES, ("young", 1.5)] if main else _FEW_PACES
        walked = [steady(walk_on(w, 0, estimator, pacing), speed, 10, 30) for w, speed in paces]
        rows.append(_steady_row(f"Steady, simulated: `{estimator}`, `{pacing}`", walked))
        if recorded := _recorded(estimator, pacing):
            rows.append(_steady_row(f"Steady, recorded: `{estimator}`, `{pacing}`", recorded))
    if walks:
        rows += _random_rows(walks, puppet=False) + _random_rows(max(walks // 10, 1), puppet=True)
    return rows


def _stop_and_go_row(estimator: str, pacing: str, paces: list[tuple[str, float]]) -> Row:
    runs = [stop_and_go(walk_on(w, 0, estimator, pacing), speed, 9) for w, speed in paces]
    foot_m, rest_s, hardest_m_s2 = np.max([run[:3] for run in runs], axis=0)
    stops = sum(run.stop_reason is not None for run in runs)
    return Row(
        f"Stop and go: `{estimator}`, `{pacing}`",
        f"±{foot_m:.2f} m; {rest_s:.1f} s; {hardest_m_s2:.1f} m/s²; {stops} protective stops",
        "±0.85 m; 2 s; 1 m/s²",
        "±0.7 m",
        bool(foot_m <= 0.85 and rest_s <= 2 and round(hardest_m_s2, 1) <= 1 and not stops),
    )


def _steady_row(what: str, runs: list[Steady]) -> Row:
    error_m_s, rms_m_s2 = np.max(runs, axis=0)
    return Row(
        what,
        f"{error_m_s:.3f} m/s; {rms_m_s2:.3f} m/s² RMS",
        "0.03; 0.1",
        "0.01; 0.03",
        bool(error_m_s <= 0.03 and rms_m_s2 < 0.1),
    )


def _recorded(estimator: str, pacing: str) -> list[Steady]:
    """Nothing, where the recordings are not to hand."""
    default = Path(__file__).resolve().parents[2] / "shared" / "data"
    data, runs = Path(os.environ.get("VRWALK_TEST_DATA", default)), []
    for file, speed_m_s in _RECORDINGS.items():
        if (data / file).is_file():
            recording = load_recording(data / file, ReadOptions(belt_speed_m_s=speed_m_s))
            treadmill = SimulatedTreadmill(recording, initial_speed_m_s=speed_m_s - 0.2)
            runs.append(steady(ClosedLoop(treadmill, estimator, pacing), None, 6, 60))
    return runs


def _random_rows(count: int, puppet: bool) -> list[Row]:
    with ProcessPoolExecutor() as pool:
        walks = list(pool.map(partial(random_walk, puppet=puppet), range(count), chunksize=8))
    off = [seed for seed, walk in enumerate(walks) if walk.left_belt]
    started = [seed for seed, walk in enumerate(walks) if walk.false_start]
    stops = Counter(walk.needless_stop.value for walk in walks if walk.needless_stop)
    feet_m = np.percentile([walk.furthest_foot_m for walk in walks], (50, 99))
    what = f"{count:,} random walks" + (" by the puppet" if puppet else "")
    return [
        Row(f"{what}: a foot over an end", _tally(off), "none", "", not off),
        Row(
            f"{what}: needless protective stops",
            f"{stops.total()} {dict(stops) or ''}".strip(),
            "under 2%",
            "none",
            stops.total() < 0.02 * count,
        ),
        Row(f"{what}: the belt moved under a stander", _tally(started), "none", "", not started),
        Row(f"{what}: furthest foot", "median {:.2f} m; 99th percentile {:.2f} m".format(*feet_m)),
    ]


def _tally(seeds: list[int]) -> str:
    return f"{len(seeds)} (seeds {', '.join(map(str, seeds))})" if seeds else "0"


if __name__ == "__main__":
    show(measure(*map(int, sys.argv[1:2])))
