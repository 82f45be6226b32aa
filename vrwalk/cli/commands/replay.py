from pathlib import Path
from typing import Annotated, Any

import typer

from vrwalk.cli import recording_options as lab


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
    """Run the live estimator over a recording, open loop."""
    from msgspec.structs import replace

    from vrwalk.cli.gait_input import Source, open_source, refuse_overwriting
    from vrwalk.cli.replay_run import run_replay
    from vrwalk.formats.options import ReadOptions
    from vrwalk.gait.settings import MarkerNames, check_estimator, heel_strike_method
    from vrwalk.presets.toml_file import load_toml
    from vrwalk.values.person import Person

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
    found = open_source(file, options)
    settings = found.settings
    if heel_strike is not None:
        settings = replace(settings, heel_strike=heel_strike_method(heel_strike))
    if left_heel or right_heel or left_toe or right_toe:
        settings = replace(
            settings, markers=MarkerNames(left_heel, right_heel, left_toe, right_toe)
        )
    walker = load_toml(person, Person) if person else found.person
    source = Source(found.recording, estimator or found.estimator, walker, settings)
    run_replay(source, steps, plot or (Path("compare.png") if compare else None), compare, wander)
