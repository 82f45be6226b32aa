"""`vrwalk doctor`."""

from typing import Annotated

import typer


def command(
    rig: Annotated[str, typer.Option(help="A built-in rig's name, or a rig file.")] = "simulated",
    duration: Annotated[
        float,
        typer.Option(min=1, max=600, metavar="S", help="How long to listen, showing live loads."),
    ] = 3.0,
    move: Annotated[
        bool,
        typer.Option(
            "--move",
            help="RUN the empty belt, once confirmed, and write its units, lag and ramps to the "
            "rig file. Then check the axes.",
        ),
    ] = False,
    axes: Annotated[
        bool, typer.Option("--axes", help="Check the plates' signs with a lean and a step.")
    ] = False,
) -> None:
    """Check the display, sound, belt and sensors. Only --move sends the belt anything."""
    from vrwalk.cli.commissioning_run import commission
    from vrwalk.cli.doctor_visit import examine
    from vrwalk.presets.rigs import load_rig

    if move or axes:
        commission(rig, move)
    else:
        examine(load_rig(rig), duration)
