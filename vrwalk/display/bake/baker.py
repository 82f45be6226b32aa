"""Bakes a model: lights it, paints its pictures, and sorts its triangles for drawing."""

import numpy as np

from vrwalk.display.bake import visibility
from vrwalk.display.bake.atlas import StreetAtlas
from vrwalk.display.bake.baked import (
    MARK,
    PROBE_SPACING_M,
    STRETCH_M,
    Baked,
    ProgressListener,
    lanes_m,
    unreported,
    vertices,
)
from vrwalk.display.bake.lighting import Lighting, panel_light
from vrwalk.display.modelling.colour import Daylight
from vrwalk.display.modelling.course import Course
from vrwalk.display.modelling.mesh import Mesh, gather, piece_centres
from vrwalk.display.modelling.model import Layer, Model, Piece
from vrwalk.display.modelling.shapes import Array
from vrwalk.market.street import GATEWAY_DEPTH_M, Street

_BGRA = [2, 1, 0, 3]
_MODELLED, _SORTED, _PAINTED = 0.15, 0.4, 0.97  # roughly, as shares of the whole time
_PAGE_M = 110.0  # of street, whose pictures fit one texture without blurring
_LIGHT_REACH_M = 20.0  # a shadow or a lamp is not looked for further along the street


def bake(
    street: Street,
    model: Model,
    daylight: Daylight,
    sky: Array,
    progress: ProgressListener = unreported,
) -> Baked:
    progress(_MODELLED)
    pieces = model.pieces
    mesh = gather(pieces)
    centres = piece_centres(mesh)
    layers = np.array([piece.layer for piece in pieces], np.uint8)
    triangles, reaches, sighted = _worth_drawing(
        mesh, pieces, layers, Course(street), _between(progress, _MODELLED, _SORTED)
    )
    owners = mesh.owners[triangles[:, 0]]
    stretches = (centres[owners, 1] - GATEWAY_DEPTH_M) // STRETCH_M
    nearness = (centres[:, 1] + 1.5 * np.abs(centres[:, 0]))[owners]
    order = np.lexsort((nearness, layers[owners], stretches))

    used = np.unique(triangles)
    is_cloth = layers[mesh.owners[used]] == Layer.CLOTH
    used = np.concatenate([used[is_cloth], used[~is_cloth]])
    renumbered = np.zeros(len(mesh.points), np.uint32)
    renumbered[used] = np.arange(len(used))

    count = max(1, round(street.length_m / _PAGE_M))
    page_m = street.length_m / count
    pages = (centres[:, 1] // page_m).clip(0, count - 1).astype(np.uint8)
    casters, seen = _casters(mesh, pieces, layers, centres), np.unique(owners)
    probes = _probes(street)
    light, frames = np.zeros((len(used), 4)), np.zeros((len(pieces), 4))
    sunshine, atlases = np.zeros(probes.shape[:2]), []
    for page in range(count):
        limit_m = (page_m / 2 + _LIGHT_REACH_M) if count > 1 else np.inf
        near = np.abs(casters[:, 0, 1] - (page + 0.5) * page_m) < limit_m
        lighting = Lighting(casters[near], model.lamps, daylight)
        here = pages[mesh.owners[used]] == page
        light[here] = _corner_light(mesh, used[here], pieces, lighting, daylight)
        here = probes[..., 1] // page_m == page
        sunshine[here] = lighting.sunlight(probes[here], np.tile((0, 0, 1), (here.sum(), 1)))
        ends = (_SORTED + (_PAINTED - _SORTED) * (page + n) / count for n in (0, 1))
        on_page = seen[pages[seen] == page]
        atlases.append(_paint(pieces, on_page, lighting, frames, _between(progress, *ends)))
    frame = frames[mesh.owners[used]]
    return Baked(
        vertices(
            mesh.points[used],
            mesh.colours[used] * light[:, :3],
            frame[:, :2] + mesh.uvs[used] * frame[:, 2:],
        ),
        mesh.sway[used[: is_cloth.sum()]].astype(np.float32),
        renumbered[triangles[order]],
        stretches[order].astype(np.int16),
        layers[owners][order],
        reaches[order].astype(np.float32),
        sighted[order].astype(np.float32),
        np.where(layers == Layer.PLAIN, 0, pages)[owners][order],
        np.concatenate([atlas.pixels for atlas in atlases]),
        np.array([len(atlas.pixels) for atlas in atlases]),
        (light[:, 3] * 255).astype(np.uint8),
        np.concatenate([atlas.sunlit for atlas in atlases]),
        np.take(sky, _BGRA, axis=2),
        _marks(model, street),
        sunshine,
    )


def _between(progress: ProgressListener, start: float, end: float) -> ProgressListener:
    return lambda share: progress(start + (end - start) * share)


def _worth_drawing(
    mesh: Mesh, pieces: list[Piece], layers: Array, course: Course, progress: ProgressListener
) -> tuple[Array, Array, Array]:
    """The triangles that can ever be seen, from how far each is drawn, and where it shows."""
    corners, owners = mesh.points[mesh.triangles], mesh.owners[mesh.triangles[:, 0]]
    limit_m = np.array([piece.finish.reach_m for piece in pieces])[owners]
    facing_m = visibility.facing_reach_m(corners)
    across_bend = visibility.faces_across_a_bend(corners, limit_m, course)
    rows = np.flatnonzero(((facing_m > -np.inf) | across_bend) & (limit_m > 0))
    corners, owners = corners[rows], owners[rows]
    things = np.array(
        [i if p.finish.whole is None else p.finish.whole for i, p in enumerate(pieces)]
    )
    opaque = np.isin(layers, (Layer.PLAIN, Layer.PAINTED))[owners]
    limit_m = np.minimum(limit_m, np.where(across_bend, np.inf, facing_m))[rows]
    along_m = piece_centres(mesh)[owners, 1]
    ground = layers[owners] == Layer.GROUND  # is always drawn, so it is not looked for
    reach_m, sighted_m = visibility.sighted_m(
        corners,
        things[owners],
        opaque,
        along_m,
        np.where(ground, -np.inf, limit_m),
        course,
        progress,
    )
    kept = (facing_m[rows] > -np.inf) | np.isfinite(sighted_m[:, 0])
    reach_m[ground], sighted_m[ground] = np.inf, (-np.inf, np.inf)
    return mesh.triangles[rows[kept]], np.minimum(reach_m, limit_m)[kept], sighted_m[kept]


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
    """Red, green and blue, and how much of that is full sun."""
    points, normals, owners = mesh.points[used], mesh.normals[used], mesh.owners[used]
    sunlight = lighting.sunlight(points, normals)[:, None]
    light = lighting.ambient(points, normals) + sunlight * daylight.sun
    glow = np.array([1.0 if p.own_light else p.finish.glow for p in pieces])[owners, None]
    return np.hstack([light + (1 - light) * glow, sunlight * (1 - glow)])


def _paint(
    pieces: list[Piece], seen: Array, lighting: Lighting, frames: Array, progress: ProgressListener
) -> StreetAtlas:
    """Fills in each piece's frame: its left, bottom, width and height, as shares of the page."""
    panels = [index for index in seen.tolist() if pieces[index].own_light]
    decals = [i for i in seen.tolist() if pieces[i].picture and not pieces[i].own_light]
    shared = {(pieces[i].picture, pieces[i].size_m): i for i in decals}
    painted = panels + list(shared.values())
    atlas = StreetAtlas([pieces[index] for index in painted])
    sizes = [(slot.width, slot.height) for slot in atlas.slots[: len(panels)]]
    lights = panel_light([pieces[index] for index in panels], sizes, lighting)
    for slot in range(len(painted)):
        progress(slot / len(painted))
        atlas.fill(slot, next(lights, None))
    frames[painted] = np.array(atlas.slots) / np.tile(atlas.pixels.shape[1::-1], 2)
    frames[decals] = frames[[shared[pieces[i].picture, pieces[i].size_m] for i in decals]]
    return atlas


def _marks(model: Model, street: Street) -> Array:
    shops = {shop.id: index for index, shop in enumerate(street.shops)}
    rows = [(m.role, shops.get(m.shop_id, -1), (m.x_m, m.y_m, m.z_m)) for m in model.marks]
    return np.array(rows, MARK)


def _probes(street: Street) -> Array:
    """A row of points at a person's middle, along each lane."""
    along = np.arange(0, street.length_m, PROBE_SPACING_M)
    return np.array([[(x, y, 1.1) for y in along] for x in lanes_m(street)], np.float32)
