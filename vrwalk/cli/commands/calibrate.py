from pathlib import Path
from typing import Annotated

import typer

from vrwalk.cli import recording_options as lab


def command(
    files: Annotated[list[Path], typer.Argument(help="One person's recordings or walks.")],
    speed: Annotated[
        list[float] | None,
        typer.Option(
            "--speed",
            "--belt-speed",
            metavar="M/S",
            help="Once for each file, in order, unless the files hold their belt's speed.",
        ),
    ] = None,
    segment: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FROM-TO:M/S", help="A steady part of one file, as in 41-68:1.2; repeat it."
        ),
    ] = None,
    person: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the line in this person's file.")
    ] = None,
    plot: Annotated[Path, typer.Option(metavar="OUT.png", help="Where to plot the fit.")] = Path(
        "calibration.png"
    ),
    mass: lab.MassOption = None,
    forward: lab.ForwardOption = None,
    up: lab.UpOption = None,
    left_plate: lab.LeftPlateOption = None,
    units: lab.UnitsOption = None,
    rate: lab.RateOption = None,
) -> None:
    """Fit a person's force ratio to their speed, from walking at two or more known speeds."""
    from vrwalk.cli.calibrate_run import run_calibration
    from vrwalk.formats.options import ReadOptions

    options = ReadOptions(
        mass_kg=mass, forward=forward, up=up, left_plate=left_plate, length_unit=units, rate_hz=rate
    )
    run_calibration(files, speed or [], segment or [], options, person, plot)
