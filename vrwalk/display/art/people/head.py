"""A head, with its hair and hat. Heights are from the eyes."""

from functools import cache

import numpy as np

from vrwalk.display.art import palette as p
from vrwalk.display.art.people import page
from vrwalk.display.art.people.face import FACE_LOW_M, FACE_M, skin_of
from vrwalk.display.art.people.look import Hairdo, Hat, Look
from vrwalk.display.art.people.page import Region
from vrwalk.display.art.people.parts import (
    Detail,
    Part,
    Ring,
    around,
    both_sides,
    join,
    sections,
    surface,
    tube,
)
from vrwalk.display.art.people.skeleton import EYES_M, Joint
from vrwalk.display.modelling.colour import Colour, mix, tone
from vrwalk.display.modelling.model import WHITE
from vrwalk.display.modelling.shapes import Array, unit

Painted = tuple[Part, Colour, Region]
Line = tuple[tuple[float, float], ...]  # heights at angles from the front, towards the left

_ON_HEAD = ((0.0, Joint.HEAD),)
_SIZE = 1.17  # a little over life, so that a face can be read from across the street
_EYES = np.array((0, -0.01, EYES_M))
_CROWN_M = 0.116
_SKULL = (
    Ring(-0.055, 0.075, 0.087, -0.007),
    Ring(-0.022, 0.082, 0.094, 0.0, far=True),
    Ring(0.03, 0.084, 0.098, 0.002),
    Ring(0.072, 0.075, 0.088, 0.005, far=True),
    Ring(0.099, 0.055, 0.066, 0.008),
    Ring(_CROWN_M - 0.004, 0.026, 0.032, 0.01),
    Ring(_CROWN_M, 0, 0, 0.01),
)
_FACE_DEG = (
    (0, 45, 90, 180),
    (0, 22, 46, 72, 100, 180),
    (0, 11, 23, 36, 50, 65, 82, 100, 140, 180),
)
# More columns go to the front, where a hairline has its shape.
_SHELL_DEG = (
    (-180, -90, -45, 0, 45, 90, 180),
    (-180, -128, -100, -72, -52, -25, 5, 26, 48, 70, 100, 128, 180),
    tuple(range(-180, 181, 9)),
)


def _even(*half: tuple[float, float]) -> Line:
    return (*((-angle, z) for angle, z in half[:0:-1]), *half)


_NAPE = ((72, -0.022), (84, 0.012), (104, 0.008), (125, -0.05), (180, -0.075))
_SHORT = _even((0, 0.066), (36, 0.07), (56, 0.036), *_NAPE)
_DRAWN_BACK = _even((0, 0.07), (25, 0.056), (55, 0.026), (80, -0.004), (125, -0.05), (180, -0.066))
_SWEPT = ((-52, 0.018), (-25, 0.034), (5, 0.046), (26, 0.072), (46, 0.04))
# The hairline, and how thick the hair lies.
_HAIRDOS: dict[Hairdo, tuple[Line, float]] = {
    "cropped": (_SHORT, 0.011),
    "parted": ((*_SHORT[:5], *_SWEPT[:4], (50, 0.05), *_SHORT[-5:]), 0.018),
    "balding": (_even((0, 0.04), (56, 0.036), *_NAPE), 0.011),
    "bun": (_DRAWN_BACK, 0.017),
    "ponytail": ((*_DRAWN_BACK[:3], *_SWEPT, *_DRAWN_BACK[-3:]), 0.014),
    "bob": (((-180, -0.1), (-68, -0.098), *_SWEPT, (66, -0.098), (180, -0.1)), 0.02),
    "waved": (((-180, -0.075), (-76, -0.042), *_SWEPT[1:], (76, -0.042), (180, -0.075)), 0.026),
}
_BALD_PATCH = _even((0, 0.04), (56, 0.037), (80, 0.062), (180, 0.06))
_HAT_LINE = _even((0, 0.052), (45, 0.046), (90, 0.026), (135, 0.004), (180, -0.004))


def head(look: Look, detail: Detail) -> list[Painted]:
    body, outfit = look
    jaw = round(4 * body.stoutness * 0.6 + body.aged + 2 * (not body.woman))
    bald = body.hairdo in ("balding", "shaved")
    parts = [(_face(jaw, body.woman, bald, detail), WHITE, page.FACE)]
    if detail and body.hairdo not in ("bob", "waved"):
        parts.append((_ears(detail), mix(skin_of(body), p.TERRACOTTA, 0.1), page.BLANK))
    if body.hairdo != "shaved":
        covered = outfit.hat not in ("none", "band")
        parts.append((_hair(body.hairdo, covered, detail), body.hair, page.HAIR))
    if outfit.hat != "none":
        parts += _hat(outfit.hat, outfit.hat_colour, detail)
    return [
        (part._replace(points=part.points * _SIZE + _EYES), colour, region)
        for part, colour, region in parts
    ]


@cache
def _face(jaw: int, woman: bool, bald: bool, detail: Detail) -> Part:
    """`jaw` is from 0, for a narrow one, to 5."""
    wide = 0.0026 * jaw
    chin = (
        Ring(-0.117, 0, 0, -0.05, shade=0.8),
        Ring(-0.111, 0.024 + wide, 0.036, -0.048, shade=0.94),
        Ring(-0.088, 0.051 + wide * 1.2, 0.066, -0.025, far=True),
        _SKULL[0]._replace(across=0.071 + wide * 0.8),
    )
    table = sections((*chin, *_SKULL[1:]), detail)[:, None]
    if not bald:  # hair hides the rest
        table = table[table[:, 0, 0] < 0.1]
    half = np.array(_FACE_DEG[detail])
    degrees = np.concatenate([-half[:0:-1], half])
    grid = around(table, degrees, 0.03)
    part = surface(grid, _ON_HEAD, table[..., 5], closed=True)
    # The picture is cast from the front, and only its bare edges reach round to the back.
    across = np.where(abs(degrees) > 90, np.sign(degrees), grid[..., 0]).ravel()
    if detail:
        nose = _nose(0.85 if woman else 1.05, detail)
        part, across = join([part, nose]), np.concatenate([across, nose.points[:, 0]])
    uvs = np.stack([across / FACE_M + 0.5, (part.points[:, 2] - FACE_LOW_M) / FACE_M], axis=-1)
    return part._replace(uvs=uvs.clip(0, 1))


@cache
def _nose(size: float, detail: Detail) -> Part:
    rings = (
        Ring(-0.047, 0.009 * size, 0.004, -0.09, shade=0.84),
        Ring(-0.037, 0.017 * size, 0.023 * size, -0.091),
        Ring(-0.022, 0.012 * size, 0.016 * size, -0.091),
        Ring(0.012, 0.008, 0.004, -0.091),
    )
    nose = tube(rings, _ON_HEAD, 4 if detail == 2 else 2, detail, (-90, 90))
    return nose._replace(normals=unit(nose.normals + np.array((0, -0.7, 0))))


@cache
def _ears(detail: Detail) -> Part:
    rings = (
        Ring(-0.042, 0.002, 0.003, 0.0, 0.079),
        Ring(-0.026, 0.008, 0.012, 0.006, 0.085, 0.9),
        Ring(0.002, 0.01, 0.016, 0.01, 0.089),
        Ring(0.014, 0.002, 0.004, 0.01, 0.087),
    )
    return both_sides(tube(rings, _ON_HEAD, 4 if detail == 2 else 3, detail))


def _heights(line: Line, degrees: Array) -> Array:
    angles, heights = np.transpose(line)
    return np.asarray(np.interp(degrees, angles, heights))


def _shell(edge: Line, top: Line | None, thick_m: float, detail: Detail, hangs: bool) -> Array:
    """A grid that lies over the skull from an edge up to another, or to the crown."""
    degrees = np.array(_SHELL_DEG[detail])
    low = _heights(edge, degrees)
    high = _CROWN_M if top is None else _heights(top, degrees)
    shares = np.array(
        ((0, 0.7, 1), (0, 0.06, 0.5, 0.86, 1), (0, 0.03, 0.15, 0.35, 0.55, 0.74, 0.89, 0.975, 1))[
            detail
        ]
    )[:, None]
    z = low + (high - low) * shares
    skull = sections(_SKULL, 2)
    table = np.stack([np.interp(z, skull[:, 0], column) for column in skull.T], axis=-1)
    table[..., 0] = z
    grid = around(table, degrees, 0.03)
    outwards = unit(grid * np.where(z[..., None] < 0, (1, 1, 0), 1))
    # It thins to nothing at its edges, and towards the nape unless it hangs free.
    depth = np.where((shares == 0) | ((shares == 1) & (top is not None)), 0.1 if detail else 0.8, 1)
    depth = depth * (1 if hangs else np.interp(z, (-0.06, 0.06), (0.35, 1)))
    return np.asarray(grid + outwards * (thick_m * depth)[..., None])


@cache
def _hair(hairdo: Hairdo, covered: bool, detail: Detail) -> Part:
    edge, thick_m = _HAIRDOS[hairdo]
    top = _BALD_PATCH if hairdo == "balding" else None
    grid = _shell(edge, top, thick_m, detail, hangs=hairdo in ("bob", "waved"))
    if covered:  # pressed flat under a hat
        flat = _shell(edge, top, 0.005, detail, hangs=False)
        grid += (flat - grid) * np.interp(grid[..., 2:], (-0.03, 0.02), (0, 1))
    elif detail == 2:  # locks
        rows, columns = np.indices(grid.shape[:2])
        waves = np.sin(columns * np.pi / 2 + rows * (1.7 if hairdo == "waved" else 0.3))
        grid[..., :2] *= 1 + (thick_m * waves * (rows > 0))[..., None]
    parts = [surface(grid, _ON_HEAD, closed=True)]
    if top is not None:  # none crosses the brow
        corners = parts[0].points[parts[0].triangles]
        parts[0] = parts[0]._replace(triangles=parts[0].triangles[corners[..., 1].min(1) > -0.072])
    if detail and hairdo in ("bob", "waved"):  # its inside, which shows beside the neck
        lining = Ring(edge[1][1], 0.074, 0.04, 0.012, shade=0.6), Ring(0, 0.086, 0.04)
        parts.append(tube(lining, _ON_HEAD, 2, detail, (-90, 90)))
    if hairdo == "bun":
        parts.append(_knot((0, 0.1, -0.03 if covered else 0.085), 0.048, 0.042, detail))
    elif hairdo == "ponytail":
        tail = (
            Ring(-0.19, 0.003, 0.003, 0.125),
            Ring(-0.1, 0.03, 0.026, 0.14, far=True),
            Ring(-0.02, 0.026, 0.026, 0.128),
            Ring(0.01, 0.008, 0.01, 0.1),
        )
        parts.append(tube(tail, _ON_HEAD, 5, detail))
    return join(parts)


def _knot(centre: tuple[float, float, float], wide: float, tall: float, detail: Detail) -> Part:
    x, y, z = centre
    profile = ((-1, 0), (-0.55, 0.9), (0.55, 0.9), (1, 0))
    rings = (Ring(z + up * tall, out * wide, out * wide, y, x, far=True) for up, out in profile)
    return tube(tuple(rings), _ON_HEAD, 6, detail)


def _hat(hat: Hat, colour: Colour, detail: Detail) -> list[Painted]:
    crown, trim = _hat_shapes(hat, detail)
    parts = [(crown, colour, page.BLANK)]
    if trim is not None:
        dark = {"peaked": p.INK, "brimmed": p.WALNUT}.get(hat, tone(colour, -0.14))
        parts.append((trim, dark, page.BLANK))
    return parts


@cache
def _hat_shapes(hat: Hat, detail: Detail) -> tuple[Part, Part | None]:
    """The hat itself, and its peak, knot or ribbon."""

    def tipped(*rings: Ring, arc_deg: tuple[float, float] = (-180, 180)) -> Part:
        part = tube(rings, _ON_HEAD, 10 if arc_deg[1] == 180 else 5, detail, arc_deg)
        return part._replace(points=part.points - part.points[:, 1:2] * (0, 0, 0.24))

    band = Ring(0.028, 0.094, 0.108, 0.004, shade=0.85)
    peak = tipped(
        Ring(0.024, 0.085, 0.09, shade=0.5),
        Ring(0.002, 0.096, 0.165, -0.012, shade=0.75, far=True),
        Ring(0.046, 0.09, 0.1),
        arc_deg=(-80, 80),
    )
    if hat == "band":
        rings = (
            Ring(0.03, 0.09, 0.105),
            Ring(0.044, 0.102, 0.117, far=True),
            Ring(0.062, 0.09, 0.106),
        )
        return tipped(*rings), _knot((0.085, -0.06, 0.078), 0.016, 0.03, detail) if detail else None
    if hat in ("scarf", "cap"):
        dome = surface(_shell(_HAT_LINE, None, 0.018, detail, hangs=True), _ON_HEAD, closed=True)
        return dome, peak if hat == "cap" else _knot((0, 0.118, -0.012), 0.028, 0.026, detail)
    if hat == "flat cap":
        top = Ring(0.062, 0.106, 0.135, -0.016, far=True), Ring(0.116, 0.07, 0.085, 0.012)
        return tipped(band, *top, Ring(0.13, 0, 0, 0.02)), peak
    if hat == "peaked":
        top = Ring(0.07, 0.096, 0.11, shade=0.7), Ring(0.102, 0.118, 0.134, far=True)
        return tipped(band, *top, Ring(0.13, 0, 0)), peak
    if hat == "cook's":
        top = Ring(0.085, 0.096, 0.11, 0.004), Ring(0.135, 0.108, 0.118, 0.004, far=True)
        return tipped(band, *top, Ring(0.158, 0.07, 0.08), Ring(0.162, 0, 0)), None
    brim = band._replace(shade=0.6), Ring(0.004, 0.155, 0.17, far=True), Ring(0.04, 0.098, 0.112)
    ribbon = tipped(Ring(0.036, 0.102, 0.116), Ring(0.062, 0.099, 0.113)) if detail else None
    return tipped(*brim, Ring(0.115, 0.082, 0.094, far=True), Ring(0.136, 0, 0)), ribbon
