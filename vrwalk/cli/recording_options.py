"""The options shared by every command that reads a lab's recording; see `ReadOptions`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from vrwalk.errors import InputError


def _option(name: str, metavar: str | None, description: str) -> Any:
    return typer.Option(name, metavar=metavar, help=description, rich_help_panel="Recording")


MarkersOption = Annotated[
    Path | None, _option("--markers", "FILE", "Markers kept in a file of their own, such as .trc.")
]
BeltSpeedOption = Annotated[
    float | None,
    _option("--belt-speed", "M/S", "The speed the recording was made at, if it does not say."),
]
MassOption = Annotated[
    float | None, _option("--mass", "KG", "The walker's mass, in place of weighing them.")
]
ForwardOption = Annotated[
    str | None, _option("--forward", "AXIS", "The file's axis that the walker faces, such as -y.")
]
UpOption = Annotated[str | None, _option("--up", "AXIS", "The file's upward axis, such as +z.")]
LeftPlateOption = Annotated[
    int | None, _option("--left-plate", "N", "The plate under the left foot, counting from 1.")
]
UnitsOption = Annotated[
    str | None, _option("--units", "m|cm|mm", "The unit of the file's centre of pressure.")
]
BeltFileOption = Annotated[
    Path | None, _option("--belt-file", "FILE", "A table of time (s) and belt speed (m/s).")
]
ChannelsOption = Annotated[
    Path | None,
    _option("--channels", "FILE", "A table of time and extra signals, such as joint angles."),
]
OvergroundOption = Annotated[
    bool | None, _option("--overground/--treadmill", None, "Where the trial was walked.")
]
RateOption = Annotated[
    float | None, _option("--rate", "HZ", "The samples per second of a table that has no times.")
]


def refuse_overwriting(output: Path | None, *inputs: Path | None) -> None:
    for source in inputs:
        if output and source and output.exists() and source.exists() and output.samefile(source):
            raise InputError(f"{output} is being read, and would be lost: choose another name.")
