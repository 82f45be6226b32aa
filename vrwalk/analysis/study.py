"""A folder of walks and lab files, as one set of tables."""

import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vrwalk.analysis.agreement import agreement
from vrwalk.analysis.options import AnalysisOptions
from vrwalk.analysis.sources import read_walking, reference_curve
from vrwalk.analysis.summary import summarise
from vrwalk.analysis.tables import Tables, tabulate
from vrwalk.analysis.variability import LengthCurve
from vrwalk.errors import InputError, VrwalkError
from vrwalk.records.reader import is_walk

_SUFFIXES = {".c3d", ".mot", ".sto", ".csv", ".tsv", ".txt"}
_OUR_OUTPUT = "measures.csv"
_ABOUT = ("person", "started_at", "protocol", "estimator")


class _Entry(NamedTuple):
    tables: Tables
    about: dict[str, str]
    test_speeds_m_s: dict[str, list[float]]


def is_study(path: Path) -> bool:
    return path.is_dir() and not is_walk(path)


def find_sources(folder: Path) -> list[Path]:
    """Walks and lab files at any depth, but not the tables of an earlier analysis."""
    found = []
    for top, folders, files in os.walk(folder):
        here = Path(top)
        folders[:] = [name for name in folders if not name.startswith(".")]
        if is_walk(here):
            found.append(here)
            folders.clear()
        elif _OUR_OUTPUT not in files or here == folder:
            names = [name for name in files if not name.startswith((".", "~$"))]
            found += [here / name for name in names if Path(name).suffix.lower() in _SUFFIXES]
    if not found:
        raise InputError(f"{folder} holds no walks or lab files: give a folder that has some.")
    return sorted(found)


def analyse_study(
    folder: Path,
    options: AnalysisOptions,
    jobs: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Tables:
    if options.phases or options.reading.belt_file or options.reading.channels:
        raise InputError(
            f"--phases, --belt-file and --channels describe one recording, and {folder} is a "
            "folder of them: name the recording, or leave the option out."
        )
    paths, curve = find_sources(folder), reference_curve(options)
    outcomes: dict[Path, _Entry | str] = {}
    progress(0, len(paths))
    for path, outcome in _analyse_all(paths, options, curve, min(jobs, len(paths))):
        outcomes[path] = outcome
        progress(len(outcomes), len(paths))

    named = {path.relative_to(folder).as_posix(): outcomes[path] for path in paths}
    named |= _copies(named)
    entries = {name: entry for name, entry in named.items() if isinstance(entry, _Entry)}
    failures = [(name, problem) for name, problem in named.items() if isinstance(problem, str)]
    if not entries:
        raise InputError(f"Nothing in {folder} could be analysed; the first: {failures[0][1]}")
    tests = _tests(entries)
    return _stacked(entries) | {
        "tests": tests,
        "agreement": agreement(tests),
        "failures": pd.DataFrame(failures, columns=["source", "problem"]),
    }


def _analyse_one(path: Path, options: AnalysisOptions, curve: LengthCurve | None) -> _Entry | str:
    try:
        walking = read_walking(path, options)
        tables = tabulate(walking, summarise(walking, curve, options.dfa_boxes))
    except VrwalkError as error:
        return str(error)
    except Exception as error:  # whatever one file does, the rest of the study goes on
        return f"{path} could not be analysed ({type(error).__name__}: {error})."
    return _Entry(tables, walking.about | {"kind": walking.kind}, walking.test_speeds_m_s)


def _analyse_all(
    paths: list[Path], options: AnalysisOptions, curve: LengthCurve | None, jobs: int
) -> Iterator[tuple[Path, _Entry | str]]:
    if jobs == 1:
        yield from ((path, _analyse_one(path, options, curve)) for path in paths)
        return

    def in_pool(batch: list[Path]) -> Iterator[tuple[Path, _Entry | str | None]]:
        pool = ProcessPoolExecutor(min(jobs, len(batch)), multiprocessing.get_context("spawn"))
        try:
            futures = {pool.submit(_analyse_one, path, options, curve): path for path in batch}
            for future in as_completed(futures):
                crashed = isinstance(future.exception(), BrokenProcessPool)
                yield futures[future], None if crashed else future.result()
        finally:
            pool.shutdown(cancel_futures=True)

    for path, outcome in in_pool(paths):
        # A file that crashes a native reader takes the whole pool with it; the others get a
        # second try, each alone.
        retried = outcome or dict(in_pool([path]))[path]
        yield path, retried or f"{path} crashed its reader: export the file again."


def _copies(outcomes: dict[str, _Entry | str]) -> dict[str, _Entry | str]:
    """Finds duplicates: a walk is identified by its person and start time, not by its folder."""
    firsts: dict[object, str] = {}
    copies: dict[str, _Entry | str] = {}
    walks = {n: e for n, e in outcomes.items() if isinstance(e, _Entry) and "started_at" in e.about}
    # A copy made while the walk was under way is the shorter one.
    for name in sorted(walks, key=lambda name: (-len(walks[name].tables["strides"]), len(name))):
        if (first := firsts.setdefault(tuple(walks[name].about.values()), name)) != name:
            copies[name] = f"{name} is a copy of the walk {first}, which is counted once."
    return copies


def _stacked(entries: dict[str, _Entry]) -> Tables:
    pieces: dict[str, list[pd.DataFrame]] = {}
    for source, entry in entries.items():
        for name, table in entry.tables.items():
            labels = {"source": source, "person": entry.about.get("person", "")}
            if name == "measures":
                labels |= {key: entry.about.get(key, "") for key in ("kind", *_ABOUT)}
            labelled = table.assign(**labels)[[*labels, *table.columns]]
            pieces.setdefault(name, []).append(labelled)
    return {
        name: pd.concat([t for t in tables if len(t)] or tables[:1], ignore_index=True)
        for name, tables in pieces.items()
    }


def _tests(entries: dict[str, _Entry]) -> pd.DataFrame:
    """A walk that names no person can be paired only with the tests entered in that same walk."""
    rows = [
        (source, entry.about["person"] or source, entry.about["started_at"], test, speed_m_s)
        for source, entry in entries.items()
        for test, speeds_m_s in entry.test_speeds_m_s.items()
        for speed_m_s in speeds_m_s
    ]
    tests = pd.DataFrame(rows, columns=["source", "person", "started_at", "test", "speed_m_s"])
    # As text, times sort wrongly when the zone's offset changes between them.
    tests = tests.assign(moment=pd.to_datetime(tests["started_at"], utc=True, format="ISO8601"))
    tests = tests.sort_values(["person", "moment"], kind="stable", ignore_index=True)
    del tests["moment"]
    tests.insert(4, "trial", tests.groupby(["person", "test"]).cumcount() + 1)
    return tests
