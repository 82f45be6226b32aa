"""Makes a street from its description."""

from vrwalk.display.bake.baked import Baked
from vrwalk.market.street import Street


def build(street: Street) -> Baked:
    # Only a first launch pays for importing the baker, and scipy with it.
    from vrwalk.display.art.sceneries import daylight_of, model_street
    from vrwalk.display.art.sky import paint_sky
    from vrwalk.display.bake.oven import bake

    daylight = daylight_of(street)
    return bake(street, model_street(street), daylight, paint_sky(daylight, street.seed))
