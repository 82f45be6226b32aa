"""People, built like wooden dolls. They face -y; a trunk's origin is at the hips."""

from functools import cache
from math import sqrt
from typing import Literal, NamedTuple

import numpy as np

from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.colour import Colour, mix, tone
from vrwalk.display.modelling.model import Model

HIP_M = 0.64
HIP_SPAN_M = 0.085
SHOULDER_M = (0.185, 0.43)  # from the hips: across, and up
_HEAD = (0.0, -0.005, 0.70)
_HEAD_RADIUS_M = 0.185
_BODY = ((0.19, -0.07), (0.195, 0.1), (0.185, 0.34), (0.15, 0.47), (0.05, 0.53))

_GREY, _BROWN = 0xCFCBC8, 0x6B4430


class Look(NamedTuple):
    top: Colour
    bottom: Colour
    hair: Colour = 0x3A2C2C
    hairdo: Literal["short", "bun", "bob", "bald"] = "short"
    hat: Literal["none", "band", "scarf", "cap", "toque", "straw"] = "none"
    hat_colour: Colour = p.PAPER
    apron: Colour | None = None
    robe: bool = False  # a kimono in the top's colour, with a sash in the bottom's
    skirt: bool = False
    glasses: bool = False
    waves: bool = False
    carries: Literal["nothing", "basket", "balloon", "rucksack"] = "nothing"
    stature: float = 1.0


def trunk(m: Model, look: Look, fine: bool = True) -> None:
    sides = 8 if fine else 5
    with m.at(scale=(1, 0.8, 1)):
        m.lathe((0, 0, 0), _BODY, look.top, sides)
        if look.robe:
            m.lathe((0, 0, 0), ((0.203, 0.08), (0.198, 0.25)), look.bottom, sides)
            m.box((0, 0.22, 0.08), (0.26, 0.1, 0.19), look.bottom)
    if look.apron is not None:
        m.put(
            _apron(((0.212, -0.08, 62), (0.213, 0.12, 58), (0.2, 0.36, 30))),
            (0, 0, 0),
            (1, 0.8, 1),
            look.apron,
        )
    for side in (-1, 1) if fine else ():
        if look.apron is not None:
            m.rod([(side * 0.09, -0.05, 0.505), (side * 0.08, -0.135, 0.35)], 0.03, look.apron, 3)
        else:  # a collar, which on a kimono crosses left over right
            low = (-0.04, -0.157, 0.27) if look.robe and side > 0 else (0, -0.142, 0.38)
            m.rod(
                [(side * 0.075, -0.05, 0.51), (side * 0.04, -0.118, 0.45), low], 0.036, p.PAPER, 3
            )
    with m.at(_HEAD):
        m.ball((0, 0, 0), (0.38, 0.36, 0.355), p.SKIN, 10 if fine else 5)
        _hair(m, look, sides)
        _hat(m, look, sides)
        if fine:
            _face(m, look)


def skirt(m: Model, look: Look) -> None:
    """Or a kimono's lower half, for those who wear either. It hangs from the hips."""
    with m.at(scale=(1, 0.88, 1)):
        if look.robe:
            m.lathe((0, 0, 0), ((0.19, -0.55), (0.18, -0.3), (0.19, 0)), look.top)
        elif look.skirt:
            m.lathe((0, 0, 0), ((0.235, -0.37), (0.18, 0)), look.bottom)


def leg(m: Model, look: Look) -> None:
    if look.robe or look.skirt:
        m.rod([(0, 0, -0.3), (0, 0, -0.6)], 0.085, p.PAPER if look.robe else p.SKIN, 5)
    else:
        m.lathe((0, 0, 0), ((0.066, -0.58), (0.098, 0)), look.bottom, 6)
    m.ball((0, -0.035, -0.6), (0.125, 0.23, 0.11), p.SOOT)


def arm(m: Model, look: Look, carrying: bool) -> None:
    m.ball((0, 0, 0), 0.13, look.top)
    m.lathe((0, 0, 0), ((0.085 if look.robe else 0.052, -0.34), (0.062, 0)), look.top, 6)
    m.ball((0, 0, -0.38), 0.1, p.SKIN)
    if carrying and look.carries == "basket":
        m.rod([(0, -0.1, -0.52), (0, 0, -0.38), (0, 0.1, -0.52)], 0.02, p.CEDAR, 3)
        with m.at((0, 0, -0.74), scale=(0.6, 1, 1)):
            m.lathe((0, 0, 0), ((0, 0), (0.14, 0), (0.19, 0.23), (0, 0.2)), p.STRAW)
        m.rod([(0, 0.03, -0.55), (0.02, 0.17, -0.36)], 0.035, p.PAPER)
        m.rod([(0.02, 0.17, -0.36), (0.03, 0.27, -0.22)], 0.045, p.LEAF)
    elif carrying and look.carries == "balloon":
        m.rod([(0, 0, -0.38), (0.1, 0, 0.9)], 0.008, p.PAPER, 3)
        m.ball((0.1, 0, 1.08), (0.36, 0.36, 0.42), p.VERMILION, 10)


def standing_legs(m: Model, look: Look, fine: bool = True) -> None:
    if not fine:
        cloth = look.top if look.robe else look.apron or look.bottom
        m.lathe((0, 0, 0), ((0.15, 0), (0.19, HIP_M)), cloth, 5)
        return
    with m.at((0, 0, HIP_M)):
        skirt(m, look)
    for side in (-1, 1):
        with m.at((side * HIP_SPAN_M, 0, HIP_M)):
            leg(m, look)
    if look.apron is not None:
        wrap = _apron(((0.275, 0.26, 55), (0.218, HIP_M, 62)))
        m.put(wrap, (0, 0, 0), (1, 0.8, 1), look.apron)


def walking_trunk(m: Model, look: Look, fine: bool) -> None:
    trunk(m, look, fine)
    skirt(m, look)
    if look.carries == "rucksack":
        m.ball((0, 0.17, 0.27), (0.28, 0.18, 0.34), p.TEAL, 8)
        m.ball((0, 0.23, 0.2), (0.18, 0.1, 0.13), p.CREAM)


def greeting_trunk(m: Model, look: Look, fine: bool = True) -> None:
    """With the hands folded in front, as one stands to bow, or with one raised."""
    trunk(m, look, fine)
    x, z = SHOULDER_M
    for side in (-1, 1):
        shoulder = (side * (x - 0.035), 0, z - 0.01)
        elbow, hand = (side * 0.215, -0.05, 0.2), (side * 0.035, -0.19, 0.09)
        if look.waves and side < 0:
            elbow, hand = (-0.3, -0.06, 0.31), (-0.33, -0.13, 0.58)
        m.rod([shoulder, elbow, hand], 0.12, look.top, 5 if fine else 3, 0.88)
        m.ball(hand, 0.11, p.SKIN, 6 if fine else 3)
        if fine:
            m.ball(shoulder, 0.148, look.top, 5)
            m.ball(elbow, 0.125, look.top, 5)
        if look.robe:
            m.put(shapes.ball(5), (side * 0.18, -0.09, 0.08), (0.12, 0.2, 0.3), look.top)


@cache
def _apron(rows: tuple[tuple[float, float, float], ...]) -> shapes.Shape:
    """Wrapped round the front. A row gives its radius, height and half its angle."""
    turns = np.radians([np.linspace(-half, half, 5) for _, _, half in rows])
    radius, height, _ = np.array(rows).T[..., None]
    return shapes.skin(
        np.stack([radius * np.sin(turns), -radius * np.cos(turns), height + 0 * turns], -1)
    )


def _hair(m: Model, look: Look, sides: int) -> None:
    if look.hairdo == "bald":
        m.ball((0, 0.05, -0.015), (0.405, 0.31, 0.2), look.hair, sides)
        return
    cap = ((0.185, -0.07), (0.204, 0.02), (0.18, 0.115), (0.1, 0.185), (0, 0.205))
    with m.at((0, 0.005, 0.012), tilt=44):
        m.lathe((0, 0, 0.012), cap, look.hair, sides)
    for side in (-1, 1) if sides > 5 and look.hat == "none" else ():
        m.put(
            shapes.ball(6),
            (side * 0.075, -0.115, 0.115),
            (0.21, 0.12, 0.1),
            look.hair,
            side * 25,
            -35,
            side * 25,
        )
    if look.hairdo == "bun":
        m.ball((0, 0.1, 0.2), 0.17, look.hair, sides - 2)
    elif look.hairdo == "bob":
        m.ball((0, 0.06, -0.05), (0.42, 0.32, 0.32), look.hair, sides)


def _hat(m: Model, look: Look, sides: int) -> None:
    colour = look.hat_colour
    with m.at(tilt=14):
        if look.hat == "band":
            m.lathe(
                (0, 0, 0), ((0.2, 0.05), (0.213, 0.08), (0.196, 0.115), (0.17, 0.12)), colour, sides
            )
            m.ball((0.17, -0.11, 0.13), (0.07, 0.07, 0.12), colour, 5)
        elif look.hat == "scarf":
            m.lathe((0, 0.01, 0), ((0.222, 0.06), (0.185, 0.18), (0, 0.25)), colour, sides)
        elif look.hat == "cap":
            m.lathe(
                (0, 0, 0), ((0.226, 0.06), (0.21, 0.16), (0.13, 0.235), (0, 0.255)), colour, sides
            )
            m.ball((0, -0.17, 0.08), (0.28, 0.24, 0.035), tone(colour, -0.25))
        elif look.hat == "toque":
            m.lathe((0, 0, 0), ((0.18, 0.1), (0.16, 0.26), (0.23, 0.34), (0, 0.43)), colour, sides)
        elif look.hat == "straw":
            brim = ((0, 0.08), (0.32, 0.07), (0.2, 0.11), (0.16, 0.22), (0, 0.25))
            m.lathe((0, 0, 0), brim, colour, sides)
            m.lathe((0, 0, 0), ((0.205, 0.11), (0.188, 0.155)), p.CRIMSON, sides)


def _face(m: Model, look: Look) -> None:
    def on_face(x: float, z: float) -> tuple[float, float, float]:
        return x, -sqrt(_HEAD_RADIUS_M**2 - x * x - z * z) + 0.002, z

    spot = shapes.flat(shapes.circle(8))
    for side in (-1, 1):
        m.put(spot, on_face(side * 0.066, -0.03), (0.032, 1, 0.046), p.INK, side * 20)
        cheek = mix(p.SKIN, p.ROSE, 0.5)
        m.put(spot, on_face(side * 0.108, -0.078), (0.055, 1, 0.036), cheek, side * 38, -20)
        m.ball((side * 0.185, 0, -0.025), (0.045, 0.05, 0.075), p.SKIN, 4)
        if look.glasses:
            x, y, z = on_face(side * 0.068, -0.008)
            with m.at((x, y - 0.008, z), side * 16, 90):
                m.lathe((0, 0, 0), ((0.046, 0), (0.056, 0))[::-1], p.WALNUT, 8)
                m.lathe((0, 0, 0), ((0.046, 0), (0.056, 0)), p.WALNUT, 8)
    smile = [on_face(x, -0.094 + 16 * x * x) for x in (-0.032, -0.012, 0.012, 0.032)]
    m.rod(smile, 0.011, 0x9C4038, 3)
    m.ball(on_face(0, -0.045), 0.034, mix(p.SKIN, p.ROSE, 0.18), 5)


PACER = Look(p.ORANGE, p.INDIGO, _BROWN, "bob", "cap", p.PAPER, carries="rucksack")
_KEEPERS = {
    "greengrocer": Look(p.PAPER, p.IRON, hat="cap", hat_colour=p.MOSS, apron=p.INDIGO),
    "fishmonger": Look(p.SKY, p.INDIGO, hat="band", apron=p.PAPER, stature=1.04, waves=True),
    "tofu": Look(
        p.PAPER, p.SLATE, _GREY, hat="scarf", hat_colour=p.BLUE, apron=p.SKY, stature=0.95
    ),
    "bakery": Look(p.PAPER, p.WALNUT, _BROWN, "bob", "toque", apron=p.TERRACOTTA),
    "sweets": Look(p.BLOSSOM, p.CRIMSON, hairdo="bun", robe=True),
    "tea": Look(0x7FA66A, p.CREAM, _GREY, "bun", robe=True, stature=0.94),
    "rice": Look(p.VERDIGRIS, p.IRON, _GREY, "bald", "band", apron=p.INDIGO),
    "florist": Look(p.YELLOW, p.BLUE, _BROWN, "bob", apron=p.MOSS, skirt=True, waves=True),
    "chemist": Look(0xFFFFFF, p.SLATE, glasses=True, stature=1.04),
    "books": Look(p.OCHRE, p.WALNUT, _GREY, "bald", apron=p.MOSS, glasses=True),
    "noodles": Look(p.PAPER, p.INDIGO, hat="scarf", hat_colour=p.INDIGO, apron=p.INDIGO),
    "butcher": Look(p.PAPER, p.IRON, hat="cap", apron=p.CRIMSON, stature=1.05, waves=True),
    "fruit": Look(p.ROSE, p.WALNUT, hairdo="bob", hat="scarf", hat_colour=p.YELLOW, apron=p.PAPER),
    "pickles": Look(p.PLUM, p.IRON, _GREY, "bun", apron=p.PAPER, stature=0.92),
    "crackers": Look(p.INDIGO, p.INDIGO, _GREY, hat="band", apron=p.SAND),
    "pottery": Look(p.SLATE, p.INDIGO, _GREY, hat="scarf", hat_colour=p.SAND, apron=p.CEDAR),
    "hardware": Look(p.VERDIGRIS, p.IRON, hat="cap", hat_colour=p.OCHRE, apron=p.WALNUT),
    "toys": Look(p.VERMILION, p.BLUE, _GREY, "bald", apron=p.YELLOW, glasses=True, waves=True),
    "kimono": Look(p.PLUM, p.GOLD, hairdo="bun", robe=True),
    "liquor": Look(p.CREAM, p.IRON, apron=p.INDIGO, stature=1.04),
    "stationmaster": Look(p.INDIGO, p.INDIGO, _GREY, hat="cap", hat_colour=p.INDIGO),
    "priest": Look(p.IRON, p.OCHRE, p.SKIN, "bald", robe=True),
}
_STALLHOLDERS = (
    Look(p.BLUE, p.INK, hat="band", apron=p.INDIGO, waves=True),
    Look(p.VERMILION, p.INK, hairdo="bun", hat="band", apron=p.PAPER),
    Look(p.PAPER, p.INDIGO, _GREY, "bald", "band", p.VERMILION, p.BLUE),
    Look(p.TEAL, p.YELLOW, _BROWN, "bob", robe=True, waves=True),
    Look(p.YELLOW, p.INDIGO, hat="scarf", hat_colour=p.INDIGO, apron=p.CRIMSON),
)
_SHOPPERS = (
    Look(0xB48AC0, p.WALNUT, _GREY, "bun", skirt=True, carries="basket", stature=0.93),
    Look(p.CREAM, p.TEAL, _BROWN, "bob", "straw", p.STRAW, skirt=True, carries="basket"),
    Look(p.SKY, p.INDIGO, hat="cap", hat_colour=p.YELLOW, carries="balloon", stature=0.72),
    Look(p.MOSS, p.SAND, _GREY, hat="cap", hat_colour=p.CEDAR, glasses=True),
    Look(p.ROSE, p.INDIGO, hairdo="bob", carries="basket"),
)
_REVELLERS = (
    Look(p.SKY, p.YELLOW, hairdo="bun", robe=True),
    Look(p.BLOSSOM, p.CRIMSON, _BROWN, "bun", robe=True),
    Look(p.PAPER, p.ROSE, hairdo="bob", robe=True, carries="balloon", stature=0.72),
    Look(p.SLATE, p.SAND, _GREY, robe=True, glasses=True, stature=1.04),
    Look(0xB48AC0, p.PAPER, _GREY, "bun", robe=True, stature=0.94),
)


def look_for(role: str) -> Look:
    return _KEEPERS.get(role) or _STALLHOLDERS[sum(role.encode()) % len(_STALLHOLDERS)]


def passer_by(index: int, festive: bool) -> Look:
    looks = _REVELLERS if festive else _SHOPPERS
    return looks[index % len(looks)]
