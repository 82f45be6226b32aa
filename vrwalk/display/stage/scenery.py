"""All of a street that stays in its place, repeated lap after lap."""

from collections.abc import Callable
from math import ceil

import numpy as np
from panda3d.core import NodePath, RenderState

from vrwalk.display.bake.baked import VIEW_M, Baked
from vrwalk.display.craft.model import Layer
from vrwalk.display.stage import geometry
from vrwalk.display.stage.detail import BLOCK_STRETCHES, Cone, Grader
from vrwalk.display.stage.geometry import show_if

_HIGH_DETAIL = 4.0
_FAINTEST_HAZE = 0.17  # distance times density: it veils 3%
_SWAY_M = 0.06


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
        grader = Grader(
            baked,
            materials,
            _HIGH_DETAIL if high else 1.0,
            cone,
            0 if high else _FAINTEST_HAZE / haze_per_m,
        )
        self._ahead = _Laps(parent, grader.ahead, baked, length_m)
        self._aside = _Laps(parent, grader.aside, baked, length_m)

    def show(self, first_lap: bool, beyond_cone: bool) -> None:
        self._ahead.show(first_lap)
        self._aside.show(first_lap)
        show_if(self._aside.node, beyond_cone)

    def stir(self, time_s: float) -> None:
        wave = np.sin(self._phase + time_s * 1.9) + 0.5 * np.sin(self._phase * 0.4 + time_s * 0.83)
        self._cloth["point"] = self._rest + self._sway * wave[:, None]
        geometry.set_vertices(self._cloth_data, self._cloth)
