"""Signs, curtains and banners."""

from math import cos, sin, tau

from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Layer, Model, Span, Vector


@picture(130)
def board(c: Canvas, text: str, ground: Colour, ink: Colour, small: str) -> None:
    """`small` is a second line, for those who read no Japanese."""
    w, h = c.width, c.height
    edge = min(w, h) * 0.06
    c.fill(ground, 0.018)
    c.rect(edge, edge, w - 2 * edge, h - 2 * edge, ink, edge)
    c.rect(edge * 1.3, edge * 1.3, w - 2.6 * edge, h - 2.6 * edge, ground, edge)
    if small:
        c.write(text, (w / 2, h * 0.61), (w - 5 * edge, h * 0.56), ink)
        c.write(small, (w / 2, h * 0.215), (w - 5 * edge, h * 0.2), ink)
    else:
        c.write(text, (w / 2, h / 2), (w - 3.6 * edge, h - 3.6 * edge), ink)


@picture(110)
def _dyed(c: Canvas, text: str, ground: Colour, ink: Colour) -> None:
    c.fill(ground, 0.03)
    c.rect(0, c.height * 0.9, c.width, c.height, tone(ground, -0.2))
    c.write(text, (c.width / 2, c.height * 0.46), (c.width * 0.8, c.width * 0.8), ink)


@picture(110)
def _banner(c: Canvas, text: str, ground: Colour, ink: Colour) -> None:
    w, h = c.width, c.height
    c.fill(ground, 0.02)
    c.polygon([(0, h), (w, h), (w, h * 0.94), (0, h * 0.88)], ink)
    c.rect(0, 0, w, h * 0.035, ink)
    c.write(text, (w / 2, h * 0.46), (w * 0.78, h * 0.78), ink)


@picture(90)
def _paper(c: Canvas, text: str, ground: Colour, ink: Colour) -> None:
    w, h = c.width, c.height
    c.fill(tone(ground, -0.12))
    for step in range(8):
        size = 1.15 - step * 0.13
        c.oval(w / 2, h / 2, w * size, h * size * 1.1, tone(ground, step * 0.055))
    for z in spread(0, h, 0.07):
        c.rect(0, z, w, 0.004, tone(ground, -0.08))
    if text:
        c.write(text, (w / 2, h / 2), (w * 0.56, h * 0.68), ink)
    c.rect(0, 0, w, h * 0.075, p.INK)
    c.rect(0, h * 0.925, w, h, p.INK)


@picture(64)
def _halo(c: Canvas) -> None:
    c.fill(0)
    for step in range(32):
        size = 0.94 - step * 0.029
        c.oval(c.width / 2, c.height / 2, size, size, round(150 * (step / 31) ** 2.2) * 0x010101)


@picture(120)
def clock_face(c: Canvas) -> None:
    r = c.width / 2
    c.fill(p.SOOT)
    c.oval(r, r, r * 1.78, r * 1.78, p.PAPER)
    for hour in range(12):
        x, z = sin(hour * tau / 12), cos(hour * tau / 12)
        c.line([(r + x * r * s, r + z * r * s) for s in (0.66, 0.8)], r * 0.06, p.INK)
    c.line([(r * 0.62, r * 1.25), (r, r), (r * 1.52, r * 1.38)], r * 0.08, p.INK)


def sign(
    m: Model, base: Vector, size: Span, text: str, colours: tuple[Colour, Colour], small: str = ""
) -> None:
    x, y, z = base
    m.box((x, y + 0.05, z - 0.045), (size[0] + 0.09, 0.08, size[1] + 0.09), p.WALNUT)
    with m.finish(glow=0.75):
        m.decal((x, y - 0.012, z), size, board(text, *colours, small))


def noren(m: Model, top: Vector, width: float, text: str, colours: tuple[Colour, Colour]) -> None:
    """A split curtain with a character on each flap."""
    x, y, z = top
    flaps = max(len(text) + 2 * (len(text) < 4), 1)
    wide = min(width / flaps, 0.5)
    half = wide * flaps / 2
    m.rod([(x - half - 0.1, y, z), (x + half + 0.1, y, z)], 0.045, p.PINE)
    for at, character in zip(spread(-half, half, wide), m.reading(text.center(flaps)), strict=True):
        dyed = _dyed(character.strip(), *colours)
        with m.finish(glow=0.5, reach_m=30):
            cloth = shapes.cloth("top", 1, 2)
            m.decal((x + at, y, z - 0.5), (wide - 0.02, 0.5), dyed, shape=cloth, layer=Layer.CLOTH)


@picture(16)
def plain_cloth(c: Canvas) -> None:
    c.fill(0xFFFFFF)


def hung_cloth(m: Model, top: Vector, size: Span, colour: Colour) -> None:
    x, y, z = top
    with m.finish(glow=0.5):
        cloth = shapes.cloth("top", 1, 2)
        m.decal((x, y, z - size[1]), size, plain_cloth(), 0, 0, cloth, Layer.CLOTH, colour)


def banner(m: Model, foot: Vector, text: str, colours: tuple[Colour, Colour]) -> None:
    """A tall flag on a pole, which flies to the pole's right."""
    with m.at(foot):
        m.lathe((0, 0, 0), ((0.17, 0), (0.15, 0.12), (0, 0.17)), p.STONE, 6)
        m.rod([(0, 0, 0), (0, 0, 2.35)], 0.035, p.STRAW)
        m.rod([(0, 0, 2.27), (0.5, 0, 2.27)], 0.022, p.STRAW, 3)
        with m.finish(glow=0.55):
            cloth, dyed = shapes.cloth("pole", 2, 4), _banner(text, *colours)
            m.decal((0.25, 0, 0.76), (0.46, 1.5), dyed, shape=cloth, layer=Layer.CLOTH)


_LANTERN = ((0, 0), (0.27, 0), (0.49, 0.25), (0.49, 0.75), (0.27, 1))
_GREAT_LANTERN = (
    (0, 0),
    (0.25, 0),
    (0.42, 0.14),
    (0.5, 0.38),
    (0.5, 0.62),
    (0.42, 0.86),
    (0.25, 1),
)


def lantern(m: Model, top: Vector, size: Span, colour: Colour, text: str = "") -> None:
    x, y, z = top
    ink = p.INK if colour != p.CRIMSON else p.PAPER
    form = shapes.lathe(_GREAT_LANTERN, 12) if size[0] > 0.44 else shapes.lathe(_LANTERN, 7)
    with m.finish(glow=0.92):
        m.decal((x, y, z - size[1] - 0.05), size, _paper(text, colour, ink), shape=form)
    with m.finish(reach_m=12):
        m.rod([(x, y, z - 0.06), (x, y, z + 0.02)], 0.03, p.INK, 3)


def halo(m: Model, centre: Vector, width: float, colour: Colour) -> None:
    """The glow about a light after dark. It faces -y."""
    x, y, z = centre
    with m.finish(glow=1, shadow=False), m.at((x, y, z - width / 2), scale=width):
        m.decal((0, 0, 0), (1, 1), _halo(), layer=Layer.HALO, tint=colour)
