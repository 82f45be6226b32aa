"""A summer festival: stalls under strings of lanterns, with trees and houses behind."""

from vrwalk.display.art import buildings, furniture, ground, lettering, overhead, plants
from vrwalk.display.art import palette as p
from vrwalk.display.art.plots import SIDES, gaps, place_fronts, plot
from vrwalk.display.art.sections import Section
from vrwalk.display.modelling.canvas import spread
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import GATEWAY_DEPTH_M

_PAPERS = (p.VERMILION, 0xFFE2A0, p.ORANGE, 0xFFE2A0)
_STRUNG_M = 4.3


def festival(m: Model, street: Section) -> None:
    night = street.light == "evening"
    ground.pave(m, street, lambda _: (ground.flagged_path(()), ground.earth(0x8C9C64)))
    place_fronts(m, street)
    half, length = street.width_m / 2, street.length_m
    for y in spread(GATEWAY_DEPTH_M + 2, length - 9, 6):
        overhead.lantern_string(m, (-half, y, _STRUNG_M), (half, y, _STRUNG_M), 9, _PAPERS, night)
        for x in (-half, half):
            m.rod([(x, y, 0), (x, y, 2.2), (x, y, _STRUNG_M + 0.2)], 0.08, p.STRAW)
    for side in SIDES:
        with plot(m, street, side, 0):
            for start, end in [(2.0, GATEWAY_DEPTH_M - 1), *gaps(street, side, length - 2)]:
                if end - start > 2.5:
                    for x in spread(start, end, 4):
                        _between_stalls(m, x, night)
            for index, x in enumerate(spread(GATEWAY_DEPTH_M, length - 3, 6.5)):
                if index % 3 == (side == "left"):
                    with m.at((x, 6.2, 0)):
                        buildings.distant_house(m, 5)
                else:
                    plants.far_tree(m, (x, 5.6, 0), m.random.uniform(6, 8), plants.DEEP)
    _entrance(m, street, night)


def _between_stalls(m: Model, x: float, night: bool) -> None:
    plants.clump(m, (x, 2.2, 0.6), (3.4, 1.4, 1.5), plants.HYDRANGEA)
    with m.at((x, 0.1, 0), turn=-80):
        if m.random.random() < 0.7:
            furniture.stone_lantern(m, (0, 0, 0))
            if night:
                lettering.halo(m, (0, -0.4, 1.16), 1.1, 0xFFB060)
        else:
            lettering.banner(m, (-2.0, 0, 0), "納涼祭", (p.INDIGO, p.PAPER))
            furniture.bench(m, (-0.7, 0.3, 0), p.VERMILION)
        m.lamp((0, -0.6, 1.2), p.LAMPLIGHT, 3.6, 0.8)


def _entrance(m: Model, street: Section, night: bool) -> None:
    """A frame of lanterns, tier upon tier."""
    half = street.width_m / 2
    with m.at((0, GATEWAY_DEPTH_M + 0.7, 0)):
        for side in (-1, 1):
            m.box((side * half, 0, 0), (0.24, 0.24, 5.3), p.CEDAR)
            lettering.lantern(m, (side * half, -0.45, 3.2), (0.62, 1.05), p.VERMILION, "祭")
            m.lamp((side * half * 0.7, -1.5, 2.8), 0xFFA860, 7, 0.8)
            if night:
                lettering.halo(m, (side * half, -0.9, 2.6), 2.2, 0xFF7A38)
        for z in (4.3, 5.0):
            m.box((0, 0, z), (2 * half + 0.9, 0.12, 0.12), p.CEDAR)
            for index, x in enumerate(spread(-half, half, 0.52)):
                if z > 4.5 or abs(x) > 1.6:
                    lettering.lantern(m, (x, -0.2, z), (0.38, 0.54), _PAPERS[index % 2], "祭")
                    if night:
                        lettering.halo(m, (x, -0.45, z - 0.3), 1.0, 0xC86830)
        name = street.name
        with m.finish(glow=0.9):
            lettering.sign(m, (0, -0.2, 3.4), (2.9, 0.92), name.ja, (p.PAPER, p.CRIMSON), name.en)
