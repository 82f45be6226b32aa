"""Cuts a baked street into stretches, each with a level of detail for every distance."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from panda3d.core import BoundingBox, GeomNode, GeomVertexData, LODNode, NodePath, RenderState

from vrwalk.display.bake.baked import STRETCH_M, VIEW_M, Baked
from vrwalk.display.modelling.course import Course
from vrwalk.display.modelling.model import Layer
from vrwalk.display.scene import geometry
from vrwalk.market.street import GATEWAY_DEPTH_M

Materials = dict[tuple[Layer, int], tuple[GeomVertexData, RenderState]]  # by layer and page

BLOCK_STRETCHES = 4  # from afar this many are drawn as one, which saves draw calls
_NEAR_STEPS_M = (0, 7, 10, 13, 17, 23, 34, 60)
_FAR_STEPS_M = (34, 44, 58, 80, VIEW_M)
_MARGIN_M = 0.25  # for cloth in the wind


class DetailLevels(NamedTuple):
    """For a view in any direction."""

    baked: Baked
    materials: Materials
    course: Course
    detail: float  # how many times further off things are drawn than at low quality

    def block(self, first: int, last: int) -> NodePath:
        steps = self._graded(first, last, _FAR_STEPS_M)
        block = NodePath(steps)
        parts = block.attach_new_node("stretches")
        steps.add_switch(_FAR_STEPS_M[0], 0)
        for stretch in range(first, last + 1):
            if stretch in self.baked.stretches:
                parts.attach_new_node(self._graded(stretch, stretch, _NEAR_STEPS_M))
        return block

    def _graded(self, first: int, last: int, steps_m: tuple[float, ...]) -> LODNode:
        baked = self.baked
        rows = slice(*np.searchsorted(baked.stretches, [first, last + 1]))
        triangles, layers = baked.triangles[rows], baked.layers[rows]
        corners = baked.vertices.take(triangles)["point"]
        middle_m = GATEWAY_DEPTH_M + (first + last + 1) / 2 * STRETCH_M
        # As a distance from the middle of the stretches.
        reaches_m = baked.reaches_m[rows].clip(0) * self.detail - (corners[:, 0, 1] - middle_m)
        in_layer = {
            key: (layers == key[0]) & (baked.pages[rows] == key[1]) for key in self.materials
        }
        points = self.course.bent(corners).reshape(-1, 3).T.copy()
        bounds = BoundingBox(tuple(points.min(1) - _MARGIN_M), tuple(points.max(1) + _MARGIN_M))
        # The renderer sorts by the middle of a mesh's bounds, and tests only its node's.
        x, y = self.course.place(middle_m)
        core = BoundingBox((x - 1, y - 1, 0), (x + 1, y + 1, 3))
        steps = LODNode("stretch")
        steps.set_center((x, y, 1.5))
        for near_m, far_m in pairwise(steps_m):
            wanted = (reaches_m >= near_m + 0.5) | (near_m == 0)
            node = GeomNode("detail")
            for key, (data, state) in self.materials.items():
                if len(drawn := triangles.compress(in_layer[key] & wanted, axis=0)):
                    mesh = geometry.geom(data, drawn)
                    mesh.set_bounds(core)
                    node.add_geom(mesh, state)
            node.set_bounds(bounds)
            node.set_final(True)
            steps.add_child(node)
            steps.add_switch(far_m, near_m)
        return steps
