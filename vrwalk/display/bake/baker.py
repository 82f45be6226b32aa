"""Bakes a model: lights it, paints its pictures, and sorts its triangles for drawing."""

import numpy as np

from vrwalk.display.bake import visibility
from vrwalk.display.bake.atlas import StreetAtlas
from vrwalk.display.bake.baked import (
    MARK,
    PROBE_SPACING_M,
    STRETCH_M,
    Baked,
    Progress,
    lanes_m,
    unreported,
    vertices,
)
from vrwalk.display.bake.lighting import Lighting, panel_light
from vrwalk.display.modelling.colour import Daylight
from vrwalk.display.modelling.mesh import Mesh, gather, piece_centres
from vrwalk.display.modelling.model import Layer, Model, Piece
from vrwalk.display.modelling.shapes import Array
from vrwalk.market.street import GATEWAY_DEPTH_M, Street

_BGRA = [2, 1, 0, 3]
_MODELLED, _LIT, _SORTED, _PAINTED = 0.15, 0.3, 0.5, 0.95  # roughly, as shares of the whole time


def bake(
    street: Street, model: Model, daylight: Daylight, sky: Array, progress: Progress = unreported
) -> Baked:
    progress(_MODELLED)
    pieces = model.pieces
    mesh = gather(pieces)
    centres = piece_centres(mesh)
    layers = np.array([piece.layer for piece in pieces], np.uint8)
    lighting = Lighting(_casters(mesh, pieces, layers, centres), model.lamps, daylight)
    progress(_LIT)

    triangles, reaches, sighted = _worth_drawing(mesh, pieces, layers, street.length_m)
    owners = mesh.owners[triangles[:, 0]]
    stretches = (centres[owners, 1] - GATEWAY_DEPTH_M) // STRETCH_M
    nearness = (centres[:, 1] + 1.5 * np.abs(centres[:, 0]))[owners]
    order = np.lexsort((nearness, layers[owners], stretches))

    used = np.unique(triangles)
    is_cloth = layers[mesh.owners[used]] == Layer.CLOTH
    used = np.concatenate([used[is_cloth], used[~is_cloth]])
    renumbered = np.zeros(len(mesh.points), np.uint32)
    renumbered[used] = np.arange(len(used))
    atlas, frames = _paint(pieces, np.unique(owners), lighting, daylight, progress)
    frame = frames[mesh.owners[used]]
    return Baked(
        vertices(
            mesh.points[used],
            mesh.colours[used] * _corner_light(mesh, used, pieces, lighting, daylight),
            frame[:, :2] + mesh.uvs[used] * frame[:, 2:],
        ),
        mesh.sway[used[: is_cloth.sum()]].astype(np.float32),
        renumbered[triangles[order]],
        stretches[order].astype(np.int16),
        layers[owners][order],
        reaches[order].astype(np.float32),
        sighted[order].astype(np.float32),
        np.take(atlas, _BGRA, axis=2),
        np.take(sky, _BGRA, axis=2),
        _marks(model, street),
        _sunshine(street, lighting),
    )


def _worth_drawing(
    mesh: Mesh, pieces: list[Piece], layers: Array, length_m: float
) -> tuple[Array, Array, Array]:
    """The triangles that can ever be seen, from how far each is drawn, and where it shows."""
    corners, owners = mesh.points[mesh.triangles], mesh.owners[mesh.triangles[:, 0]]
    limit_m = np.array([piece.finish.reach_m for piece in pieces])[owners]
    facing_m = visibility.facing_reach_m(corners)
    seen = (facing_m > -np.inf) & (limit_m > 0)
    corners, owners = corners[seen], owners[seen]
    things = np.array(
        [i if p.finish.whole is None else p.finish.whole for i, p in enumerate(pieces)]
    )
    opaque = np.isin(layers, (Layer.PLAIN, Layer.PAINTED))[owners]
    limit_m = np.minimum(limit_m, facing_m)[seen]
    reach_m, sighted_m = visibility.sighted_m(
        corners, things[owners], opaque, piece_centres(mesh)[owners, 1], limit_m, length_m
    )
    ground = layers[owners] == Layer.GROUND
    reach_m[ground], sighted_m[ground] = np.inf, (-np.inf, np.inf)
    return mesh.triangles[seen], np.minimum(reach_m, limit_m), sighted_m


def _casters(mesh: Mesh, pieces: list[Piece], layers: Array, centres: Array) -> Array:
    owners = mesh.owners[mesh.triangles[:, 0]]
    corners = mesh.points[mesh.triangles]
    # A picture with holes shades less than its whole card; the gaps dapple the ground.
    holed = layers[owners] == Layer.CUTOUT
    corners[holed] += (centres[owners[holed], None] - corners[holed]) * 0.5
    return np.asarray(corners[np.array([piece.finish.shadow for piece in pieces])[owners]])


def _corner_light(
    mesh: Mesh, used: Array, pieces: list[Piece], lighting: Lighting, daylight: Daylight
) -> Array:
    points, normals, owners = mesh.points[used], mesh.normals[used], mesh.owners[used]
    light = lighting.ambient(points, normals)
    light += lighting.sunlight(points, normals)[:, None] * daylight.sun
    glow = np.array([1.0 if piece.own_light else piece.finish.glow for piece in pieces])
    return np.asarray(light + (1 - light) * glow[owners, None])


def _paint(
    pieces: list[Piece], seen: Array, lighting: Lighting, daylight: Daylight, progress: Progress
) -> tuple[Array, Array]:
    """The atlas, and each piece's place in it as shares: left, bottom, width and height."""
    panels = [index for index in seen.tolist() if pieces[index].own_light]
    decals = [i for i in seen.tolist() if pieces[i].picture and not pieces[i].own_light]
    shared = {(pieces[i].picture, pieces[i].size_m): i for i in decals}
    painted = panels + list(shared.values())
    atlas = StreetAtlas([pieces[index] for index in painted])
    sizes = [(slot.width, slot.height) for slot in atlas.slots[: len(panels)]]
    lights = panel_light([pieces[index] for index in panels], sizes, lighting, daylight.sun)
    for slot in range(len(painted)):
        progress(_SORTED + (_PAINTED - _SORTED) * slot / len(painted))
        atlas.fill(slot, next(lights, None))
    frames = np.zeros((len(pieces), 4))
    frames[painted] = np.array(atlas.slots) / np.tile(atlas.pixels.shape[1::-1], 2)
    frames[decals] = frames[[shared[pieces[i].picture, pieces[i].size_m] for i in decals]]
    return atlas.pixels, frames


def _marks(model: Model, street: Street) -> Array:
    shops = {shop.id: index for index, shop in enumerate(street.shops)}
    rows = [(m.role, shops.get(m.shop_id, -1), (m.x_m, m.y_m, m.z_m)) for m in model.marks]
    return np.array(rows, MARK)


def _sunshine(street: Street, lighting: Lighting) -> Array:
    along = np.arange(0, street.length_m, PROBE_SPACING_M)
    points = np.array([(x, y, 1.1) for x in lanes_m(street) for y in along], np.float32)
    up = np.tile((0, 0, 1), (len(points), 1))
    return lighting.sunlight(points, up).reshape(-1, len(along))
