"""Colours, written as 0xRRGGBB, and the light of a time of day."""

from typing import NamedTuple

import numpy as np

from vrwalk.display.modelling.shapes import Array, unit

Colour = int
Rgb = tuple[float, float, float]


def channels(colour: Colour) -> tuple[int, int, int]:
    return colour >> 16, colour >> 8 & 255, colour & 255


def mix(first: Colour, second: Colour, share: float) -> Colour:
    (r, g, b), (to_r, to_g, to_b) = channels(first), channels(second)
    red, green, blue = r + (to_r - r) * share, g + (to_g - g) * share, b + (to_b - b) * share
    return round(red) << 16 | round(green) << 8 | round(blue)


def tone(colour: Colour, amount: float) -> Colour:
    """Lighter towards cream or, below zero, darker towards plum: greys would look dead."""
    return mix(colour, 0xFFF8E6, amount) if amount >= 0 else mix(colour, 0x1E1424, -amount)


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
