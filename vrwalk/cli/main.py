"""Loads the subcommand that is asked for, and turns failures into exit statuses."""

import importlib
import io
import sys
from pathlib import Path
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


def build_app(wanted: str | None) -> typer.Typer:
    """Only the `wanted` command is imported, since some take a second to load."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_root)
    for path in sorted(Path(commands.__file__).parent.glob("[a-z]*.py")):
        # A command's help is its module's docstring, which can be read without importing it.
        register = app.command(path.stem, help=_docstring(path))
        if path.stem == wanted:
            register(importlib.import_module(f"{commands.__name__}.{wanted}").command)
        else:
            register(lambda: None)
    return app


def _docstring(path: Path) -> str:
    return path.read_text(encoding="utf-8").split('"""')[1]


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Japanese name must not end a walk on a terminal that cannot show it.
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    words = sys.argv[1:] if arguments is None else arguments
    wanted = next((word for word in words if not word.startswith("-")), None)
    try:
        build_app(wanted)(arguments, prog_name="vrwalk")
    except VrwalkError as error:
        print(error, file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
