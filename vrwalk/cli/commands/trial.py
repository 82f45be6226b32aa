"""Try your own law beside the built-in ones, on simulated walkers, mishaps and recordings."""

import math
import os
from collections import Counter
from itertools import product
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import Progress

from vrwalk.cli import recording_options as lab
from vrwalk.cli.walk_options import one_of
from vrwalk.errors import InputError, VrwalkError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.spreadsheet import write_csv
from vrwalk.gait.settings import ESTIMATORS
from vrwalk.runtime.plan import recorded_walker
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.laws import Law, built_in_laws, named_laws
from vrwalk.trial.plot import plot_trial
from vrwalk.trial.runs import SCENARIOS, Case, Run, run_trial
from vrwalk.trial.summary import RUN_COLUMNS, Summary, run_row, summarise

# Each column's two lines of heading, and its format.
_COLUMNS = {
    "runs": ("", "Runs", "d"),
    "mean_error_m_s": ("Error", "m/s", ".3f"),
    "acceleration_rms_m_s2": ("RMS", "m/s2", ".3f"),
    "gain_m_s": ("Gain", "m/s", ".3f"),
    "rear_room_m": ("Rear", "room m", ".2f"),
    "front_room_m": ("Front", "room m", ".2f"),
    "over_an_end": ("Over", "an end", "d"),
    "monitor_share": ("Monitor", "acted", ".0%"),
    "default_share": ("Default", "acted", ".0%"),
    "stops": ("", "Stops", "d"),
}
_WIDTH = 8


def _option(name: str, metavar: str, description: str, **limits: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=description, **limits)


def command(
    laws: Annotated[
        list[str] | None,
        typer.Argument(metavar="[LAW]...", help="FILE.py, FILE.py:FUNCTION, or a pacing file."),
    ] = None,
    estimator: Annotated[str, _option("--estimator", "NAME", "For your laws.")] = "kalman",
    walkers: Annotated[
        list[str] | None,
        _option("--walker", "NAME", "Only this simulated walker. May be repeated."),
    ] = None,
    scenarios: Annotated[
        list[str] | None,
        _option("--scenario", "NAME", f"Only this: {', '.join(SCENARIOS)}. May be repeated."),
    ] = None,
    recordings: Annotated[
        list[Path] | None,
        _option("--recording", "FILE", "A treadmill recording too. May be repeated."),
    ] = None,
    yielding: Annotated[
        bool, typer.Option("--yielding/--unyielding", help="Whether walkers give way to the belt.")
    ] = True,
    seeds: Annotated[int, _option("--seeds", "N", "Runs of each case.", min=1, max=1000)] = 1,
    jobs: Annotated[
        int | None, _option("--jobs", "N", "Processes. By default, one a core.", min=1, max=60)
    ] = None,
    out: Annotated[Path, _option("--out", "DIR", "For trial.png and trial.csv.")] = Path(),
    belt_speed: lab.BeltSpeedOption = None,
    mass: lab.MassOption = None,
    forward: lab.ForwardOption = None,
    up: lab.UpOption = None,
    left_plate: lab.LeftPlateOption = None,
    units: lab.UnitsOption = None,
) -> None:
    compared = _laws(laws or [], one_of("--estimator", estimator, ESTIMATORS))
    cases = [
        Case(walker, WALKERS[walker].comfortable_speed_m_s, scenario, seed, yielding)
        for scenario, walker, seed in product(
            [
                one_of("--scenario", name, SCENARIOS)
                for name in dict.fromkeys(scenarios or SCENARIOS)
            ],
            [one_of("--walker", name, (*WALKERS,)) for name in dict.fromkeys(walkers or WALKERS)],
            range(seeds),
        )
    ]
    reading = ReadOptions(
        belt_speed_m_s=belt_speed,
        mass_kg=mass,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
    )
    table, plot = out / "trial.csv", out / "trial.png"
    lab.refuse_overwriting(table, *recordings or ())
    for path in recordings or ():
        cases.append(Case(recording := recorded_walker(str(path), reading)))
        for note in recording.notes:
            print(note)
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{out} cannot be made ({error.strerror}): choose another.") from error

    runs = _run_with_progress(compared, cases, jobs or min(os.cpu_count() or 1, 8))
    _print_table(summarise(runs))
    write_csv(table, RUN_COLUMNS, map(run_row, runs))
    plot_trial(runs, plot)
    print(f"\nEach run: {table}\nPlot: {plot}")
    _raise_failures(runs)


def _laws(names: list[str], estimator: str) -> list[Law]:
    """A name that is taken is numbered, since the table knows a law by its name."""
    own = [law for name in dict.fromkeys(names) for law in named_laws(name, estimator)]
    built_in = built_in_laws()
    seen = Counter(law.name for law in built_in)
    laws = []
    for law in own:
        if law not in built_in:
            seen[law.name] += 1
            count = seen[law.name]
            laws.append(law._replace(name=f"{law.name} ({count})") if count > 1 else law)
    return laws + built_in


def _run_with_progress(laws: list[Law], cases: list[Case], jobs: int) -> list[Run]:
    errors = Console(stderr=True)
    with Progress(console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task = bar.add_task("Walking", total=None)
        return run_trial(
            laws, cases, jobs, lambda done, total: bar.update(task, completed=done, total=total)
        )


def _print_table(summaries: list[Summary]) -> None:
    first = max(len(name) for summary in summaries for name in (summary.group, summary.law)) + 2
    for line in (0, 1):
        print(" " * first + "".join(f"{column[line]:>{_WIDTH}}" for column in _COLUMNS.values()))
    group = None
    for summary in summaries:
        if summary.group != group:
            print(group := summary.group)
        values = ((getattr(summary, name), column[2]) for name, column in _COLUMNS.items())
        cells = ("-" if math.isnan(value) else format(value, form) for value, form in values)
        print(f"  {summary.law}".ljust(first) + "".join(cell.rjust(_WIDTH) for cell in cells))


def _raise_failures(runs: list[Run]) -> None:
    failed = [run for run in runs if run.scores.failure]
    if failed:
        law, case, scores = failed[0][:3]
        raise VrwalkError(
            f"Your code failed in {len(failed)} of the runs, first as {law.name} under "
            f"{case.name} ({case.scenario}): {scores.failure}"
        )
