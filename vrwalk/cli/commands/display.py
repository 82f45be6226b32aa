"""Be the display for walks run on another computer, until Ctrl-C."""

import threading
from pathlib import Path
from typing import Annotated

import typer

from vrwalk.cli.terminal import on_interrupt
from vrwalk.runtime.display_process.main import serve_as_remote_display
from vrwalk.runtime.display_process.pairing import load_link_end


def command(
    key_file: Annotated[Path, typer.Argument(help="The display's file from `vrwalk pair`.")],
) -> None:
    end, dismissed = load_link_end(key_file), threading.Event()
    print(f"Waiting for a walk at {end.endpoint}.", flush=True)
    with on_interrupt(dismissed.set):
        serve_as_remote_display(end, dismissed)
