"""What people hold, carry and ride. A thing that is held has its grip at the origin."""

from collections.abc import Callable
from functools import cache

from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model

Build = Callable[[Model], None]

# A bicycle's, as (y, z).
SADDLE_M, CRANK_M, HANDLEBAR_M = (0.2, 0.82), (0.0, 0.28), (-0.25, 1.03)
PEDAL_ARM_M = 0.15
_WHEEL_M = 0.32


def basket(m: Model) -> None:
    m.rod([(0, -0.11, -0.15), (0, -0.04, 0), (0, 0.04, 0), (0, 0.11, -0.15)], 0.014, p.CEDAR, 3)
    with m.at((0.02, 0, -0.36), scale=(0.5, 1, 1)):
        m.lathe((0, 0, 0), ((0.13, 0), (0.18, 0.22), (0.18, 0.22), (0, 0.2)), p.STRAW, 6)
    m.rod([(0.03, 0.05, -0.18), (0.04, 0.15, -0.02)], 0.026, p.PAPER, 3)
    m.rod([(0.04, 0.15, -0.02), (0.05, 0.23, 0.1)], 0.03, p.LEAF, 3, 1.6)


def bag(m: Model) -> None:
    m.rod([(0, -0.07, -0.1), (0, 0, 0.01), (0, 0.07, -0.1)], 0.014, p.SOOT, 3)
    m.box((0.01, 0, -0.33), (0.08, 0.32, 0.24), p.WALNUT)


def rucksack(m: Model) -> None:
    """Where it is worn."""
    with m.at((0, 0.15, 0.98), scale=(1, 0.6, 1)):
        profile = ((0, 0), (0.125, 0.015), (0.14, 0.12), (0.125, 0.29), (0.07, 0.36), (0, 0.37))
        m.lathe((0, 0, 0), profile, p.TEAL)
    m.ball((0, 0.225, 1.09), (0.19, 0.07, 0.16), tone(p.TEAL, 0.3))
    for x in (-0.095, 0.095):
        strap = [
            (x * 0.7, 0.13, 1.3),
            (x, 0.03, 1.378),
            (x, -0.05, 1.35),
            (x * 1.2, -0.085, 1.27),
            (x * 1.6, -0.05, 1.16),
        ]
        m.rod(strap, 0.03, tone(p.TEAL, -0.3), 3)


def fan(m: Model) -> None:
    m.rod([(0, 0, -0.04), (0, 0, 0.1)], 0.014, p.PINE, 3)
    m.ball((0, 0, 0.18), (0.22, 0.012, 0.2), p.PAPER)
    m.ball((0, 0, 0.18), (0.11, 0.02, 0.1), p.VERMILION, 5)


def broom(m: Model) -> None:
    m.rod([(0, 0, -0.62), (0, 0, 0.42)], 0.024, p.PINE)
    with m.at((0, 0, -0.93), scale=(1, 0.4, 1)):
        m.lathe((0, 0, 0), ((0.14, 0), (0.08, 0.2), (0.02, 0.34)), p.OCHRE, 6)


def watering_can(m: Model) -> None:
    m.rod([(0, 0.07, -0.08), (0, 0.03, 0), (0, -0.04, 0), (0, -0.07, -0.08)], 0.016, p.STEEL, 3)
    m.drum((0, 0, -0.24), 0.17, 0.17, p.SKY, 6)
    m.rod([(0, -0.07, -0.21), (0, -0.24, -0.08)], 0.03, p.SKY, taper=0.7)
    m.ball((0, -0.25, -0.07), 0.05, p.STEEL, 4)


def duster(m: Model) -> None:
    m.ball((0, 0, -0.01), (0.06, 0.11, 0.13), p.PAPER, 5)


def stick(m: Model) -> None:
    """A pen, a pick or a whisk."""
    m.rod([(0, 0, -0.13), (0, 0, 0.06)], 0.014, p.CEDAR, 3)


def book(m: Model) -> None:
    with m.at((-0.05, 0, 0.02), tilt=-25):
        for side in (-1, 1):
            with m.at(roll=-14 * side):
                m.box((side * 0.07, 0, 0), (0.14, 0.2, 0.008), p.CRIMSON)
                m.box((side * 0.066, 0, 0.008), (0.128, 0.186, 0.012), p.PAPER)


@cache
def bowl(colour: Colour, contents: Colour) -> Build:
    def build(m: Model) -> None:
        m.lathe((-0.03, 0, 0), ((0.04, 0), (0.095, 0.04), (0.115, 0.1)), colour, 7)
        m.lathe((-0.03, 0, 0), ((0.115, 0.1), (0, 0.09)), contents, 7)

    return build


@cache
def on_palm(ware: Build) -> Build:
    def build(m: Model) -> None:
        with m.at((-0.01, 0, 0), scale=0.85):
            ware(m)

    return build


@cache
def on_tray(ware: Build) -> Build:
    """Held by its left end."""

    def build(m: Model) -> None:
        m.box((-0.13, 0, 0), (0.4, 0.24, 0.025), p.CEDAR)
        for x in (-0.22, -0.04):
            with m.at((x, 0, 0.025), scale=0.7):
                ware(m)

    return build


def bicycle(m: Model) -> None:
    """A shopper's, with a low frame and a basket."""
    crank, saddle, bar = (0, *CRANK_M), (0, *SADDLE_M), (0, -0.38, HANDLEBAR_M[1] - 0.03)
    front, back, head = (0, -0.6, _WHEEL_M), (0, 0.46, _WHEEL_M), (0, -0.45, 0.78)
    tyre = ((0.28, 0), (0.3, -0.022), (_WHEEL_M, 0), (0.3, 0.022), (0.28, 0))
    for hub in (front, back):
        with m.at(hub, roll=90):
            m.lathe((0, 0, 0), tyre, p.INK, 12)
        for y, z in shapes.circle(6)[:3]:
            ends = [
                (0, hub[1] + way * y * 0.58, hub[2] + way * (z - 0.5) * 0.58) for way in (-1, 1)
            ]
            m.rod(ends, 0.008, p.STEEL, 3)
    m.rod([front, head, (0, -0.2, 0.36), crank, back, (0, 0.15, 0.66), crank], 0.036, p.VERMILION)
    m.rod([(0, 0.15, 0.66), saddle], 0.026, p.STEEL)
    m.ball(saddle, (0.18, 0.26, 0.07), p.SOOT)
    m.rod([head, bar], 0.026, p.STEEL)
    for side in (-1, 1):
        m.rod([bar, (side * 0.2, -0.38, bar[2]), (side * 0.25, -0.22, bar[2])], 0.024, p.STEEL)
    with m.at((0, -0.62, 0.72), scale=(1.2, 0.9, 1)):
        m.lathe((0, 0, 0), ((0, 0), (0.15, 0), (0.19, 0.22), (0.19, 0.22), (0, 0.19)), p.STRAW, 4)
