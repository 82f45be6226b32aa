"""A time of day."""

from typing import NamedTuple

import numpy as np

from vrwalk.display.craft.colour import Colour, Rgb
from vrwalk.display.craft.shapes import Array, unit


class Daylight(NamedTuple):
    towards_sun: tuple[float, float, float]
    # These multiply a surface's own colour, and add up.
    sun: Rgb
    sky: Rgb  # under the whole open sky
    bounce: Rgb  # reaches everywhere
    lamps: float
    zenith: Colour
    horizon: Colour
    cloud: Colour
    cloud_shade: Colour
    hills: Colour
    haze: Colour
    night: bool = False


def open_air_light(normals: Array, daylight: Daylight) -> Array:
    """For things that move, which nothing shades."""
    sky = (0.4 + 0.35 * normals[:, 2:]) * daylight.sky
    facing = np.clip(normals @ unit(np.array(daylight.towards_sun)) * 0.75 + 0.25, 0, 1)[:, None]
    warmth = (0.9, 0.72, 0.42) if daylight.night else daylight.sun
    return np.asarray(daylight.bounce + sky + facing * warmth)
