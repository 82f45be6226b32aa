"""Run the live estimator over a recording, open loop."""

from math import isnan
from pathlib import Path
from statistics import fmean
from typing import Annotated, Any

import typer
from msgspec.structs import astuple, replace

from vrwalk.analysis.replay import replay_recording
from vrwalk.cli import recording_options as lab
from vrwalk.cli.recording_options import refuse_overwriting
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.spreadsheet import write_csv
from vrwalk.gait.replay import Replay
from vrwalk.gait.scoring import pelvis_of, score, settled
from vrwalk.gait.settings import MarkerNames, check_estimator, heel_strike_method
from vrwalk.presets.toml_file import load_toml
from vrwalk.records.replay_input import ReplayInput, open_replay_input
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording
from vrwalk.values.walker import Step

_LEAST_STEPS = 3


def _marker(foot: str, part: str) -> Any:
    return typer.Option(metavar="NAME", help=f"The {foot} {part}.", rich_help_panel="Marker names")


def command(
    file: Annotated[Path, typer.Argument(help="A lab's recording, or a walk's folder.")],
    estimator: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="kalman (or a walk's own), kalman-song, force-ratio or push-off; to compare "
            "with, no-push-off, two-segment, leg-swing or impulse-momentum.",
        ),
    ] = None,
    steps: Annotated[
        Path | None, typer.Option(metavar="OUT.csv", help="Write a row for each step.")
    ] = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Set all the estimators side by side.")
    ] = False,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="OUT.png", help="Plot the steps; --compare writes compare.png."),
    ] = None,
    wander: Annotated[
        bool, typer.Option("--wander", help="Replay as if the belt's speed had wandered.")
    ] = False,
    person: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The walker's measures and calibration.")
    ] = None,
    heel_strike: Annotated[
        str | None,
        typer.Option(
            metavar="METHOD",
            help="extrapolated, extrapolated-published, 20-newtons or half-weight.",
        ),
    ] = None,
    markers: lab.MarkersOption = None,
    belt_speed: lab.BeltSpeedOption = None,
    belt_file: lab.BeltFileOption = None,
    mass: lab.MassOption = None,
    forward: lab.ForwardOption = None,
    up: lab.UpOption = None,
    left_plate: lab.LeftPlateOption = None,
    units: lab.UnitsOption = None,
    overground: lab.OvergroundOption = None,
    rate: lab.RateOption = None,
    left_heel: Annotated[str, _marker("left", "heel")] = "",
    right_heel: Annotated[str, _marker("right", "heel")] = "",
    left_toe: Annotated[str, _marker("left", "toe")] = "",
    right_toe: Annotated[str, _marker("right", "toe")] = "",
) -> None:
    if estimator is not None:
        check_estimator(estimator)
    for output in (steps, plot):
        refuse_overwriting(output, file, markers, belt_file, person)
    options = ReadOptions(
        markers=markers,
        belt_speed_m_s=belt_speed,
        mass_kg=mass,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
        belt_file=belt_file,
        overground=overground,
        rate_hz=rate,
    )
    found = open_replay_input(file, options)
    settings = found.settings
    if heel_strike is not None:
        settings = replace(settings, heel_strike=heel_strike_method(heel_strike))
    if left_heel or right_heel or left_toe or right_toe:
        settings = replace(
            settings, markers=MarkerNames(left_heel, right_heel, left_toe, right_toe)
        )
    walker = load_toml(person, Person) if person else found.person
    source = ReplayInput(found.recording, estimator or found.estimator, walker, settings)
    run_replay(source, steps, plot or (Path("compare.png") if compare else None), compare, wander)


def run_replay(
    source: ReplayInput, steps_file: Path | None, plot: Path | None, compare: bool, wander: bool
) -> None:
    replayed = replay_recording(source, compare=compare, wander=wander)
    recording, result, runs = replayed.recording, replayed.result, replayed.runs
    if steps_file:
        write_csv(steps_file, Step.__struct_fields__, map(astuple, result.steps))
    if plot:
        from vrwalk.report.plots.estimators import plot_steps  # matplotlib takes long to load

        plot_steps(runs, pelvis_of(recording), plot)

    for note in replayed.notes:
        print(note)
    _print_summary(recording, source.estimator, result)
    if compare and len(result.steps) >= _LEAST_STEPS:
        _print_comparison(recording, runs)
    for label, path in (("Steps", steps_file), ("Plot", plot)):
        if path:
            print(f"{label}: {path}")


def _print_summary(recording: Recording, estimator: str, result: Replay) -> None:
    steps = result.steps
    count = "1 step" if len(steps) == 1 else f"{len(steps)} steps"
    crossovers = sum(step.crossover for step in steps)
    print(f"{recording.name}: {count} by {estimator}, {result.mass_kg:.1f} kg.")
    whole = [step for step in steps if not step.first]
    if len(whole) < _LEAST_STEPS:
        print("There are too few steps for any averages.")
        return
    time_s = fmean(step.step_time_s for step in whole)
    speed_m_s = fmean(step.speed_m_s * step.step_time_s for step in whole) / time_s
    groups = [sum(contact.group == group for contact in result.contacts) for group in (1, 2, 3)]
    print(f"  Speed        {speed_m_s:.3f} m/s")
    print(f"  Step length  {fmean(step.step_length_m for step in whole):.3f} m")
    print(f"  Step time    {time_s:.3f} s")
    print(f"  Crossovers   {crossovers}")
    print("  Swings       {} clean, {} partly and {} wholly contaminated".format(*groups))


def _print_comparison(recording: Recording, runs: dict[str, list[Step]]) -> None:
    pelvis = pelvis_of(recording)
    print(f"\nRMS error of step means against the {'pelvis markers' if pelvis else 'belt speed'}:")
    print(f"{'Estimator':<18}{'Mean m/s':>10}{'Error m/s':>11}{'Error %':>9}{'Position m':>12}")
    for name, steps in runs.items():
        steps = settled(steps, recording) or steps
        errors = score(steps, pelvis)
        mean_m_s = fmean(step.speed_m_s for step in steps)
        share = "" if isnan(errors.speed_share) else f"{100 * errors.speed_share:.1f}"
        position = f"{errors.position_m:.4f}" if pelvis and name.startswith("kalman") else ""
        print(f"{name:<18}{mean_m_s:>10.3f}{errors.speed_m_s:>11.4f}{share:>9}{position:>12}")
