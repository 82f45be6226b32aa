"""The painted sky, and the ranges of hills below it."""

from math import cos, sin, tau
from random import Random

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from vrwalk.display.modelling.canvas import Canvas, clouded
from vrwalk.display.modelling.colour import Colour, Daylight, channels, mix
from vrwalk.display.modelling.shapes import Array

HALF_SWEEP_DEG = 100
TOP_DEG = 48
_SIZE = (2048, 512)
_HILLS_DEG = 11  # the highest
_PX_PER_DEG = _SIZE[0] / (2 * HALF_SWEEP_DEG)
# Bearing, height and width, in degrees. The first few stand where the street shows the sky.
_CLOUDS = (
    *((9, 8.5, 17), (-11, 17, 15), (14, 23, 12), (-24, 7, 18), (33, 11, 20)),
    *((-38, 21, 16), (52, 22, 17), (-60, 9, 22), (74, 8, 22), (-80, 24, 14)),
)


def paint_sky(daylight: Daylight, seed: int) -> Array:
    """RGBA, lowest row first."""
    height = np.linspace(0, 1, _SIZE[1], dtype=np.float32)[:, None, None]
    middle = mix(daylight.horizon, daylight.zenith, 0.55)
    stops = [daylight.horizon, 0xA65C8C if daylight.night else middle, daylight.zenith]
    column = [np.interp(height, (0.03, 0.2, 0.6), c) for c in np.array([*map(channels, stops)]).T]
    # A channel at a time in memory, which makes all arithmetic on it several times faster.
    sky = np.array(column, np.float32)[..., 0].repeat(_SIZE[0], axis=2).transpose(1, 2, 0)
    if daylight.night:
        _stars(sky, seed)
    wisps = clouded(_SIZE, [(12, 16), (30, 44), (90, 120)], seed)[..., None]
    sky += (_rgb(daylight.cloud) - sky) * np.clip(wisps * 0.12 - 0.04, 0, 1)
    cover, light = _cumulus(Random(seed), seed, 0.4 if daylight.night else 1)
    cloud = _rgb(daylight.cloud_shade) + (_rgb(daylight.cloud) - _rgb(daylight.cloud_shade)) * light
    sky += (cloud - sky) * cover * np.clip(height * 6, 0, 0.6 if daylight.night else 0.97)
    if daylight.hills != daylight.haze:  # as it is indoors
        _paint_hills(sky, daylight)
    return np.dstack([sky.clip(0, 255), np.full(_SIZE[::-1], 255)]).astype(np.uint8)


def _rgb(colour: Colour) -> Array:
    return np.array(channels(colour), np.float32)


def _stars(sky: Array, seed: int) -> None:
    random = np.random.default_rng(seed)
    rows, columns = random.integers(170, _SIZE[1] - 1, 500), random.integers(1, _SIZE[0] - 1, 500)
    sky[rows, columns] += (255 - sky[rows, columns]) * random.uniform(0.1, 0.9, (500, 1)) ** 2


def paint_firework() -> Array:
    """A white chrysanthemum on black, to be tinted and added to the sky."""
    canvas = Canvas((2, 2), 128)
    canvas.fill(0)
    for ring, rays in ((0.86, 44), (0.6, 30), (0.33, 16)):
        for ray in range(rays):
            angle = (ray + canvas.random.uniform(0, 0.5)) * tau / rays
            for step in range(16):
                out = ring * (0.6 + 0.027 * step)
                x, z = 1 + out * cos(angle), 1.03 + out * sin(angle) - 0.07 * out**2
                size = 0.014 + 0.0016 * step
                canvas.oval(x, z, size, size, mix(0, 0xFFFFFF, (step / 15) ** 0.9))
    return canvas.pixels((256, 256)).astype(np.uint8)


def _cumulus(random: Random, seed: int, tallness: float) -> tuple[Array, Array]:
    """How much cloud covers each pixel, and how sunlit it is: heaps of puffs on flat bases."""
    cover, light = Image.new("L", _SIZE), Image.new("L", _SIZE, 200)
    covering, lighting = ImageDraw.Draw(cover), ImageDraw.Draw(light)
    for bearing, base, width in _CLOUDS:
        puffs = []
        for _ in range(110):
            across = random.uniform(-1, 1)
            room = (1 - across**2) ** 0.6 * (0.74 + 0.26 * np.sin(across * 9 + bearing))
            radius = width * (0.02 + 0.055 * room * random.uniform(0.4, 1))
            puffs.append((room * random.random() ** 1.2, across, radius))
        for up, across, radius in sorted(puffs, reverse=True):
            x = (bearing + HALF_SWEEP_DEG + across * width / 2) * _PX_PER_DEG
            y = (base + (up * width * 0.2 + radius * 0.8) * tallness) * _PX_PER_DEG
            w, h = radius * _PX_PER_DEG * 1.35, radius * _PX_PER_DEG * tallness
            covering.ellipse((x - w, y - h, x + w, y + h), 255)
            lighting.ellipse((x - w, y - h, x + w, y + h), int(min(255, 25 + 400 * up)))
            top = (x - w * 0.7, y - h * 0.35, x + w * 1.05, y + h * 1.05)
            lighting.ellipse(top, int(min(255, 150 + 380 * up)))
    ragged = clouded(_SIZE, [(170, 50), (420, 120)], seed + 1)
    soft = np.asarray(cover.filter(ImageFilter.BoxBlur(3)), np.float32) / 255
    lit = np.asarray(light.filter(ImageFilter.BoxBlur(2)), np.float32) / 255
    edge = np.clip((soft * (1 + ragged * 0.16) - 0.3) * 2.4, 0, 1)
    return edge[..., None], np.clip(lit + ragged * 0.05, 0, 1)[..., None]


def _paint_hills(sky: Array, daylight: Daylight) -> None:
    """The mountain, and two ranges before it. Each rises out of the haze."""
    bearings = (np.arange(_SIZE[0]) + 0.5) / _PX_PER_DEG - HALF_SWEEP_DEG
    low = sky[: round(_HILLS_DEG / TOP_DEG * _SIZE[1])]
    heights = ((np.arange(len(low)) + 0.5) * TOP_DEG / _SIZE[1])[:, None]

    def below(crest: Array) -> Array:
        return np.asarray(np.clip((crest - heights) * _SIZE[1] / TOP_DEG + 0.5, 0, 1)[..., None])

    def slope(top: Array, colour: Colour) -> Array:
        share = np.clip(heights / np.maximum(top, 0.1), 0, 1)[..., None]
        return np.asarray(_rgb(daylight.haze) + (_rgb(colour) - _rgb(daylight.haze)) * share)

    across = bearings + 2.5
    crest = 10.6 * np.exp(-np.maximum(np.abs(across) - 0.9, 0) / 8.5) * (np.abs(across) < 16)
    snow = np.minimum(crest, 8.0 + 0.14 * np.sin(across * 6.1) + 0.25 * np.sin(across * 2.3))
    rock = mix(mix(daylight.zenith, daylight.hills, 0.25), daylight.haze, 0.42)
    low += (_rgb(rock if daylight.night else daylight.cloud) - low) * below(crest)
    low += (slope(snow, rock) - low) * below(snow)
    for index, tall_deg, fade in ((1, 4.2, 0.55), (0, 2.6, 0.3)):
        waves = [
            np.sin(np.radians(bearings) * n + index * 2.1 + n) / n**0.7 for n in (5, 13, 29, 61)
        ]
        crest = tall_deg * (1 + np.sum(waves, axis=0) * 0.9)
        low += (slope(crest, mix(daylight.hills, daylight.haze, fade)) - low) * below(crest)
