"""The real recordings that benchmarks and tests use. They are not part of the project."""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.values.recording import Recording
from vrwalk.values.signals import TIME

DATA = Path(
    os.environ.get("VRWALK_TEST_DATA", Path(__file__).resolve().parents[2] / "shared" / "data")
)
FOUR_SPEEDS = "four-speeds/treadmill_01_01_grf.mot"
FOUR_SEGMENTS = ((5, 33, 0.5), (41, 68, 1.2), (76, 103, 1.55), (112, 140, 0.85))


class _Source(NamedTuple):
    file: str
    speed_m_s: float | None = None
    mass_kg: float | None = None
    markers: str | None = None
    span_s: tuple[float, float] | None = None
    forward: str | None = None  # where there is no walking to show it


_SOURCES = {
    "slow-walk": _Source("slow-walk/WBDS01walkT01.c3d", 0.49, 71.0),
    "older-walk": _Source("older-walk/fukuchi_WBDS42walkT03.c3d", 0.632, 56.9),
    "short-steps": _Source("short-steps/vanderzee_p10_trial3.c3d", 0.7, span_s=(3.5, 54)),
    "crossover": _Source("crossover/treadmill_events.c3d", 1.1, 55.3),
    "opensim-pair": _Source(
        "opensim-pair/subject01_walk1_grf.mot", 1.14, 72.6, "opensim-pair/subject01_walk1.trc"
    ),
    "start-from-standing": _Source("start-from-standing/mended.csv"),
    "standing-one-plate": _Source("standing/BDS00163.txt", 0.0, forward="+x"),
    "standing-two-plates": _Source("standing/PDS13CF1grf.txt", 0.0, forward="+x"),
    "four-speeds": _Source(FOUR_SPEEDS, None, 77.3),
    **{
        f"four-speeds-{speed_m_s}": _Source(FOUR_SPEEDS, speed_m_s, 77.3, span_s=(from_s, to_s))
        for from_s, to_s, speed_m_s in FOUR_SEGMENTS
    },
}
WITH_PELVIS = ("slow-walk", "older-walk", "short-steps", "crossover")
STEADY = (*WITH_PELVIS, *(name for name in _SOURCES if name.startswith("four-speeds-")))


@cache
def real(data: Path, name: str) -> Recording:
    file, speed_m_s, mass_kg, markers, span_s, forward = _SOURCES[name]
    options = ReadOptions(data / markers if markers else None, speed_m_s, mass_kg, forward=forward)
    recording = load_recording(data / file, options)
    if span_s is None:
        return recording
    times_s, belt_m_s = recording.forces[:, TIME], recording.belt_speed_m_s
    rows = (times_s > span_s[0]) & (times_s < span_s[1])
    return replace(recording, forces=recording.forces[rows], belt_speed_m_s=belt_m_s[rows])
