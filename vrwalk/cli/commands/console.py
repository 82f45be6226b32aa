"""Open the therapist's page: people, walks, reports and progress."""

import html
import json
import tempfile
import threading
import time
import webbrowser
from pathlib import Path
from typing import Annotated
from urllib.request import ProxyHandler, Request, build_opener

import typer

from vrwalk.cli.terminal import on_interrupt
from vrwalk.clinic.folder import DataFolder, FolderInUseError, usual_root, write_private
from vrwalk.console.japanese import translated
from vrwalk.console.server import TabletOptions, serve
from vrwalk.console.services import Services, open_services
from vrwalk.display.desktop import has_screen
from vrwalk.errors import InputError, VrwalkError
from vrwalk.orders.delivery import load_site

_TABLET = "Tablets"

_POLL_S = 0.02
_ANSWER_S = 10.0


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
    private: Annotated[
        bool,
        typer.Option(
            "--private", help="Ask for the key on every route, so that no other user can read data."
        ),
    ] = False,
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
    root = data or usual_root()
    try:
        run_console(port, root, rig, tablets, browser, private)
    except FolderInUseError:
        # A second double-click on the icon is a wish to see the page again.
        if not (private and browser and (address := _signed_address(DataFolder(root)))):
            raise
        webbrowser.open(address)
    except VrwalkError as error:
        if private and browser:
            _show_failure(error)
        raise


def run_console(
    port: int,
    root: Path,
    rig: str | None,
    tablet: TabletOptions | None,
    browser: bool,
    private: bool,
) -> None:
    interrupts: list[bool] = []  # a signal handler must take no lock, as an Event's would
    with (
        on_interrupt(lambda: interrupts.append(True)),
        open_services(root, rig, load_site(), private) as services,
        serve(services, port, tablet) as address,
    ):
        write_private(services.clinic.folder.address, address.encode())
        print(_welcome(services, address), flush=True)
        if browser and has_screen():
            # Any program can read a command line, so the browser's has a code that works once.
            once = f"{address}#key={services.access.new_code()}"
            threading.Thread(target=webbrowser.open, args=(once,), daemon=True).start()
        while not (interrupts or services.closing):
            time.sleep(_POLL_S)
    print("The console is closed.")


def _signed_address(folder: DataFolder) -> str | None:
    """Of the console that is running. One that is still starting will open its own page."""
    try:
        address, key = (path.read_text("ascii").strip() for path in (folder.address, folder.key))
        request = Request(f"{address}api/access/code", b"", {"Authorization": f"Bearer {key}"})
        with build_opener(ProxyHandler({})).open(request, timeout=_ANSWER_S) as answer:
            return f"{address}#key={json.load(answer)['secret']}"
    except (OSError, ValueError):
        return None


def _show_failure(error: VrwalkError) -> None:
    """An icon's terminal closes before anybody can read it."""
    if has_screen():
        lines = ("vrwalk を起動できません。", translated(str(error)) or "", str(error))
        text = "".join(f"<p>{html.escape(line)}</p>" for line in lines)
        with tempfile.NamedTemporaryFile(
            "w", encoding="utf-8", suffix=".html", delete=False
        ) as file:
            file.write(f'<!doctype html><meta charset="utf-8"><title>vrwalk</title>{text}')
        webbrowser.open(Path(file.name).as_uri())


def _welcome(services: Services, address: str) -> str:
    lines = [
        f"Console  {address}#key={services.access.key}",
        f"Data     {services.clinic.folder.root}",
    ]
    if tablets := services.tablet_address:
        risk = "" if tablets.startswith("https") else " NOT ENCRYPTED: add --certificate."
        lines.append(f"Tablets  {tablets} (pair them on the console's Settings page).{risk}")
    lines.append("The key in that address can start a real belt: keep it to yourself.")
    if services.private:
        lines.append("この窓は開いたままにしてください。終了は、操作画面の「設定」からできます。")
    lines.append("Leave this window open. Ctrl-C brings any walk to rest and closes the console.")
    return "\n".join(lines)
