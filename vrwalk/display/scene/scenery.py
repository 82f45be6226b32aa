"""A street's static scenery: its layers, its backdrop and its laps."""

from collections.abc import Callable
from math import ceil

import numpy as np
from panda3d.core import (
    AlphaTestAttrib,
    ColorBlendAttrib,
    CullBinAttrib,
    CullBinManager,
    DepthWriteAttrib,
    FogAttrib,
    NodePath,
    RenderAttrib,
    RenderState,
    Texture,
    TextureAttrib,
    TransparencyAttrib,
)

from vrwalk.display.art.sky import HALF_SWEEP_DEG, TOP_DEG, hills
from vrwalk.display.bake.baked import VIEW_M, Baked, vertices
from vrwalk.display.modelling.colour import Colour, Daylight, channels
from vrwalk.display.modelling.model import Layer
from vrwalk.display.modelling.shapes import Array, skin
from vrwalk.display.scene import geometry
from vrwalk.display.scene.detail import BLOCK_STRETCHES, Cone, DetailLevels
from vrwalk.display.scene.geometry import show_if

# Near things first, so that what they hide is never textured; then the ground, then the sky.
_SOLID_BIN, _GROUND_BIN, SKY_BIN = "solid", "ground", "sky"

_SKY_M = 1000.0

_HIGH_DETAIL = 4.0
_FAINTEST_HAZE = 0.17  # distance times density: it veils 3%
_SWAY_M = 0.06


def declare_bins() -> None:
    """Sets the order in which a street's layers are drawn."""
    bins = CullBinManager.get_global_ptr()
    for sort, name in enumerate((_SOLID_BIN, _GROUND_BIN, SKY_BIN), start=21):
        if bins.find_bin(name) < 0:
            bins.add_bin(name, bins.BT_fixed if name == SKY_BIN else bins.BT_front_to_back, sort)


def layer_state(layer: Layer, atlas: Texture, high: bool) -> RenderState:
    if layer == Layer.PLAIN:
        return RenderState.make_empty()
    attributes: list[RenderAttrib] = [TextureAttrib.make(atlas)]
    if layer == Layer.HALO:
        attributes += [
            ColorBlendAttrib.make(
                ColorBlendAttrib.M_add, ColorBlendAttrib.O_one, ColorBlendAttrib.O_one
            ),
            DepthWriteAttrib.make(DepthWriteAttrib.M_off),
            FogAttrib.make_off(),
        ]
    if layer == Layer.CUTOUT:
        attributes.append(AlphaTestAttrib.make(RenderAttrib.M_greater, 0.3 if high else 0.45))
        if high:
            attributes.append(TransparencyAttrib.make(TransparencyAttrib.M_multisample))
    bin_name = {Layer.GROUND: _GROUND_BIN, Layer.HALO: "unsorted"}.get(layer, _SOLID_BIN)
    state = RenderState.make(CullBinAttrib.make(bin_name, 0))
    for attribute in attributes:
        state = state.add_attrib(attribute)
    return state


def backdrop(sky: Array, daylight: Daylight, plain: Colour | None) -> NodePath:
    """The sky, the hills and the plain, which keep their distance however far one walks.

    With no `plain` the street is indoors, and all that lies beyond it is haze.
    """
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


class _Laps:
    def __init__(
        self, parent: NodePath, cut: Callable[[int, int], NodePath], baked: Baked, length_m: float
    ) -> None:
        self.node = parent.attach_new_node("laps")
        self._opening = cut(int(baked.stretches[0]), -1)
        self._opening.reparent_to(self.node)
        lap = NodePath("lap")
        for first in range(0, baked.stretches[-1] + 1, BLOCK_STRETCHES):
            cut(first, first + BLOCK_STRETCHES - 1).reparent_to(lap)
        copies = []
        for index in range(-1, ceil(VIEW_M / length_m) + 1):
            copies.append(lap.instance_under_node(self.node, "lap"))
            copies[-1].set_y(index * length_m)
        self._last_lap = copies[0]

    def show(self, first_lap: bool) -> None:
        """The walk begins in the open; later laps begin in the last one's gateway."""
        show_if(self._opening, first_lap)
        show_if(self._last_lap, not first_lap)


class Scenery:
    """Repeats the baked street lap after lap, and sways its cloth."""

    def __init__(
        self,
        parent: NodePath,
        baked: Baked,
        length_m: float,
        states: dict[Layer, RenderState],
        cone: Cone,
        haze_per_m: float,
        high: bool,
    ) -> None:
        self._sway = baked.sway * _SWAY_M
        self._cloth = baked.vertices[: len(baked.sway)].copy()
        self._rest = self._cloth["point"].copy()
        self._phase = self._rest @ np.array((2.1, 1.3, 2.6))
        self._cloth_data = geometry.vertex_data(self._cloth, changing=True)
        data = geometry.vertex_data(baked.vertices)
        materials = {
            layer: (self._cloth_data if layer == Layer.CLOTH else data, state)
            for layer, state in states.items()
        }
        levels = DetailLevels(
            baked,
            materials,
            _HIGH_DETAIL if high else 1.0,
            cone,
            0 if high else _FAINTEST_HAZE / haze_per_m,
        )
        self._ahead = _Laps(parent, levels.ahead, baked, length_m)
        self._aside = _Laps(parent, levels.aside, baked, length_m)

    def show(self, first_lap: bool, beyond_cone: bool) -> None:
        self._ahead.show(first_lap)
        self._aside.show(first_lap)
        show_if(self._aside.node, beyond_cone)

    def sway_cloth(self, time_s: float) -> None:
        wave = np.sin(self._phase + time_s * 1.9) + 0.5 * np.sin(self._phase * 0.4 + time_s * 0.83)
        self._cloth["point"] = self._rest + self._sway * wave[:, None]
        geometry.set_vertices(self._cloth_data, self._cloth)
