"""Show a walk's basket and, once confirmed, make it a real order. No payment is made."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from vrwalk.errors import InputError, VrwalkError
from vrwalk.orders.delivery import OrderSite, load_site
from vrwalk.orders.order import Draft, draft_order
from vrwalk.orders.outbox import Outbox
from vrwalk.values.shopping_view import yen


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
    run_order(walk, confirm, without or [], note, site)


def run_order(
    walk: Path, confirmed: bool, without: list[int], note: str, site_file: Path | None
) -> None:
    draft = draft_order(walk, without)
    site, outbox = load_site(site_file), Outbox(walk)
    order = outbox.order()
    if order:
        outbox.refuse_change(draft if without else order, note)
        draft = order
    if not draft.slips:
        raise InputError(f"The basket of {walk} is empty: there is nothing to order.")
    _show(draft)
    if confirmed or (order is None and _agrees(site)):
        order = outbox.confirm(draft, site, note)
    elif order is None:
        print("Nothing has been ordered. To order this basket, add --confirm.")
        return
    print(f"Order {order.number}, confirmed at {order.confirmed_at}. Its slips:")
    for slip in outbox.slips():
        print(f"  {slip}")
    _deliver(outbox, site)


def _show(draft: Draft) -> None:
    figures = [Column(name, justify="right") for name in ("Count", "Amount")]
    table = Table("Line", "Shop", "Item", *figures, box=None)
    lines = [(slip, line) for slip in draft.slips for line in slip.lines]
    for number, (slip, line) in enumerate(lines, 1):
        item = " ".join(dict.fromkeys([line.name.ja, line.name.en]))
        item += f" ({line.note.en})" if line.note else ""
        amount = yen(line.count * line.price_yen).en
        table.add_row(str(number), Text(slip.shop_name.en), Text(item), str(line.count), amount)
    table.add_row("", "Total", "", "", yen(draft.total_yen).en)
    Console(highlight=False).print(table)
    if draft.simulated:
        print("This walk was simulated, so its order is marked as a test.")


def _agrees(site: OrderSite | None) -> bool:
    sending = f" and send the order to {site.url}" if site else ""
    return sys.stdin.isatty() and typer.confirm(f"Write a slip for each shop{sending}?")


def _deliver(outbox: Outbox, site: OrderSite | None) -> None:
    delivery = outbox.send(site) if site else outbox.delivery()
    if delivery is None:
        remedy = (
            f"add --confirm to send it to {site.url}" if site else "take the slips to the shops"
        )
        print(f"It has not been sent anywhere: {remedy}.")
    elif delivery.state == "delivered":
        print(f"It was delivered to {delivery.url}.")
    else:
        again = "with --confirm" if delivery.state == "refused" else "" if site else "with --site"
        raise VrwalkError(
            f"The order is kept, but {delivery.url} has not accepted it "
            f"({delivery.problem or 'no answer yet'}): run this command again {again}".rstrip()
            + "; it will be sent under the same key."
        )
