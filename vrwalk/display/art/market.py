"""A shopping street: an arch, two rows of shops, side lanes, and the station."""

from itertools import count

from vrwalk.display.art import (
    buildings,
    decorations,
    furniture,
    ground,
    landmarks,
    lettering,
    overhead,
    plants,
    roofs,
)
from vrwalk.display.art import palette as p
from vrwalk.display.art.lane import name_board
from vrwalk.display.art.plots import SIDES, gaps, place_fronts, plot
from vrwalk.display.art.sections import Section
from vrwalk.display.art.station import chequer
from vrwalk.display.art.temple_buildings import wall
from vrwalk.display.modelling.canvas import Picture, spread
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import GATEWAY_DEPTH_M

_ARCH_M = GATEWAY_DEPTH_M + 1.0
_SQUARE_M = 8.0  # left open before the station


def market(m: Model, street: Section) -> None:
    def surfaces(middle_m: float) -> tuple[Picture, Picture]:
        if any(way.start_m < middle_m < way.end_m for way in street.crossings()):
            return ground.zebra(), ground.earth(ground.ASPHALT)
        indoors = middle_m > street.length_m and street.station
        return chequer() if indoors else ground.setts(), ground.earth(0xC4B296)

    ground.pave(m, street, surfaces)
    place_fronts(m, street)
    _fill_gaps(m, street)
    _side_lanes(m, street)
    if street.first:
        _arch(m, street)
    else:
        name_board(m, street, "left")
    _overhead(m, street)
    _approach_and_square(m, street)


def _fill_gaps(m: Model, street: Section) -> None:
    nooks = count()
    for side in SIDES:
        for start, end in gaps(street, side, street.length_m - _SQUARE_M):
            places = spread(start, end, 5)
            width = (end - start) / len(places)
            for at_m in places:
                with plot(m, street, side, at_m):
                    if width > 4.1:
                        landmarks.house(m, width)
                    else:
                        landmarks.nook(m, width, next(nooks))


def _side_lanes(m: Model, street: Section) -> None:
    for side in SIDES:
        for lane in street.crossings():
            with plot(m, street, side, lane.end_m + 2.4):
                for y in (6.2, 12.2):
                    with m.at((0, y, 0)), m.finish(reach_m=24):
                        buildings.distant_house(m, 4.6)
                with m.at((-2.8, 2.2, 0), turn=-90):
                    furniture.bicycle(m, (0, 0, 0), m.random.choice(p.BRIGHTS))
                plants.potted(m, (-2.75, 0.6, 0), 0.8, plants.GREEN)
    for at_m in street.signals_at_m:
        for x, y in overhead.signal_places_m(street.width_m):
            overhead.traffic_signal(m, x, at_m + y)


def _arch(m: Model, street: Section) -> None:
    half = street.width_m / 2
    with m.at((0, _ARCH_M, 0)):
        for side in (-1, 1):
            m.box((side * half, 0, 0), (0.56, 0.56, 0.7), p.STONE)
            m.rod([(side * half, 0, z) for z in (0.7, 2, 3.4, 4.8)], 0.36, p.VERMILION, 10)
            m.drum((side * half, 0, 0.7), 0.4, 0.14, p.GOLD, 10)
            m.rod([(side * half, 0, 3.2), (side * (half - 0.8), 0, 3.95)], 0.15, p.VERMILION)
        for z in (3.85, 4.6):
            m.box((0, 0, z), (2 * half + 1.0, 0.22, 0.22), p.VERMILION)
        for x in spread(-half, half, 1.1):
            m.box((x, 0, 4.0), (0.14, 0.14, 0.9), p.VERMILION)
        with m.at((0, 0, 4.85)):
            roofs.swept(m, 2 * half + 2, 1.7, 0.75, p.SLATE, p.CEDAR)
        if street.light == "evening":
            m.lamp((0, -2, 2.6), p.LAMPLIGHT, 8, 0.8)
        size = (min(4.0, 2 * half - 0.8), 1.0)
        lettering.sign(
            m, (0, -0.25, 3.7), size, street.name.ja, (p.PAPER, p.CRIMSON), street.name.en
        )
        for side, word in ((-1, "歓"), (1, "迎")):
            lettering.lantern(m, (side * (half - 0.6), -0.25, 3.85), (0.5, 0.72), 0xFFE9B8, word)


def _overhead(m: Model, street: Section) -> None:
    half, end_m = street.width_m / 2, street.length_m - _SQUARE_M
    for side, x in zip(SIDES, (-half + 0.22, half - 0.22), strict=True):
        joints = [front.start_m for front in street.frontages(side)]
        overhead.power_line(m, x, joints[1::3] if side == "left" else joints[3::4])
    for index, y in enumerate(spread(_ARCH_M + 6, max(end_m - 8, _ARCH_M + 7), 9)):
        start, end = (-half - 0.03, y, 5.0), (half + 0.03, y + 1.2, 5.0)
        for x, y_m, z in (start, end):
            m.rod([(x, y_m, 0), (x, y_m, 2.8), (x, y_m, z + 0.15)], 0.06, p.STRAW)
        if index % 2:
            colours = decorations.lantern_colours(m.season)
            overhead.lantern_string(m, start, end, 9, colours, street.light == "evening")
        else:
            decorations.garland(m, start, end)


def _approach_and_square(m: Model, street: Section) -> None:
    half, length = street.width_m / 2, street.length_m
    for side in SIDES:
        with plot(m, street, side, 0):
            for x in (3.5, 5, 6.5):
                foliage = plants.HYDRANGEA if side == "left" else plants.AZALEA
                plants.clump(m, (x, 0.7, 0.45), (1.5, 1.1, 1.0), foliage)
            plants.tree(m, (6.4, 2.9, 0), 5.6, plants.GREEN)
            with m.at((7.5, 6.5, 0), turn=-90):
                wall(m, (-5.5, 5.5), 0)
            plants.tree(m, (length - 1.8, 3.0, 0), 5.2, plants.CHERRY)
            with m.at((length - 2.2, 1.5, 0), turn=-60):
                furniture.bench(m, (0, 0, 0))
    for x in (-half - 0.3, half + 0.3):
        overhead.street_lamp(m, (x, length - 3.5, 0))
