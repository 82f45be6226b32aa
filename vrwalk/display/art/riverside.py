"""A path with a river on its right, which it crosses at last by a red bridge."""

from itertools import count, pairwise
from math import pi, sin

from vrwalk.display.art import buildings, furniture, ground, overhead, plants, roofs, surfaces
from vrwalk.display.art import palette as p
from vrwalk.display.art.lane import line_with_homes, name_board
from vrwalk.display.art.plots import place_fronts, plot
from vrwalk.display.art.sections import Section
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import mix, tone
from vrwalk.display.modelling.model import Model, Span
from vrwalk.market.street import RIVER_CROSSING_M

WATER_M = -0.7
_BANK_M, _RIVER_M, _FAR_BANK_M = 0.7, 11.0, 12.0  # widths
_SOURCE_M = 6.0  # where the river begins
_BRIDGE_M = 10.0
_DOWNSTREAM_M = 40.0
_BLUE = 0x5AA6C4
_HULL = ((-0.5, 1), (-0.36, 0), (0.42, 0), (0.5, 0.75))


@picture(16, 18)
def _water(c: Canvas, reflects: bool) -> None:
    """The far bank, on the right, is mirrored in it."""
    w, h = c.width, c.height
    c.fill(_BLUE, 0.02)
    for z in spread(0, h, 0.16) if reflects else ():
        reach = w * c.random.uniform(0.16, 0.34)
        c.rect(w - reach, z - 0.08, reach, 0.17, mix(_BLUE, p.MOSS, 0.3))
        c.rect(w - reach / 2, z - 0.08, reach, 0.17, mix(_BLUE, p.MOSS, 0.55))
    for _ in range(int(w * h * 0.9)):
        x, z = c.random.uniform(0, w), c.random.uniform(0, h)
        c.oval(x, z, c.random.uniform(0.4, 1.3), 0.13, tone(_BLUE, c.random.uniform(0.12, 0.6)))


@picture(36, 30)
def _deck(c: Canvas) -> None:
    """Its planks run with the way."""
    c.fill(p.PINE, 0.04)
    surfaces.boards(c, 0, c.height, 0xD0B088, 0.3)


def riverside(m: Model, street: Section) -> None:
    half, length = street.width_m / 2, street.length_m
    near = half + _BANK_M
    far = near + _RIVER_M
    bridge = length - RIVER_CROSSING_M, length - RIVER_CROSSING_M + _BRIDGE_M
    grass = ground.grass(m.season)
    lawn = ground.lawn(grass)
    for span in ground.spans(street, (_SOURCE_M, *bridge)):
        middle = sum(span) / 2
        crossing, beside = bridge[0] < middle < bridge[1], _SOURCE_M < middle < bridge[1]
        ground.lay(m, (-half, half), span, _deck() if crossing else ground.towpath(grass))
        if crossing:
            for across in pairwise((-_DOWNSTREAM_M, -_DOWNSTREAM_M / 2, -half, near)):
                ground.lay(m, across, span, _water(False), WATER_M)
        else:
            ground.lay(m, (-half - ground.VERGE_M, -half), span, lawn)
            ground.lay(m, (half, near if beside else far), span, lawn)
        ground.lay(m, (far, far + _FAR_BANK_M), span, lawn)
        if beside:
            ground.lay(m, (near, far), span, _water(True), WATER_M)
            _quay(m, (far, middle), span[1] - span[0], -90)
    for x in spread(-_DOWNSTREAM_M, far, 5):
        _quay(m, (x, bridge[1]), 5.1, 0)
    _railing(m, half + 0.15, (_SOURCE_M, bridge[0]))
    _red_bridge(m, half, bridge)
    _near_bank(m, street, bridge[0])
    _far_bank(m, far, length)
    sights = (_boats, _heron, _footbridge, _water_wheel, _ducks)
    for sight, y in zip(sights, spread(14, bridge[0] - 4, (bridge[0] - 18) / 5), strict=True):
        with m.at((near, y, WATER_M)):
            sight(m)
    place_fronts(m, street)
    name_board(m, street, "left")


def _quay(m: Model, middle: Span, width: float, turn: float) -> None:
    with m.at((*middle, WATER_M), turn):
        m.panel((0, 0, 0), (width, -WATER_M), surfaces.masonry(p.STONE))
        m.box((0, 0.1, -WATER_M), (width, 0.35, 0.1), tone(p.STONE, 0.25))


def _railing(m: Model, x: float, along: Span) -> None:
    posts = spread(*along, 2.2)
    for y in posts:
        m.drum((x, y, 0), 0.14, 0.85, p.CEDAR, 6)
    for start, end in pairwise(posts):
        for z in (0.35, 0.72):
            m.rod([(x, start, z), (x, end, z)], 0.065, p.PINE)


def _red_bridge(m: Model, half: float, span: Span) -> None:
    posts = [span[0] + (span[1] - span[0]) * step / 5 for step in range(6)]
    for x in (-half + 0.1, half - 0.1):
        for index, y in enumerate(posts):
            high = 1.35 if index in (0, 5) else 1.0
            m.drum((x, y, 0), 0.24, high, p.VERMILION)
            knob = ((0.13, 0), (0.07, 0.08), (0.13, 0.18), (0, 0.36))
            m.lathe((x, y, high), knob, p.GOLD)
        for z in (0.12, 0.5, 0.9):
            m.rod([(x, y, z) for y in posts], 0.12, p.VERMILION, 6)


def _near_bank(m: Model, street: Section, until_m: float) -> None:
    """Homes on the left, and willows and then cherries over the water."""
    line_with_homes(m, street, "left", until_m, count(round(street.start_m)))
    with plot(m, street, "right", 0):
        for index, x in enumerate(spread(12, until_m - 2, 13)):
            if index % 3 == 2:
                with m.at((x, -0.35, 0), turn=-60):
                    furniture.bench(m, (0, 0, 0))
                with m.at((x + 2, 0.45, 0), turn=-90):
                    overhead.street_lamp(m, (0, 0, 0))
            elif x < until_m / 2:
                plants.willow(m, (x, 0.5, 0), m.random.uniform(5.6, 6.6))
            else:
                plants.tree(m, (x, 0.5, 0), m.random.uniform(5.6, 6.4), plants.CHERRY, -0.9)
    for side in (-1, 1):  # a wood beyond the bridge closes the view
        for index, x in enumerate(spread(6.5, 30, 4)):
            y, high = street.length_m - (2, 5.5)[index % 2], m.random.uniform(6, 8.5)
            plants.far_tree(m, (side * x, y, 0), high, (plants.DEEP, plants.GREEN)[index % 2])
            plants.clump(m, (side * x, y - 1, 0.7), (5, 2, 2.2), plants.DEEP)


def _far_bank(m: Model, far: float, length: float) -> None:
    foliages = (plants.CHERRY, plants.GREEN, plants.CHERRY, plants.DEEP, plants.MAPLE)
    for index, y in enumerate(spread(_SOURCE_M, length, 7)):
        if index % 3 == 1:
            with m.at(scale=(-1, 1, 1)), m.at((-far - 3.5, y, 0), turn=90):
                buildings.distant_house(m, m.random.uniform(5, 7))
        else:
            foot = (far + m.random.uniform(1.5, 3), y, 0)
            plants.far_tree(m, foot, m.random.uniform(5, 7.5), m.random.choice(foliages))
        plants.far_tree(m, (far + 11, y, 0), m.random.uniform(7, 10), plants.DEEP)


# What there is to see on the water. The origin is at the foot of the near bank.


def _boats(m: Model) -> None:
    for x, y, turn in ((4.2, 0, 70), (7.5, 7, 100)):
        with m.at((x, y, -0.05), turn), m.finish(whole=True):
            m.put(shapes.prism(_HULL), (0, 0, 0), (5, 1.3, 0.6), p.CEDAR)
            if y:
                for along, across in ((-0.9, -0.55), (-0.9, 0.55), (1.3, -0.55), (1.3, 0.55)):
                    m.box((along, across, 0.4), (0.08, 0.08, 1.2), p.WALNUT)
                m.put(shapes.prism(shapes.GABLE), (0.2, 0, 1.55), (1.7, 2.8, 0.45), p.STRAW, 90)
            else:
                m.drum((0.8, 0, 0.5), 0.5, 0.4, p.STRAW)
                m.box((-0.5, 0, 0.5), (1.2, 0.9, 0.12), p.CRIMSON)
        m.drum((x + 1.3, y - 1, 0), 0.16, 1.5, p.WALNUT, 5)


def _heron(m: Model) -> None:
    for x, y, size in ((3.6, 0, 1.3), (4.8, 1.5, 0.8), (6.5, -1, 1.0), (8.5, 2, 1.5)):
        m.ball((x, y, 0), (size * 1.3, size, size * 0.6), p.STONE)
    with m.at((3.6, 0, 0.35), scale=1.3), m.finish(whole=True, glow=0.5):
        for x in (-0.04, 0.06):
            m.rod([(x, 0, 0), (x, 0, 0.5)], 0.025, p.IRON, 3)
        m.put(shapes.ball(8), (0.05, 0, 0.6), (0.52, 0.2, 0.24), 0xFFFFFF, roll=30)
        neck = [(-0.12, 0, 0.68), (-0.22, 0, 0.82), (-0.12, 0, 0.96), (-0.18, 0, 1.08)]
        m.rod(neck, 0.07, 0xFFFFFF)
        m.ball((-0.2, 0, 1.09), (0.14, 0.08, 0.08), 0xFFFFFF)
        m.rod([(-0.25, 0, 1.09), (-0.44, 0, 1.05)], 0.035, p.YELLOW, 3, 0.2)


def _footbridge(m: Model) -> None:
    steps = [(_RIVER_M * n / 10, 0.75 + 1.4 * sin(pi * n / 10)) for n in range(11)]
    with m.finish(whole=True):
        for y in (0, 1.8):
            m.rod([(x, y, z) for x, z in steps], 0.4, p.WALNUT)
            for lift in (0.55, 0.95):
                m.rod([(x, y, z + lift) for x, z in steps], 0.09, p.PINE)
            for index, (x, z) in enumerate(steps):
                m.box((x, y, z), (0.12, 0.12, 1.1), p.CEDAR)
                if index in (3, 7):
                    m.drum((x, y, 0), 0.3, z, p.WALNUT, 6)
        m.rod([(x, 0.9, z) for x, z in steps], 0.5, p.CEDAR)


def _water_wheel(m: Model) -> None:
    with m.at((_RIVER_M - 1.4, 0, 0)):
        m.box((0.6, 2.0, 0), (3.6, 3.2, 0.9), p.STONE)
        m.box((0.6, 2.0, 0.9), (3.2, 2.9, 2.3), p.CEDAR)
        m.panel((0.6, 0.53, 0.9), (3.2, 2.3), surfaces.timbered(p.CREAM, p.WALNUT, 0.8))
        with m.at((0.6, 2.0, 3.1)):
            roofs.hipped(m, 4.4, 4.0, 1.7, 0xA88A58, ribs=False)
        with m.at((-0.6, 0, 1.5)), m.finish(whole=True):
            with m.at(tilt=90):
                rim = (
                    (1.35, 0.2),
                    (1.35, -0.2),
                    (1.35, -0.2),
                    (1.6, -0.2),
                    (1.6, 0.2),
                    (1.35, 0.2),
                )
                m.lathe((0, 0, 0), rim, p.WALNUT, 16)
            for spoke in range(12):
                m.put(shapes.box(), (0, 0, 0), (0.1, 0.44, 1.8), p.PINE, roll=spoke * 30)


def _ducks(m: Model) -> None:
    for index, (x, y) in enumerate(((3.0, 0), (3.9, 0.6), (4.6, -0.4), (5.6, 1.2), (7, 3))):
        with m.at((x, y, -0.05), turn=index * 14, scale=1.7):
            furniture.duck(m, p.PAPER if index % 2 else p.CEDAR)
