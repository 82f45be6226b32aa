from pathlib import Path
from typing import Annotated

import typer

from vrwalk.errors import InputError

_TABLET = "Tablets"


def command(
    port: Annotated[int, typer.Option(min=0, max=65534, help="0 takes any free one.")] = 8470,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The clinic's data; your own data folder otherwise."),
    ] = None,
    rig: Annotated[
        str | None, typer.Option(help="A rig, or the path of a rig file, to offer first.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page, if there is a screen.")] = True,
    tablet: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS",
            help="Also serve paired tablets, at this computer's own address and the next port.",
            rich_help_panel=_TABLET,
        ),
    ] = None,
    certificate: Annotated[
        Path | None,
        typer.Option(metavar="PEM", help="Serve tablets over TLS.", rich_help_panel=_TABLET),
    ] = None,
    certificate_key: Annotated[
        Path | None, typer.Option(metavar="PEM", help="Its private key.", rich_help_panel=_TABLET)
    ] = None,
) -> None:
    """Open the therapist's page: people, walks, reports and progress."""
    from vrwalk.cli.console_run import run_console
    from vrwalk.console.listening import TabletOptions

    if tablet is None and (certificate or certificate_key):
        raise InputError("--certificate is for tablets: add --tablet and this computer's address.")
    tablets = None if tablet is None else TabletOptions(tablet, certificate, certificate_key)
    run_console(port, data, rig, tablets, browser)
