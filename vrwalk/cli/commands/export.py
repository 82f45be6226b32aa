"""Write a walk's record in other programs' formats."""

from pathlib import Path
from typing import Annotated

import typer

from vrwalk.records.export.walk import export_walk


def command(
    walk: Annotated[Path, typer.Argument(metavar="WALK", help="The walk's folder.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")],
    file_format: Annotated[
        str,
        typer.Option(
            "--format",
            metavar="csv|opensim|c3d",
            help="Tables with a data dictionary, OpenSim's files, or C3D with gait events.",
        ),
    ] = "csv",
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace files of the same names in that folder.")
    ] = False,
) -> None:
    export = export_walk(walk, file_format, out, overwrite)
    for note in export.notes:
        print(note)
    print(f"Wrote {', '.join(file.name for file in export.files)} in {out}.")
