"""The kinds of street, and what builds each."""

from collections.abc import Callable
from typing import NamedTuple

from vrwalk.display.art import ground, plain
from vrwalk.display.art.festival import festival
from vrwalk.display.art.market import market
from vrwalk.display.art.palette import DAYLIGHTS, INDOORS
from vrwalk.display.art.temple import temple
from vrwalk.display.modelling.colour import Colour, Daylight
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import Scenery, Street


class StreetStyle(NamedTuple):
    build: Callable[[Model, Street], None]
    plain: Colour | None  # of the land out to the horizon; None indoors
    haze_per_m: float
    gateway: bool = True  # a station or gate ends its lap


SCENERIES: dict[Scenery, StreetStyle] = {
    "market": StreetStyle(market, ground.GRASS, 0.0072),
    "festival": StreetStyle(festival, ground.GRASS, 0.009),
    "temple": StreetStyle(temple, ground.GRASS, 0.008),
    "corridor": StreetStyle(plain.corridor, None, 0.022, gateway=False),
    "track": StreetStyle(plain.track, ground.GRASS, 0.012, gateway=False),
}


def daylight_of(street: Street) -> Daylight:
    return INDOORS if SCENERIES[street.scenery].plain is None else DAYLIGHTS[street.light]


def model_street(street: Street) -> Model:
    model = Model(street.seed)
    SCENERIES[street.scenery].build(model, street)
    return model
