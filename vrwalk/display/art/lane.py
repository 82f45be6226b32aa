"""A residential lane: houses behind hedges and walls, under power lines."""

from collections.abc import Iterator
from itertools import count

from vrwalk.display.art import ground, homes, landmarks, lettering, overhead, plants
from vrwalk.display.art import palette as p
from vrwalk.display.art.plots import SIDES, gaps, place_fronts, plot
from vrwalk.display.art.sections import Section
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import tone
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import GATEWAY_DEPTH_M, Side

_HOME_M, _LEAST_HOME_M = 10.0, 7.5
_POLE_SPACING_M = 24


@picture(40, 26)
def _asphalt(c: Canvas) -> None:
    """With a line and a gutter along each side. Nothing runs across, to be taken for a step."""
    w, h = c.width, c.height
    c.fill(0xB4ACA2, 0.03)
    for _ in range(int(w * h * 30)):
        x, z = c.random.uniform(0, w), c.random.uniform(0, h)
        c.oval(x, z, 0.05, 0.06, tone(0xB4ACA2, c.random.uniform(-0.14, 0.2)))
    for gutter, line in ((0, 0.95), (w - 0.45, w - 1.05)):
        c.rect(line, 0, 0.1, h, p.PAPER)
        c.rect(gutter, 0, 0.45, h, tone(p.STONE, -0.2))
        for z in spread(0, h, 0.6):
            c.rect(
                gutter + 0.03, z - 0.28, 0.39, 0.56, tone(0xCCC4B6, c.random.uniform(-0.05, 0.05))
            )


def lane(m: Model, street: Section) -> None:
    ground.pave(m, street, lambda _: (_asphalt(), ground.lawn(ground.grass(m.season))))
    place_fronts(m, street)
    numbers = count(round(street.start_m))
    for side in SIDES:
        line_with_homes(m, street, side, street.length_m, numbers)
    half = street.width_m / 2
    poles_m = spread(GATEWAY_DEPTH_M, street.length_m, _POLE_SPACING_M)
    overhead.power_line(m, -half + 0.22, poles_m)
    _mirror(m, half - 0.2, street.length_m - 6)
    name_board(m, street, "right")


def line_with_homes(
    m: Model, street: Section, side: Side, until_m: float, numbers: Iterator[int]
) -> None:
    for start, end in gaps(street, side, until_m, GATEWAY_DEPTH_M if street.first else 0):
        places = spread(start, end, _HOME_M)
        width = (end - start) / len(places)
        for at_m in places:
            with plot(m, street, side, at_m):
                if width >= _LEAST_HOME_M:
                    homes.home(m, width, next(numbers))
                elif width > 2:
                    homes.hedge(m, (-width / 2, width / 2))
                    foliage = m.random.choice((plants.GREEN, plants.CHERRY, plants.MAPLE))
                    plants.tree(m, (0, 2.2, 0), m.random.uniform(4.6, 6), foliage, 0.5)
                else:
                    landmarks.nook(m, width, 0)


def name_board(m: Model, street: Section, side: Side) -> None:
    """Where the stretch begins."""
    with plot(m, street, side, GATEWAY_DEPTH_M + 1), m.at((0, -0.2, 0), turn=-85):
        m.box((0, 0.16, 0), (0.12, 0.12, 2.9), p.WALNUT)
        name = street.name
        lettering.sign(m, (0, 0, 2.35), (1.9, 0.7), name.ja, (p.MOSS, p.PAPER), name.en)


def _mirror(m: Model, x: float, y: float) -> None:
    m.rod([(x, y, 0), (x, y, 2.9)], 0.08, p.ORANGE, 5)
    m.disc((x, y - 0.06, 2.9), 0.75, p.ORANGE, 14)
    with m.finish(glow=0.8):
        m.disc((x, y - 0.08, 2.9), 0.62, 0xC4E0EE, 14)
