"""Bakes a model: lights it, paints its pictures, and sorts its triangles for drawing."""

import numpy as np

from vrwalk.display.bake import visibility
from vrwalk.display.bake.atlas import Atlas
from vrwalk.display.bake.baked import (
    MARK,
    PROBE_SPACING_M,
    STRETCH_M,
    Baked,
    lanes_m,
    vertices,
)
from vrwalk.display.bake.lighting import Lighting
from vrwalk.display.bake.mesh import Mesh, gather
from vrwalk.display.bake.panels import panel_light
from vrwalk.display.craft.daylight import Daylight
from vrwalk.display.craft.model import Layer, Model, Piece
from vrwalk.display.craft.shapes import Array
from vrwalk.market.street import GATEWAY_DEPTH_M, Street

_BGRA = [2, 1, 0, 3]


def bake(street: Street, model: Model, daylight: Daylight, sky: Array) -> Baked:
    pieces = model.pieces
    mesh = gather(pieces)
    low, high = visibility.piece_extents(mesh, len(pieces))
    layers = np.array([piece.layer for piece in pieces], np.uint8)
    lighting = Lighting(_casters(mesh, pieces, layers, (low + high) / 2), model.lamps, daylight)

    facing_m = visibility.facing_reach_m(mesh.points[mesh.triangles])
    piece_m = visibility.piece_reach_m(pieces, low, high)
    seen = (facing_m > -np.inf) & (piece_m[mesh.owners[mesh.triangles[:, 0]]] > 0)
    triangles = mesh.triangles[seen]
    owners = mesh.owners[triangles[:, 0]]
    reaches = np.minimum(piece_m[owners], facing_m[seen])
    stretches = ((low + high)[owners, 1] / 2 - GATEWAY_DEPTH_M) // STRETCH_M
    order = np.lexsort((-reaches, layers[owners], stretches))

    used = np.unique(triangles)
    is_cloth = layers[mesh.owners[used]] == Layer.CLOTH
    used = np.concatenate([used[is_cloth], used[~is_cloth]])
    renumbered = np.zeros(len(mesh.points), np.uint32)
    renumbered[used] = np.arange(len(used))
    atlas, frames = _paint(pieces, np.unique(owners), lighting, daylight)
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
        np.take(atlas, _BGRA, axis=2),
        np.take(sky, _BGRA, axis=2),
        _marks(model, street),
        _sunshine(street, lighting),
    )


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
    light += lighting.sunlight(points, normals)[:, None] * np.float32(daylight.sun)
    glow = np.array([1.0 if piece.own_light else piece.finish.glow for piece in pieces])
    return np.asarray(light + (1 - light) * glow[owners, None])


def _paint(
    pieces: list[Piece], seen: Array, lighting: Lighting, daylight: Daylight
) -> tuple[Array, Array]:
    """The atlas, and each piece's place in it as shares: left, bottom, width and height."""
    panels = [index for index in seen.tolist() if pieces[index].own_light]
    decals = [i for i in seen.tolist() if pieces[i].picture and not pieces[i].own_light]
    shared = {(pieces[i].picture, pieces[i].size_m): i for i in decals}
    painted = panels + list(shared.values())
    atlas = Atlas([pieces[index] for index in painted])
    sizes = [(slot.width, slot.height) for slot in atlas.slots[: len(panels)]]
    lights = panel_light([pieces[index] for index in panels], sizes, lighting, daylight.sun)
    for slot in range(len(painted)):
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
    up = np.tile(np.float32((0, 0, 1)), (len(points), 1))
    return lighting.sunlight(points, up).reshape(-1, len(along))
