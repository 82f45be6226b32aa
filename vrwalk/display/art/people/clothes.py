"""A body from the neck down, in its clothes. Limbs are made for the left, and mirrored."""

from functools import cache

import numpy as np

from vrwalk.display.art import palette as p
from vrwalk.display.art.people import page
from vrwalk.display.art.people.fabrics import CHEST_HIGH_M, CHEST_LOW_M, CHEST_WIDE_M
from vrwalk.display.art.people.face import skin_of
from vrwalk.display.art.people.head import Painted
from vrwalk.display.art.people.look import Look
from vrwalk.display.art.people.parts import Bones, Detail, Part, Ring, both_sides, join, tube
from vrwalk.display.art.people.skeleton import HIP_ASIDE_M, SHOULDER_ASIDE_M, Joint
from vrwalk.display.modelling.colour import tone
from vrwalk.display.modelling.model import WHITE

Rings = tuple[Ring, ...]

_TRUNK: Bones = ((0.96, Joint.HIPS), (1.16, Joint.CHEST))
_NECK: Bones = ((1.39, Joint.CHEST), (1.47, Joint.HEAD))
_ARM: Bones = ((1.02, Joint.LEFT_FOREARM), (1.1, Joint.LEFT_ARM))
_HAND: Bones = ((0, Joint.LEFT_HAND),)
_LEG: Bones = (
    (0.43, Joint.LEFT_SHIN),
    (0.52, Joint.LEFT_THIGH),
    (0.74, Joint.LEFT_THIGH),
    (0.9, Joint.HIPS),
)
_FOOT: Bones = ((0.08, Joint.LEFT_FOOT), (0.14, Joint.LEFT_SHIN))
_SQUARENESS = 0.07
_HALVES = (-90, 90), (90, 270)

_SHOULDERS = (Ring(1.35, 0.165, 0.076, 0.006, far=True), Ring(1.405, 0.05, 0.05, 0.008))
_MAN = (
    Ring(0.82, 0.178, 0.124, shade=0.9),
    Ring(1.0, 0.157, 0.11, far=True),
    Ring(1.13, 0.16, 0.116, -0.004),
    Ring(1.27, 0.172, 0.112, -0.004),
    *_SHOULDERS,
)
_WOMAN = (
    Ring(0.83, 0.182, 0.126, shade=0.9),
    Ring(1.03, 0.135, 0.096, far=True),
    Ring(1.2, 0.152, 0.12, -0.018),
    Ring(1.29, 0.158, 0.096, -0.002),
    *_SHOULDERS,
)
_SLEEVE_TOP = (
    Ring(1.29, 0.051, 0.056, x=-0.004, far=True),
    Ring(1.342, 0.04, 0.05, x=-0.016),
    Ring(1.366, 0, 0, x=-0.05),
)
_SLEEVE = (
    Ring(0.835, 0.029, 0.031, shade=0.8),
    Ring(0.88, 0.038, 0.04),
    Ring(1.02, 0.045, 0.047, far=True),
    Ring(1.1, 0.047, 0.05, shade=0.94),
    *_SLEEVE_TOP,
)
_ROLLED_SLEEVE = (
    Ring(1.0, 0.036, 0.038, shade=0.7),
    Ring(1.01, 0.05, 0.052),
    Ring(1.1, 0.048, 0.05, shade=0.92),
    *_SLEEVE_TOP,
)
_WIDE_SLEEVE = (
    Ring(0.92, 0.02, 0.02, shade=0.45),
    Ring(0.89, 0.046, 0.095, 0.05, shade=0.9, far=True),
    Ring(1.02, 0.052, 0.1, 0.048, far=True),
    Ring(1.12, 0.054, 0.072, 0.016),
    *_SLEEVE_TOP,
)
_FOREARM = (
    Ring(0.815, 0.02, 0.025),
    Ring(0.96, 0.035, 0.037),
    Ring(1.03, 0.037, 0.039, shade=0.85),
)
_PALM = (
    Ring(0.678, 0.003, 0.024, x=-0.028),
    Ring(0.7, 0.012, 0.038, x=-0.014),
    Ring(0.76, 0.017, 0.043),
    Ring(0.84, 0.019, 0.024),
)
_THUMB = (
    Ring(0.728, 0.002, 0.002, -0.06, -0.024),
    Ring(0.745, 0.011, 0.011, -0.056, -0.02),
    Ring(0.81, 0.015, 0.017, -0.016, -0.006),
)
_TROUSERS = (
    Ring(0.06, 0.052, 0.06, shade=0.85),
    Ring(0.3, 0.058, 0.064, 0.006),
    Ring(0.43, 0.06, 0.066, far=True),
    Ring(0.52, 0.065, 0.072),
    Ring(0.76, 0.086, 0.092, shade=0.95),
    Ring(0.88, 0.068, 0.084, x=-0.012, shade=0.65),
)
_CALF = (
    Ring(0.06, 0.028, 0.032),
    Ring(0.15, 0.03, 0.034),
    Ring(0.34, 0.048, 0.052, 0.008, shade=0.85),
    Ring(0.46, 0.044, 0.048, shade=0.6),
)
_SHOE = (
    Ring(0, 0.044, 0.118, -0.048, shade=0.6),
    Ring(0.03, 0.047, 0.12, -0.048),
    Ring(0.06, 0.04, 0.08, -0.016),
    Ring(0.09, 0.03, 0.038, 0.004),
)
_BOOT = (*_SHOE[:3], Ring(0.13, 0.046, 0.054, far=True), Ring(0.36, 0.066, 0.073, 0.004))
_SKIRT = (
    Ring(0.36, 0.205, 0.17, shade=0.9),
    Ring(0.6, 0.192, 0.145),
    Ring(0.88, 0.15, 0.1, shade=0.7),
)
_COAT_TAILS = (Ring(0.5, 0.205, 0.16), Ring(0.87, 0.178, 0.124, shade=0.95))
_KIMONO = (
    Ring(0.07, 0.15, 0.115, shade=0.85),
    Ring(0.45, 0.165, 0.12, far=True),
    Ring(0.78, 0.176, 0.12, shade=0.92),
    Ring(0.86, 0.16, 0.106, shade=0.7),
)


def clothes(look: Look, detail: Detail) -> list[Painted]:
    body, outfit = look
    skin, kimono = skin_of(body), outfit.cut == "kimono"
    front, back = _trunk(body.woman and not kimono, detail)
    neck = Ring(1.38, 0.049, 0.05, 0.006), Ring(1.48, 0.043, 0.047, shade=0.85)
    wide = outfit.cut in ("kimono", "happi") and not outfit.rolled_sleeves
    sleeve = _WIDE_SLEEVE if wide else _ROLLED_SLEEVE if outfit.rolled_sleeves else _SLEEVE
    slim = 0.88 if body.woman else 1.0
    parts = [
        (front, WHITE, page.CHEST),
        (back, WHITE, page.CLOTH),
        (tube(neck, _NECK, 6, detail), skin, page.BLANK),
        (_limbs(sleeve, _ARM, SHOULDER_ASIDE_M, 6, detail, slim), WHITE, page.CLOTH),
        (_limbs(_PALM, _HAND, SHOULDER_ASIDE_M, 4, detail, slim), skin, page.FINGERS),
    ]
    if sleeve != _SLEEVE:
        parts.append((_limbs(_FOREARM, _ARM, SHOULDER_ASIDE_M, 5, detail, slim), skin, page.BLANK))
    if detail:
        parts.append((_limbs(_THUMB, _HAND, SHOULDER_ASIDE_M, 3, detail, slim), skin, page.BLANK))
    if kimono:
        parts += [(_hanging(_KIMONO, 4, detail, 1, arc), WHITE, page.CLOTH) for arc in _HALVES]
        parts.append((_sash(body.woman, detail), outfit.bottom, page.BLANK))
    elif outfit.skirt:
        parts.append((_hanging(_SKIRT, 10, detail, 0.75), outfit.bottom, page.BLANK))
        parts.append((_limbs(_CALF, _LEG, HIP_ASIDE_M, 5, detail), tone(skin, -0.1), page.BLANK))
    else:
        trousers = _TROUSERS[outfit.boots :]
        parts.append((_limbs(trousers, _LEG, HIP_ASIDE_M, 6, detail), outfit.bottom, page.BLANK))
    if outfit.cut == "coat":
        parts.append((_hanging(_COAT_TAILS, 10, detail, 0.95), WHITE, page.CLOTH))
    if outfit.apron is not None:
        parts.append((_apron(body.woman and not kimono, detail), WHITE, page.LAP))
    shoes = _limbs(_BOOT if outfit.boots else _SHOE, _FOOT, HIP_ASIDE_M, 6, detail)
    parts.append((shoes, p.PAPER if kimono else outfit.shoes, page.BLANK))
    return parts


@cache
def _trunk(woman: bool, detail: Detail) -> tuple[Part, Part]:
    rings = _WOMAN if woman else _MAN
    front = tube(rings, _TRUNK, 6, detail, (-90, 90), _SQUARENESS)
    x, _, z = front.points.T
    uvs = np.stack([x / CHEST_WIDE_M + 0.5, (z - CHEST_LOW_M) / (CHEST_HIGH_M - CHEST_LOW_M)], -1)
    return front._replace(uvs=uvs), tube(rings, _TRUNK, 4, detail, (90, 270), _SQUARENESS)


@cache
def _limbs(
    rings: Rings, bones: Bones, aside_m: float, sides: int, detail: Detail, girth: float = 1.0
) -> Part:
    left = tube(rings, bones, sides, detail)
    return both_sides(left._replace(points=left.points * (girth, girth, 1) + (aside_m, 0, 0)))


@cache
def _hanging(
    rings: Rings,
    sides: int,
    detail: Detail,
    follows: float,
    arc_deg: tuple[float, float] = (-180, 180),
) -> Part:
    """Cloth round both legs, which each leg draws along by the share that it `follows`."""
    part = tube(rings, _TRUNK, sides, detail, arc_deg, _SQUARENESS)
    x, _, z = part.points.T
    drawn, left = np.interp(z, (0.62, 0.9), (follows, 0)), np.interp(x, (-0.07, 0.07), (0, 1))
    weights = part.weights * (1 - drawn[:, None]).astype(np.float32)
    low = np.interp(z, (0.1, 0.35), (0.6, 0))
    for share, thigh, shin in (
        (drawn * left, Joint.LEFT_THIGH, Joint.LEFT_SHIN),
        (drawn * (1 - left), Joint.RIGHT_THIGH, Joint.RIGHT_SHIN),
    ):
        weights[:, thigh], weights[:, shin] = share * (1 - low), share * low
    # Folds, which deepen towards the hem.
    folds = 1 - 0.1 * drawn * np.cos(part.uvs[:, 0] * sides * np.pi) ** 2
    return part._replace(weights=weights, tints=part.tints * folds[:, None])


def _apron(woman: bool, detail: Detail) -> Part:
    waist = Ring(1.03, 0.141, 0.104) if woman else Ring(1.02, 0.163, 0.118)
    rings = (Ring(0.44, 0.212, 0.172), Ring(0.8, 0.196, 0.14, far=True), waist)
    return _hanging(rings, 6, detail, 0.8, (-75, 75))


@cache
def _sash(woman: bool, detail: Detail) -> Part:
    """A woman's is broad and high, with a knot like a cushion; a man's is narrow and low."""
    low, high = (0.99, 1.17) if woman else (0.9, 0.98)
    rings = Ring(low, 0.172, 0.125, shade=0.88), Ring(high, 0.17, 0.126, -0.003)
    parts = [tube(rings, _TRUNK, 10, detail, squareness=_SQUARENESS)]
    if woman:
        knot = ((0.93, 0.02), (0.96, 0.05), (1.17, 0.055), (1.21, 0.0))
        cushion = tuple(Ring(z, 0.115, deep, 0.135, far=True) for z, deep in knot)
        parts.append(tube(cushion, _TRUNK, 6, detail, squareness=0.25))
    if woman and detail:
        cord = Ring(1.07, 0.177, 0.131, shade=0.55), Ring(1.084, 0.177, 0.131, shade=0.55)
        parts.append(tube(cord, _TRUNK, 10, detail, squareness=_SQUARENESS))
    return join(parts)
