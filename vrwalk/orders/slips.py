"""The printable slip for each shop."""

import re
from datetime import datetime
from pathlib import Path

import jinja2

from vrwalk.orders.order import Order


def slip_pages(order: Order) -> dict[str, str]:
    """By file name. Each is a page of its own, so that no shop sees another's order."""
    template = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    ).get_template("slip.html")
    template.globals["yen"] = "{:,}円".format
    confirmed_at = datetime.fromisoformat(order.confirmed_at)
    return {
        f"slip-{number}-{re.sub(r'[^0-9A-Za-z_-]', '', slip.shop)[:40] or 'shop'}.html": (
            template.render(order=order, slip=slip, number=number, at=confirmed_at)
        )
        for number, slip in enumerate(order.slips, 1)
    }
