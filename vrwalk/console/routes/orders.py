from typing import Annotated, Literal

import msgspec
from fastapi import Response
from msgspec import Meta

from vrwalk.clinic.refusals import MissingError
from vrwalk.console.guard import DOCUMENT_POLICY
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.orders.order import Slip, draft_order
from vrwalk.orders.outbox import LONGEST_NOTE, Delivery, Outbox
from vrwalk.values.settings import Settings

routes = Routes("orders")


class Basket(msgspec.Struct, frozen=True):
    """What was bought, or once there is an `order_number`, what was ordered."""

    slips: tuple[Slip, ...]
    simulated: bool
    order_number: str | None
    destination: str | None  # where confirming would send it
    delivery: Delivery | None


class Confirmation(Settings, frozen=True):
    """`without` leaves out lines, numbered from 1 through all the slips."""

    answer: Literal["yes"]
    without: tuple[int, ...] = ()
    note: Annotated[str, Meta(max_length=LONGEST_NOTE)] = ""


@routes.add("GET", "/api/walks/{walk_id}/order")
def get_basket(services: Services, walk_id: str) -> Basket:
    """Looking orders nothing."""
    folder = services.clinic.folder.walk(services.clinic.walks.get(walk_id).id)
    outbox = Outbox(folder)
    order = outbox.order()
    shown = order or draft_order(folder)
    destination = services.site.url if services.site else None
    number = order.number if order else None
    return Basket(shown.slips, shown.simulated, number, destination, outbox.delivery())


@routes.add("POST", "/api/walks/{walk_id}/order")
def confirm_order(services: Services, walk_id: str, body: Confirmation) -> Basket:
    """Write a slip for each shop, and send the order if the site has an address for orders.

    Only on the walker's own word. Confirming again sends the same order again, under its own key.
    """
    with services.walk_manager.no_open_walk():
        folder = services.clinic.folder.walk(services.clinic.walks.get(walk_id).id)
        outbox = Outbox(folder)
        draft = (not body.without and outbox.order()) or draft_order(folder, body.without)
        outbox.confirm(draft, services.site, body.note)
    services.send_orders([walk_id])
    return get_basket(services, walk_id)


@routes.add("GET", "/api/walks/{walk_id}/order/slips/{number}", files=("text/html",))
def get_slip(services: Services, walk_id: str, number: int) -> Response:
    """One shop's printable slip, numbered from 1."""
    slips = Outbox(services.clinic.folder.walk(services.clinic.walks.get(walk_id).id)).slips()
    if not 1 <= number <= len(slips):
        raise MissingError("この注文票はありません。", "There is no such slip.")
    headers = {"content-security-policy": DOCUMENT_POLICY}
    return Response(slips[number - 1].read_bytes(), media_type="text/html", headers=headers)
