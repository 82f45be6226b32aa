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
    ShaderAttrib,
    Texture,
    TextureAttrib,
    TransparencyAttrib,
)

from vrwalk.display.art.sky import HALF_SWEEP_DEG, TOP_DEG
from vrwalk.display.bake.baked import VIEW_M, Baked, vertices
from vrwalk.display.modelling.colour import Colour, Daylight, channels
from vrwalk.display.modelling.course import Course
from vrwalk.display.modelling.model import Layer
from vrwalk.display.modelling.shapes import Array, skin
from vrwalk.display.scene import geometry
from vrwalk.display.scene.detail import BLOCK_STRETCHES, DetailLevels
from vrwalk.display.scene.geometry import show_if
from vrwalk.display.scene.shaders import hazy
from vrwalk.display.scene.view_ahead import Cone, ViewAhead

# Layer by layer and then the sky, so that what plain things hide is never textured.
_BIN = "street"

_SKY_M = 1000.0
_BELOW_RIVERS_M = -0.9

_HIGH_DETAIL = 4.0
_SWAY_M = 0.06


def declare_bins() -> None:
    """Sets the order in which a street's layers are drawn."""
    bins = CullBinManager.get_global_ptr()
    if bins.find_bin(_BIN) < 0:
        bins.add_bin(_BIN, bins.BT_fixed, 21)


def layer_state(layer: Layer, atlas: Texture, high: bool) -> RenderState:
    attributes: list[RenderAttrib] = [] if layer == Layer.PLAIN else [TextureAttrib.make(atlas)]
    if not high and layer != Layer.HALO:
        attributes.append(ShaderAttrib.make(hazy(layer != Layer.PLAIN, layer == Layer.CUTOUT)))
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
    state = RenderState.make(CullBinAttrib.make("unsorted" if layer == Layer.HALO else _BIN, layer))
    for attribute in attributes:
        state = state.add_attrib(attribute)
    return state


def backdrop(sky: Array, daylight: Daylight, plain: Colour | None, paved_m: float) -> NodePath:
    """The sky, the hills and the plain, which keep their distance however far one walks.

    With no `plain` the street is indoors, and all that lies beyond it is haze. `paved_m` is the
    width of the ground that the street covers all the way, or 0.
    """
    root = NodePath("backdrop")
    parts = [_dome(sky, -90 if plain is None else -1)]
    if plain is not None:
        parts.insert(0, _plain(plain, daylight, paved_m))
    for order, part in enumerate(parts):
        part.reparent_to(root)
        part.set_bin(_BIN, len(Layer) + order)
    return root


def _dome(sky: Array, lowest_deg: float) -> NodePath:
    heights_deg = [lowest_deg, 0, 11, 22, 34, TOP_DEG, 90] if lowest_deg > -90 else [-90, 0, 90]
    bearing, height = np.meshgrid(np.arange(-180, 181, 12), heights_deg)
    across, up = np.radians(bearing), np.radians(height)
    grid = np.stack([np.sin(across) * np.cos(up), np.cos(across) * np.cos(up), np.sin(up)], -1)
    shape = skin(grid * _SKY_M)
    uvs = np.stack([0.5 + bearing / (2 * HALF_SWEEP_DEG), height / TOP_DEG], -1).reshape(-1, 2)
    dome = geometry.simple_node(vertices(shape.points, np.ones(3), uvs), shape.triangles)
    dome.set_texture(geometry.texture(sky, mipmaps=False))
    dome.set_fog_off()
    return dome


def _plain(colour: Colour, daylight: Daylight, paved_m: float) -> NodePath:
    """With a gap where a straight road and its verges cover it."""
    half_m = max(paved_m / 2 - 0.5, 2)
    across, along = (np.array([-600, -100, -30, -n, n, 30, 100, 600]) for n in (half_m, 1))
    x, y = np.meshgrid(across, along)
    shape = skin(np.stack([x, y, np.full(x.shape, -0.08 if paved_m else _BELOW_RIVERS_M)], -1))
    light = np.sum([daylight.sun, daylight.sky, daylight.bounce], axis=0)
    colours = np.array(channels(colour)) / 255 * light
    covered = (np.abs(shape.points[shape.triangles, :2]) <= (half_m, 100)).all(axis=(1, 2))
    covered &= shape.points[shape.triangles, 1].min(axis=1) > 0
    covered &= paved_m > 0
    return geometry.simple_node(vertices(shape.points, colours), shape.triangles[~covered])


class _Laps:
    def __init__(
        self, parent: NodePath, cut: Callable[[int, int], NodePath], baked: Baked, course: Course
    ) -> None:
        self.node = parent.attach_new_node("laps")
        self._opening = cut(int(baked.stretches[0]), -1)
        self._opening.reparent_to(self.node)
        lap = NodePath("lap")
        for first in range(0, baked.stretches[-1] + 1, BLOCK_STRETCHES):
            cut(first, first + BLOCK_STRETCHES - 1).reparent_to(lap)
        copies = []
        for index in range(-1, ceil(VIEW_M / course.length_m) + 1):
            copies.append(lap.instance_under_node(self.node, "lap"))
            copies[-1].set_pos(*index * course.lap)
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
        course: Course,
        pages: list[Texture],
        cone: Cone,
        high: bool,
    ) -> None:
        self._sway = baked.sway * _SWAY_M
        table = baked.vertices.copy()
        table["point"] = course.bent(table["point"])
        self._cloth = table[: len(baked.sway)].copy()
        self._rest = self._cloth["point"].copy()
        self._phase = self._rest @ np.array((2.1, 1.3, 2.6))
        self._cloth_data = geometry.vertex_data(self._cloth, changing=True)
        data = geometry.vertex_data(table)
        materials = {
            (layer, page): (
                self._cloth_data if layer == Layer.CLOTH else data,
                layer_state(layer, atlas, high),
            )
            for layer in Layer
            for page, atlas in enumerate(pages)
        }
        levels = DetailLevels(baked, materials, course, _HIGH_DETAIL if high else 1.0)
        self._around = _Laps(parent, levels.block, baked, course)
        self._ahead = None if high else ViewAhead(parent, baked, materials, cone, course)

    def show(self, at_m: float, first_lap: bool, beyond_cone: bool) -> None:
        self._around.show(first_lap)
        if self._ahead:
            self._ahead.show(at_m, first_lap)
            show_if(self._ahead.node, not beyond_cone)
            show_if(self._around.node, beyond_cone)

    def sway_cloth(self, time_s: float) -> None:
        wave = np.sin(self._phase + time_s * 1.9) + 0.5 * np.sin(self._phase * 0.4 + time_s * 0.83)
        self._cloth["point"] = self._rest + self._sway * wave[:, None]
        geometry.set_vertices(self._cloth_data, self._cloth)
