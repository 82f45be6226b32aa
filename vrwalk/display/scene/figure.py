"""One person, ready to draw: a single mesh, with less detail further off."""

from bisect import bisect
from collections.abc import Sequence

import numpy as np
from panda3d.core import BoundingSphere, GeomNode, NodePath, SamplerState, SwitchNode, Texture

from vrwalk.display.art.people import page
from vrwalk.display.art.people.fabrics import paint_page
from vrwalk.display.art.people.look import Look
from vrwalk.display.art.people.parts import Detail, Part
from vrwalk.display.art.people.skeleton import Pose, joint_matrices
from vrwalk.display.art.people.whole import Belonging, person, proportions
from vrwalk.display.bake.baked import vertices
from vrwalk.display.modelling.colour import Daylight, open_air_light
from vrwalk.display.modelling.mesh import face_vectors
from vrwalk.display.modelling.shapes import Array, unit
from vrwalk.display.scene import geometry
from vrwalk.display.scene.geometry import MeshBuilder

_BOUNDS = BoundingSphere((0, 0, 0.9), 1.2)
# What turns away from the walker is darker and warmer, which sets a figure off from the street.
_FACING_GAIN, _EDGE_LOSS = 1.08, np.array((0.2, 0.26, 0.26))
_LANTERN_GAIN = 1.2
_TO_WALKER = unit(np.array((0.0, -1.0, 0.35)))
_BACKWARDS = 0.55  # of a normal: from afar, what faces further back than this never shows
# Where the finest mesh gives way, and where the texture does.
_LOW_LIMITS_M, _HIGH_LIMITS_M = (4.5, 10.0), (12.0, 45.0)
_LEAST_DISTANT_AREA_M2 = 0.0016  # a few pixels
_SHUT_EYES_SHIFT = (page.SHUT_EYES.x - page.FACE.x) / page.PAGE_PX


class _Mesh:
    def __init__(self, part: Part, usual: Pose, daylight: Daylight, away: bool) -> None:
        self._part, self._daylight, self._away = part, daylight, away
        self.table = vertices(part.points, part.tints, part.uvs)
        self._face = np.flatnonzero(part.uvs[:, 1] > page.FACE.y / page.PAGE_PX)
        # Weighted, so that one product with the joints' matrices poses them all.
        places = np.column_stack([part.points, np.ones(len(part.points))]).astype(np.float32)
        self._weighted = np.einsum("nj,nk->njk", part.weights, places).reshape(len(places), -1)
        self._data = geometry.vertex_data(self.table, changing=True)
        self._pose: Pose | None = None
        self._eyes_shut = False
        self.show(usual, eyes_shut=False, relit=True)

    def whole(self) -> NodePath:
        return self._node(self._part.triangles)

    def front(self, least_area_m2: float) -> NodePath:
        """Only the side that is seen from afar, and no triangle smaller than this."""
        faces = face_vectors(self.table["point"][self._part.triangles])
        areas = np.linalg.norm(faces, axis=1)
        seen = faces[:, 1] * (-1 if self._away else 1) < _BACKWARDS * areas
        return self._node(self._part.triangles[seen & (areas > least_area_m2)])

    def show(self, pose: Pose, eyes_shut: bool, relit: bool) -> None:
        part = self._part
        if eyes_shut != self._eyes_shut:
            self.table["uv"][self._face, 0] = part.uvs[self._face, 0] + eyes_shut * _SHUT_EYES_SHIFT
        elif pose is self._pose:
            return
        self._pose, self._eyes_shut, matrices = pose, eyes_shut, joint_matrices(pose)
        self.table["point"] = self._weighted @ matrices
        if relit:
            turns = (part.weights @ matrices.reshape(-1, 12)).reshape(-1, 4, 3)[:, :3]
            normals = unit(np.einsum("ni,nij->nj", part.normals, turns))
            normals[:, :2] *= -1 if self._away else 1
            edge = 1 - (normals @ _TO_WALKER).clip(0)[:, None]
            light = open_air_light(normals, self._daylight) * (_FACING_GAIN - edge * _EDGE_LOSS)
            light *= _LANTERN_GAIN if self._daylight.night else 1
            self.table["colour"][:, :3] = np.minimum(part.tints * light * 255, 255)
        geometry.set_vertices(self._data, self.table)

    def _node(self, triangles: Array) -> NodePath:
        mesh, node = geometry.geom(self._data, triangles), GeomNode("mesh")
        mesh.set_bounds(_BOUNDS)
        node.add_geom(mesh)
        return NodePath(node)


class Figure:
    def __init__(
        self,
        parent: NodePath,
        look: Look,
        belongings: Sequence[Belonging],
        usual: Pose,
        builder: MeshBuilder,
        away: bool = False,
    ) -> None:
        """It is lit in its `usual` pose, and faces the oncoming walker unless it goes `away`."""
        self._switch = SwitchNode("figure")
        self.node: NodePath = parent.attach_new_node(self._switch)
        self.node.set_scale(*proportions(look.body))
        self.node.set_h(180 * away)
        pixels = paint_page(look)
        details: tuple[Detail, Detail] = (2, 1) if builder.high else (1, 0)
        fine, coarse = (person(look, belongings, detail) for detail in details)
        self._meshes = near, middling, distant = [
            _Mesh(part, usual, builder.daylight, away)
            for part in (fine, coarse, _untextured(coarse, pixels))
        ]
        self._limits_m = _HIGH_LIMITS_M if builder.high else _LOW_LIMITS_M
        texture = _texture(pixels, builder.high)
        for level in (near.whole(), middling.front(0)):
            level.reparent_to(self.node)
            level.set_texture(texture)
            if not builder.high:  # haze is too faint to see this near, and it is costly to draw
                level.set_fog_off()
        distant.front(_LEAST_DISTANT_AREA_M2).reparent_to(self.node)

    def show(
        self, pose: Pose, ahead_m: float, eyes_shut: bool = False, relit: bool = False
    ) -> None:
        """To be `relit` costs more, and is for a pose far from the usual one."""
        level = bisect(self._limits_m, ahead_m)
        self._switch.set_visible_child(level)
        self._meshes[level].show(pose, eyes_shut, relit)

    def points(self) -> Array:
        """As last shown, in the node's own frame."""
        return np.asarray(self._meshes[self._switch.get_visible_child()].table["point"])


def _untextured(part: Part, pixels: Array) -> Part:
    """With the colours of its triangles' middles at its points, which is far cheaper to draw."""
    x, y = (part.uvs[part.triangles].mean(axis=1) * page.PAGE_PX).astype(int).T
    corners, count = part.triangles.ravel(), len(part.points)
    sums = [np.bincount(corners, channel.repeat(3), count) for channel in pixels[y, x, 2::-1].T]
    colours = np.transpose(sums / np.bincount(corners, minlength=count).clip(1)) / 255
    return part._replace(tints=part.tints * colours)


def _texture(pixels: Array, high: bool) -> Texture:
    texture = geometry.texture(pixels, mipmaps=True)
    sampler = SamplerState(texture.default_sampler)
    sampler.max_lod, sampler.lod_bias = 3, -0.5
    if not high:  # one level costs less than a blend of two
        sampler.minfilter = SamplerState.FT_linear_mipmap_nearest
    texture.default_sampler = sampler
    return texture
