"""Divides the sides of a street into plots, and gives each its own frame."""

from collections.abc import Iterator
from contextlib import contextmanager

from vrwalk.display.art.buildings import ROOF_COLOURS
from vrwalk.display.art.landmarks import LANDMARKS
from vrwalk.display.art.shops.front import shop_building
from vrwalk.display.art.shops.stall import stall
from vrwalk.display.modelling.model import Model, Span
from vrwalk.market.street import GATEWAY_DEPTH_M, STALL_KINDS, Side, Street

SIDES: tuple[Side, Side] = ("left", "right")


@contextmanager
def plot(m: Model, street: Street, side: Side, at_m: float) -> Iterator[None]:
    """x points down the street and y away from it. The right side is the left's mirror image."""
    mirror = 1 if side == "left" else -1
    with m.at(scale=(mirror, 1, 1)), m.at((-street.width_m / 2, at_m, 0), turn=90):
        yield


def gaps(
    street: Street, side: Side, until_m: float, start: float = GATEWAY_DEPTH_M
) -> Iterator[Span]:
    """What the street's file leaves empty."""
    for taken in street.frontages(side):
        if min(taken.start_m, until_m) - start > 0.3:
            yield start, min(taken.start_m, until_m)
        start = max(start, taken.end_m)
    if until_m - start > 0.3:
        yield start, until_m


def place_fronts(m: Model, street: Street) -> None:
    """The shops and landmarks that the street's file names."""
    for shop in street.shops:
        with plot(m, street, shop.side, shop.at_m):
            if street.scenery == "festival" or shop.kind in STALL_KINDS:
                stall(m, shop, street.light == "evening")
            else:
                start_m = shop.at_m - shop.width_m / 2
                ends_m = [s.at_m + s.width_m / 2 for s in street.shops if s.side == shop.side]
                on_corner = all(abs(end_m - start_m) > 1 for end_m in ends_m)
                roof = m.random.choice(ROOF_COLOURS)
                shop_building(m, shop, roof, street.scenery == "temple", on_corner)
    for mark in street.landmarks:
        with plot(m, street, mark.side, mark.at_m):
            LANDMARKS[mark.kind](m, mark.width_m)
