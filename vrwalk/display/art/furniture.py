"""Street furniture. Each thing faces -y."""

from math import cos, sin, tau

from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model, Vector

_TYRE = ((0.28, 0), (0.32, -0.025), (0.32, 0.025), (0.28, 0))


def post_box(m: Model, foot: Vector) -> None:
    pillar = (
        *((0.27, 0.14), (0.27, 0.3), (0.22, 0.34), (0.22, 1.16), (0.28, 1.2), (0.28, 1.26)),
        *((0.2, 1.36), (0, 1.41)),
    )
    with m.at(foot):
        m.box((0, 0, 0), (0.6, 0.6, 0.14), p.STONE)
        m.lathe((0, 0, 0), pillar, 0xE03828, 12)
        m.ball((0, -0.2, 1.06), (0.32, 0.22, 0.12), 0xE03828, 8)
        m.box((0, -0.22, 0.96), (0.22, 0.04, 0.05), p.INK)
        for z, wide, tall in ((0.78, 0.18, 0.03), (0.72, 0.18, 0.03), (0.58, 0.035, 0.15)):
            m.box((0, -0.22, z), (wide, 0.02, tall), p.PAPER)


@picture(110)
def _drinks(c: Canvas, colour: Colour) -> None:
    w = c.width
    c.fill(colour)
    c.rect(0.06, 0.72, w - 0.12, 0.8, 0xF2FAFF, 0.03)
    for z in (0.8, 1.04, 1.28):
        for x in spread(0.1, w - 0.1, 0.115):
            c.rect(x - 0.04, z, 0.08, 0.16, c.random.choice(p.BRIGHTS[:7]), 0.02)
            c.rect(x - 0.04, z + 0.06, 0.08, 0.04, p.PAPER)
        c.rect(0.06, z - 0.05, w - 0.12, 0.035, p.IRON)
    c.write("のみもの", (w / 2, 1.62), (w * 0.8, 0.15), p.PAPER)
    c.rect(0.12, 0.14, w - 0.24, 0.17, p.INK, 0.03)
    c.rect(w - 0.24, 0.44, 0.13, 0.2, p.STEEL, 0.02)
    c.rect(0.1, 0.42, 0.42, 0.24, tone(colour, 0.7), 0.02)


def vending_machine(m: Model, foot: Vector, colour: Colour) -> None:
    with m.at(foot):
        m.box((0, 0, 0), (0.9, 0.65, 1.8), colour)
        with m.finish(glow=0.75):
            m.decal((0, -0.335, 0.04), (0.86, 1.73), _drinks(colour))


def bicycle(m: Model, foot: Vector, colour: Colour) -> None:
    """Side on, with a basket at its left end."""
    rear, front, crank = (0.52, 0, 0.33), (-0.52, 0, 0.33), (0.1, 0, 0.3)
    saddle, head = (0.26, 0, 0.84), (-0.34, 0, 0.98)
    with m.at(foot, tilt=6), m.finish(reach_m=28):
        for x, _, z in (rear, front):
            with m.at((x, 0, z), tilt=90):
                m.lathe((0, 0, 0), _TYRE, p.INK, 14)
            for dx, dz in ((0.3, 0), (0.15, 0.26), (-0.15, 0.26)):
                m.rod([(x - dx, 0, z - dz), (x + dx, 0, z + dz)], 0.012, p.STEEL, 3)
        with m.finish(whole=True):
            m.rod([front, head], 0.04, colour)
            m.rod([(-0.39, 0, 0.78), (-0.12, 0, 0.4), crank, saddle], 0.05, colour)
            m.rod([crank, rear, (0.22, 0, 0.7)], 0.03, colour, 3)
            m.rod([(-0.2, -0.25, 1.02), head, (-0.2, 0.25, 1.02)], 0.03, p.STEEL, 3)
        m.ball((0.28, 0, 0.87), (0.28, 0.17, 0.09), p.CEDAR)
        m.box((0.58, 0, 0.7), (0.36, 0.14, 0.025), p.STEEL)
        m.lathe((-0.58, 0, 0.7), ((0, 0), (0.16, 0), (0.16, 0), (0.22, 0.24), (0, 0.2)), p.STRAW, 4)


def bench(m: Model, foot: Vector, colour: Colour = p.PINE) -> None:
    with m.at(foot):
        m.box((0, 0, 0.38), (1.4, 0.42, 0.06), colour)
        for z in (0.55, 0.72):
            m.box((0, 0.22, z), (1.4, 0.04, 0.12), colour)
        for x in (-0.55, 0.55):
            m.box((x, 0, 0), (0.06, 0.38, 0.38), p.IRON)
            m.box((x, 0.26, 0), (0.06, 0.05, 0.84), p.IRON)


def cat(m: Model, foot: Vector, colour: Colour = 0xF0A858) -> None:
    with m.at(foot), m.finish(whole=True, reach_m=20):
        m.ball((0, 0, 0.13), (0.24, 0.26, 0.3), colour, 8)
        m.ball((0, -0.07, 0.13), (0.15, 0.15, 0.22), p.PAPER)
        m.ball((0, -0.04, 0.33), (0.21, 0.18, 0.17), colour, 8)
        m.rod([(0.08, 0.08, 0.03), (0.2, 0, 0.04), (0.24, 0, 0.18)], 0.05, colour)
        for side in (-1, 1):
            m.lathe((side * 0.06, -0.04, 0.38), ((0.045, 0), (0, 0.09)), colour, 4)
            m.disc((side * 0.042, -0.128, 0.34), 0.025, p.INK, 5)


def duck(m: Model, colour: Colour) -> None:
    """Side on, with its head to the left. It serves for any plump bird."""
    with m.finish(whole=True, glow=0.3):
        m.ball((0, 0, 0.1), (0.32, 0.2, 0.2), colour, 8)
        m.put(shapes.ball(5), (0.16, 0, 0.16), (0.16, 0.1, 0.07), tone(colour, -0.15), roll=-35)
        m.ball((-0.12, 0, 0.25), 0.14, colour)
        m.ball((-0.2, 0, 0.24), (0.09, 0.05, 0.035), p.ORANGE, 4)
        for side in (-1, 1):
            m.ball((-0.14, side * 0.06, 0.27), 0.025, p.INK, 4)


def parasol(m: Model, foot: Vector, colour: Colour) -> None:
    with m.at(foot, tilt=-7):
        m.rod([(0, 0, 0), (0, 0, 2.25)], 0.04, p.WALNUT)
        with m.finish(glow=0.35):
            m.lathe((0, 0, 1.92), ((0.7, 0), (0.4, 0.18), (0, 0.3)), colour, 14)
            m.lathe((0, 0, 1.92), ((0, 0.28), (0.7, 0)), tone(colour, 0.1), 14)
        with m.finish(reach_m=12):
            for rib in range(7):
                x, y = cos(rib * tau / 7), sin(rib * tau / 7)
                m.rod([(0, 0, 1.85), (x * 0.45, y * 0.45, 2.0)], 0.018, p.STRAW, 3)


def stone_lantern(m: Model, foot: Vector, scale: float = 1) -> None:
    stem = ((0.36, 0), (0.36, 0.14), (0.36, 0.14), (0.14, 0.22), (0.12, 0.8), (0.32, 0.95))
    cap = ((0, 1.3), (0.5, 1.3), (0.5, 1.3), (0.48, 1.38), (0.16, 1.54), (0, 1.6))
    with m.at(foot, scale=scale):
        m.lathe((0, 0, 0), (*stem, (0.32, 1.02), (0.32, 1.02), (0, 1.02)), p.STONE, 6)
        m.box((0, 0, 1.02), (0.34, 0.34, 0.3), p.STONE)
        with m.finish(glow=1):
            m.box((0, 0, 1.08), (0.18, 0.36, 0.17), 0xFFD98A)
            m.box((0, 0, 1.08), (0.36, 0.18, 0.17), 0xFFD98A)
        m.lathe((0, 0, 0), cap, 0x9CA08C, 6)
        m.ball((0, 0, 1.66), (0.17, 0.17, 0.21), p.STONE)


def torii(m: Model, width: float, height: float) -> None:
    red, post = 0xE04A2C, width * 0.085
    for side in (-1, 1):
        m.rod([(side * width * 0.52, 0, 0), (side * width * 0.48, 0, height * 0.9)], post, red, 10)
        m.drum((side * width * 0.52, 0, 0), post * 1.2, height * 0.1, p.INK, 10)
    m.box((0, 0, height * 0.7), (width * 1.24, post * 0.5, post * 0.7), red)
    m.box((0, 0, height * 0.72), (post * 0.7, post * 0.5, height * 0.18), red)
    for lift, deep, colour in ((0.87, 0.9, red), (0.87 + post * 0.7 / height, 1.3, p.INK)):
        for x in spread(-0.7, 0.7, 0.2):
            base = (x * width, 0, height * lift + x * x * width * 0.1)
            size = (width * 0.21, post * deep, post * 0.7)
            m.put(shapes.box(), base, size, colour, roll=-x * 11.5)
