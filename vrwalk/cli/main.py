"""Gathers the subcommands, and turns failures into exit statuses."""

import importlib
import io
import pkgutil
import sys
from typing import Annotated

import typer

from vrwalk import __version__
from vrwalk.cli import commands
from vrwalk.errors import InputError, VrwalkError


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"vrwalk {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """A self-paced treadmill walk through a Japanese market street. Begin with `vrwalk demo`."""


def build_app() -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_root)
    # Command modules import their heavy dependencies when run, which keeps `--help` quick.
    for module in pkgutil.iter_modules(commands.__path__):
        app.command(module.name)(
            importlib.import_module(f"{commands.__name__}.{module.name}").command
        )
    return app


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Japanese name must not end a walk on a terminal that cannot show it.
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    try:
        build_app()(arguments, prog_name="vrwalk")
    except VrwalkError as error:
        print(error, file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
