"""Things to eat, a little larger than life. Each stands on the origin, about 20 cm across."""

from collections.abc import Callable
from typing import NamedTuple

from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model


class Ware(NamedTuple):
    make: Callable[[Model], None]
    colour: Colour  # as a trayful looks from afar
    across: int = 3  # how many fit on a tray
    deep: int = 2
    seen_from: float = 8  # degrees above, at which it is best painted


def round_food(colour: Colour, wide: float = 0.16, tall: float = 0.15, stalk: bool = False) -> Ware:
    def make(m: Model) -> None:
        m.ball((0, 0, tall / 2), (wide, wide, tall), tone(colour, m.random.uniform(-0.08, 0.1)))
        if stalk:
            m.put(
                shapes.flat(shapes.circle(4)), (0, 0, tall - 0.01), (0.04, 1, 0.07), p.MOSS, roll=35
            )

    return Ware(make, colour, round(0.5 / wide), max(1, round(0.34 / wide)))


def long_food(colour: Colour, top: Colour | None, wide: float = 0.09) -> Ware:
    def make(m: Model) -> None:
        with m.at((0, -0.15, 0.03), tilt=72, scale=(wide, wide, 0.28)):
            m.lathe((0, 0, 0), ((0, 0), (0.42, 0.3), (0.5, 0.85), (0, 1)), colour, 5)
            if top is not None:
                m.lathe((0, 0, 0.92), ((0.15, 0), (0.7, 0.3), (0, 0.5)), top, 4)

    return Ware(make, colour, 4, 1, 55)


def radish(m: Model) -> None:
    with m.at((-0.06, 0, 0), roll=35):
        m.lathe(
            (0, 0, 0), ((0, -0.02), (0.03, 0.04), (0.045, 0.14), (0.035, 0.18), (0, 0.19)), 0xFFFFFF
        )
        for lean in (-35, 0, 35):
            with m.at((0, 0, 0.175), roll=lean):
                m.ball((0, 0, 0.055), (0.045, 0.02, 0.12), tone(p.LEAF, lean / 200))


def fish(m: Model, colour: Colour = 0xF0705C) -> None:
    """Side on, with its head to the left."""
    m.ball((0, 0, 0.075), (0.27, 0.05, 0.125), colour)
    m.ball((-0.01, -0.008, 0.053), (0.21, 0.046, 0.07), tone(colour, 0.7), 5)
    m.put(
        shapes.flat(shapes.GABLE), (0.19, 0, 0.075), (0.13, 1, 0.09), tone(colour, -0.15), roll=-90
    )
    m.put(shapes.flat(shapes.GABLE), (0, 0, 0.115), (0.14, 1, 0.05), tone(colour, -0.15), roll=12)
    m.disc((-0.085, -0.024, 0.09), 0.03, p.PAPER, 5)
    m.disc((-0.086, -0.026, 0.09), 0.016, p.INK, 4)


def laid_fish(colour: Colour) -> Ware:
    def make(m: Model) -> None:
        with m.at((0.07, 0, 0.04), turn=70, tilt=70, scale=1.15):
            fish(m, colour)

    return Ware(make, 0xE8F4F8, 3, 1, 70)


def loaf(m: Model) -> None:
    m.ball((0, 0, 0.055), (0.25, 0.12, 0.115), 0xD98E3E)
    for x in (-0.055, 0, 0.055):
        m.put(shapes.ball(4), (x, -0.02, 0.085 - abs(x) * 0.15), (0.028, 0.08, 0.06), p.CREAM, -25)


def tofu(m: Model) -> None:
    m.box((0, 0, 0), (0.13, 0.12, 0.1), 0xFFFFFA, 25)
    m.ball((0, -0.02, 0.11), (0.07, 0.07, 0.04), p.LEAF, 4)


def tofu_on_dish(m: Model) -> None:
    with m.at((0, 0, 0.03), tilt=-22):
        m.lathe((0, 0, 0), ((0.06, -0.02), (0.14, 0.02), (0.14, 0.02), (0, 0)), p.BLUE)
        tofu(m)


def dumplings(m: Model) -> None:
    with m.at(roll=18):
        m.rod([(0, 0, -0.02), (0, 0, 0.27)], 0.01, p.STRAW, 3)
        for index, colour in enumerate((p.LIME, p.PAPER, 0xF79CB4)):
            m.ball((0, 0, 0.06 + index * 0.072), 0.082, colour, 5)


def cracker(m: Model) -> None:
    with m.at((0, 0.015, 0.09), tilt=-90):
        m.put(shapes.ball(8), (0, 0, 0), (0.18, 0.18, 0.04), 0xC9833C)
    m.box((0, 0.01, 0), (0.075, 0.05, 0.1), 0x2C3A30)


def rice_ball(m: Model) -> None:
    outline = ((-0.4, 0), (0.4, 0), (0.5, 0.2), (0.13, 0.95), (0, 1), (-0.13, 0.95), (-0.5, 0.2))
    m.put(shapes.prism(outline), (0, 0, 0), (0.22, 0.07, 0.19), 0xFFFFFA)
    m.box((0, 0, -0.002), (0.085, 0.076, 0.085), 0x2C3A30)


def noodle_bowl(m: Model) -> None:
    m.lathe((0, 0, 0), ((0.045, 0), (0.05, 0.015), (0.1, 0.06), (0.12, 0.12)), p.CRIMSON)
    m.lathe((0, 0, 0), ((0.114, 0.095), (0.122, 0.12), (0.06, 0.15), (0, 0.155)), p.CREAM)
    for rise in (0.19, 0.22):
        m.rod([(-0.05, -0.03, 0.14), (0.15, -0.03, rise)], 0.012, p.WALNUT, 3)


def pig(m: Model) -> None:
    pink = 0xF7B0AC
    m.ball((0.01, 0, 0.1), (0.22, 0.17, 0.165), pink)
    m.ball((0, -0.085, 0.09), (0.07, 0.03, 0.05), p.ROSE)
    for side in (-1, 1):
        m.box((side * 0.055 + 0.01, -0.02, 0), (0.04, 0.04, 0.05), pink)
        m.lathe((side * 0.06, -0.03, 0.155), ((0.035, 0), (0, 0.06)), p.ROSE, 4)
        m.ball((side * 0.042, -0.073, 0.128), 0.018, p.INK, 4)
        m.ball((side * 0.013, -0.099, 0.09), 0.012, p.INK, 4)


def melon(m: Model) -> None:
    m.ball((0, 0, 0.12), 0.25, p.LEAF, 8)
    for turn in (0, 60, 120):
        m.put(shapes.ball(6), (0, 0, 0.12), (0.29, 0.07, 0.255), 0x25583A, turn)


def on_stick(colour: Colour, wide: float, tall: float) -> Ware:
    def make(m: Model) -> None:
        m.rod([(0, 0, 0), (0, 0, 0.12)], 0.014, p.PAPER, 3)
        m.ball((0, 0, 0.08 + tall / 2), (wide, wide, tall), colour)

    return Ware(make, colour, 3, 1 + (wide < 0.15))


def shaved_ice(syrup: Colour) -> Ware:
    def make(m: Model) -> None:
        m.lathe((0, 0, 0), ((0.04, 0), (0.075, 0.09)), p.SKY, 6)
        m.ball((0, 0, 0.115), 0.15, 0xFFFFFF)
        m.ball((0, -0.008, 0.155), 0.12, syrup, 5)

    return Ware(make, syrup, 3, 1)


APPLE = round_food(0xDE3A34, stalk=True)
MANDARIN = round_food(p.ORANGE, 0.135, 0.12)
LEMON = round_food(p.YELLOW, 0.135, 0.12)
PEACH = round_food(0xF9AE9C, stalk=True)
GRAPES = round_food(p.PLUM, 0.135, 0.14)
TOMATO = round_food(0xEA4A2C, 0.15, 0.125, stalk=True)
CABBAGE = round_food(p.LIME, 0.25, 0.21)
PUMPKIN = round_food(p.MOSS, 0.25, 0.17, stalk=True)
BUN = round_food(0xD08438, 0.17, 0.1)
MELON_BUN = round_food(0xF2D588, 0.17, 0.11)
PINK_CAKE = round_food(0xF9AEC2, 0.13, 0.09)
GREEN_CAKE = round_food(0x98BC6A, 0.13, 0.09)
WHITE_CAKE = round_food(p.PAPER, 0.13, 0.09)
MEAT = round_food(0xD8504E, 0.17, 0.08)
HAM = round_food(0xF09C94, 0.24, 0.15)
CROQUETTE = round_food(0xD89A44, 0.15, 0.07)
OCTOPUS_BALL = round_food(0xC98440, 0.11, 0.1)
RADISH = long_food(0xFFFFFA, p.LEAF, 0.11)
CARROT = long_food(0xF47C20, p.LEAF)
AUBERGINE = long_food(0x54307A, None, 0.115)
CUCUMBER = long_food(0x3F8A40, None)
BANANA = long_food(0xFAD84C, None)
CORN = long_food(0xF7C83C, p.LIME, 0.11)
BAGUETTE = long_food(0xDC9C50, None, 0.11)
MELON = Ware(melon, p.MOSS, 2, 1)
LOAF = Ware(loaf, 0xD98E3E, 2, 2)
TOFU = Ware(tofu, p.SKY)
DUMPLINGS = Ware(dumplings, p.BLOSSOM, 4, 1)
CRACKER = Ware(cracker, 0xC9833C, 3, 1)
RICE_BALL = Ware(rice_ball, p.PAPER, 2, 1)
NOODLES = Ware(noodle_bowl, p.SOOT, 2, 1)

_STRAWBERRY = round_food(0xE82C3C, 0.1, 0.11, stalk=True)
_BAMBOO_SHOOT = long_food(0xA87C50, p.CREAM, 0.13)
_PERSIMMON = round_food(0xF47C1C, 0.15, 0.12, stalk=True)
_CHESTNUT = round_food(0x7C4426, 0.1, 0.09)
_SWEET_POTATO = long_food(0xA03C60, None, 0.12)
_LEEK = long_food(0xF8F8E8, p.MOSS, 0.07)
# What is on the stands in place of what.
_IN_SEASON: dict[str | None, dict[Ware, Ware]] = {
    "spring": {
        **dict.fromkeys((GRAPES, PEACH, TOMATO), _STRAWBERRY),
        **dict.fromkeys((PUMPKIN, CORN, AUBERGINE), _BAMBOO_SHOOT),
        MELON: LEMON,
        WHITE_CAKE: PINK_CAKE,
    },
    "summer": {MANDARIN: PEACH, APPLE: MELON, RADISH: CORN, CABBAGE: MELON, PINK_CAKE: GREEN_CAKE},
    "autumn": {
        **dict.fromkeys((PEACH, TOMATO, MELON), _PERSIMMON),
        **dict.fromkeys((CORN, CUCUMBER), _SWEET_POTATO),
        **dict.fromkeys((LEMON, PINK_CAKE), _CHESTNUT),
    },
    "winter": {
        **dict.fromkeys((PEACH, GRAPES, TOMATO, MELON), MANDARIN),
        **dict.fromkeys((CORN, CUCUMBER, AUBERGINE), _LEEK),
        GREEN_CAKE: WHITE_CAKE,
    },
}


def in_season(ware: Ware, season: str | None) -> Ware:
    return _IN_SEASON.get(season, {}).get(ware, ware)
