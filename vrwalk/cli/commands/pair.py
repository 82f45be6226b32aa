"""Make the keys that let a second computer be the display."""

from pathlib import Path
from typing import Annotated

import typer

from vrwalk.runtime.display_process.pairing import write_pairing


def command(
    address: Annotated[
        str, typer.Argument(metavar="ADDRESS:PORT", help="Of the treadmill's computer.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put the two key files.")],
) -> None:
    treadmill, display = write_pairing(address, out)
    print(f"On this computer:      vrwalk walk --remote-display {treadmill}")
    print(f"On the second one:     vrwalk display {display.name}")
    print(f"Move {display} there by hand, and keep both files private.")
