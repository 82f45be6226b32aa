"""Trees, shrubs and flowers: painted sprays of leaves, gathered round solid cores."""

from math import cos, sin, sqrt, tau
from typing import NamedTuple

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


GREEN = Foliage(0x3F8248, 0xB4D662)
DEEP = Foliage(0x2C624A, 0x72AC5C)
MAPLE = Foliage(0xC4482E, 0xF7A845)
CHERRY = Foliage(0xF0A2BA, 0xFFEBEE, 0xFFF6F6)
HYDRANGEA = Foliage(0x35744A, 0x78B25A, 0x8E9CEC)
AZALEA = Foliage(0x35744A, 0x86BA58, 0xF27AA0)
_BARK = 0x6A4A3C
_CARD = shapes.circle(6)  # hugs the spray, so that few empty pixels are drawn


@picture(230)
def _spray(c: Canvas, foliage: Foliage, variant: int) -> None:
    c.clear(mix(foliage.dark, foliage.light, 0.5))
    leaves = []
    for _ in range(380 if foliage is CHERRY else 210):
        angle = c.random.uniform(0, tau)
        radius = sqrt(c.random.random()) * (0.33 + 0.05 * sin(angle * 5 + variant))
        leaves.append((0.5 + radius * sin(angle) + c.random.uniform(-0.22, 0.22), angle, radius))
    for height, angle, radius in sorted(leaves):
        x, z = 0.5 + radius * cos(angle), 0.5 + radius * sin(angle)
        colour = mix(foliage.dark, foliage.light, min(max(height * 1.15 - 0.05, 0), 1))
        if foliage is CHERRY:
            c.blossom(x, z, 0.023, colour, mix(colour, p.ROSE, 0.6))
            continue
        angle += c.random.uniform(-0.8, 0.8)
        dx, dz = 0.058 * cos(angle), 0.058 * sin(angle)
        outline = ((-1, 0), (-0.3, 0.5), (0.4, 0.42), (1, 0), (0.4, -0.42), (-0.3, -0.5))
        c.polygon([(x + a * dx - b * dz, z + a * dz + b * dx) for a, b in outline], colour)
    if foliage.bloom is not None:
        for _, angle, radius in c.random.sample(leaves, foliage.blooms):
            x, z = 0.5 + radius * cos(angle) * 0.9, 0.52 + radius * sin(angle) * 0.9
            petals = tone(foliage.bloom, c.random.uniform(-0.05, 0.3))
            c.blossom(x, z, 0.023 if foliage is CHERRY else 0.062, petals, p.YELLOW)


def clump(m: Model, centre: Vector, size: Vector, foliage: Foliage, sprays: int = 7) -> None:
    """Lit as one rounded mass. Its sprays face the walker, who never sees it from behind."""
    world, glow = m.world(centre), 0.45 if foliage is CHERRY else 0.12
    inward = -1 if world[0] > 0 else 1
    size_x, size_y, size_z = m.extent(size)
    with m.in_world(), m.at(tuple(world)):
        with m.finish(glow=glow, shadow=False):
            core = (size_x * 0.42, size_y * 0.3, size_z * 0.42)
            m.ball((-inward * size_x * 0.06, 0, 0), core, mix(foliage.dark, foliage.light, 0.3), 5)
        for index in range(sprays):
            angle, radius = index * 2.4 + world[1], sqrt((index + 0.3) / sprays)
            x, z = radius * cos(angle), radius * sin(angle)
            y = -sqrt(max(1 - radius**2, 0)) + inward * x * 0.5
            wide = max(size_x, size_z) * m.random.uniform(1.45, 1.75) / sqrt(sprays + 1)
            tall = wide * min(1, 0.3 + size_z / size_x)
            place = (x * size_x * 0.34, y * size_y * 0.33, z * size_z * 0.32)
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
    m.rod([foot, (x, y, z + height * 0.5)], height * 0.07, _BARK)
    clump(m, (x, y, z + height * 0.62), (height * 0.8, height * 0.8, height * 0.78), foliage, 11)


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
