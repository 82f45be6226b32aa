"""Walls, upper storeys and roofs. A front lies along x at y = 0, and the building runs to +y."""

from typing import Literal

from vrwalk.display.art import palette as p
from vrwalk.display.art import plants, roofs, surfaces
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Model, Span, Vector

Form = Literal["low", "eaves", "gable", "hipped", "parapet", "storehouse"]
STOREY_M = 2.7
DEPTH_M = 5.4
ROOF_COLOURS = (p.SLATE, p.SLATE, 0x5A6878, p.TERRACOTTA, 0x4F7C94, 0x7A7478)
WALL_COLOURS = (p.CREAM, p.PAPER, p.SAND, 0xEBD0B4)
_HEIGHTS_M: dict[Form, float] = {
    "low": 2.95, "eaves": 4.75, "gable": 4.7, "hipped": 5.2, "parapet": 5.5, "storehouse": 4.9,
}  # fmt: skip


def shell(m: Model, width: float, form: Form, wall: Colour, roof: Colour) -> None:
    """All but what fills the ground floor's front."""
    half, high = width / 2, _HEIGHTS_M[form]
    timber = p.WALNUT if form != "parapet" else tone(wall, -0.2)
    m.panel((-half, DEPTH_M / 2, 0), (DEPTH_M, high), _walling(form, wall, 1.1), turn=-90)
    m.put(shapes.flat(), (half, DEPTH_M / 2, 0), (DEPTH_M, 1, high), wall, turn=90)
    m.put(shapes.flat(), (0, DEPTH_M, 0), (width, 1, high), wall, turn=180)
    with m.finish(glow=0.3, reach_m=12):
        m.put(shapes.flat(), (0, 0, 0.02), (width, 1, DEPTH_M / 2), 0xC0A684, tilt=90)
    m.panel((0, 0, STOREY_M), (width, high - STOREY_M), _walling(form, wall, 0))
    m.block((-half, half), (-0.06, 0.12), (STOREY_M - 0.3, STOREY_M + 0.02), timber)
    for x in (-half + 0.07, half - 0.07):
        m.box((x, 0.04, 0), (0.22, 0.24, high), p.PAPER if form == "storehouse" else timber)
        m.box((x, 0.04, 0), (0.28, 0.3, 0.2), p.STONE)
    if form != "low":
        with m.at((-half, 0, 0), turn=-90):
            window(m, (-1.5, 0, 3.3), (1.2, 0.95), form)
    {"parapet": _parapet, "hipped": _hipped, "low": _along, "eaves": _along}.get(form, _across)(
        m, width, form, wall, roof
    )


def house(m: Model, width: float, form: Form, wall: Colour, roof: Colour) -> None:
    shell(m, width, form, wall, roof)
    m.panel((0, 0.05, 0), (width, STOREY_M), surfaces.timbered(wall, p.WALNUT, 0.8))
    window(m, (-width / 4, 0, 0.85), (width / 2 - 0.5, 1.2), "eaves")
    with m.finish(glow=0.4):
        m.panel((width / 4, 0, 0.1), (1.3, 2), surfaces.shoji(p.WALNUT))
    m.box((width / 4, -0.2, 0), (1.4, 0.4, 0.1), p.STONE)
    if form != "low":
        with m.at((0, -0.7, 2.5)):
            roofs.slope(m, width, 0.8, 0.5, roof)
    for x in spread(-width / 2 + 0.2, 0, 0.7):
        foliage = m.random.choice((plants.GREEN, plants.AZALEA, plants.HYDRANGEA))
        plants.potted(m, (x, -0.45, 0), m.random.uniform(0.5, 0.85), foliage)


def distant_house(m: Model, width: float) -> None:
    """For the back streets, where only walls and roofs show."""
    wall, roof = m.random.choice(WALL_COLOURS), m.random.choice(ROOF_COLOURS)
    high = m.random.choice((3.0, 4.8, 5.2))
    walling = surfaces.timbered(wall, p.WALNUT, 1.0)
    m.panel((0, 0, 0), (width, high), walling)
    m.panel((-width / 2, 2.5, 0), (5, high), walling, turn=-90)
    with m.finish(reach_m=0):
        m.box((0, 2.5, 0), (width - 0.3, 4.7, high), wall)
    for place, turn in (((-width / 2, 2.5, 0), -90), ((0, 0, 0), 0)):
        with m.at(place, turn):
            for z in spread(0.3, high - 0.2, 2.3):
                window(m, (0.6, 0, z - 0.2), (1.5, 0.9), "eaves")
    with m.at((0, 2.5, high - 0.1)), m.finish(shadow=False):
        roofs.hipped(m, width + 1, 6, 1.8, roof, ribs=False)


def _walling(form: Form, wall: Colour, dado_m: float) -> Picture:
    if form == "storehouse":
        return surfaces.storehouse(dado_m + 0.6)
    if form == "parapet":
        return surfaces.plaster(wall)
    if form == "hipped":
        return surfaces.clapboard(wall)
    return surfaces.timbered(wall, p.WALNUT, dado_m)


def window(m: Model, base: Vector, size: Span, form: Form) -> None:
    wide, tall = size
    modern = form in ("parapet", "hipped")
    frame = p.PAPER if modern else p.WALNUT
    with m.at(base):
        m.box((0, 0, -0.06), (wide + 0.14, 0.16, tall + 0.12), frame)
        with m.finish(glow=0.35 if modern else 0.75):
            glazing = surfaces.panes(frame) if modern else surfaces.lattice(p.CEDAR, 0xFFE0A0)
            m.decal((0, -0.09, 0), size, glazing)
        m.box((0, -0.08, -0.12), (wide + 0.3, 0.3, 0.07), frame)
        with m.at((0, 0, tall + 0.12), tilt=-20):
            m.box((0, -0.14, 0), (wide + 0.36, 0.42, 0.05), p.VERDIGRIS if modern else p.IRON)


def _along(m: Model, width: float, form: Form, wall: Colour, roof: Colour) -> None:
    """The ridge runs with the street, so the gable faces the walker."""
    high, rise = _HEIGHTS_M[form], 2.1 if form == "low" else 1.7
    gable = surfaces.timbered(wall, p.WALNUT, 0)
    size = (DEPTH_M, rise * 0.8)
    m.panel((-width / 2, DEPTH_M / 2, high), size, gable, -90, outline=shapes.GABLE)
    overhang = 0.25 if form == "eaves" else 0.04
    with m.at((0, DEPTH_M / 2, high - rise * 0.17)):
        roofs.gabled(m, width + 2 * overhang, DEPTH_M + 1.4, rise, roof)
    if form == "eaves":
        for x in spread(-width / 2, width / 2, 2.2):
            window(m, (x, 0, 3.55), (1.5, 0.7), form)


def _across(m: Model, width: float, form: Form, wall: Colour, roof: Colour) -> None:
    """The gable faces the street, so the walker sees a whole slope of tiles."""
    high, rise = _HEIGHTS_M[form], 1.9
    gable = surfaces.plaster(p.PAPER) if form == "storehouse" else surfaces.planks(p.CEDAR)
    m.panel((0, 0, high), (width, rise * 0.86), gable, outline=shapes.GABLE)
    m.block((-width / 2, width / 2), (-0.1, 0.05), (high - 0.1, high + 0.08), p.WALNUT)
    with m.at((0, DEPTH_M / 2 - 0.1, high - 0.2), turn=90):
        roofs.gabled(m, DEPTH_M + 1.0, width + 0.8, rise, roof)
    m.disc((0, -0.03, high + 0.7), 0.6, p.SOOT if form == "storehouse" else p.CREAM, 10)
    for x in spread(-width / 2, width / 2, 2.2):
        window(m, (x, 0, 3.7), (0.8 if form == "storehouse" else 1.3, 0.7), form)


def _hipped(m: Model, width: float, form: Form, wall: Colour, roof: Colour) -> None:
    with m.at((0, DEPTH_M / 2, _HEIGHTS_M[form] - 0.08)):
        roofs.hipped(m, width + 1.0, DEPTH_M + 1.2, 1.9, roof)
    for x in spread(-width / 2, width / 2, 2.2):
        window(m, (x, 0, 3.85), (1.4, 0.95), form)
        _window_box(m, (x, -0.3, 3.72))


def _window_box(m: Model, base: Vector) -> None:
    with m.at(base), m.finish(reach_m=30):
        m.box((0, 0, 0), (1.3, 0.24, 0.18), p.CEDAR)
        for x in (-0.35, 0.35):
            plants.clump(m, (x, 0, 0.3), (0.65, 0.45, 0.45), plants.AZALEA, 2)


def _parapet(m: Model, width: float, form: Form, wall: Colour, roof: Colour) -> None:
    """The false front of a shop from between the wars."""
    half, high, trim = width / 2, _HEIGHTS_M[form], tone(wall, 0.6)
    for out, low, top in ((0.12, -0.32, -0.2), (0.24, -0.06, 0.1)):
        m.block((-half - out, half + out), (-out, DEPTH_M), (high + low, high + top), trim)
    crown = ((-0.5, 0), (0.5, 0), (0.5, 0.35), (0.3, 0.8), (0, 1), (-0.3, 0.8), (-0.5, 0.35))
    m.put(shapes.prism(crown), (0, 0.05, high), (width * 0.6, 0.3, 1.0), wall)
    m.disc((0, -0.12, high + 0.5), 0.5, trim, 10)
    for x in (-half + 0.1, half - 0.1):
        m.box((x, 0.05, high), (0.36, 0.36, 0.45), trim)
        m.ball((x, 0.05, high + 0.58), 0.3, roof)
    for x in spread(-half + 0.2, half - 0.2, 1.35):
        window(m, (x, 0, 3.95), (0.8, 0.95), form)
    m.drum((-half + 1, 2.6, high + 0.4), 1.0, 0.9, p.CREAM)
    m.box((-half + 1, 2.6, high), (0.7, 0.7, 0.4), p.IRON)
    m.rod([(-half - 0.08, 0.45, 0), (-half - 0.08, 0.45, high - 0.3)], 0.09, p.STEEL)
