"""The processor time that control takes, live and in replay."""

import tempfile
import time
from collections.abc import Callable
from math import inf
from pathlib import Path

import numpy as np

from benchmarks.song_literal import song_literal
from benchmarks.table import Row, show
from vrwalk.control.instructions import SetPace, Start
from vrwalk.control.loop import ControlLoop
from vrwalk.control.settings import ControlSettings
from vrwalk.formats.recording import load_recording, require_belt_speed
from vrwalk.gait.replay import replay
from vrwalk.presets.loaders import load_pacing, pacing_for
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import Intent, Pace
from vrwalk.values.recording import Recording
from vrwalk.values.signals import FORCE_COLUMNS, TIME
from vrwalk.values.status import Mode

DURATION_S = 30
BLOCK_S = 0.01


def measure() -> list[Row]:
    treadmill = SimulatedTreadmill("older", initial_speed_m_s=1.0)
    forces, mass_kg = treadmill.advance(DURATION_S).forces, treadmill.truth.mass_kg
    belt_m_s = np.ones(len(forces))
    recording = Recording("older", forces, treadmill.rate_hz, belt_m_s, None, mass_kg)
    literal_s, ours_s = _least_s(
        lambda: song_literal(recording, mass_kg, belt_m_s), lambda: replay(recording)
    )
    faster = literal_s / ours_s
    live = _live_share()
    with tempfile.TemporaryDirectory() as folder:
        short_s, long_s = _least_s(*(_file_replay(recording, n, Path(folder)) for n in (2, 20)))
    real_time, growth = 20 * DURATION_S / long_s, long_s / short_s
    return [
        Row(
            "Control's processor time, live at 1 kHz",
            f"{live:.1%} of a core",
            "10%",
            "",
            live < 0.1,
        ),
        Row(
            "Replay beside Song's Table 1 in numpy",
            f"{faster:.1f} times faster",
            "5",
            "20",
            faster >= 5,
        ),
        Row(
            "`replay` of a 1 kHz CSV, reading included",
            f"{real_time:.0f} times real time",
            "120",
            "500",
            real_time >= 120,
        ),
        Row("`replay` of ten times the recording", f"{growth:.1f} times", "12", "", growth <= 12),
    ]


def _least_s(*jobs: Callable[[], object]) -> list[float]:
    """The jobs take turns, so that a busy spell on the machine slows them alike."""
    least_s = [inf] * len(jobs)
    for _ in range(7):
        for index, job in enumerate(jobs):
            start_s = time.process_time()
            job()
            least_s[index] = min(least_s[index], time.process_time() - start_s)
    return least_s


def _file_replay(recording: Recording, repeats: int, folder: Path) -> Callable[[], object]:
    rows = np.tile(np.column_stack([recording.forces, require_belt_speed(recording)]), (repeats, 1))
    rows[:, TIME] = np.arange(len(rows)) / recording.rate_hz
    path = folder / f"{repeats}.csv"
    header = ",".join((*FORCE_COLUMNS, "belt_speed_m_s"))
    np.savetxt(path, rows, "%.4f", ",", header=header, comments="")
    return lambda: replay(load_recording(path))


def _live_share() -> float:
    """The whole loop, from a block of forces to a belt command, while the walker walks."""
    treadmill = SimulatedTreadmill("older")
    loop = ControlLoop(ControlSettings(load_pacing(pacing_for("kalman"))))
    spent_s, start_block = 0.0, round(6 / BLOCK_S)
    for block in range(start_block + round(DURATION_S / BLOCK_S)):
        if block == start_block:
            loop.apply(Start())
            loop.apply(SetPace(Pace("self-paced")))
            treadmill.intend(Intent())
            spent_s = 0.0
        samples, speed_m_s = treadmill.advance(BLOCK_S), treadmill.belt_speed_m_s
        start_s = time.process_time()
        tick = loop.update(treadmill.time_s, samples, speed_m_s)
        spent_s += time.process_time() - start_s
        if tick.command:
            treadmill.command(tick.command)
    if loop.status().mode != Mode.RUNNING:
        raise RuntimeError("The walk stopped, so the time taken is not that of a walk.")
    return spent_s / DURATION_S


if __name__ == "__main__":
    show(measure())
