"""Paints a face. Its features follow from who the person is, so no two are alike."""

from collections.abc import Iterable
from functools import cache
from math import pi, sin
from random import Random
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageChops

from vrwalk.display.art.people.look import Body
from vrwalk.display.art.people.page import FACE
from vrwalk.display.modelling.canvas import Canvas, Point
from vrwalk.display.modelling.colour import Colour, mix, tone

FACE_M = 0.18  # the side of the picture
FACE_LOW_M = -0.12  # its lower edge, from the eyes
_LASH, _IRIS, _WHITE, _CREASE = 0x2B1A1C, 0x4A2A1E, 0xFBF4EC, 0x94503C


class _Features(NamedTuple):
    """In millimetres."""

    eye_apart: float  # from the middle
    eye_wide: float
    eye_tall: float
    eye_slant: float
    brow_up: float
    brow_thick: float
    brow_slant: float
    mouth_wide: float
    smile: float
    shows_teeth: bool


def skin_of(body: Body) -> Colour:
    return mix(0xFDDFC4, 0xDDA678, body.tan)


def paint_face(body: Body) -> tuple[Image.Image, Image.Image]:
    """With the eyes open, and with them shut."""
    c, features = Canvas((FACE_M, FACE_M), FACE.width / FACE_M), _features(body)
    c.fill(skin_of(body))
    _creases(c, body, features)
    _mouth(c, body, features)
    pictures = []
    for shut in (True, False):  # open eyes are painted over shut ones
        _eyes(c, body, features, shut)
        pictures.append(ImageChops.multiply(c.opaque_image(), _blush(body.woman)))
    return pictures[1], pictures[0]


def _features(body: Body) -> _Features:
    pick = Random(repr(body)).uniform
    return _Features(
        eye_apart=pick(33, 37),
        eye_wide=pick(30, 35),
        eye_tall=pick(8.5, 10.5) + 1.8 * body.woman - 3 * body.aged,
        eye_slant=pick(0, 3) - 3.5 * body.aged,
        brow_up=pick(18, 22) + 2 * body.woman,
        brow_thick=pick(2.8, 3.8) if body.woman else pick(5, 7.5),
        brow_slant=pick(-4, 1) - 3 * body.aged,
        mouth_wide=pick(47, 55) + 6 * (not body.woman),
        smile=pick(7, 10),
        shows_teeth=pick(0, 1) < 0.6,
    )


def _arc(x: float, wide: float, z: float, rise: float, slant: float = 0.0) -> list[Point]:
    return [(x + wide * i / 8, z + rise * sin(pi * i / 8) + slant * i / 8) for i in range(9)]


def _placed(points: Iterable[Point], side: int = 1) -> list[Point]:
    return [(FACE_M / 2 + side * x / 1000, z / 1000 - FACE_LOW_M) for x, z in points]


def _pair(c: Canvas, upper: list[Point], lower: list[Point], colour: Colour) -> None:
    """Fills between two curves, on both sides of the face."""
    for side in (-1, 1):
        c.polygon(_placed([*upper, *lower[::-1]], side), colour)


def _strokes(c: Canvas, points: list[Point], thick: float, colour: Colour) -> None:
    for side in (-1, 1):
        c.line(_placed(points, side), thick / 1000, colour)


def _eyes(c: Canvas, body: Body, f: _Features, shut: bool) -> None:
    skin, inner = skin_of(body), f.eye_apart - f.eye_wide / 2
    lash = 3.4 if body.woman else 2.7
    lid = _arc(inner, f.eye_wide, -1.5, 3.5 if shut else f.eye_tall, f.eye_slant)
    if not shut:
        lower = _arc(inner, f.eye_wide, -1.5, -f.eye_tall * 0.3, f.eye_slant)
        _pair(c, lid, lower, _WHITE)
        for side in (-1, 1):
            [(x, z)] = _placed([(f.eye_apart - 1, f.eye_tall * 0.2 + f.eye_slant / 2 - 0.8)], side)
            c.oval(x, z, 0.0165, 0.0175, _IRIS)
            c.oval(x, z + 0.0008, 0.0085, 0.0095, _LASH)
            c.oval(x - 0.0028, z + 0.0018, 0.0026, 0.0026, _WHITE)
        # The lids cut the iris off, which keeps a face from staring.
        _pair(c, lid, [(x, z + 7) for x, z in lid], skin)
        _pair(c, lower, [(x, z - 6) for x, z in lower], skin)
        _strokes(c, lower[2:], 0.8, mix(skin, _CREASE, 0.55))
        _strokes(c, [(x, z + 5.5) for x, z in lid[2:]], 0.8, mix(skin, _CREASE, 0.4))
    flick = [(lid[-1][0] + 3, lid[-1][1] + (1.5 if body.woman else -1))]
    _pair(
        c, lid + flick, [(x, z + lash * min(1, 0.3 + i / 3)) for i, (x, z) in enumerate(lid)], _LASH
    )
    brow = _arc(inner - 3, f.eye_wide + 9, f.brow_up, 4, f.brow_slant - 2)
    top = [(x, z + f.brow_thick * (1 - (i / 8.6) ** 3)) for i, (x, z) in enumerate(brow)]
    _pair(c, brow, top, mix(tone(body.hair, -0.3), skin, 0.12))
    if body.glasses:
        rim = [(-19, 9), (-13, 14), (16, 14), (22, 9), (21, -8), (14, -15), (-10, -15), (-17, -8)]
        frame = 0x8A4A44 if body.woman else 0x40343A
        _strokes(c, [(f.eye_apart + x, z) for x, z in [*rim, rim[0]]], 2.2, frame)
        _strokes(c, [(0, 9), (f.eye_apart - 19, 7)], 2.2, frame)
        _strokes(c, [(f.eye_apart + 22, 8), (84, 8)], 2.8, frame)


def _creases(c: Canvas, body: Body, f: _Features) -> None:
    skin = skin_of(body)
    line, corner = mix(skin, _CREASE, 0.1 + 0.42 * body.aged), f.mouth_wide / 2
    _strokes(c, [(0, -47), (6, -45.5), (11, -45), (14, -41)], 1.6, mix(skin, _CREASE, 0.6))
    if body.years >= 40:
        _strokes(c, [(19, -41), (corner + 3, -51), (corner + 8, -62), (corner + 8, -72)], 1.4, line)
        _strokes(c, _arc(f.eye_apart - 10, 25, -10, -4, 1), 1.1, line)
    if body.years >= 55:
        outer = f.eye_apart + 20
        for rise in (4, -1, -6):
            _strokes(c, [(outer, rise / 2 - 2), (outer + 8, rise * 1.4 - 2)], 1.0, line)
        for z in (38, 46)[: 1 + (body.years >= 68)]:
            _strokes(c, [(0, z), (18, z + 1.5), (36, z - 0.5)], 1.1, line)
    if body.whiskers == "beard":
        jaw: list[Point] = [(0, -86), (20, -84), (corner + 6, -62), (52, -62), (74, -30), (90, -30)]
        _pair(c, jaw, [(0, -120), (90, -120)], mix(skin, body.hair, 0.6))


def _mouth(c: Canvas, body: Body, f: _Features) -> None:
    skin, left, z = skin_of(body), -f.mouth_wide / 2, -61.0
    lips = mix(skin, 0xC2444E, 0.7 - 0.2 * body.aged) if body.woman else mix(skin, 0xB05848, 0.35)
    gap = 7.0 * f.shows_teeth
    upper = _arc(left, f.mouth_wide, z, -f.smile + gap / 3)
    lower = _arc(left, f.mouth_wide, z, -f.smile - gap)
    top = _arc(left + 1, f.mouth_wide - 2, z, -f.smile + gap / 3 + 3.5 + body.woman)
    _pair(c, top, _arc(left + 3, f.mouth_wide - 6, z - 1, -f.smile - gap - 5), lips)
    if gap:
        _pair(c, upper, lower, 0x7C3034)
        _pair(c, upper[1:-1], _arc(left, f.mouth_wide, z, -f.smile - gap + 2.5)[1:-1], _WHITE)
    _strokes(c, upper, 1.2 if gap else 2.3, mix(lips, 0x5A2024, 0.7))
    _strokes(c, _arc(-8, 16, z - f.smile - gap - 11, 1), 1.6, mix(skin, _CREASE, 0.22))
    if body.whiskers != "none":
        _pair(
            c,
            [(0, -51), (12, -50), (24, -55), (30, -65)],
            [(0, -61), (16, -63)],
            tone(body.hair, -0.15),
        )


@cache
def _blush(woman: bool) -> Image.Image:
    """Soft colour, to multiply the painting by: cheeks, eye sockets and the nose."""
    side_px = FACE.width
    steps = (np.arange(side_px) + 0.5) / side_px * FACE_M
    x, z = np.meshgrid(abs(steps - FACE_M / 2) * 1000, (steps + FACE_LOW_M) * 1000)
    spots = (
        (47, -34, 21, 16, (0.0, 0.15, 0.14) if woman else (0.01, 0.09, 0.1)),
        (24, 7, 20, 10, (0.06, 0.11, 0.12)),
        (0, -37, 12, 9, (0.0, 0.06, 0.07)),
        (13, -22, 5, 18, (0.03, 0.06, 0.07)),
        (0, -50, 13, 4, (0.06, 0.11, 0.12)),
    )
    wash = np.ones((side_px, side_px, 3), np.float32)
    for at_x, at_z, wide, tall, loss in spots:
        wash *= 1 - np.exp(-(((x - at_x) / wide) ** 2) - ((z - at_z) / tall) ** 2)[..., None] * loss
    return Image.fromarray((wash[::-1] * 255).astype(np.uint8))
