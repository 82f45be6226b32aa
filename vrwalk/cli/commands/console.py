"""Open the therapist's page: people, walks, reports and progress."""

import threading
import time
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from vrwalk.cli.terminal import on_interrupt
from vrwalk.clinic.folder import usual_root
from vrwalk.console.server import TabletOptions, serve
from vrwalk.console.services import Services, open_services
from vrwalk.display.desktop import has_screen
from vrwalk.errors import InputError
from vrwalk.orders.delivery import load_site

_TABLET = "Tablets"

_POLL_S = 0.02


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
    if tablet is None and (certificate or certificate_key):
        raise InputError("--certificate is for tablets: add --tablet and this computer's address.")
    tablets = None if tablet is None else TabletOptions(tablet, certificate, certificate_key)
    run_console(port, data, rig, tablets, browser)


def run_console(
    port: int, data: Path | None, rig: str | None, tablet: TabletOptions | None, browser: bool
) -> None:
    interrupts: list[bool] = []  # a signal handler must take no lock, as an Event's would
    with (
        on_interrupt(lambda: interrupts.append(True)),
        open_services(data or usual_root(), rig, load_site()) as services,
        serve(services, port, tablet) as address,
    ):
        print(_welcome(services, address), flush=True)
        if browser and has_screen():
            # Any program can read a command line, so the browser's has a code that works once.
            once = f"{address}#key={services.access.new_code()}"
            threading.Thread(target=webbrowser.open, args=(once,), daemon=True).start()
        while not interrupts:
            time.sleep(_POLL_S)
    print("The console is closed.")


def _welcome(services: Services, address: str) -> str:
    lines = [
        f"Console  {address}#key={services.access.key}",
        f"Data     {services.clinic.folder.root}",
    ]
    if tablets := services.tablet_address:
        risk = "" if tablets.startswith("https") else " NOT ENCRYPTED: add --certificate."
        lines.append(f"Tablets  {tablets} (pair them on the console's Settings page).{risk}")
    lines.append("The key in that address can start a real belt: keep it to yourself.")
    lines.append("Leave this window open. Ctrl-C brings any walk to rest and closes the console.")
    return "\n".join(lines)
