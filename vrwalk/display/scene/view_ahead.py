"""For each metre of the route, just the triangles that a walker who looks straight on can see."""

from math import ceil, floor
from typing import NamedTuple

import numpy as np
from panda3d.core import GeomNode, NodePath, OmniBoundingVolume, SwitchNode

from vrwalk.display.bake import baked as limits
from vrwalk.display.bake.baked import VIEW_M, Baked
from vrwalk.display.modelling.course import Course
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene import geometry
from vrwalk.display.scene.detail import Materials
from vrwalk.market.street import GATEWAY_DEPTH_M

_MARGIN_M = 0.15  # for the eyes' spacing, and for cloth in the wind
_BEND_DOUBT = 1.0  # a correction for a bend is trusted to within this share of itself
_MOST_CELLS = 400  # in a lap; a longer street has longer cells


class Cone(NamedTuple):
    """What a view straight ahead takes in: metres aside and up for each metre forward."""

    across: float
    up: float
    eye_height_m: float

    @property
    def sighted(self) -> bool:
        """Whether the baked occlusion holds for this view."""
        lowest_m, highest_m = limits.SIGHTED_EYE_HEIGHTS_M
        narrow = self.across <= limits.SIGHTED_ACROSS and self.up <= limits.SIGHTED_UP
        return narrow and lowest_m <= self.eye_height_m <= highest_m

    def lost_at_m(self, corners: Array, course: Course) -> Array:
        """The place on the route where each triangle of a straight model passes out of view."""
        at_m = self._lost_after_m(corners)
        if course.straight:
            return at_m
        at_m = np.maximum(at_m, corners[:, 0, 1] - VIEW_M)
        error_m = self._lost_after_m(course.seen_from(at_m[:, None], course.bent(corners)))
        return np.asarray(at_m + error_m + _BEND_DOUBT * np.abs(error_m))

    def _lost_after_m(self, corners: Array) -> Array:
        x, y, z = np.ascontiguousarray(corners.T)
        edges = ((x, self.across), (-x, self.across), (z - self.eye_height_m, self.up))
        lost_m = [(y - (out - _MARGIN_M) / slope).max(axis=0) for out, slope in edges]
        return np.asarray(np.min(lost_m, axis=0))


class ViewAhead:
    """A few large meshes, which cost a renderer far less than many small ones."""

    def __init__(
        self, parent: NodePath, baked: Baked, materials: Materials, cone: Cone, course: Course
    ) -> None:
        length_m = course.length_m
        self.node = parent.attach_new_node("ahead")
        self._materials, self._course = materials, course
        self._cell_m = max(1.0, length_m / _MOST_CELLS)
        corners = baked.vertices["point"].take(baked.triangles, axis=0)
        nearest_m, furthest_m = baked.sighted_m.T if cone.sighted else (-np.inf, np.inf)
        reach_m = np.minimum(baked.reaches_m, furthest_m).clip(max=VIEW_M)
        self._from_m = corners[:, 0, 1] - reach_m
        self._until_m = np.minimum(cone.lost_at_m(corners, course), corners[:, 0, 1] - nearest_m)
        lap = self._cells(baked, baked.stretches >= 0, -VIEW_M, length_m + GATEWAY_DEPTH_M)
        opening = self._cells(
            baked, baked.stretches < 0, -VIEW_M, GATEWAY_DEPTH_M + limits.STRETCH_M
        )
        # The walk begins in the open; later laps begin in the last one's gateway.
        self._opening = self._switch(opening, 0)
        self._last_lap = self._switch(lap, -1)
        self._laps = [self._switch(lap, index) for index in range(ceil(VIEW_M / length_m) + 1)]

    def show(self, at_m: float, first_lap: bool) -> None:
        (self._last_lap if first_lap else self._opening)[0].hide()
        for copy, start_m in (self._opening if first_lap else self._last_lap, *self._laps):
            switch = copy.node()
            assert isinstance(switch, SwitchNode)
            cell = floor((at_m - start_m + VIEW_M) / self._cell_m)
            geometry.show_if(copy, 0 <= cell < switch.get_num_children())
            switch.set_visible_child(max(cell, 0))

    def _cells(self, baked: Baked, wanted: Array, first_m: float, last_m: float) -> list[GeomNode]:
        cell_m = self._cell_m
        starts_m = np.arange(first_m, last_m, cell_m)
        cells = [GeomNode("cell") for _ in starts_m]
        wanted = wanted & (self._from_m < self._until_m)
        for (layer, page), (data, state) in self._materials.items():
            rows = np.flatnonzero(wanted & (baked.layers == layer) & (baked.pages == page))
            triangles, from_m, until_m = (
                values[rows] for values in (baked.triangles, self._from_m, self._until_m)
            )
            for cell, at_m in zip(cells, starts_m.tolist(), strict=True):
                shown = (from_m < at_m + cell_m) & (until_m > at_m)
                if len(drawn := triangles.compress(shown, axis=0)):
                    mesh = geometry.geom(data, drawn)
                    mesh.set_bounds(OmniBoundingVolume())
                    cell.add_geom(mesh, state)
        return cells

    def _switch(self, cells: list[GeomNode], lap: int) -> tuple[NodePath, float]:
        """The copy for that lap, and how far along the route it starts."""
        switch = SwitchNode("lap")
        for cell in cells:
            switch.add_child(cell)
        copy = self.node.attach_new_node(switch)
        copy.set_pos(*lap * self._course.lap)
        return copy, lap * self._course.length_m
