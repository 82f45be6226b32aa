"""Changes a baked street's light to that of the day's weather, without baking it again."""

from typing import NamedTuple

import numpy as np

from vrwalk.display.art.sky import paint_sky
from vrwalk.display.bake.baked import Baked
from vrwalk.display.modelling.colour import Colour, Daylight, Rgb, mix
from vrwalk.display.modelling.shapes import Array
from vrwalk.market.day import Day, Weather

_ROWS_AT_ONCE = 64


class Air(NamedTuple):
    sun: Rgb  # these multiply the clear day's sunlight, and then all of its light
    tint: Rgb
    haze: float  # times the usual
    veil: Colour  # the sky, clouds and haze are mixed with it
    veiled: tuple[float, float]  # by how much, overhead and at the horizon


AIRS: dict[Weather, Air] = {
    "clear": Air((1, 1, 1), (1, 1, 1), 1, 0, (0, 0)),
    "mist": Air((0.7, 0.75, 1), (1, 1, 1), 2.0, 0xF2F0EE, (0.35, 0.85)),
    "cloud": Air((0.5, 0.5, 0.4), (1, 0.99, 0.96), 1.25, 0xD0D6E0, (0.8, 0.7)),
    "golden": Air((1.2, 0.95, 0.2), (1, 0.92, 0.8), 1.1, 0xFFC484, (0.16, 0.75)),
    "snow": Air((0.55, 0.55, 0.6), (1, 1, 0.98), 1.6, 0xDCE0EA, (0.88, 0.85)),
}


def weathered(daylight: Daylight, air: Air) -> Daylight:
    def times(light: Rgb, gain: Rgb) -> Rgb:
        return light[0] * gain[0], light[1] * gain[1], light[2] * gain[2]

    overhead, low = air.veiled
    return daylight._replace(
        sun=times(times(daylight.sun, air.sun), air.tint),
        sky=times(daylight.sky, air.tint),
        bounce=times(daylight.bounce, air.tint),
        zenith=mix(daylight.zenith, air.veil, overhead),
        horizon=mix(daylight.horizon, air.veil, low),
        cloud=mix(daylight.cloud, air.veil, low / 2),
        cloud_shade=mix(daylight.cloud_shade, air.veil, low / 2),
        hills=mix(daylight.hills, air.veil, overhead * low),
        haze=mix(daylight.haze, air.veil, low),
    )


def relit(baked: Baked, daylight: Daylight, day: Day) -> Baked:
    """`daylight` is what it was baked in. The day also has clouds of its own."""
    air = AIRS[day.weather]
    sky = paint_sky(weathered(daylight, air), day.seed)[..., [2, 1, 0, 3]]
    if day.weather == "clear":
        return baked._replace(sky=sky)
    sun = np.linspace(0, 1, 256)[:, None] * daylight.sun
    shade = np.add(daylight.bounce, daylight.sky)
    gains = np.ones((256, 4), np.float32)
    gains[:, :3] = (shade + sun * air.sun) / (shade + sun)
    table = baked.vertices.copy()
    table["colour"] = _scaled(table["colour"], gains[baked.sunlit_vertices] * (*air.tint, 1))
    atlas, bgra_gains = np.empty_like(baked.atlas), gains[:, [2, 1, 0, 3]].copy()
    for row in range(0, len(atlas), _ROWS_AT_ONCE):
        rows = slice(row, row + _ROWS_AT_ONCE)
        atlas[rows] = _scaled(baked.atlas[rows], bgra_gains.take(baked.sunlit_atlas[rows], axis=0))
    return baked._replace(vertices=table, atlas=atlas, sky=sky)


def _scaled(colours: Array, gains: Array) -> Array:
    return np.asarray(np.minimum(colours * gains, 255).astype(np.uint8))
