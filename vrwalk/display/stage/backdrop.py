"""The sky, the hills and the plain, which keep their distance however far one walks."""

import numpy as np
from panda3d.core import NodePath

from vrwalk.display.art.sky import HALF_SWEEP_DEG, TOP_DEG, hills
from vrwalk.display.bake.baked import vertices
from vrwalk.display.craft.colour import Colour, channels
from vrwalk.display.craft.daylight import Daylight
from vrwalk.display.craft.shapes import Array, skin
from vrwalk.display.stage import geometry
from vrwalk.display.stage.layers import SKY_BIN

_SKY_M = 1000.0


def backdrop(sky: Array, daylight: Daylight, plain: Colour | None) -> NodePath:
    """With no `plain` the street is indoors, and all that lies beyond it is haze."""
    root = NodePath("backdrop")
    parts = [_dome(sky)]
    if plain is not None:
        ridges = [geometry.simple_node(vertices(p, c), t) for p, c, t in hills(daylight)]
        parts = [*ridges, *parts]
    for part in parts:
        part.set_fog_off()
    for order, part in enumerate(parts if plain is None else [_plain(plain, daylight), *parts]):
        part.reparent_to(root)
        part.set_bin(SKY_BIN, order)
    return root


def _dome(sky: Array) -> NodePath:
    bearing, height = np.meshgrid(np.arange(-180, 181, 10), [-90, 0, 8, 16, 25, 35, TOP_DEG, 90])
    across, up = np.radians(bearing), np.radians(height)
    grid = np.stack([np.sin(across) * np.cos(up), np.cos(across) * np.cos(up), np.sin(up)], -1)
    shape = skin(grid * _SKY_M)
    uvs = np.stack([bearing / HALF_SWEEP_DEG / 2 + 0.5, height / TOP_DEG], -1).reshape(-1, 2)
    dome = geometry.simple_node(vertices(shape.points, np.ones(3), uvs.clip(0, 1)), shape.triangles)
    dome.set_texture(geometry.texture(sky, mipmaps=False))
    return dome


def _plain(colour: Colour, daylight: Daylight) -> NodePath:
    edges = np.array([-600, -100, -20, 0, 20, 100, 600])
    x, y = np.meshgrid(edges, edges)
    shape = skin(np.stack([x, y, np.full(x.shape, -0.08)], -1))
    light = np.sum([daylight.sun, daylight.sky, daylight.bounce], axis=0)
    colours = np.array(channels(colour)) / 255 * light
    return geometry.simple_node(vertices(shape.points, colours), shape.triangles)
