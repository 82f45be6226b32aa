"""Places that are not shops, and the nooks between them, in the same frame as a shop."""

from collections.abc import Callable

from vrwalk.display.art import (
    buildings,
    furniture,
    lettering,
    neighbourhood,
    plants,
    roofs,
    surfaces,
)
from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.model import Model, Span, Vector


def post_office(m: Model, width: float) -> None:
    buildings.shell(m, width - 0.1, "hipped", 0xF4EEE0, p.TERRACOTTA)
    m.panel((0, 0.05, 0), (width - 0.1, buildings.STOREY_M), surfaces.bricks(p.BRICK))
    for x, z, size in ((-width / 4, 0.9, (1.3, 1.2)), (width / 5, 0.05, (1.5, 2.1))):
        m.panel((x, 0, z), size, surfaces.panes(p.PAPER))
    m.block((-width / 2, width / 2), (-0.6, 0), (2.45, 2.7), p.VERMILION)
    lettering.sign(m, (0, -0.15, 2.85), (2.4, 0.6), "〒 郵便局", (p.PAPER, p.CRIMSON))
    with m.at((-width / 2 + 0.3, -0.85, 0), turn=-90):
        lettering.sign(
            m, (0, 0, 2.95), (1.6, 0.7), "〒 郵便局", (p.PAPER, p.CRIMSON), "Post office"
        )
    with m.at((-width / 2 + 1.2, -0.7, 0), turn=-70):
        furniture.post_box(m, (0, 0, 0))
    furniture.bicycle(m, (width / 4, -0.6, 0), p.VERMILION)


def shrine(m: Model, width: float) -> None:
    scale = min(1, width / 4)
    with m.at((0.2, 0.9, 0), turn=-35, scale=scale):
        with m.at((0, -0.3, 0)):
            furniture.torii(m, 1.6, 2.4)
        m.box((0, 1.5, 0), (1.5, 1.3, 0.5), p.STONE)
        m.box((0, 1.5, 0.5), (1.1, 0.9, 1.1), p.CEDAR)
        with m.finish(glow=0.6):
            m.panel((0, 1.03, 0.6), (0.8, 0.9), surfaces.lattice(p.WALNUT, p.LAMPLIGHT))
        with m.at((0, 1.4, 1.6)):
            roofs.swept(m, 2.1, 1.7, 0.7, p.VERDIGRIS, p.CEDAR)
        for x in (-1.35, 1.35):
            furniture.stone_lantern(m, (x, 0.3, 0), 0.8)
        m.lamp((0, -0.2, 1.4), p.LAMPLIGHT, 3.5, 0.7)
    plants.far_tree(m, (width / 4, 4.2, 0), 6, plants.DEEP)


def jizo(m: Model, foot: Vector) -> None:
    with m.at(foot), m.finish(whole=True, reach_m=30):
        m.box((0, 0, 0), (0.4, 0.36, 0.16), 0x9CA08C)
        m.lathe((0, 0, 0.16), ((0.16, 0), (0.15, 0.3), (0.06, 0.42)), p.STONE)
        m.ball((0, 0, 0.67), 0.26, p.STONE, 8)
        m.lathe((0, 0, 0.71), ((0.135, 0), (0.09, 0.08), (0, 0.12)), p.VERMILION)
        m.put(shapes.flat(shapes.circle(8)), (0, -0.19, 0.28), 0.26, p.VERMILION, tilt=7)
        for x in (-0.05, 0.05):
            m.box((x, -0.125, 0.66), (0.04, 0.01, 0.01), p.INK)


@picture(50)
def _pond(c: Canvas) -> None:
    c.fill(0x5CA4B4, 0.05)
    for colour, size, count in ((0x9CD0DC, (0.06, 0.7), 40), (p.LEAF, (0.34, 0.34), 18)):
        for _ in range(count):
            c.oval(c.random.uniform(0, c.width), c.random.uniform(0, c.height), *size, colour)
    for _ in range(9):
        x, z = c.random.uniform(0, c.width), c.random.uniform(0, c.height)
        c.oval(x, z, 0.16, 0.45, p.PAPER)
        c.oval(x, z + 0.06, 0.15, 0.24, p.VERMILION)


def garden(m: Model, width: float) -> None:
    """A pond with a red bridge."""
    with m.finish(glow=0.3, shadow=False):
        water = (min(width * 0.65, 5), 3.8)
        m.panel((0.3, 0.3, 0.03), water, _pond(), tilt=90, outline=shapes.circle(12))
    for x in spread(-width / 2 + 0.6, width / 2 - 0.6, 0.8):
        size = m.random.uniform(0.4, 0.8)
        m.ball((x, 0.35 + abs(x) * 0.25, 0.05), (size * 1.3, size, size * 0.7), p.STONE, 5)
    with m.at((0.6, 2.4, 0), turn=-65):
        rise = [(x, 0.75 - 0.17 * x * x) for x in spread(-2.3, 2.3, 0.55)]
        for x, z in rise:
            m.put(shapes.box(), (x, 0, z - 0.1), (0.6, 1.1, 0.12), p.CEDAR, roll=x * 19)
        for y in (-0.55, 0.55):
            m.rod([(x, y, z + 0.6) for x, z in rise], 0.09, p.VERMILION)
            for x, z in rise:
                m.box((x, y, z - 0.1), (0.08, 0.08, 0.72), p.VERMILION)
    furniture.stone_lantern(m, (-width / 2 + 0.8, 0.7, 0))
    fence(m, (-width / 2, width / 2), 5.5)
    with m.at((width / 2, 0, 0), turn=-90):
        fence(m, (-5.5, -3.0), 0)
    plants.pine(m, (width / 2 - 0.6, 1.2, 0), 3.8)
    plants.far_tree(m, (width / 3, 5, 0), 4.5, plants.MAPLE)


def house(m: Model, width: float) -> None:
    form: buildings.Form = m.random.choice(("low", "eaves", "gable", "hipped"))
    wall, roof = m.random.choice(buildings.WALL_COLOURS), m.random.choice(buildings.ROOF_COLOURS)
    buildings.house(m, width - 0.12, form, wall, roof)


def tower(m: Model, width: float) -> None:
    """The drummers' stage of a summer dance."""
    with m.at((0, 2.0, 0), turn=-30):
        for index, x in enumerate(spread(-1.5, 1.5, 0.375)):
            colour = p.PAPER if index % 2 else p.VERMILION
            m.box((x, -1.5, 0), (0.375, 0.04, 1.7), colour)
            m.box((-1.5, x, 0), (0.04, 0.375, 1.7), colour)
        m.box((0, 0, 1.7), (3.3, 3.3, 0.14), p.PINE)
        corners = ((-1.4, 1.4), (-1.4, -1.4), (1.4, -1.4), (1.4, 1.4))
        for x, y in corners:
            m.box((x, y, 1.8), (0.14, 0.14, 2.3), p.PINE)
        m.rod([(x, y, 2.45) for x, y in corners], 0.08, p.VERMILION)
        with m.at((0, -0.9, 2.6), tilt=90), m.finish(glow=0.3):
            m.lathe((0, 0, 0), ((0.45, 0), (0.55, 0.4), (0.45, 0.8)), p.CEDAR, 12)
            m.lathe((0, 0, 0), ((0, 0), (0.45, 0)), p.CREAM, 12)
        with m.at((0, 0, 4.1)):
            roofs.swept(m, 4.0, 4.0, 1.2, p.IRON, p.CEDAR)
        for along in spread(-1.7, 1.7, 0.55):
            for x, y in ((along, -1.75), (-1.75, along)):
                lettering.lantern(m, (x, y, 4.05), (0.34, 0.48), p.VERMILION, "祭")
        m.lamp((-1.8, -2.2, 2.6), 0xFFA860, 6.5, 1.2)


def fence(m: Model, along: Span, y: float) -> None:
    start, end = along
    m.panel(((start + end) / 2, y, 0), (end - start, 1.5), surfaces.planks(p.CEDAR))
    m.block(along, (y - 0.1, y + 0.1), (1.5, 1.57), p.IRON)


def _drinks_corner(m: Model, width: float) -> None:
    with m.at((width / 2 - 0.65, 0.2, 0), turn=-55):
        furniture.vending_machine(m, (0, 0, 0), m.random.choice((p.VERMILION, p.BLUE)))
    furniture.bicycle(m, (-width / 2 + 0.7, 0.1, 0), p.TEAL)


def _resting_place(m: Model, width: float) -> None:
    with m.at((0.1, 0.1, 0), turn=-45):
        furniture.bench(m, (0, 0, 0))
        furniture.cat(m, (0.3, -0.02, 0.44))


def _wayside_jizo(m: Model, width: float) -> None:
    with m.at((0.2, 0, 0), turn=-55):
        jizo(m, (0, 0, 0))
        plants.potted(m, (0.6, 0.1, 0), 0.6, plants.HYDRANGEA)
    with m.at((-0.5, -0.1, 0), turn=-50):
        furniture.bicycle(m, (0, 0.7, 0), p.ROSE)


def nook(m: Model, width: float, index: int) -> None:
    """Fills a gap that is too narrow for a house."""
    fence(m, (-width / 2, width / 2), 2.2)
    if width > 1.8:
        (_drinks_corner, _resting_place, _wayside_jizo)[index % 3](m, width)
        foliage = (plants.GREEN, plants.MAPLE, plants.GREEN)[index % 3]
        plants.tree(m, (-0.2, 1.9, 0), 5.2, foliage, lean=-0.25)
    elif width > 0.7:
        plants.potted(m, (-0.3, 0.75, 0), 1, plants.GREEN)


LANDMARKS: dict[str, Callable[[Model, float], None]] = {
    "post-office": post_office,
    "shrine": shrine,
    "garden": garden,
    "house": house,
    "tower": tower,
    "allotment": neighbourhood.allotment,
    "playground": neighbourhood.playground,
    "bus-stop": neighbourhood.bus_stop,
    "bathhouse": neighbourhood.bathhouse,
    "bamboo": neighbourhood.bamboo,
    "paddy": neighbourhood.paddy,
    "pavilion": neighbourhood.pavilion,
    "storehouse": neighbourhood.storehouse,
}
