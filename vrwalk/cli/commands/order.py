from pathlib import Path
from typing import Annotated

import typer


def command(
    walk: Annotated[Path, typer.Argument(metavar="WALK", help="The walk's folder.")],
    confirm: Annotated[
        bool, typer.Option("--confirm", help="Place the order without being asked.")
    ] = False,
    without: Annotated[
        list[int] | None,
        typer.Option(metavar="LINE", help="Leave out this line of the basket. May be repeated."),
    ] = None,
    note: Annotated[str, typer.Option(help="A note for the shops, such as where to deliver.")] = "",
    site: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A TOML file with the address that orders are sent to."),
    ] = None,
) -> None:
    """Show a walk's basket and, once confirmed, make it a real order. No payment is made."""
    from vrwalk.cli.ordering import run_order

    run_order(walk, confirm, without or [], note, site)
