"""What moves by itself: fireworks, falling petals and the train."""

from math import radians, tan

import numpy as np
from panda3d.core import CardMaker, ColorBlendAttrib, GeomNode, NodePath, OmniBoundingVolume

from vrwalk.display.art.sky import paint_firework
from vrwalk.display.art.station import RAIL_HEIGHT_M, TRACK_BEYOND_M, train
from vrwalk.display.bake.baked import vertices
from vrwalk.display.modelling.colour import Colour, channels
from vrwalk.display.scene import geometry
from vrwalk.display.scene.geometry import MeshBuilder, texture

# Fireworks.
_DISTANCE_M = 500.0
_FIREWORK_LIFE_S = 8.0
# Bearing, height and radius in degrees, and colour.
_SHELLS = (
    (-7, 20, 7, (1.0, 0.75, 0.3)),
    (7, 22, 5.5, (1.0, 0.45, 0.7)),
    (1.5, 15, 4, (0.45, 0.9, 1.0)),
)

# Petals.
_PETAL_COUNT = 130
_AHEAD_M = 18.0
_HEIGHT_M = 4.2
_ASIDE_M = (1.1, 4.2)  # none comes at the walker's face
_FALL_M_S = 0.3
_OUTLINE_M = np.array([(-0.03, 0), (0, -0.021), (0.03, 0), (0, 0.021)])

# The train.
_TRAIN_TRIGGER_M = 42.0  # it sets off when the walker is this far from the lap's end
_ARRIVAL_S = 20.0
_RUN_IN_M = 62.0
_PACE_M_S = 0.9  # for a walker who is first seen already near, as in a snapshot


class Fireworks:
    """Distant fireworks, which open and fade slowly: nothing may flash."""

    def __init__(self, backdrop: NodePath) -> None:
        root = backdrop.attach_new_node("fireworks")
        root.set_texture(texture(paint_firework(), mipmaps=True))
        root.set_attrib(
            ColorBlendAttrib.make(
                ColorBlendAttrib.M_add, ColorBlendAttrib.O_one, ColorBlendAttrib.O_one
            )
        )
        root.set_bin("unsorted", 0)
        root.set_depth_write(False)
        root.set_fog_off()
        maker = CardMaker("shell")
        maker.set_frame(-1, 1, -1, 1)
        self._cards = [root.attach_new_node(maker.generate()) for _ in _SHELLS]

    def update(self, time_s: float) -> None:
        for index, (card, (*angles, colour)) in enumerate(zip(self._cards, _SHELLS, strict=True)):
            age = (time_s / _FIREWORK_LIFE_S + 0.2 + index / len(_SHELLS)) % 1
            x, z, radius = (_DISTANCE_M * tan(radians(angle)) for angle in angles)
            card.set_pos(x, _DISTANCE_M, z - 12 * age**2)
            card.set_scale(radius * (1.05 - (1 - age) ** 5))
            red, green, blue = (value * min(age * 8, 1) * (1 - age**3) for value in colour)
            card.set_color(red, green, blue, 1)


class Petals:
    """Petals, leaves or snow drifting down on either side of the way."""

    def __init__(self, parent: NodePath, colours: tuple[Colour, ...]) -> None:
        random = np.random.default_rng(0)
        self._x = random.uniform(*_ASIDE_M, (_PETAL_COUNT, 1)) * random.choice(
            (-1, 1), (_PETAL_COUNT, 1)
        )
        self._y, self._z, self._phase = random.uniform(0, 100, (3, _PETAL_COUNT, 1))
        tints = np.resize([channels(colour) for colour in colours], (_PETAL_COUNT, 3)) / 255
        self._table = vertices(np.zeros((_PETAL_COUNT * 4, 3)), tints.repeat(4, axis=0))
        self._data = geometry.vertex_data(self._table, changing=True)
        triangles = (np.arange(_PETAL_COUNT)[:, None] * 4 + (0, 1, 2, 0, 2, 3)).reshape(-1, 3)
        mesh, node = geometry.geom(self._data, triangles), GeomNode("petals")
        mesh.set_bounds(OmniBoundingVolume())
        node.add_geom(mesh)
        self._node = parent.attach_new_node(node)
        self._node.set_two_sided(True)

    def update(self, time_s: float, route_m: float, lap_m: float) -> None:
        turn = self._phase + time_s * 1.3
        ahead_m = (self._y - route_m) % _AHEAD_M
        along, across = _OUTLINE_M.T[:, None] * np.minimum((_AHEAD_M - ahead_m) / 4, 1)
        x = self._x + 0.18 * np.sin(turn * 0.6) + along * np.cos(turn) - across * np.sin(turn)
        self._node.set_y(lap_m)
        y = ahead_m + across * np.cos(turn * 0.7)
        z = (
            (self._z - time_s * _FALL_M_S) % _HEIGHT_M
            + along * np.sin(turn)
            + across * np.cos(turn)
        )
        self._table["point"] = np.stack([x, y, z], axis=-1).reshape(-1, 3)
        geometry.set_vertices(self._data, self._table)


class Train:
    """The train, which draws in over the station as the walker comes near."""

    def __init__(self, parent: NodePath, length_m: float, builder: MeshBuilder) -> None:
        self._length_m = length_m
        self.node = builder.make(train)
        self.node.reparent_to(parent)
        self.node.set_pos(0, length_m + TRACK_BEYOND_M, RAIL_HEIGHT_M)
        self._called: tuple[float, float] | None = None  # the lap, and the time

    def update(self, time_s: float, route_m: float) -> None:
        lap, at_m = divmod(route_m, self._length_m)
        overdue_m = _TRAIN_TRIGGER_M - (self._length_m - at_m)
        if overdue_m < 0:
            self.node.hide()
            return
        if self._called is None or self._called[0] != lap:
            self._called = lap, time_s - overdue_m / _PACE_M_S
        left = min(max(1 - (time_s - self._called[1]) / _ARRIVAL_S, 0), 1)
        self.node.set_x(_RUN_IN_M * left**2)  # even braking
        self.node.show()
