"""Things that are not eaten. Each stands on the origin, about 20 cm across."""

from math import cos, pi, sin, tau

from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.foods import Ware
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model


def teapot(m: Model, colour: Colour = 0x6E9E5C) -> None:
    m.ball((0, 0, 0.065), (0.18, 0.17, 0.135), colour)
    m.ball((0, 0, 0.135), 0.035, tone(colour, -0.3), 4)
    m.rod([(-0.06, 0, 0.05), (-0.13, 0, 0.125)], 0.05, colour, 4, 0.5)
    hoop = [(0.065 * cos(a * pi / 4), 0, 0.11 + 0.11 * sin(a * pi / 4)) for a in range(5)]
    m.rod(hoop, 0.014, p.STRAW, 3)


def vase(m: Model, colour: Colour = p.BLUE) -> None:
    m.lathe(
        (0, 0, 0), ((0.04, 0), (0.085, 0.09), (0.075, 0.15), (0.03, 0.19), (0.05, 0.24)), p.PAPER, 6
    )
    m.lathe((0, 0, 0), ((0.074, 0.06), (0.089, 0.092), (0.081, 0.135)), colour, 6)


def bottle(m: Model, colour: Colour = p.MOSS) -> None:
    m.lathe((0, 0, 0), ((0.05, 0), (0.05, 0.17), (0.018, 0.23), (0.018, 0.3)), colour, 5)
    m.lathe((0, 0, 0), ((0.053, 0.04), (0.053, 0.14)), p.PAPER, 5)


def cedar_ball(m: Model) -> None:
    """Hung out by sake shops, under its own small roof."""
    m.ball((0, 0, 0.09), 0.18, 0x7C8A44)
    m.put(shapes.prism(shapes.GABLE), (0, 0, 0.18), (0.24, 0.16, 0.06), p.WALNUT)


def daruma(m: Model) -> None:
    m.ball((0, 0, 0.095), (0.19, 0.17, 0.205), p.VERMILION)
    m.ball((0, -0.052, 0.125), (0.125, 0.075, 0.095), p.PAPER)
    for side in (-1, 1):
        m.disc((side * 0.025, -0.089, 0.133), 0.026, p.INK, 5)
        m.box((side * 0.025, -0.078, 0.035), (0.014, 0.012, 0.04), p.GOLD)


def capsule(m: Model) -> None:
    half = ((0.05, 0), (0.05, 0.07), (0.035, 0.105), (0, 0.12))
    for roll, colour in ((50, p.VERMILION), (230, p.PAPER)):
        with m.at((0, 0, 0.11), roll=roll):
            m.lathe((0, 0, 0), half, colour, 6)


def open_book(m: Model) -> None:
    for side in (-1, 1):
        with m.at((0, 0, 0.01), turn=-side * 16):
            m.box((side * 0.065, 0.012, -0.008), (0.13, 0.012, 0.186), p.CRIMSON)
            m.box((side * 0.058, 0, 0), (0.116, 0.018, 0.17), p.PAPER)
            for line in range(4):
                m.box((side * (0.026 + line * 0.022), -0.01, 0.03), (0.006, 0.002, 0.115), p.SLATE)


def fan(m: Model) -> None:
    for rib in range(7):
        with m.at(roll=(rib - 3) * 19):
            leaf = ((-0.2, 0.35), (0.2, 0.35), (0.5, 1), (-0.5, 1))
            m.put(shapes.flat(leaf), (0, 0, 0), (0.068, 1, 0.2), p.GOLD if rib % 2 else p.CRIMSON)
            m.rod([(0, 0, -0.01), (0, 0, 0.08)], 0.008, p.WALNUT, 3)


def flower(m: Model, colour: Colour = p.ROSE) -> None:
    m.rod([(0, 0, 0), (0, 0, 0.14)], 0.014, p.LEAF)
    for side in (-1, 1):
        m.put(shapes.ball(6), (side * 0.04, 0, 0.035), (0.09, 0.015, 0.04), p.LEAF, roll=-side * 30)
    for petal in range(6):
        x, z = 0.052 * sin(petal * tau / 6), 0.052 * cos(petal * tau / 6)
        m.ball((x, 0, 0.16 + z), (0.064, 0.02, 0.064), colour, 5)
    m.ball((0, -0.01, 0.16), (0.06, 0.03, 0.06), p.YELLOW, 5)


def tub(m: Model) -> None:
    m.lathe((0, 0, 0), ((0.075, 0), (0.095, 0.14), (0.095, 0.14), (0, 0.14)), p.PINE, 6)
    for z in (0.025, 0.1):
        m.lathe((0, 0, z), ((0.082 + z / 7, 0), (0.084 + z / 7, 0.015)), p.SOOT, 6)
    m.ball((0, 0, 0.165), (0.13, 0.12, 0.08), p.STONE, 5)


def mask(m: Model) -> None:
    colour = m.random.choice((p.PAPER, p.PAPER, p.VERMILION, p.YELLOW, p.SKY))
    m.ball((0, 0, 0.1), (0.17, 0.08, 0.19), colour)
    for side in (-1, 1):
        m.put(shapes.flat(shapes.GABLE), (side * 0.05, -0.01, 0.16), (0.06, 1, 0.08), p.CRIMSON)
        m.disc((side * 0.035, -0.042, 0.115), 0.03, p.INK, 4)
    m.disc((0, -0.042, 0.06), 0.035, p.CRIMSON, 4)


def _assorted(m: Model, colours: tuple[Colour, ...]) -> Colour:
    return tone(m.random.choice(colours), m.random.uniform(0, 0.2))


def cartons(size: tuple[float, float, float], *colours: Colour) -> Ware:
    """Upright, each with a label: books, packets or tins, by their size."""

    def make(m: Model) -> None:
        wide, deep, tall = size
        m.box((0, 0, 0), size, _assorted(m, colours))
        label = (0, -deep / 2 - 0.004, tall * 0.4)
        m.put(shapes.flat(), label, (wide * 0.66, 1, tall * 0.4), p.PAPER)

    return Ware(make, colours[0], int(0.5 / size[0]), 1)


def rolls(*colours: Colour) -> Ware:
    def make(m: Model) -> None:
        with m.at((0, -0.16, 0.06), tilt=90):
            m.drum((0, 0, 0), 0.12, 0.32, _assorted(m, colours), 6)

    return Ware(make, colours[0], 4, 1, 70)


def bowls(*colours: Colour) -> Ware:
    def make(m: Model) -> None:
        colour = _assorted(m, colours)
        m.lathe((0, 0, 0), ((0.035, 0), (0.07, 0.04), (0.08, 0.095)), colour, 6)
        m.lathe((0, 0, 0), ((0.08, 0.095), (0, 0.05)), tone(colour, 0.7), 6)

    return Ware(make, p.SAND)


TEAPOT = Ware(lambda m: teapot(m, _assorted(m, (p.TERRACOTTA, p.IRON, p.MOSS))), p.SAND, 2, 1)
KETTLE = Ware(lambda m: teapot(m, _assorted(m, (p.GOLD, p.STEEL))), p.GOLD, 2, 1)
VASE = Ware(lambda m: vase(m, _assorted(m, (p.BLUE, p.INDIGO, p.VERMILION))), p.PAPER, 3, 1)
BOTTLE = Ware(lambda m: bottle(m, _assorted(m, (p.MOSS, p.WALNUT, p.BLUE))), p.MOSS, 4, 1)
FLOWER = Ware(lambda m: flower(m, _assorted(m, (p.ROSE, p.ORANGE, p.PAPER, p.PLUM))), p.ROSE, 4, 1)
TUB = Ware(tub, p.PINE, 3, 1)
DARUMA = Ware(daruma, p.VERMILION, 3, 1)
MASK = Ware(mask, p.PAPER, 3, 1)
FAN = Ware(fan, p.GOLD, 1, 1)
BALL = Ware(lambda m: m.ball((0, 0, 0.08), 0.16, _assorted(m, p.BRIGHTS)), p.YELLOW)
BOOKS = cartons((0.16, 0.04, 0.24), *p.BRIGHTS[:7])
SPINES = cartons((0.08, 0.16, 0.24), p.CRIMSON, p.INDIGO, p.MOSS, p.OCHRE, p.TEAL)
MEDICINE = cartons((0.12, 0.07, 0.17), p.SKY, p.ROSE, p.LIME, p.ORANGE, p.BLUE)
TEA = cartons((0.12, 0.06, 0.22), p.LEAF, p.MOSS, p.GOLD, p.LIME)
RICE = cartons((0.22, 0.12, 0.28), p.SAND, p.STRAW)
TOYS = cartons((0.16, 0.1, 0.18), *p.BRIGHTS[:7])
CLOTH = rolls(p.ROSE, p.INDIGO, p.GOLD, p.PLUM, p.TEAL, p.CRIMSON)
BOWLS = bowls(p.BLUE, p.INDIGO, p.TERRACOTTA, p.VERDIGRIS)
PANS = bowls(p.STEEL, p.GOLD, p.VERMILION)
