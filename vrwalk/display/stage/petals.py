"""Cherry petals drifting down on either side of the way."""

import numpy as np
from panda3d.core import GeomNode, NodePath, OmniBoundingVolume

from vrwalk.display.bake.baked import vertices
from vrwalk.display.stage import geometry

_COUNT = 130
_AHEAD_M = 18.0
_HEIGHT_M = 4.2
_ASIDE_M = (1.1, 4.2)  # none comes at the walker's face
_FALL_M_S = 0.3
_OUTLINE_M = np.array([(-0.03, 0), (0, -0.021), (0.03, 0), (0, 0.021)])


class Petals:
    def __init__(self, parent: NodePath) -> None:
        random = np.random.default_rng(0)
        self._x = random.uniform(*_ASIDE_M, (_COUNT, 1)) * random.choice((-1, 1), (_COUNT, 1))
        self._y, self._z, self._phase = random.uniform(0, 100, (3, _COUNT, 1))
        self._table = vertices(np.zeros((_COUNT * 4, 3)), np.array((1, 0.86, 0.9)))
        self._data = geometry.vertex_data(self._table, changing=True)
        triangles = (np.arange(_COUNT)[:, None] * 4 + (0, 1, 2, 0, 2, 3)).reshape(-1, 3)
        mesh, node = geometry.geom(self._data, triangles), GeomNode("petals")
        mesh.set_bounds(OmniBoundingVolume())
        node.add_geom(mesh)
        parent.attach_new_node(node).set_two_sided(True)

    def update(self, time_s: float, route_m: float, lap_m: float) -> None:
        turn = self._phase + time_s * 1.3
        ahead_m = (self._y - route_m) % _AHEAD_M
        along, across = _OUTLINE_M.T[:, None] * np.minimum((_AHEAD_M - ahead_m) / 4, 1)
        x = self._x + 0.18 * np.sin(turn * 0.6) + along * np.cos(turn) - across * np.sin(turn)
        y = lap_m + ahead_m + across * np.cos(turn * 0.7)
        z = (
            (self._z - time_s * _FALL_M_S) % _HEIGHT_M
            + along * np.sin(turn)
            + across * np.cos(turn)
        )
        self._table["point"] = np.stack([x, y, z], axis=-1).reshape(-1, 3)
        geometry.set_vertices(self._data, self._table)
