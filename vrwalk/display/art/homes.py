"""Houses that stand back behind a hedge or wall, each with something of its own in the garden."""

from collections.abc import Callable

from vrwalk.display.art import buildings, furniture, ground, lettering, plants, roofs, surfaces
from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import tone
from vrwalk.display.modelling.model import Model, Span

_SETBACK_M = 2.5
_FORMS: tuple[buildings.Form, ...] = ("low", "eaves", "gable", "hipped", "low", "hipped")
_WALLS = (*buildings.WALL_COLOURS, 0xD8E2D0, 0xE8C8A8, 0xCFDCE4)
_FAMILIES = [
    "佐藤",
    "鈴木",
    "高橋",
    "田中",
    "伊藤",
    "渡辺",
    "山本",
    "中村",
    "小林",
    "加藤",
    "吉田",
    "山田",
    "松本",
    "井上",
    "木村",
    "清水",
    "山口",
    "池田",
    "橋本",
    "石川",
    "前田",
    "藤田",
    "小川",
    "岡田",
    "村上",
    "長谷",
    "近藤",
    "坂本",
    "青木",
    "西村",
]
_CAR_SIDE = ((-0.5, 0), (0.5, 0), (0.5, 0.6), (0.46, 1), (-0.16, 1), (-0.32, 0.6), (-0.5, 0.5))


@picture(34)
def _leaves(c: Canvas) -> None:
    c.fill(0x356B44, 0.06)
    for _ in range(int(c.width * c.height * 170)):
        x, share = c.random.uniform(0, c.width), c.random.random()
        colour = tone(0x4F9148, share * 0.3 - 0.16 + c.random.uniform(-0.12, 0.12))
        c.oval(x, share * c.height, 0.13, 0.09, colour)


@picture(40, 24)
def _bamboo_poles(c: Canvas) -> None:
    c.fill(p.STRAW, 0.04)
    surfaces.boards(c, 0, c.height, p.STRAW, 0.09)
    for share in (0.25, 0.75):
        c.rect(0, c.height * share, c.width, 0.06, p.CEDAR)


def hedge(m: Model, along: Span, y: float = 0.1, high: float = 1.05) -> None:
    places = spread(*along, 3)
    wide = (along[1] - along[0]) / len(places)
    m.panel((along[0], y + 0.3, 0), (0.6, high), _leaves(), turn=-90)
    for x in places:
        m.panel((x, y, 0), (wide, high), _leaves())
        m.panel((x, y, high), (wide, 0.6), _leaves(), tilt=86)


def _stone_wall(m: Model, along: Span) -> None:
    m.panel((sum(along) / 2, 0.1, 0), (along[1] - along[0], 0.95), surfaces.masonry(0xC4BCAE))
    m.block(along, (0.11, 0.3), (0, 0.95), p.STONE)
    m.block(along, (0.05, 0.35), (0.95, 1.03), p.SLATE)


def _bamboo_fence(m: Model, along: Span) -> None:
    m.panel((sum(along) / 2, 0.1, 0), (along[1] - along[0], 1.1), _bamboo_poles())
    for x in along:
        m.drum((x, 0.1, 0), 0.12, 1.2, p.WALNUT, 6)


def _flower_bed(m: Model, along: Span) -> None:
    m.block(along, (0, 0.7), (0, 0.28), p.BRICK)
    foliage = m.random.choice((plants.AZALEA, plants.HYDRANGEA))
    for x in spread(*along, 1.1):
        plants.clump(m, (x, 0.35, 0.58), (1.2, 0.8, 0.8), foliage, 4)


def _washing(m: Model) -> None:
    for x in (-1.1, 1.1):
        m.rod([(x, 0, 0), (x, 0, 2.2)], 0.06, p.STEEL)
    m.rod([(-1.3, 0, 2.15), (1.3, 0, 2.15)], 0.04, p.TEAL)
    for x in spread(-1, 1, 0.5):
        colour = tone(m.random.choice(p.BRIGHTS), 0.45)
        lettering.hung_cloth(m, (x, 0, 2.13), (0.44, m.random.choice((0.6, 0.85))), colour)


def _fruit_tree(m: Model) -> None:
    plants.tree(m, (0, 0.4, 0), 4.2, plants.CITRUS, 0.5)


def _pine(m: Model) -> None:
    plants.pine(m, (0, 0.2, 0), 4.0)
    furniture.stone_lantern(m, (-0.9, -0.6, 0), 0.85)


def _small_car(m: Model) -> None:
    """Side on, with its nose to the left."""
    colour = m.random.choice((p.SKY, p.PAPER, 0xE8C860, 0x9CC8A0, 0xD86850))
    with m.at((0.3, 0.6, 0)), m.finish(whole=True):
        m.put(shapes.prism(_CAR_SIDE), (0, 0, 0.22), (3.0, 1.35, 1.3), colour)
        glass = ((-0.25, 0), (0.43, 0), (0.41, 1), (-0.14, 1))
        m.put(shapes.flat(glass), (0, -0.69, 1.0), (3.0, 1, 0.42), p.GLASS)
        m.box((0.4, -0.69, 0.98), (0.08, 0.03, 0.46), colour)
        m.box((-1.5, 0, 0.24), (0.12, 1.38, 0.16), p.STEEL)
        m.ball((-1.46, -0.55, 0.68), 0.22, p.CREAM)
        for x in (-0.95, 0.95):
            m.put(shapes.prism(shapes.circle(12)), (x, 0, 0), (0.56, 1.42, 0.56), p.INK)
            m.disc((x, -0.73, 0.28), 0.3, p.STEEL)


def _bicycles(m: Model) -> None:
    for y in (-0.6, 0.2):
        furniture.bicycle(m, (y / 2, y, 0), m.random.choice(p.BRIGHTS))
    plants.tree(m, (0, 1.4, 0), 4.6, plants.GREEN)


def _shed(m: Model) -> None:
    m.box((0.5, 1.0, 0), (1.8, 1.2, 1.9), p.CEDAR)
    m.panel((0.5, 0.38, 0), (1.8, 1.9), surfaces.planks(p.CEDAR))
    with m.at((0.5, 0.1, 1.85)):
        roofs.slope(m, 2.2, 1.6, 0.5, p.VERDIGRIS, ribs=False)
    plants.potted(m, (-0.6, -0.3, 0), 1.1, plants.AZALEA)


def _maple(m: Model) -> None:
    plants.tree(m, (0, 0.3, 0), 4.8, plants.MAPLE, 0.8)


def _cherry(m: Model) -> None:
    plants.tree(m, (0, 0.3, 0), 5.6, plants.CHERRY, 1.0)


_BOUNDARIES: tuple[Callable[[Model, Span], None], ...] = (
    *(hedge, _stone_wall, _flower_bed, _bamboo_fence, hedge),
)
_GARDENS = (_pine, _washing, _fruit_tree, _small_car, _cherry, _shed, _maple, _bicycles, _washing)


def home(m: Model, width: float, number: int) -> None:
    """Its garden lies on the walker's side. Neighbouring numbers have nothing in common."""
    half, wide = width / 2, width - 3.4
    wall, roof = m.random.choice(_WALLS), m.random.choice(buildings.ROOF_COLOURS)
    middle = half - wide / 2 - 0.3
    with m.at((middle, _SETBACK_M, 0)):
        buildings.house(m, wide, _FORMS[number * 5 % len(_FORMS)], wall, roof)
        with m.at((-wide / 2, 2.2, 0), turn=-90):
            buildings.window(m, (0, 0, 1.15), (1.8, 1.1), "hipped" if number % 2 else "eaves")
    door, boundary = middle + wide / 4, _BOUNDARIES[number % len(_BOUNDARIES)]
    garden = _GARDENS[number % len(_GARDENS)]
    boundary(m, (-half + (2.9 if garden is _small_car else 0.1), door - 0.8))
    with m.at((-half + 1.5, 1.7, 0), turn=-80):
        garden(m)
    ground.lay(m, (door - 0.6, door + 0.6), (0, _SETBACK_M), ground.earth(p.PAVING), 0.02)
    for x in (door - 0.7, door + 0.7):
        m.box((x, 0.2, 0), (0.32, 0.32, 1.35), p.SAND)
        m.box((x, 0.2, 1.35), (0.42, 0.42, 0.08), p.SLATE)
    with m.at((door + 0.52, 0.2, 0), turn=-90), m.finish(reach_m=30, glow=0.4):
        name = lettering.board(_FAMILIES[number % len(_FAMILIES)], p.PAPER, p.SOOT, "")
        m.decal((0, 0, 0.9), (0.18, 0.36), name)
        m.box((0, -0.04, 0.55), (0.26, 0.1, 0.22), p.VERMILION)
    if number % 3 == 0:
        plants.far_tree(m, (-half + 1.2, 8, 0), m.random.uniform(6, 8), plants.DEEP)
