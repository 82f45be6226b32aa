"""The kinds of street, and what builds each."""

from collections.abc import Callable
from typing import NamedTuple

from vrwalk.display.art import ground, plain
from vrwalk.display.art.daylights import DAYLIGHTS, INDOORS
from vrwalk.display.art.festival import festival
from vrwalk.display.art.market import market
from vrwalk.display.art.temple import temple
from vrwalk.display.craft.colour import Colour
from vrwalk.display.craft.daylight import Daylight
from vrwalk.display.craft.model import Model
from vrwalk.market.street import Scenery, Street


class Style(NamedTuple):
    build: Callable[[Model, Street], None]
    plain: Colour | None  # of the land out to the horizon; None indoors
    haze_per_m: float
    gateway: bool = True  # a station or gate ends its lap


SCENERIES: dict[Scenery, Style] = {
    "market": Style(market, ground.GRASS, 0.0072),
    "festival": Style(festival, ground.GRASS, 0.009),
    "temple": Style(temple, ground.GRASS, 0.008),
    "corridor": Style(plain.corridor, None, 0.022, gateway=False),
    "track": Style(plain.track, ground.GRASS, 0.012, gateway=False),
}


def daylight_of(street: Street) -> Daylight:
    return INDOORS if SCENERIES[street.scenery].plain is None else DAYLIGHTS[street.light]


def model_street(street: Street) -> Model:
    model = Model(street.seed)
    SCENERIES[street.scenery].build(model, street)
    return model
