"""Trees, shrubs and flowers: painted sprays of leaves, gathered round solid cores."""

from math import cos, inf, sin, sqrt, tau
from typing import Literal, NamedTuple

from vrwalk.display.art import palette as p
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture
from vrwalk.display.modelling.colour import Colour, mix, tone
from vrwalk.display.modelling.model import Layer, Model, Vector


class Foliage(NamedTuple):
    dark: Colour
    light: Colour
    bloom: Colour | None = None
    blooms: int = 20
    form: Literal["leaves", "blossom", "twigs", "strands", "blades"] = "leaves"


GREEN = Foliage(0x3F8248, 0xB4D662)
DEEP = Foliage(0x2C624A, 0x72AC5C)
MAPLE = Foliage(0xC4482E, 0xF7A845)
CHERRY = Foliage(0xF0A2BA, 0xFFEBEE, 0xFFF6F6, form="blossom")
HYDRANGEA = Foliage(0x35744A, 0x78B25A, 0x8E9CEC)
AZALEA = Foliage(0x35744A, 0x86BA58, 0xF27AA0)
CITRUS = Foliage(0x2C6A44, 0x7CB450, p.ORANGE, 9)
BAMBOO = Foliage(0x4C8C48, 0xBCD870, form="blades")
WILLOW = Foliage(0x5C9C50, 0xC4DC74, form="strands")
_BARK = 0x6A4A3C
_FRESH = Foliage(0x5C9C48, 0xD0E870)
_LUSH = Foliage(0x2E7444, 0x8CC458)
_BARE = Foliage(_BARK, 0x9C7C68, p.SNOW, 30, "twigs")
_PLUM = _BARE._replace(bloom=p.ROSE, blooms=46)
_TREES: dict[str | None, dict[Foliage, Foliage]] = {
    "spring": {GREEN: _FRESH, MAPLE: _FRESH},
    "summer": {CHERRY: _LUSH, MAPLE: GREEN},
    "autumn": {
        GREEN: Foliage(0xD09C28, 0xFCE468),
        CHERRY: Foliage(0xB8382C, 0xF48C44),
        WILLOW: WILLOW._replace(dark=0x9CA040, light=0xECD868),
    },
    "winter": {
        GREEN: _BARE,
        CHERRY: _BARE,
        MAPLE: _PLUM,
        DEEP: DEEP._replace(light=0xD4E4DC),
        WILLOW: WILLOW._replace(dark=0x8C7858, light=0xD4C8A8),
    },
}
# In place of azaleas and hydrangeas: rape; lilies; chrysanthemums and cosmos; camellias.
_FLOWERS: dict[str | None, dict[Foliage, Foliage]] = {
    "spring": {HYDRANGEA: HYDRANGEA._replace(bloom=p.YELLOW)},
    "summer": {AZALEA: AZALEA._replace(bloom=p.PAPER)},
    "autumn": {AZALEA: AZALEA._replace(bloom=p.GOLD), HYDRANGEA: AZALEA._replace(bloom=0xC868B0)},
    "winter": {AZALEA: DEEP._replace(bloom=0xD82C3C), HYDRANGEA: DEEP._replace(bloom=p.SNOW)},
}
_WAY_M, _HEADROOM_M = 0.6, 2.35  # no bough hangs lower over the walker
_CARD = shapes.circle(6)  # hugs the spray, so that few empty pixels are drawn


@picture(230)
def _spray(c: Canvas, foliage: Foliage, variant: int) -> None:
    c.clear(mix(foliage.dark, foliage.light, 0.5))
    if foliage.form == "twigs":
        _twigs(c, foliage)
        return
    blossom, leaves = foliage.form == "blossom", []
    for _ in range(380 if blossom else 210):
        angle = c.random.uniform(0, tau)
        radius = sqrt(c.random.random()) * (0.33 + 0.05 * sin(angle * 5 + variant))
        leaves.append((0.5 + radius * sin(angle) + c.random.uniform(-0.22, 0.22), angle, radius))
    for height, angle, radius in sorted(leaves):
        x, z = 0.5 + radius * cos(angle), 0.5 + radius * sin(angle)
        colour = mix(foliage.dark, foliage.light, min(max(height * 1.15 - 0.05, 0), 1))
        if blossom:
            c.blossom(x, z, 0.023, colour, mix(colour, p.ROSE, 0.6))
            continue
        if foliage.form == "strands":
            c.line([(x, z + 0.12), (x + 0.01 * cos(angle), z - 0.1)], 0.014, colour)
            continue
        angle += c.random.uniform(-0.8, 0.8)
        dx, dz = 0.058 * cos(angle), 0.058 * sin(angle)
        outline = ((-1, 0), (-0.3, 0.5), (0.4, 0.42), (1, 0), (0.4, -0.42), (-0.3, -0.5))
        along, across = (1.3, 0.4) if foliage.form == "blades" else (1, 1)
        leaf = [(a * along, b * across) for a, b in outline]
        c.polygon([(x + a * dx - b * dz, z + a * dz + b * dx) for a, b in leaf], colour)
    if foliage.bloom is not None:
        for _, angle, radius in c.random.sample(leaves, foliage.blooms):
            x, z = 0.5 + radius * cos(angle) * 0.9, 0.52 + radius * sin(angle) * 0.9
            petals = tone(foliage.bloom, c.random.uniform(-0.05, 0.3))
            c.blossom(x, z, 0.023 if blossom else 0.062, petals, p.YELLOW)


def _twigs(c: Canvas, foliage: Foliage) -> None:
    tips = []

    def grow(x: float, z: float, angle: float, length: float, forks: int) -> None:
        tip = x + length * sin(angle), z + length * cos(angle)
        c.line([(x, z), tip], 0.009 + 0.003 * forks, mix(foliage.light, foliage.dark, forks / 3))
        tips.append(tip)
        for side in (-1, 1) if forks else ():
            grow(*tip, angle + side * c.random.uniform(0.2, 0.55), length * 0.75, forks - 1)

    for angle in (-0.9, 0, 0.9):
        grow(0.5, 0.3, angle, 0.16 if angle else 0.2, 3)
    for x, z in c.random.sample(tips, min(foliage.blooms, len(tips))):
        c.oval(x, z, 0.04, 0.028, foliage.bloom or foliage.light)


def _tree_in(season: str | None, foliage: Foliage) -> Foliage:
    return _TREES.get(season, {}).get(foliage, foliage)


def clump(m: Model, centre: Vector, size: Vector, foliage: Foliage, sprays: int = 7) -> None:
    """Lit as one rounded mass. Its sprays face the walker, who never sees it from behind."""
    foliage = _FLOWERS.get(m.season, {}).get(foliage, foliage)
    world, glow = m.world(centre), 0.45 if foliage.form == "blossom" else 0.12
    inward = -1 if world[0] > 0 else 1
    size_x, size_y, size_z = m.extent(size)
    with m.in_world(), m.at(tuple(world)):
        with m.finish(glow, inf if foliage.form in ("leaves", "blossom") else 0, shadow=False):
            core = (size_x * 0.42, size_y * 0.3, size_z * 0.42)
            m.ball((-inward * size_x * 0.06, 0, 0), core, mix(foliage.dark, foliage.light, 0.3), 5)
        for index in range(sprays):
            angle, radius = index * 2.4 + world[1], sqrt((index + 0.3) / sprays)
            x, z = radius * cos(angle), radius * sin(angle)
            y = -sqrt(max(1 - radius**2, 0)) + inward * x * 0.5
            wide = max(size_x, size_z) * m.random.uniform(1.45, 1.75) / sqrt(sprays + 1)
            tall = wide * min(1, 0.3 + size_z / size_x)
            place = (x * size_x * 0.34, y * size_y * 0.33, z * size_z * 0.32)
            if abs(world[0] + place[0]) < _WAY_M + wide / 2 and world[2] > _HEADROOM_M:
                place = (*place[:2], max(place[2], _HEADROOM_M + wide / 2 - world[2]))
            # Small plants are seen from beside as well, when the view turns to a shop.
            turn = inward * (m.random.uniform(8, 38) + 22 * (size_x < 1))
            with m.at(place, turn, roll=m.random.uniform(-25, 25), scale=(wide, wide, tall)):
                spray, card = _spray(foliage, index % 2), shapes.flat(_CARD)
                normal = (x * 0.8, -0.5, z * 0.7 + 0.45)
                with m.finish(glow=glow):
                    m.decal((0, 0, -0.5), (1, 1), spray, 0, 0, card, Layer.CUTOUT, normal=normal)


def tree(m: Model, foot: Vector, height: float, foliage: Foliage, lean: float = 0) -> None:
    """It leans `lean` metres towards -y."""
    random, crown = m.random, height * (0.42 if foliage is CHERRY else 0.3)
    foliage = _tree_in(m.season, foliage)
    with m.at(foot):
        fork = (random.uniform(-0.15, 0.15), -lean * 0.25, height * 0.36)
        m.lathe((0, 0, 0), ((height * 0.055, 0), (height * 0.032, 0.35)), _BARK, 7)
        m.rod([(0, 0, 0), (-fork[0], 0, height * 0.18), fork], height * 0.072, _BARK, 7, 0.86)
        for index in range(6):
            angle = index * tau / 5 + foot[0]
            out = crown * random.uniform(0.7, 1) * (index < 5)
            z = height * (random.uniform(0.58, 0.72) if index < 5 else 0.84)
            tip = (out * cos(angle), out * sin(angle) - lean, z)
            elbow = (tip[0] * 0.6, (tip[1] + fork[1]) * 0.55, (fork[2] * 0.6 + z * 0.4))
            m.rod([fork, elbow, tip], height * 0.04, _BARK, 4, 0.6)
            clump(m, tip, (crown * 1.45, crown * 1.3, height * 0.36), foliage, 6)


def far_tree(m: Model, foot: Vector, height: float, foliage: Foliage) -> None:
    x, y, z = foot
    foliage = _tree_in(m.season, foliage)
    if foliage.form == "twigs":  # which would not hide that it has no boughs
        tree(m, foot, height, foliage)
        return
    m.rod([foot, (x, y, z + height * 0.5)], height * 0.07, _BARK)
    clump(m, (x, y, z + height * 0.62), (height * 0.8, height * 0.8, height * 0.78), foliage, 11)


def willow(m: Model, foot: Vector, height: float) -> None:
    foliage = _tree_in(m.season, WILLOW)
    with m.at(foot):
        fork = (0, 0.4, height * 0.55)
        m.rod([(0, 0, 0), (0.1, 0.1, height * 0.3), fork], height * 0.06, _BARK, 7, 0.8)
        for index in range(5):
            angle, out = index * tau / 4 + foot[0], height * 0.24 * (index < 4)
            x, y, z = out * cos(angle), 0.8 + out * sin(angle), height * (0.85 if out else 0.98)
            m.rod([fork, (x * 0.6, y * 0.7, z), (x, y, z - 0.2)], height * 0.025, _BARK, 4, 0.6)
            clump(m, (x, y, z - height * 0.18), (2.0, 2.0, height * 0.6), foliage, 5)


def pine(m: Model, foot: Vector, height: float) -> None:
    """Pruned into cushions, as in a garden."""
    with m.at(foot, scale=height):
        trunk = [(0, 0, 0), (0.07, -0.05, 0.3), (-0.05, 0.03, 0.6), (0.02, -0.02, 0.9)]
        m.rod(trunk, 0.07, _BARK, 5, 0.75)
        for x, y, z in ((0.16, -0.24, 0.5), (-0.17, 0.2, 0.6), (-0.08, -0.16, 0.74), (0, 0, 0.92)):
            m.rod([(0, 0, z - 0.14), (x, y, z)], 0.028, _BARK)
            clump(m, (x, y, z), (0.44, 0.44, 0.17), DEEP, 6)


def potted(m: Model, foot: Vector, size: float, foliage: Foliage) -> None:
    colour = m.random.choice((p.TERRACOTTA, p.TERRACOTTA, p.INDIGO, p.SAND))
    with m.at(foot, scale=size), m.finish(reach_m=40):
        m.lathe((0, 0, 0), ((0.2, 0), (0.3, 0.38), (0.33, 0.44), (0, 0.42)), colour, 7)
        clump(m, (0, 0, 0.76), (0.95, 0.95, 0.85), foliage, 4)
