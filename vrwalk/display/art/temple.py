"""The approach to a temple: a few old shops among cherry trees and stone lanterns."""

from vrwalk.display.art import buildings, furniture, ground, landmarks, lettering, plants
from vrwalk.display.art import palette as p
from vrwalk.display.art.plots import SIDES, gaps, place_fronts, plot
from vrwalk.display.art.sections import Section
from vrwalk.display.art.temple_buildings import gate, pagoda, wall
from vrwalk.display.modelling.canvas import spread
from vrwalk.display.modelling.model import Model
from vrwalk.market.street import GATEWAY_DEPTH_M, Side


def temple(m: Model, street: Section) -> None:
    moss = ground.grass(m.season, 0x94B064)
    verge = ground.earth(moss) if m.season is None else ground.lawn(moss)
    ground.pave(m, street, lambda _: (ground.flagged_path(ground.fallen(m.season)), verge))
    # In mid-route the way leads through the temple's gate, within the stretch.
    end_m = street.length_m if street.last else street.length_m - GATEWAY_DEPTH_M
    place_fronts(m, street)
    for side in SIDES:
        for start, end in [(1.0, GATEWAY_DEPTH_M - 0.6), *gaps(street, side, end_m - 1)]:
            _avenue(m, street, side, start, end)
    half = street.width_m / 2
    with m.at((0, GATEWAY_DEPTH_M + 2.5, 0)):
        furniture.torii(m, 2 * half - 0.6, 5.2)
        lettering.sign(
            m, (0, -0.3, 3.35), (2.2, 0.72), street.name.ja, (p.INDIGO, p.PAPER), street.name.en
        )
    pagoda(m, (half + 8.5, end_m + 2, 0))
    if not street.last:
        with m.at((0, end_m, 0)):
            gate(m, "福寿門", street.light == "evening", farewell=False)


def _avenue(m: Model, street: Section, side: Side, start: float, end: float) -> None:
    with plot(m, street, side, 0):
        wall(m, (start, end), 2.9)
        if end - start < 3:
            return
        # Trees stand back where they would hide the torii, a shop's sign or the gate.
        for x in spread(start, max(end - 3.5, start + 1), 7):
            back = x < GATEWAY_DEPTH_M + 3 or x > street.length_m - 24 or end - x < 4
            y, lean = (2.3, -1.0) if back else (1.3, 0.8)
            plants.tree(m, (x, y, 0), m.random.uniform(5.4, 6.4) - back * 0.6, plants.CHERRY, lean)
        for index, x in enumerate(spread(start, end, 2.4)):
            with m.at((x, 0.1, 0), turn=-70):
                if index % 3 == 0:
                    furniture.stone_lantern(m, (0, 0, 0))
                elif index % 6 == 1:
                    for across in (-0.7, -0.2, 0.3):
                        landmarks.jizo(m, (across, 0, 0))
                else:
                    plants.clump(m, (-0.5, 0, 0.35), (1.2, 1.2, 0.85), plants.AZALEA, 5)
            if index % 3 == 2:
                _festive_lamp(m, x + 0.8)
        for x in spread(start, end, 11) if end < street.length_m - 2 else ():
            foliage = m.random.choice((plants.DEEP, plants.GREEN))
            plants.far_tree(m, (x, buildings.DEPTH_M + 2, 0), 7.5, foliage)


def _festive_lamp(m: Model, x: float) -> None:
    """The paper lamp that is put out at blossom time."""
    m.box((x, -0.2, 0), (0.08, 0.08, 1.9), p.VERMILION)
    with m.finish(glow=0.8):
        m.lathe((x, -0.2, 1.9), ((0, 0), (0.12, 0), (0.24, 0.4)), p.PAPER, 6)
        m.lathe((x, -0.2, 2.3), ((0.24, 0), (0.2, 0.14)), p.ROSE, 6)
