"""Painted building materials. Each fills whatever size of panel it is given."""

from vrwalk.display.art import palette as p
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, mix, tone


def varied(c: Canvas, colour: Colour, amount: float = 0.08) -> Colour:
    return tone(colour, c.random.uniform(-amount, amount))


def boards(c: Canvas, low: float, high: float, colour: Colour, width: float = 0.2) -> None:
    c.rect(0, low, c.width, high - low, tone(colour, -0.35))
    for x in spread(0, c.width, width):
        c.rect(x - width * 0.47, low, width * 0.88, high - low, varied(c, colour))


def courses(c: Canvas, colours: tuple[Colour, ...], wide: float, high: float, gap: float) -> None:
    """Blocks in a running bond, each lit along its upper edge."""
    rows = spread(0, c.height, high)
    high = c.height / len(rows)
    for row, z in enumerate(rows):
        x = -wide * (row % 2) / 2
        while x < c.width:
            colour = varied(c, c.random.choice(colours), 0.05)
            c.rect(x + gap / 2, z - (high - gap) / 2, wide - gap, high - gap, tone(colour, 0.14))
            c.rect(x + gap / 2, z - (high - gap) / 2, wide - gap, (high - gap) * 0.84, colour)
            x += wide


@picture(16)
def plaster(c: Canvas, colour: Colour) -> None:
    c.fill(colour, 0.022)


@picture(30)
def planks(c: Canvas, colour: Colour) -> None:
    c.fill(colour, 0.035)
    boards(c, 0, c.height, colour)


@picture(18, 30)
def clapboard(c: Canvas, colour: Colour) -> None:
    c.fill(tone(colour, -0.3), 0.03)
    for z in spread(0, c.height, 0.22):
        c.rect(0, z - 0.1, c.width, 0.175, varied(c, colour, 0.06))


@picture(26)
def timbered(c: Canvas, wall: Colour, timber: Colour, dado_m: float) -> None:
    """Plaster between posts and rails, over a boarded foot."""
    c.fill(wall, 0.025)
    bays = max(1, round(c.width / 1.25))
    for index in range(bays + 1):
        c.rect(index * c.width / bays - 0.06, 0, 0.12, c.height, timber)
    if dado_m:
        boards(c, 0, dado_m, tone(timber, 0.14))
    z = dado_m
    while z < c.height:
        c.rect(0, z, c.width, 0.12, timber)
        c.rect(0, z - 0.04, c.width, 0.04, tone(wall, -0.2))
        z += 1.45


@picture(30)
def storehouse(c: Canvas, dado_m: float) -> None:
    """White plaster over dark tiles with raised diagonal joints."""
    c.fill(0x4A5260, 0.02)
    for x in spread(-dado_m, c.width + dado_m, 0.42):
        for lean in (-dado_m, dado_m):
            c.line([(x, 0), (x + lean, dado_m)], 0.055, p.PAPER)
    c.rect(0, dado_m, c.width, c.height, p.PAPER)
    c.rect(0, dado_m + 0.08, c.width, 0.04, p.STONE)


@picture(36)
def bricks(c: Canvas, colour: Colour) -> None:
    c.fill(mix(colour, p.CREAM, 0.4), 0.035)
    courses(c, (colour, colour, tone(colour, -0.12), mix(colour, p.OCHRE, 0.25)), 0.4, 0.16, 0.03)


@picture(26)
def masonry(c: Canvas, colour: Colour) -> None:
    c.fill(tone(colour, -0.3), 0.05)
    courses(c, (colour, mix(colour, p.SAND, 0.3), mix(colour, p.SLATE, 0.15)), 0.6, 0.32, 0.04)


@picture(26, 22)
def tiles(c: Canvas, colour: Colour) -> None:
    c.fill(tone(colour, -0.35), 0.04)
    for x in spread(0, c.width, 0.3):
        for z in spread(0, c.height, 0.3):
            c.rect(x - 0.15, z - 0.11, 0.3, 0.25, varied(c, tone(colour, -0.08), 0.09))
        c.rect(x - 0.05, 0, 0.1, c.height, tone(colour, 0.1))


@picture(16)
def snowy_tiles(c: Canvas, colour: Colour) -> None:
    c.fill(p.SNOW, 0.01)
    c.rect(0, 0, c.width, 0.25, tone(colour, -0.1))
    for x in spread(0, c.width, 0.3):
        c.oval(x, 0.28, 0.4, c.random.uniform(0.1, 0.35), p.SNOW)


@picture(26, 10)
def rafters(c: Canvas, colour: Colour) -> None:
    c.fill(tone(colour, 0.25))
    for x in spread(0, c.width, 0.36):
        c.rect(x - 0.06, 0, 0.12, c.height, tone(colour, -0.2))


@picture(52, 36)
def lattice(c: Canvas, timber: Colour, behind: Colour) -> None:
    c.fill(behind, 0.03)
    for x in spread(0, c.width, 0.125):
        c.rect(x - 0.032, 0, 0.064, c.height, varied(c, timber, 0.05))
    for share in (0.22, 0.8):
        c.rect(0, c.height * share, c.width, 0.04, tone(timber, -0.15))


@picture(48)
def shoji(c: Canvas, timber: Colour) -> None:
    c.fill(0xFFEDC0, 0.03)
    for x in spread(0, c.width, 0.24):
        c.rect(x + 0.11, 0, 0.025, c.height, timber)
    for z in spread(0, c.height, 0.26):
        c.rect(0, z + 0.12, c.width, 0.025, timber)
    c.rect(c.width / 2 - 0.03, 0, 0.06, c.height, timber)


@picture(44)
def panes(c: Canvas, frame: Colour) -> None:
    """Glass with the sky in it, and curtains drawn back."""
    w, h = c.width, c.height
    c.fill(0x4E7794)
    c.polygon([(0, h * 0.3), (w, h * 0.7), (w, h), (0, h)], p.GLASS)
    c.polygon([(w * 0.15, 0), (w * 0.3, 0), (w * 0.75, h), (w * 0.6, h)], 0xA3C8D6)
    for edge, inner in ((0, w * 0.24), (w, w * 0.76)):
        c.polygon([(edge, 0), ((edge + inner) / 2, 0), (inner, h), (edge, h)], p.CREAM)
    for share in (0, 0.5, 1):
        c.rect(w * share - 0.03, 0, 0.06, h, frame)
    for share in (0, 0.66, 1):
        c.rect(0, h * share - 0.025, w, 0.05, frame)
