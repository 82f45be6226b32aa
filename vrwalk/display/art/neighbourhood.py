"""The landmarks of a town's quiet parts, in the same frame as a shop."""

from vrwalk.display.art import buildings, furniture, ground, lettering, plants, roofs, surfaces
from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model

# The ground between the rows, and the rice.
_PADDIES: dict[str | None, tuple[Colour, Colour]] = {
    "spring": (0x9CC4D4, 0x8CC860),
    "autumn": (0xB89440, 0xECC858),
    "winter": (0xE4E8EE, 0xB8A070),
}
_GREEN_PADDY = (0x4E8C48, 0x90CC58)


def _signpost(m: Model, x: float, text: str, english: str, colour: Colour) -> None:
    with m.at((x, 0.2, 0), turn=-80):
        for across in (-0.55, 0.55):
            m.box((across, 0.12, 0), (0.08, 0.08, 1.5), p.WALNUT)
        lettering.sign(m, (0, 0, 1.2), (1.4, 0.55), text, (p.PAPER, colour), english)


def allotment(m: Model, width: float) -> None:
    half = width / 2 - 0.3
    ground.lay(m, (-half, half), (0.3, 6), ground.earth(0x94704E), 0.02)
    for row, x in enumerate(spread(-half, half, 1.3)):
        m.block((x - 0.3, x + 0.3), (0.6, 5.6), (0, 0.14), 0x7C5A40)
        for y in spread(0.7, 5.5, 0.8):
            if row % 3 == 2:
                m.rod([(x - 0.25, y, 0), (x, y, 1.6), (x + 0.25, y, 0)], 0.035, p.STRAW, 3)
                plants.clump(m, (x, y, 0.75), (0.6, 0.6, 1.2), plants.CITRUS, 3)
            else:
                m.ball((x, y, 0.26), (0.5, 0.5, 0.36), tone(p.LEAF if row % 3 else p.LIME, -0.05))
    _signpost(m, -half, "ふれあい農園", "Allotments", p.MOSS)
    plants.far_tree(m, (half, 7.5, 0), 6, plants.GREEN)


def playground(m: Model, width: float) -> None:
    half = width / 2
    ground.lay(m, (-half + 0.2, half - 0.2), (0.1, 7), ground.earth(0xE4CFA0), 0.02)
    with m.at((half - 1, 2.6, 0), turn=-90), m.finish(whole=True):
        for x in (-1.5, 1.5):
            m.rod([(x, -0.7, 0), (x, 0, 2.4), (x, 0.7, 0)], 0.1, p.BLUE, 5)
        m.rod([(-1.5, 0, 2.4), (1.5, 0, 2.4)], 0.1, p.YELLOW, 5)
        for x in (-0.7, 0.7):
            m.box((x, 0, 0.5), (0.55, 0.22, 0.06), p.VERMILION)
            for chain in (-0.24, 0.24):
                m.rod([(x + chain, 0, 0.5), (x + chain, 0, 2.4)], 0.03, p.IRON, 3)
    with m.at((-half / 4, 3.6, 0), turn=-90), m.finish(whole=True):
        m.put(shapes.box(), (0, 0, 1.5), (0.07, 0.7, 2.7), p.VERMILION, roll=122)
        m.box((-0.4, 0, 1.45), (0.85, 0.8, 0.08), p.YELLOW)
        for x, y in ((-0.8, -0.36), (-0.8, 0.36), (0, -0.36), (0, 0.36)):
            m.rod([(x, y, 0), (x, y, 2.3)], 0.07, p.TEAL, 5)
        m.lathe((-0.4, 0, 2.3), ((0, 0), (0.8, 0), (0.8, 0), (0, 0.6)), p.ORANGE, 4)
    _signpost(m, -half + 0.3, "どんぐり公園", "Acorn Park", p.CEDAR)
    plants.tree(m, (half - 0.5, 6, 0), 7, plants.GREEN)
    plants.tree(m, (-half + 1, 6.5, 0), 6, plants.CHERRY)


def bus_stop(m: Model, width: float) -> None:
    with m.at((0.3, 1.0, 0), turn=-35, scale=min(1, width / 4)):
        m.panel((0, 0.9, 0), (2.6, 2.2), surfaces.planks(p.PINE))
        m.panel((1.3, 0.3, 0), (1.2, 2.2), surfaces.planks(p.PINE), turn=-90)
        for x in (-1.3, 1.3):
            m.box((x, -0.3, 0), (0.12, 0.12, 2.2), p.WALNUT)
        with m.at((0, 0.3, 2.15)):
            roofs.gabled(m, 3.1, 2.0, 0.6, p.TERRACOTTA)
        furniture.bench(m, (0, 0.5, 0), p.SKY)
    with m.at((-width / 2 + 0.4, -0.3, 0), turn=-90):
        m.lathe((0, 0, 0), ((0.28, 0), (0.2, 0.25), (0, 0.25)), p.STONE)
        m.rod([(0, 0.08, 0), (0, 0.08, 2.2)], 0.06, p.STEEL)
        m.disc((0, 0, 2.25), 0.6, p.ORANGE, 14)
        lettering.sign(m, (0, -0.02, 1.4), (0.7, 0.42), "バス", (p.PAPER, p.BLUE), "Bus")


def bathhouse(m: Model, width: float) -> None:
    with m.at((0, 0.9, 0)):
        buildings.house(m, width - 0.3, "gable", p.PAPER, p.SLATE)
        lettering.noren(m, (width / 4, -0.8, 2.3), 1.8, "ゆ", (p.INDIGO, p.PAPER))
    with m.at((-width / 2 + 0.2, -0.1, 0), turn=-90):
        lettering.sign(m, (0, 0, 2.8), (1.6, 0.75), "松の湯", (p.INDIGO, p.PAPER), "Bathhouse")
        lettering.banner(m, (0.1, -0.3, 0), "朝風呂", (p.CRIMSON, p.PAPER))
    m.rod([(0, 5, z) for z in (4, 7, 10, 13)], 1.0, p.BRICK, 8, 0.92)
    m.drum((0, 5, 12.7), 0.95, 0.4, p.IRON)
    with m.at((-0.6, 5, 10), turn=-90):
        lettering.sign(m, (0, 0, 0), (0.9, 0.9), "ゆ", (p.PAPER, p.CRIMSON))


def bamboo(m: Model, width: float) -> None:
    random = m.random
    for x in spread(-width / 2, width / 2, 1.3):
        for row in range(4):
            foot = (x + random.uniform(-0.5, 0.5), 0.6 + row * 1.1 + random.uniform(0, 0.8), 0)
            high, colour = random.uniform(5.5, 7.5), tone(0x78AC54, random.uniform(-0.25, 0.2))
            top = (foot[0], foot[1] - random.uniform(0.2, 0.9), high)
            m.rod([foot, (foot[0], foot[1] - 0.1, high / 2), top], 0.13, colour, 5, 0.7)
            with m.finish(reach_m=14, shadow=False):
                for z in spread(0.2, 2.6, 0.55):
                    m.drum((foot[0], foot[1] - 0.2 * z / high, z), 0.135, 0.03, p.CREAM, 5)
            if row % 2 == (round(x) % 2):
                plants.clump(m, (*top[:2], high - 0.9), (2.4, 2.4, 3.4), plants.BAMBOO, 4)
    for x in spread(-width / 2, width / 2 + 3, 3):
        plants.clump(m, (x, 6.5, 1.5), (4, 3, 4.5), plants.DEEP)


@picture(22, 16)
def _rice(c: Canvas, between: Colour, rice: Colour) -> None:
    c.fill(between, 0.05)
    for z in spread(0, c.height, 0.45):
        for x in spread(0, c.width, 0.4):
            c.oval(x, z, 0.36, 0.24, surfaces.varied(c, rice))


def paddy(m: Model, width: float) -> None:
    half, colours = width / 2, _PADDIES.get(m.season, _GREEN_PADDY)
    for y in (0.6, 7.2):
        ground.lay(m, (-half + 0.3, half - 0.3), (y, y + 6), _rice(*colours), 0.03)
    with m.at((0, 2.4, 0), turn=-75), m.finish(whole=True):  # a scarecrow
        m.rod([(0, 0, 0), (0, 0, 1.5)], 0.06, p.WALNUT)
        m.rod([(-0.75, 0, 1.25), (0.75, 0, 1.25)], 0.05, p.STRAW)
        coat = m.random.choice(p.BRIGHTS)
        m.box((0, 0, 1.05), (1.15, 0.12, 0.28), coat)
        m.box((0, 0, 0.6), (0.5, 0.16, 0.6), coat)
        m.ball((0, 0, 1.52), 0.34, p.PAPER, 8)
        m.lathe((0, 0, 1.6), ((0, 0), (0.4, 0), (0.4, 0), (0, 0.22)), p.STRAW)
        for x in (-0.06, 0.06):
            m.disc((x, -0.17, 1.53), 0.04, p.INK, 5)
    for x in spread(-half, half + 8, 5):
        plants.far_tree(m, (x, 14.5, 0), m.random.uniform(5, 8), plants.DEEP)


def pavilion(m: Model, width: float) -> None:
    side = min(width - 1, 3.2)
    with m.at((0, 0.6 + side / 2, 0), turn=-20):
        m.box((0, 0, 0), (side, side, 0.14), p.STONE)
        for x, y in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
            m.box((x * side * 0.42, y * side * 0.42, 0), (0.16, 0.16, 2.5), p.CEDAR)
        with m.at((0, 0, 2.5)):
            roofs.swept(m, side + 1.2, side + 1.2, 1.3, 0x9C7C50, p.PINE)
        with m.at(turn=-90):
            furniture.bench(m, (0, 0.5, 0.14))
            furniture.cat(m, (0.2, 0.48, 0.58), p.IRON)
    plants.far_tree(m, (width / 3, side + 3, 0), 6, plants.MAPLE)


def storehouse(m: Model, width: float) -> None:
    with m.at((0, 0.8, 0)):
        buildings.shell(m, width - 0.6, "storehouse", p.PAPER, p.IRON)
        m.panel((0, 0.05, 0), (width - 0.6, buildings.STOREY_M), surfaces.storehouse(1.7))
        m.box((0, 0, 0), (1.3, 0.3, 2.1), p.SOOT)
    for y in (0.3, 1.1, 1.9):
        m.drum((-width / 2 - 0.1, y, 0), 0.6, 0.75, p.PINE)
