"""vrwalk's Python interface. Nothing else in the package is public; see docs/researchers.md."""

import operator
import os
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import msgspec
import pandas as pd

from vrwalk.analysis.options import AnalysisOptions
from vrwalk.analysis.record_tables import record_tables, steps_table
from vrwalk.analysis.replay import replay_recording
from vrwalk.analysis.sources import read_walking, reference_curve
from vrwalk.analysis.study import analyse_study, is_study
from vrwalk.analysis.summary import summarise
from vrwalk.analysis.tables import tabulate
from vrwalk.control.pacing.settings import PythonEstimatorSettings, PythonSettings
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.presets.loaders import load_pacing, pacing_for
from vrwalk.records.reader import WalkRecord
from vrwalk.records.replay_input import open_replay_input
from vrwalk.runtime import simulated_walk
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.files import code_of
from vrwalk.runtime.user_code.replay import with_own_estimates
from vrwalk.values.user_code import State
from vrwalk.values.walker import Step

__all__ = ["InputError", "State", "Step", "analyze", "read_walk", "replay", "simulate"]

_PathLike = str | os.PathLike[str]
_Law = Callable[[State], float | tuple[float, float] | None]
_Estimator = Callable[[State], float | None]


def analyze(
    path: _PathLike,
    *,
    belt_speed_m_s: float | None = None,
    mass_kg: float | None = None,
    rate_hz: float | None = None,
    forward: str | None = None,
    up: str | None = None,
    left_plate: int | None = None,
    units: str | None = None,
    overground: bool | None = None,
    markers: _PathLike | None = None,
    belt_file: _PathLike | None = None,
    channels: _PathLike | None = None,
    phases: _PathLike | None = None,
    reference: _PathLike | None = None,
    dfa_boxes: Sequence[int] | None = None,
    jobs: int = 1,
) -> dict[str, pd.DataFrame]:
    """The tables that `vrwalk analyze --out` writes, by name, for the same path and options.

    `path` is a walk's folder, a lab file, an IMU file, a series of stride times, or a folder of
    any of these. A figure that there were too few strides for is NaN. Input that cannot be used
    raises `InputError`, a `ValueError`.
    """
    reading = ReadOptions(
        markers=_path(markers),
        belt_speed_m_s=belt_speed_m_s,
        mass_kg=mass_kg,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
        belt_file=_path(belt_file),
        channels=_path(channels),
        overground=overground,
    )
    boxes = None if dfa_boxes is None else tuple(map(int, dfa_boxes))
    options = AnalysisOptions(reading, rate_hz, _path(phases), _path(reference), boxes)
    if is_study(Path(path)):
        return analyse_study(Path(path), options, max(1, jobs))
    walking = read_walking(Path(path), options)
    return tabulate(walking, summarise(walking, reference_curve(options), boxes))


def simulate(
    out: _PathLike,
    *,
    walker: _PathLike = "older",
    protocol: _PathLike = "stroll",
    duration_s: float | None = None,
    law: _Law | None = None,
    assisted: bool = False,
    estimator: str | _Estimator = "kalman",
    pacing: _PathLike | None = None,
    seed: int = 0,
    initial_speed_m_s: float | None = None,
    belt_speed_m_s: float | None = None,
) -> Path:
    """Simulates a walk as `vrwalk simulate` does, and returns its folder, `out`.

    `law` is called with the walker's `State` for every 10 ms, and returns the belt speed that it
    wants in m/s, that paired with an acceleration, or None to keep its last. If `assisted`, the
    default law starts and stops the belt for it, as for the papers' laws. A function as `estimator`
    returns the walker's speed, or None. Each takes the place of the one in `pacing`, which is a
    preset's name or a file.

    If either raises, hangs or returns what is not a speed, the belt stops gently, the record says
    why, and a `RuntimeWarning` is given. So it is for any other failure once the walk has begun.
    """
    built_in = estimator if isinstance(estimator, str) else "kalman"
    settings = load_pacing(pacing_for(built_in) if pacing is None else os.fspath(pacing))
    code = code_of(settings) or UserCode()
    if law is not None:
        settings = msgspec.structs.replace(settings, law=PythonSettings("", bool(assisted), ""))
        code = msgspec.structs.replace(code, law=law)
    if not isinstance(estimator, str):
        settings = msgspec.structs.replace(settings, estimator=PythonEstimatorSettings("", ""))
        code = msgspec.structs.replace(code, estimator=estimator)
    options = WalkOptions(
        protocol=os.fspath(protocol),
        estimator=built_in,
        pacing=settings,
        user_code=code if settings.runs_user_code else None,
        duration_s=_number(duration_s),
        seed=operator.index(seed),
        initial_speed_m_s=_number(initial_speed_m_s),
        walker=os.fspath(walker),
        reading=ReadOptions(belt_speed_m_s=_number(belt_speed_m_s)),
    )
    outcome = simulated_walk.simulate(plan_walk(options), Path(out).absolute())
    if outcome.failure:
        warnings.warn(f"{out}: {outcome.failure}", RuntimeWarning, stacklevel=2)
    return Path(out)


def replay(
    path: _PathLike,
    *,
    estimator: str | _Estimator | None = None,
    belt_speed_m_s: float | None = None,
    mass_kg: float | None = None,
    rate_hz: float | None = None,
    forward: str | None = None,
    up: str | None = None,
    left_plate: int | None = None,
    units: str | None = None,
    overground: bool | None = None,
    markers: _PathLike | None = None,
    belt_file: _PathLike | None = None,
) -> pd.DataFrame:
    """The steps that `vrwalk replay --steps` writes, for a lab's recording or a walk's folder.

    `estimator` is a name, or a function as for `simulate`, whose newest speed becomes each step's
    `speed_m_s`. The table's `attrs["notes"]` says what was inferred from the data.
    """
    reading = ReadOptions(
        markers=_path(markers),
        belt_speed_m_s=belt_speed_m_s,
        mass_kg=mass_kg,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
        belt_file=_path(belt_file),
        overground=overground,
        rate_hz=rate_hz,
    )
    source = open_replay_input(Path(path), reading)
    if isinstance(estimator, str):
        source = replace(source, estimator=estimator)
    replayed = replay_recording(source, compare=False, wander=False)
    steps = replayed.result.steps
    if not (estimator is None or isinstance(estimator, str)):
        steps = with_own_estimates(steps, replace(source, recording=replayed.recording), estimator)
    table = steps_table(steps)
    table.attrs["notes"] = replayed.notes
    return table


def read_walk(path: _PathLike) -> dict[str, pd.DataFrame]:
    """A walk's record, by the names and with the columns of `vrwalk export --format csv`.

    The tables are `steps`, `events`, `belt`, `commands`, `forces`, and `markers` if the walk had
    motion capture. `settings` has a `value` for each dotted `name`.
    """
    with WalkRecord(Path(path)) as record:
        return record_tables(record)


def _number(given: float | None) -> float | None:
    """A record cannot hold numpy's own numbers."""
    return None if given is None else float(given)


def _path(given: _PathLike | None) -> Path | None:
    return None if given is None else Path(given)
