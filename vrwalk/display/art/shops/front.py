"""A whole shop. Its front lies along x, which points down the street; +y leads inside."""

from collections.abc import Callable
from itertools import cycle
from math import atan2, degrees, hypot

from vrwalk.display.art import buildings, lettering, plants, roofs, surfaces
from vrwalk.display.art import palette as p
from vrwalk.display.art.buildings import STOREY_M
from vrwalk.display.art.shops.foods import Ware, in_season
from vrwalk.display.art.shops.trades import TRADES, Trade
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, mix, tone
from vrwalk.display.modelling.model import Model, Vector
from vrwalk.display.modelling.thumbnails import paint_thumbnail
from vrwalk.market.street import Shop

_SCALLOP = ((-0.5, 1), (-0.5, 0.35), (-0.25, 0), (0.25, 0), (0.5, 0.35), (0.5, 1))

_DEPTH_M = 2.1
_SHELVES_M = (0.72, 1.17, 1.62)
_OFFERS = ("おすすめ", "特売", "名物", "お買得")

TOWARDS_WALKER = -90  # the turn that makes a thing face whoever comes along the street


@picture(110)
def _enamel(c: Canvas, name: str, cry: str, colour: Colour, make: Callable[[Model], None]) -> None:
    w, h = c.width, c.height
    c.fill(colour, 0.02)
    c.rect(0.05, h * 0.3, w - 0.1, h * 0.7 - 0.05, p.PAPER, 0.05)
    c.oval(w * 0.38, h * 0.63, w * 0.6, w * 0.6, tone(p.YELLOW, 0.25))
    paint_thumbnail(c, make, (w * 0.38, h * 0.4), 2.9)
    c.write(cry, (w * 0.83, h * 0.63), (w * 0.17, h * 0.58), colour)
    c.write(name, (w / 2, h * 0.15), (w * 0.86, h * 0.22), p.PAPER)


def advertisement(m: Model, shop: Shop) -> None:
    """It hangs at eye height on a wall that faces -y."""
    trade = TRADES[shop.kind]
    m.box((0, 0, 1.21), (1.38, 0.06, 1.48), p.WALNUT)
    m.panel(
        (0, -0.04, 1.25), (1.3, 1.4), _enamel(shop.name.ja, trade.cry, trade.colour, trade.emblem)
    )


def _stripe_m(width: float) -> float:
    return width / (round(width / 0.64) * 2 + 1)


@picture(40, 12)
def _stripes(c: Canvas, colour: Colour) -> None:
    c.fill(p.PAPER, 0.015)
    wide = _stripe_m(c.width)
    for x in spread(0, c.width, wide)[::2]:
        c.rect(x - wide / 2, 0, wide, c.height, colour)


def awning(m: Model, width: float, run: float, rise: float, colour: Colour) -> None:
    """Its lower edge lies along x at the origin, and it climbs towards +y."""
    colour = tone(colour, 0.12)
    size, pitch = (width, hypot(run, rise)), degrees(atan2(rise, run))
    m.panel((0, 0, 0), size, _stripes(colour), tilt=90 - pitch)
    with m.finish(glow=0.7):  # the sun shines through it
        m.panel((0, 0, -0.01), size, _stripes(colour), 180, pitch - 90)
    with m.finish(glow=0.65):
        _valance(m, width, colour)
        with m.at((-width / 2, run / 2, 0), turn=-90):
            _valance(m, run, colour)
            m.put(shapes.flat(((-0.5, 0), (0.5, 0), (-0.5, 1))), (0, 0, 0), (run, 1, rise), colour)
        with m.at((width / 2, run / 2, 0), turn=-90):
            m.put(shapes.flat(((-0.5, 0), (0.5, 0), (-0.5, 1))), (0, 0, 0), (run, 1, rise), colour)


def _valance(m: Model, width: float, colour: Colour) -> None:
    wide = _stripe_m(width)
    for index, x in enumerate(spread(-width / 2, width / 2, wide)):
        m.put(
            shapes.flat(_SCALLOP), (x, 0, -0.22), (wide, 1, 0.22), p.PAPER if index % 2 else colour
        )


@picture(76)
def _stocked(c: Canvas, stock: tuple[Ware, ...], colour: Colour, cry: str) -> None:
    backing = mix(colour, p.SOOT if colour >> 16 > 0x98 else p.CEDAR, 0.5)  # goods must stand out
    c.fill(0xFCEBC8, 0.015)
    surfaces.boards(c, 0, _SHELVES_M[0], p.PINE, 0.45)
    wares = cycle(c.random.sample(stock, len(stock)))
    for z in _SHELVES_M:
        for step in range(5):
            c.rect(0, z + step * 0.09, c.width, 0.09, tone(backing, 0.16 - step * 0.08))
        bays = spread(0, c.width, 0.72)
        half = c.width / len(bays) / 2
        for bay in bays:
            ware = next(wares)
            for lift in (0.1, 0) if ware.deep > 1 else (0,):
                for x in spread(
                    bay - half + 0.04 + lift / 2, bay + half - 0.04 - lift / 2, 0.6 / ware.across
                ):
                    paint_thumbnail(c, ware.make, (x, z + lift), 1.25, ware.seen_from)
        c.rect(0, z - 0.045, c.width, 0.055, p.PINE)
    c.rect(0, 2.06, c.width, 0.06, p.PINE)
    for index, x in enumerate(spread(0.1, c.width - 0.1, 0.5)):
        text, ink = (cry, colour) if index % 2 else (c.random.choice(_OFFERS), p.CRIMSON)
        c.rect(x - 0.1, 2.15, 0.2, 0.48, 0xFFFDF4 if index % 2 else 0xFFE680)
        c.write(text, (x, 2.39), (0.15, 0.46), ink)


def interior(m: Model, width: float, trade: Trade) -> None:
    """The far wall is what a walker coming along the street sees, so it is stocked too."""
    stock = tuple(in_season(ware, m.season) for ware in trade.stock)
    half, stocked = width / 2 - 0.1, _stocked(stock, trade.colour, trade.cry)
    with m.finish(glow=0.75):
        m.panel((half, _DEPTH_M / 2, 0), (_DEPTH_M, STOREY_M), stocked, turn=-90)
        m.panel((0, _DEPTH_M, 0), (2 * half, STOREY_M), stocked)
    with m.finish(glow=0.45, reach_m=16):
        m.put(shapes.flat(), (-half, _DEPTH_M / 2, 0), (_DEPTH_M, 1, STOREY_M), p.SAND, 90)
        m.block((-half, half), (0.1, _DEPTH_M), (STOREY_M - 0.04, STOREY_M), p.PINE)
        for z in _SHELVES_M:
            m.block((half - 0.1, half), (0.1, _DEPTH_M), (z - 0.045, z), p.PINE)
            m.block((-half, half), (_DEPTH_M - 0.1, _DEPTH_M), (z - 0.045, z), p.PINE)
    for x in (-half / 2, half / 2):
        m.lamp((x, 0.6, 1.8), p.LAMPLIGHT, 3.0, 0.75)
        with m.finish(reach_m=16):
            m.rod([(x, 0.6, 2.15), (x, 0.6, STOREY_M)], 0.02, p.INK, 3)
            m.lathe((x, 0.6, 2.06), ((0.2, 0), (0, 0.14)), p.MOSS, 6)
            with m.finish(glow=1):
                m.ball((x, 0.6, 2.03), 0.16, 0xFFF4C8)


def shop_building(m: Model, shop: Shop, roof: Colour, traditional: bool, on_corner: bool) -> None:
    trade, width = TRADES[shop.kind], shop.width_m - 0.12
    form = "low" if traditional and trade.form in ("parapet", "hipped") else trade.form
    cloth = trade.awning and not traditional
    buildings.shell(m, width, form, trade.wall, roof)
    interior(m, width, trade)
    colours = trade.colour, p.PAPER
    if cloth:
        with m.at((0, -1.05, 2.36)):
            awning(m, width - 0.3, 1.05, 0.55, trade.colour)
    else:
        if form != "low":
            with m.at((0, -0.8, 2.5)):
                roofs.slope(m, width, 1.0, 0.62, roof)
        lettering.noren(m, (0, -0.3, 2.32), width - 1.2, trade.curtain, colours)
        paper = p.VERMILION if len(trade.cry) % 2 == 0 else 0xFFE9B8
        with m.at((width / 2 - 0.6, -0.65, 2.38), turn=-60):
            lettering.lantern(m, (0, 0, 0), (0.45, 0.66), paper, trade.curtain)
    with m.at((0.4, -0.42, 2.98), tilt=-4):
        lettering.sign(
            m, (0, 0, 0), (min(2.0, width - 1.4), 0.55), shop.name.ja, (0xF4DCA4, p.SOOT)
        )
    if on_corner:
        with m.at((-width / 2, 1.15, 0), TOWARDS_WALKER), m.finish(glow=0.25):
            advertisement(m, shop)
    _projecting_sign(m, shop, trade, -width / 2 + 0.25)
    _street_display(m, shop, trade, width)


def emblem(m: Model, base: Vector, trade: Trade, scale: float) -> None:
    with m.at(base, scale=scale), m.finish(glow=0.3, reach_m=40, smooth=True, whole=True):
        trade.emblem(m)


def keeper(m: Model, place: Vector, role: str, shop_id: str = "") -> None:
    """The figure moves, so it is added later; only its shadow is baked."""
    m.mark(place, role, shop_id)
    with m.finish(reach_m=0):
        m.lathe(place, ((0.17, 0), (0.21, 1.3), (0.07, 1.4), (0.1, 1.55), (0, 1.65)), p.INK)


def _projecting_sign(m: Model, shop: Shop, trade: Trade, x: float) -> None:
    with m.at((x, -0.85, 0), turn=TOWARDS_WALKER):
        m.block((-1.3, 0.78), (0, 0.1), (3.62, 3.7), p.SOOT)
        m.block((-0.98, -0.86), (0, 0.1), (2.6, 3.9), p.SOOT)
        lettering.sign(
            m, (0, 0, 2.96), (1.45, 0.62), shop.name.ja, (trade.colour, p.PAPER), shop.name.en
        )
        emblem(m, (0.1, 0.05, 3.7), trade, 4.0)


def _street_display(m: Model, shop: Shop, trade: Trade, width: float) -> None:
    half = width / 2
    places = (-half + 0.75, half - 1.1) if width > 3.8 else (-half + 0.75,)
    for x, stand in zip(places, trade.stands, strict=False):
        with m.at((x, -0.5, 0), turn=-52):
            stand(m)
    keeper(m, (-half + 1.85, -1.05, 0), shop.kind, shop.id)
    if m.random.random() < 0.6:
        with m.at((half - 0.12, -0.3, 0), turn=TOWARDS_WALKER + 8):
            lettering.banner(m, (0, 0, 0), trade.cry, (trade.colour, p.PAPER))
    else:
        foliage = m.random.choice((plants.GREEN, plants.AZALEA, plants.HYDRANGEA))
        plants.potted(m, (half - 0.15, -0.4, 0), 0.8, foliage)
