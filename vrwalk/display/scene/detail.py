"""Cuts a baked street into stretches, each with a level of detail for every distance."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from panda3d.core import (
    BoundingBox,
    FogAttrib,
    GeomNode,
    GeomVertexData,
    LODNode,
    NodePath,
    RenderState,
)

from vrwalk.display.bake.baked import STRETCH_M, VIEW_M, Baked
from vrwalk.display.modelling.model import Layer
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene import geometry
from vrwalk.market.street import GATEWAY_DEPTH_M

BLOCK_STRETCHES = 4  # from afar this many are drawn as one, which saves draw calls
_NEAR_STEPS_M = (0, 2.5, 4, 5.5, 7, 9, 11, 13, 16, 19, 23, 28, 34, 60)
_FAR_STEPS_M = (34, 40, 48, 58, 72, 95, VIEW_M)
_MARGIN_M = 0.25  # for the eyes' spacing, and for cloth in the wind


class Cone(NamedTuple):
    """What a view straight ahead takes in: metres aside and up for each metre forward."""

    across: float
    up: float
    eye_height_m: float

    def lost_at_m(self, corners: Array) -> Array:
        """The place on the route where each triangle passes out of this view."""
        x, y, z = np.ascontiguousarray(corners.T)
        edges = ((x, self.across), (-x, self.across), (z - self.eye_height_m, self.up))
        lost_m = [(y - (out - _MARGIN_M) / slope).max(axis=0) for out, slope in edges]
        return np.asarray(np.min(lost_m, axis=0))


class DetailLevels(NamedTuple):
    baked: Baked
    materials: dict[Layer, tuple[GeomVertexData, RenderState]]
    detail: float  # how many times further off things are drawn than at low quality
    cone: Cone
    clear_m: float  # haze is too faint to see this near, and it is costly to draw

    def ahead(self, first: int, last: int) -> NodePath:
        """What shows of these stretches to a walker who looks straight on."""
        steps = self._graded(first, last, _FAR_STEPS_M, in_cone=None)
        block = NodePath(steps)
        self._near(first, last, in_cone=True).reparent_to(block)
        steps.add_switch(_FAR_STEPS_M[0], 0)
        return block

    def aside(self, first: int, last: int) -> NodePath:
        """What a turned view sees besides."""
        return self._near(first, last, in_cone=False)

    def _near(self, first: int, last: int, in_cone: bool) -> NodePath:
        parts = NodePath("stretches")
        for stretch in range(first, last + 1):
            if stretch in self.baked.stretches:
                parts.attach_new_node(self._graded(stretch, stretch, _NEAR_STEPS_M, in_cone))
        return parts

    def _graded(
        self, first: int, last: int, steps_m: tuple[float, ...], in_cone: bool | None
    ) -> LODNode:
        """With the triangles inside the cone, those outside it or, given None, both."""
        baked = self.baked
        rows = slice(*np.searchsorted(baked.stretches, [first, last + 1]))
        triangles, layers = baked.triangles[rows], baked.layers[rows]
        corners = baked.vertices.take(triangles)["point"]
        middle_m = GATEWAY_DEPTH_M + (first + last + 1) / 2 * STRETCH_M
        # As a distance from the middle of the stretches.
        reaches_m = baked.reaches_m[rows].clip(0) * self.detail - (corners[:, 0, 1] - middle_m)
        lost_at_m = self.cone.lost_at_m(corners)
        in_layer = {layer: layers == layer.value for layer in self.materials}
        points = corners.reshape(-1, 3).T.copy()
        bounds = BoundingBox(tuple(points.min(1) - _MARGIN_M), tuple(points.max(1) + _MARGIN_M))
        # The renderer sorts by the middle of a mesh's bounds, and tests only its node's.
        core = BoundingBox((-1, middle_m - 1, 0), (1, middle_m + 1, 3))
        steps = LODNode("stretch")
        steps.set_center((0, middle_m, self.cone.eye_height_m))
        for near_m, far_m in pairwise(steps_m):
            wanted = (reaches_m >= near_m + 0.5) | (near_m == 0)
            if in_cone is not None:
                wanted &= (lost_at_m >= middle_m - far_m) == in_cone
            node = GeomNode("detail")
            for layer, (data, state) in self.materials.items():
                if len(drawn := triangles.compress(in_layer[layer] & wanted, axis=0)):
                    mesh = geometry.geom(data, drawn)
                    mesh.set_bounds(core)
                    node.add_geom(mesh, state)
            if far_m <= self.clear_m:
                node.set_attrib(FogAttrib.make_off())
            node.set_bounds(bounds)
            node.set_final(True)
            steps.add_child(node)
            steps.add_switch(far_m, near_m)
        return steps
