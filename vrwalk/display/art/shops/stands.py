"""Ways of setting goods out. A stand is about a metre square, on the origin, facing -y."""

from collections.abc import Callable
from itertools import cycle

from vrwalk.display.art import palette as p
from vrwalk.display.art.shops.foods import Ware, in_season
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model, Vector

Stand = Callable[[Model], None]
_TRAY = (0.52, 0.36)
_GOODS_REACH_M = 12


@picture(150)
def _heap(c: Canvas, colour: Colour, rim: Colour) -> None:
    """Replaces a tray of goods at a distance, and fills the gaps between them up close."""
    c.fill(tone(colour, -0.4))
    for z in spread(c.height, 0, 0.1):
        for x in spread(0, c.width, 0.12):
            c.oval(x, z, 0.125, 0.12, tone(colour, c.random.uniform(-0.18, 0)))
            c.oval(x - 0.01, z + 0.015, 0.08, 0.07, tone(colour, 0.12))
    w, h = c.width, c.height
    c.line([(0, 0), (w, 0), (w, h), (0, h), (0, 0)], 0.045, rim)


@picture(200)
def _price(c: Canvas, yen: int) -> None:
    c.fill(0xFFF6C8)
    c.write(f"{yen}円", (c.width / 2, c.height / 2), (c.width * 0.9, c.height * 0.8), p.CRIMSON)


def set_out(m: Model, ware: Ware, wide: float = _TRAY[0], deep: float = _TRAY[1]) -> None:
    with m.finish(glow=0.55, reach_m=_GOODS_REACH_M):
        for y in spread(-deep / 2, deep / 2, _TRAY[1] / ware.deep):
            for x in spread(-wide / 2, wide / 2, _TRAY[0] / ware.across):
                with m.at((x * 0.94, y * 0.9, 0), turn=m.random.randrange(-12, 13, 4)):
                    ware.make(m)


def tray(m: Model, base: Vector, ware: Ware, colour: Colour = p.PINE, tilt: float = 24) -> None:
    wide, deep = _TRAY
    ware = in_season(ware, m.season)
    with m.at(base, tilt=-tilt):
        with m.finish(reach_m=26):
            m.box((0, 0, -0.08), (wide, deep, 0.11), colour)
        with m.finish(glow=0.55):
            m.decal((0, -deep / 2, 0.036), _TRAY, _heap(ware.colour, colour), tilt=90)
        set_out(m, ware)
        if m.random.random() < 0.35:
            with m.finish(glow=0.6, reach_m=9):
                yen = m.random.choice((98, 120, 150, 200, 280))
                m.decal((0, -deep / 2 - 0.05, -0.01), (0.22, 0.12), _price(yen), tilt=tilt + 16)


def tiers(*wares: Ware, crate: Colour = p.PINE, base: Colour = p.CEDAR) -> Stand:
    """Sloping crates on three steps."""

    def build(m: Model) -> None:
        goods = cycle(wares)
        for step in range(3):
            y, z = (step - 1) * 0.34, 0.46 + step * 0.24
            m.box((0, y, 0), (1.02, 0.33, z - 0.14), tone(base, -0.1 * step))
            for x in (-0.27, 0.27):
                tray(m, (x, y, z), next(goods), crate)

    return build


def shelves(*wares: Ware, colour: Colour = p.CEDAR) -> Stand:
    """A stepped rack, for things that stand up."""

    def build(m: Model) -> None:
        for step, ware in zip(range(4), cycle(wares), strict=False):
            y, z = step * 0.17 - 0.25, 0.3 + step * 0.29
            m.box((0, y, 0), (1.08, 0.2, z), tone(colour, 0.06 * (step % 2)))
            with m.at((0, y, z)):
                set_out(m, ware._replace(deep=1), 1.04, 0.2)
        m.box((0, 0.38, 0), (1.12, 0.05, 1.5), tone(colour, -0.2))

    return build


def showcase(colour: Colour, *wares: Ware) -> Stand:
    def build(m: Model) -> None:
        m.box((0, 0, 0), (1.1, 0.6, 0.1), p.SOOT)
        m.box((0, 0, 0.1), (1.2, 0.7, 0.45), colour)
        m.box((0, 0, 0.52), (1.25, 0.75, 0.05), p.PAPER)
        with m.finish(glow=0.7):
            m.box((0, 0.33, 0.55), (1.16, 0.04, 0.7), p.PAPER)
        goods = cycle(wares)
        for y, z in ((-0.17, 0.66), (0.12, 0.92)):
            for x in (-0.28, 0.28):
                tray(m, (x, y, z), next(goods), p.PAPER, 20)
        for x in (-0.59, 0.59):
            m.rod([(x, -0.35, 0.55), (x, -0.3, 0.95), (x, 0.05, 1.27)], 0.03, p.STEEL, 3)
        m.box((0, 0.2, 1.25), (1.24, 0.34, 0.04), colour)

    return build


def barrels(*wares: Ware) -> Stand:
    def build(m: Model) -> None:
        places = ((-0.3, -0.28, 0.42), (0.3, -0.25, 0.5), (-0.26, 0.28, 0.72), (0.32, 0.3, 0.86))
        for (x, y, high), ware in zip(places, cycle(wares), strict=False):
            with m.at((x, y, 0), scale=(1, 1, high)):
                m.lathe((0, 0, 0), ((0.22, 0), (0.28, 1), (0.28, 1), (0.25, 1)), p.PINE)
                m.lathe((0, 0, 0), ((0.25, 0.98), (0, 1.08)), ware.colour)
                for z in (0.2, 0.75):
                    m.lathe((0, 0, z), ((0.228 + z * 0.06, 0), (0.233 + z * 0.06, 0.08)), p.SOOT)
            with m.at((x, y, high + 0.02), tilt=-12):
                set_out(m, ware, 0.4, 0.3)

    return build


def cart(colour: Colour, *wares: Ware) -> Stand:
    def build(m: Model) -> None:
        m.box((0, 0, 0.36), (1.12, 0.72, 0.3), colour)
        m.box((0, 0.18, 0.66), (1.06, 0.34, 0.18), tone(colour, -0.2))
        goods = cycle(wares)
        for y, z in ((-0.18, 0.74), (0.17, 0.95)):
            for x in (-0.27, 0.27):
                tray(m, (x, y, z), next(goods), p.STRAW)
        m.box((0.45, 0, 0), (0.06, 0.6, 0.36), p.WALNUT)
        with m.at((-0.2, -0.4, 0.3)):
            m.put(shapes.prism(shapes.circle(12)), (0, 0, -0.3), (0.6, 0.05, 0.6), p.WALNUT)
            m.disc((0, -0.03, 0), 0.48, tone(colour, -0.5), 12)
            for x, z in ((0.25, 0), (0.125, 0.22), (-0.125, 0.22)):
                m.rod([(-x, -0.04, -z), (x, -0.04, z)], 0.04, p.PINE, 3)

    return build
