"""A two-car local train. It lies along x with its nose to the left, on the rails at z = 0."""

from vrwalk.display.art import palette as p
from vrwalk.display.craft import shapes
from vrwalk.display.craft.canvas import spread
from vrwalk.display.craft.model import Model

RAIL_HEIGHT_M = 5.1
TRACK_BEYOND_M = 4.4  # the end of the lap
_CAR_M = 9.0
_SECTION = ((-0.5, 0), (0.5, 0), (0.5, 0.6), (0.3, 0.93), (0, 1), (-0.3, 0.93), (-0.5, 0.6))


def train(m: Model) -> None:
    for index in range(2):
        with m.at((index * (_CAR_M + 0.4) + 0.5, 0, 0)):
            _car(m)
    nose = -_CAR_M / 2 + 0.5
    for low, high, colour in ((0.55, 1.5, p.VERMILION), (1.5, 2.7, p.CREAM)):
        with m.at((nose, 0, low), scale=(0.45, 1, 1)):
            m.drum((0, 0, 0), 2.42, high - low, colour, 12)
    m.ball((nose, 0, 2.68), (1.1, 2.42, 0.95), p.SLATE, 12)
    with m.at((nose, 0, 1.7), scale=(0.47, 0.96, 1)):
        m.drum((0, 0, 0), 2.42, 0.7, p.GLASS, 12)
    with m.finish(glow=1):
        m.ball((nose - 0.5, -0.5, 1.1), 0.32, p.YELLOW)
    m.rod([(2, 0, 3.1), (2.7, 0, 3.6), (2, 0, 4.1), (1.3, 0, 3.6), (2, 0, 3.1)], 0.07, p.IRON)


def _car(m: Model) -> None:
    half = _CAR_M / 2
    m.block((-half, half), (-1.2, 1.2), (0.55, 1.5), p.VERMILION)
    m.block((-half, half), (-1.2, 1.2), (1.5, 2.7), p.CREAM)
    m.block((-half, half), (-1.23, 1.23), (1.42, 1.54), p.GOLD)
    m.put(shapes.prism(_SECTION), (0, 0, 2.66), (2.5, _CAR_M, 0.5), p.SLATE, turn=90)
    for index, x in enumerate(spread(-half + 0.2, half - 0.2, 1.05)):
        door = index in (1, 6)
        m.box((x, -1.21, 0.65 if door else 1.66), (0.9, 0.08, 1.85 if door else 0.84), p.PAPER)
        m.box((x, -1.24, 1.74), (0.72, 0.06, 0.68), p.SKY)
        if index % 3 == 0:
            _passenger(m, x, p.BRIGHTS[index])
    for x in (-3.4, -2.4, 2.4, 3.4):
        m.disc((x, -1, 0.4), 0.8, p.INK, 10)
    for x in (-2.6, 0, 2.6):
        m.box((x, 0, 3.1), (0.8, 0.6, 0.2), p.STEEL)


def _passenger(m: Model, x: float, coat: int) -> None:
    m.box((x, -1.27, 1.74), (0.44, 0.02, 0.17), coat)
    m.disc((x, -1.29, 2.1), 0.37, p.SOOT)
    m.disc((x, -1.31, 2.04), 0.31, p.SKIN)
    for aside in (-0.06, 0.06):
        m.disc((x + aside, -1.33, 2.06), 0.045, p.INK, 4)
