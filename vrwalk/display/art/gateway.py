"""The station or gate at the end of a lap."""

from vrwalk.display.art.station import station
from vrwalk.display.art.temple_buildings import gate
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import Street


def gateway(m: Model, street: Street) -> None:
    with m.at((0, street.length_m, 0)):
        if street.station:
            station(m, street)
        else:
            gate(m, "福寿門", street.light == "evening")
