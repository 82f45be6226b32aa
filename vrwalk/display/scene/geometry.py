"""Hands numpy arrays to Panda3D, and makes the meshes of things that move."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from panda3d.core import (
    ColorAttrib,
    Geom,
    GeomNode,
    GeomTriangles,
    GeomVertexArrayFormat,
    GeomVertexData,
    GeomVertexFormat,
    NodePath,
    SamplerState,
    Texture,
    TransparencyAttrib,
)

from vrwalk.display.bake.baked import vertices
from vrwalk.display.modelling.colour import Daylight, open_air_light
from vrwalk.display.modelling.mesh import face_vectors, gather
from vrwalk.display.modelling.model import Model
from vrwalk.display.modelling.shapes import Array, unit

_FADE_S = 0.7


@cache
def _format() -> GeomVertexFormat:
    columns = GeomVertexArrayFormat()
    columns.add_column("vertex", 3, Geom.NT_float32, Geom.C_point)
    columns.add_column("color", 4, Geom.NT_uint8, Geom.C_color)
    columns.add_column("texcoord", 2, Geom.NT_float32, Geom.C_texcoord)
    return GeomVertexFormat.register_format(GeomVertexFormat(columns))


def vertex_data(vertices: Array, changing: bool = False) -> GeomVertexData:
    data = GeomVertexData("street", _format(), Geom.UH_dynamic if changing else Geom.UH_static)
    set_vertices(data, vertices)
    return data


def set_vertices(data: GeomVertexData, vertices: Array) -> None:
    data.modify_array_handle(0).set_data(vertices.tobytes())


def geom(data: GeomVertexData, triangles: Array) -> Geom:
    primitive = GeomTriangles(Geom.UH_static)
    primitive.set_index_type(Geom.NT_uint32)
    primitive.modify_vertices().modify_handle().set_data(triangles.astype(np.uint32).tobytes())
    made = Geom(data)
    made.add_primitive(primitive)
    return made


def simple_node(vertices: Array, triangles: Array) -> NodePath:
    node = GeomNode("mesh")
    node.add_geom(geom(vertex_data(vertices), triangles))
    node.set_attrib(ColorAttrib.make_vertex())
    return NodePath(node)


def texture(bgra: Array, mipmaps: bool) -> Texture:
    made = Texture("picture")
    height, width = bgra.shape[:2]
    made.setup_2d_texture(width, height, Texture.T_unsigned_byte, Texture.F_rgba8)
    made.set_ram_image(np.ascontiguousarray(bgra).reshape(-1))
    made.set_keep_ram_image(False)
    made.wrap_u = made.wrap_v = SamplerState.WM_clamp
    made.minfilter = SamplerState.FT_linear_mipmap_linear if mipmaps else SamplerState.FT_linear
    return made


def show_if(node: NodePath, wanted: bool) -> None:
    if wanted:
        node.show()
    else:
        node.hide()


class Fade:
    """Brings a node in and takes it away gradually, since what pops up can startle."""

    def __init__(self, node: NodePath) -> None:
        self._node, self._opacity = node, 0.0
        node.hide()

    def update(self, wanted: bool, elapsed_s: float) -> None:
        change = elapsed_s / _FADE_S if wanted else -elapsed_s / _FADE_S
        self._opacity = opacity = min(max(self._opacity + change, 0.0), 1.0)
        show_if(self._node, opacity > 0)
        self._node.set_alpha_scale(opacity)
        if opacity < 1:
            self._node.set_transparency(TransparencyAttrib.M_alpha)
        else:
            self._node.clear_transparency()


class MeshBuilder(NamedTuple):
    """Makes the meshes of things that move, which cannot have the street's light baked in."""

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
