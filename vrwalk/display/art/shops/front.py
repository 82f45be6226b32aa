"""A whole shop. Its front lies along x, which points down the street; +y leads inside."""

from vrwalk.display.art import buildings, lettering, plants, roofs
from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.advertisement import advertisement
from vrwalk.display.art.shops.awnings import awning
from vrwalk.display.art.shops.interior import interior
from vrwalk.display.art.shops.trades import TRADES, Trade
from vrwalk.display.craft.colour import Colour
from vrwalk.display.craft.model import Model, Vector
from vrwalk.market.street import Shop

TOWARDS_WALKER = -90  # the turn that makes a thing face whoever comes along the street
_DUCKBOARD_M = 0.13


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
    x, y, z = place
    if shop_id:  # a duckboard, which lifts a seller's face above the counter on the display
        m.box(place, (0.6, 0.56, _DUCKBOARD_M - 0.03), p.WALNUT)
        for across in (-0.21, 0, 0.21):
            m.box((x + across, y, z + _DUCKBOARD_M - 0.03), (0.19, 0.62, 0.03), p.PINE)
    m.mark((x, y, z + _DUCKBOARD_M * bool(shop_id)), role, shop_id)
    with m.finish(reach_m=0):
        m.lathe(place, ((0.17, 0), (0.2, 0.9), (0.1, 1.15), (0.18, 1.35), (0, 1.5)), p.INK)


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
