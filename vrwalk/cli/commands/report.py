"""Write a walk's one-page report and take-home sheet, as PDF and HTML."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from vrwalk.report.files import ClinicFacts, write_report


def command(
    walk: Annotated[Path, typer.Argument(help="A walk's folder.")],
    language: Annotated[
        Literal["ja", "en"] | None, typer.Option(help="The walker's own, unless given.")
    ] = None,
    name: Annotated[
        str | None, typer.Option(help="A name to print; a walk's record holds only a code.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where to write; the walk's folder otherwise."),
    ] = None,
    speed_unit: Annotated[Literal["m/s", "km/h"], typer.Option(help="Of every speed.")] = "m/s",
) -> None:
    for file in write_report(walk, language, name, out, ClinicFacts(speed_unit)):
        print(file)
