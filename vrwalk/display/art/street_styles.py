"""The kinds of street, and what builds each."""

from collections.abc import Callable
from typing import NamedTuple

from vrwalk.display.art import ground, plain
from vrwalk.display.art.festival import festival
from vrwalk.display.art.gateway import gateway
from vrwalk.display.art.lane import lane
from vrwalk.display.art.market import market
from vrwalk.display.art.palette import DAYLIGHTS, INDOORS, SEASONS_DAYLIGHTS
from vrwalk.display.art.riverside import riverside
from vrwalk.display.art.sections import Section, sections
from vrwalk.display.art.temple import temple
from vrwalk.display.modelling.colour import Colour, Daylight
from vrwalk.display.modelling.model import Model
from vrwalk.market.day import Season
from vrwalk.market.street import Scenery, Street


class StreetStyle(NamedTuple):
    build: Callable[[Model, Section], None]
    plain: Colour | None  # of the land out to the horizon; None indoors
    haze_per_m: float
    gateway: bool = True  # a station or gate ends its lap
    seasonal: bool = True


SCENERIES: dict[Scenery, StreetStyle] = {
    "market": StreetStyle(market, ground.GRASS, 0.0072),
    "festival": StreetStyle(festival, ground.GRASS, 0.009, seasonal=False),
    "temple": StreetStyle(temple, ground.GRASS, 0.008),
    "riverside": StreetStyle(riverside, ground.GRASS, 0.0095),
    "lane": StreetStyle(lane, ground.GRASS, 0.008),
    "corridor": StreetStyle(plain.corridor, None, 0.022, gateway=False, seasonal=False),
    "track": StreetStyle(plain.track, ground.GRASS, 0.012, gateway=False, seasonal=False),
}


def style_of(street: Street) -> StreetStyle:
    """With several stretches, that of the haziest, which has the longest views to close."""
    styles = (SCENERIES[scenery] for scenery in sorted(street.sceneries()))
    return max(styles, key=lambda style: style.haze_per_m)


def season_of(street: Street) -> Season | None:
    return street.day.season if street.day and style_of(street).seasonal else None


def daylight_of(street: Street) -> Daylight:
    """In clear weather."""
    if style_of(street).plain is None:
        return INDOORS
    season = season_of(street)
    if season is None or street.light == "evening":
        return DAYLIGHTS[street.light]
    return SEASONS_DAYLIGHTS[season]


def model_street(street: Street) -> Model:
    model = Model(street.seed, season_of(street))
    for section in sections(street):
        with model.at((0, section.start_m, 0)):
            SCENERIES[section.scenery].build(model, section)
    if style_of(street).gateway:
        gateway(model, street)
    return model
