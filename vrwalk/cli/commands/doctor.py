"""`vrwalk doctor`."""

from typing import Annotated

import typer


def command(
    rig: Annotated[str, typer.Option(help="A built-in rig's name, or a rig file.")] = "simulated",
    duration: Annotated[
        float,
        typer.Option(min=1, max=600, metavar="S", help="How long to listen, showing live loads."),
    ] = 3.0,
) -> None:
    """Check the display, sound, belt and sensors. The belt is never sent anything."""
    from vrwalk.cli.doctor_visit import examine
    from vrwalk.presets.rigs import load_rig

    examine(load_rig(rig), duration)
