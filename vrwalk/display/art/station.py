"""The station at the end of a street, and its train.

The station is a porch before a brick viaduct, and a hall that runs under the railway. Its origin
is the end of the lap, where the walker stands at its door.
"""

from math import cos, pi, sin

from vrwalk.display.art import furniture, lettering, overhead, plants, roofs, surfaces
from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.front import keeper
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import Street

RAIL_HEIGHT_M = 5.1
TRACK_BEYOND_M = 4.4  # past the end of the lap
_CAR_M = 9.0
_SECTION = ((-0.5, 0), (0.5, 0), (0.5, 0.6), (0.3, 0.93), (0, 1), (-0.3, 0.93), (-0.5, 0.6))

_HALF_M = 3.1  # of the hall's width
_FRONT_M, _BACK_M = 1.2, 7.4
_CEILING_M = 3.7
_DECK_M = RAIL_HEIGHT_M - 0.1
_ARCH = (
    (-0.5, 0),
    (0.5, 0),
    *((cos(a * pi / 8) / 2, 0.6 + 0.4 * sin(a * pi / 8)) for a in range(9)),
)


def train(m: Model) -> None:
    """A two-car local train. It lies along x with its nose to the left, on the rails at z = 0."""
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


def station(m: Model, street: Street) -> None:
    _viaduct(m)
    _porch(m, street)
    _hall(m)


def _viaduct(m: Model) -> None:
    brick = surfaces.bricks(p.BRICK)
    m.panel((0, _FRONT_M, 3.2), (2 * _HALF_M, _DECK_M - 3.2), brick)
    for side in (-1, 1):
        for x in spread(side * _HALF_M, side * (_HALF_M + 18), 3.6):
            m.panel((x, _FRONT_M, 0), (3.6, _DECK_M), brick)
            m.put(shapes.prism(_ARCH), (x, _FRONT_M, 0.6), (2.3, 0.16, 3.2), p.CREAM)
            with m.finish(glow=0.3):
                glazing = surfaces.panes(p.MOSS)
                m.panel((x, _FRONT_M - 0.1, 0.8), (1.9, 2.8), glazing, outline=_ARCH)
            m.box((x - side * 1.8, _FRONT_M, 0), (0.45, 0.4, _DECK_M), p.SAND)
    for x in spread(-66, 66, 11):
        m.block((x - 5.5, x + 5.5), (_FRONT_M - 0.25, _BACK_M), (_DECK_M - 0.3, _DECK_M), p.CREAM)
        if abs(x) > 22:
            m.block((x - 5.5, x + 5.5), (_FRONT_M, _BACK_M), (0, _DECK_M - 0.3), p.BRICK)
    for x in spread(-21, 21, 1.4):
        m.box((x, _FRONT_M, _DECK_M), (0.06, 0.06, 0.55), p.MOSS)
    for x in (-14, -7, 7, 14):
        m.box((x, _BACK_M - 1, _DECK_M), (0.16, 0.16, 4.7), p.IRON)
    m.box((0, TRACK_BEYOND_M, RAIL_HEIGHT_M + 4.1), (42, 0.04, 0.04), p.IRON)
    m.box((0, _FRONT_M, _DECK_M + 0.5), (42, 0.06, 0.06), p.MOSS)


def _porch(m: Model, street: Street) -> None:
    with m.at((0, 0.9, 3.3), turn=90):
        roofs.gabled(m, 2.2, 7.6, 1.75, p.VERDIGRIS)
    m.panel((0, 0.15, 3.3), (7.0, 1.6), surfaces.plaster(p.PAPER), outline=shapes.GABLE)
    m.block((-3.4, 3.4), (0.05, 0.3), (3.1, 3.34), p.MOSS)
    with m.finish(glow=0.6):
        m.decal(
            (0, 0.08, 3.72),
            (0.9, 0.9),
            lettering.clock_face(),
            shape=shapes.flat(shapes.circle(20)),
        )
    name = street.station_name
    lettering.sign(m, (0, -0.1, 2.72), (3.4, 0.92), name.ja, (p.PAPER, p.INDIGO), name.en)
    for side in (-1, 1):
        m.box((side * 3.0, 0.25, 0), (0.5, 0.5, 0.8), p.STONE)
        m.box((side * 3.0, 0.25, 0.8), (0.26, 0.26, 2.4), p.MOSS)
        m.rod([(side * 3.0, 0.25, 2.4), (side * 2.3, 0.25, 3.15)], 0.13, p.MOSS)
        lettering.lantern(m, (side * 2.3, -0.05, 3.1), (0.45, 0.66), 0xFFE9B8, "歓迎")
        plants.potted(m, (side * 2.45, -0.2, 0), 1.0, plants.AZALEA)


@picture(50)
def chequer(c: Canvas) -> None:
    c.fill(0xEADCC0, 0.02)
    for column, x in enumerate(spread(0, c.width, 0.5)):
        for row, z in enumerate(spread(0, c.height, 0.5)):
            if (row + column) % 2:
                c.polygon([(x - 0.25, z), (x, z - 0.25), (x + 0.25, z), (x, z + 0.25)], 0xBE7858)


@picture(90)
def _poster(c: Canvas, text: str, sky: int) -> None:
    w, h = c.width, c.height
    c.fill(p.PAPER)
    c.rect(0.05, h * 0.28, w - 0.1, h * 0.68, sky)
    c.oval(w * 0.74, h * 0.8, 0.18, 0.18, p.VERMILION)
    c.polygon(
        [(0.05, h * 0.28), (w * 0.42, h * 0.7), (w * 0.54, h * 0.7), (w - 0.05, h * 0.28)], p.INDIGO
    )
    c.polygon(
        [(w * 0.32, h * 0.58), (w * 0.42, h * 0.7), (w * 0.54, h * 0.7), (w * 0.66, h * 0.58)],
        p.PAPER,
    )
    c.write(text, (w / 2, h * 0.14), (w * 0.85, h * 0.2), p.INK)


def _hall(m: Model) -> None:
    middle, deep = (_FRONT_M + _BACK_M) / 2, _BACK_M - _FRONT_M
    walling = surfaces.timbered(0xFFEBC4, p.CEDAR, 1.0)
    with m.finish(glow=0.6):
        ceiling = surfaces.rafters(p.PINE)
        m.panel((0, _BACK_M, _CEILING_M), (2 * _HALF_M, deep), ceiling, tilt=-90)
        m.panel((0, _BACK_M, 2.75), (2 * _HALF_M, _CEILING_M - 2.75), surfaces.plaster(p.CREAM))
    for side in (-1, 1):
        with m.finish(glow=0.5):
            m.panel((side * _HALF_M, middle, 0), (deep, _CEILING_M), walling, turn=-90 * side)
            m.panel((side * (_HALF_M - 0.6), _BACK_M, 0), (1.2, 2.75), walling)
            text, sky = ("旅に出よう", p.SKY) if side < 0 else ("温泉の旅", p.BLOSSOM)
            m.decal(
                (side * (_HALF_M - 0.6), _BACK_M - 0.03, 1.25), (0.85, 1.15), _poster(text, sky)
            )
        m.box((side * 1.9, _BACK_M, 0), (0.18, 0.2, 2.75), p.MOSS)
        for y in (3.0, 5.8):
            m.lamp((side * 1.4, y, 2.4), p.LAMPLIGHT, 4.6, 0.8)
        with m.at((side * 2.15, 5.9, 0), turn=-side * 20), m.finish(glow=0.2):
            _ticket_gate(m)
        with m.at((side * 2.7, 3.6, 0), turn=-side * 90):
            furniture.bench(m, (0, 0, 0))
        plants.potted(m, (side * 2.6, 5.0, 0), 1.1, plants.HYDRANGEA)
        for x in (2.0, 2.55):
            lettering.lantern(m, (side * x, 6.6, 3.5), (0.4, 0.58), p.VERMILION, "祝")
    m.block((-2, 2), (_BACK_M - 0.1, _BACK_M + 0.1), (2.62, 2.8), p.MOSS)
    lettering.sign(
        m, (0, 7.0, 2.72), (3.3, 0.85), "おつかれさまでした", (p.INDIGO, p.PAPER), "Well done!"
    )
    for y in (4.6, 5.8):
        for side in (-1, 1):
            overhead.bunting(m, (side * _HALF_M, y, 3.3), (0, y, _CEILING_M + 0.3), 0.25)
    keeper(m, (-1.95, 5.0, 0), "stationmaster")
    furniture.cat(m, (2.05, 5.55, 0.98))


def _ticket_gate(m: Model) -> None:
    m.box((0, 0, 0), (0.4, 1.0, 0.92), p.CEDAR)
    m.box((0, 0, 0.92), (0.5, 1.1, 0.06), p.PINE)
