"""Makes the meshes of things that move, which cannot have the street's light baked in."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from panda3d.core import NodePath

from vrwalk.display.bake.baked import vertices
from vrwalk.display.craft.daylight import Daylight, open_air_light
from vrwalk.display.craft.mesh import face_vectors, gather
from vrwalk.display.craft.model import Model
from vrwalk.display.craft.shapes import unit
from vrwalk.display.stage.geometry import simple_node


class Workshop(NamedTuple):
    daylight: Daylight
    high: bool

    def make(
        self, build: Callable[[Model], None], turn: float = 0, front: bool = False
    ) -> NodePath:
        """With `front`, what faces +y is left out."""
        model = Model()
        with model.at(turn=turn), model.finish(smooth=self.high):
            build(model)
        mesh = gather(model.pieces)
        light = open_air_light(mesh.normals, self.daylight)
        glow = np.array([piece.finish.glow for piece in model.pieces])[mesh.owners, None]
        colours = mesh.colours * (light + (1 - light) * glow)
        faces = unit(face_vectors(mesh.points[mesh.triangles]))
        behind = front & (faces[:, 1] > 0.3 + faces[:, 2].clip(0))  # a bow shows the shoulders
        return simple_node(vertices(mesh.points, colours), mesh.triangles[~behind])
