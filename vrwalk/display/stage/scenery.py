"""All of a street that stays in its place, in stretches that lose detail with distance."""

from itertools import pairwise
from math import ceil

import numpy as np
from panda3d.core import (
    AlphaTestAttrib,
    BoundingBox,
    ColorBlendAttrib,
    CullBinAttrib,
    CullBinManager,
    DepthWriteAttrib,
    FogAttrib,
    GeomNode,
    LODNode,
    NodePath,
    RenderAttrib,
    RenderState,
    Texture,
    TextureAttrib,
    TransparencyAttrib,
)

from vrwalk.display.bake.baked import STRETCH_M, VIEW_M, Baked
from vrwalk.display.craft.model import Layer
from vrwalk.display.craft.shapes import Array
from vrwalk.display.stage import geometry
from vrwalk.market.street import GATEWAY_DEPTH_M

_NEAR_STEPS_M = (0, 5.5, 7, 9, 11, 13, 16, 19, 23, 28, 34, 60)
_FAR_STEPS_M = (34, 40, 48, 58, 72, 95, VIEW_M)
_BLOCK_STRETCHES = 4
_HIGH_DETAIL = 4.0  # times as far
_SWAY_M = 0.09
# Near things first, so that what they hide is never textured; then the ground, then the sky.
_SOLID_BIN, _GROUND_BIN, SKY_BIN = "solid", "ground", "sky"


def declare_bins() -> None:
    bins = CullBinManager.get_global_ptr()
    for sort, name in enumerate((_SOLID_BIN, _GROUND_BIN, SKY_BIN), start=21):
        if bins.find_bin(name) < 0:
            kind = bins.BT_fixed if name == SKY_BIN else bins.BT_front_to_back
            bins.add_bin(name, kind, sort)


class Scenery:
    def __init__(
        self,
        parent: NodePath,
        baked: Baked,
        length_m: float,
        atlas: Texture,
        high: bool,
        layers: frozenset[Layer] = frozenset(Layer),
    ) -> None:
        self._baked = baked
        self._cloth = baked.vertices[: len(baked.sway)].copy()
        self._cloth_data = geometry.vertex_data(self._cloth, changing=True)
        self._data = geometry.vertex_data(baked.vertices)
        self._states = {layer: _state(layer, atlas, high) for layer in layers}
        lap, self._opening = NodePath("lap"), parent.attach_new_node("opening")
        self._detail = _HIGH_DETAIL if high else 1.0
        self._block(int(baked.stretches[0]), -1).reparent_to(self._opening)
        for first in range(0, baked.stretches[-1] + 1, _BLOCK_STRETCHES):
            self._block(first, first + _BLOCK_STRETCHES - 1).reparent_to(lap)
        self._laps = []
        for index in range(-1, ceil(VIEW_M / length_m) + 1):
            self._laps.append(lap.instance_under_node(parent, "lap"))
            self._laps[-1].set_y(index * length_m)

    def show_lap(self, lap: int) -> None:
        """The walk begins in the open; later laps begin in the last one's gateway."""
        self._laps[0].show() if lap else self._laps[0].hide()
        self._opening.hide() if lap else self._opening.show()

    def stir(self, time_s: float) -> None:
        rest = self._baked.vertices["point"][: len(self._cloth)]
        phase = rest @ np.float32((2.1, 1.3, 2.6))
        wave = np.sin(phase + time_s * 1.9) + 0.5 * np.sin(phase * 0.4 + time_s * 0.83)
        self._cloth["point"] = rest + self._baked.sway * (wave[:, None] * _SWAY_M / 1.5)
        geometry.set_vertices(self._cloth_data, self._cloth)

    def _block(self, first: int, last: int) -> NodePath:
        """From afar, several stretches are drawn as one, which saves draw calls."""
        block, steps = self._graded(first, last, _FAR_STEPS_M)
        parts = block.attach_new_node("stretches")
        steps.add_switch(_FAR_STEPS_M[0], 0)
        for stretch in range(first, last + 1):
            if stretch in self._baked.stretches:
                self._graded(stretch, stretch, _NEAR_STEPS_M)[0].reparent_to(parts)
        return block

    def _graded(
        self, first: int, last: int, steps_m: tuple[float, ...]
    ) -> tuple[NodePath, LODNode]:
        """A version of these stretches for each step of distance."""
        baked = self._baked
        rows = slice(*np.searchsorted(baked.stretches, [first, last + 1]))
        triangles, layers = baked.triangles[rows], baked.layers[rows]
        middle_m = GATEWAY_DEPTH_M + (first + last + 1) / 2 * STRETCH_M
        points = baked.vertices["point"][triangles[:, 0]]
        # As a distance from the middle of the stretches.
        reaches_m = baked.reaches_m[rows].clip(0) * self._detail - (points[:, 1] - middle_m)
        bounds = _bounds(baked.vertices["point"][triangles.ravel()])
        # The renderer sorts by the middle of a mesh's bounds, and tests only its node's.
        core = BoundingBox((-1, middle_m - 1, 0), (1, middle_m + 1, 3))
        steps = LODNode("stretch")
        steps.set_center((0, middle_m, 1.5))
        for near_m, far_m in pairwise(steps_m):
            node = GeomNode("detail")
            wanted = (reaches_m >= (2 * near_m + far_m) / 3) | (near_m == 0)
            for layer, state in self._states.items():
                chosen = triangles[(layers == layer) & wanted]
                if len(chosen):
                    data = self._cloth_data if layer == Layer.CLOTH else self._data
                    mesh = geometry.geom(data, chosen)
                    mesh.set_bounds(core)
                    node.add_geom(mesh, state)
            node.set_bounds(bounds)
            node.set_final(True)
            steps.add_child(node)
            steps.add_switch(far_m, near_m)
        return NodePath(steps), steps


def _bounds(points: Array) -> BoundingBox:
    return BoundingBox(tuple(points.min(axis=0) - _SWAY_M), tuple(points.max(axis=0) + _SWAY_M))


def _state(layer: Layer, atlas: Texture, high: bool) -> RenderState:
    if layer == Layer.PLAIN:
        return RenderState.make_empty()
    attributes: list[RenderAttrib] = [TextureAttrib.make(atlas)]
    if layer == Layer.HALO:
        one = ColorBlendAttrib.O_one
        attributes += [
            ColorBlendAttrib.make(ColorBlendAttrib.M_add, one, one),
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
