"""Stands that belong to one trade."""

from math import cos, sin

from vrwalk.display.art import furniture, plants
from vrwalk.display.art import palette as p
from vrwalk.display.art.shops import wares
from vrwalk.display.art.shops.foods import Ware, fish
from vrwalk.display.art.shops.stands import Stand, set_out
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Canvas, picture, spread
from vrwalk.display.modelling.colour import Colour, tone
from vrwalk.display.modelling.model import Layer, Model


def flower_buckets(m: Model) -> None:
    blooms = [p.ROSE, p.YELLOW, p.VERMILION, p.PAPER, 0xA884E0, p.ORANGE, p.BLOSSOM]
    m.random.shuffle(blooms)
    for step in range(3):
        y, z = (step - 1) * 0.36, step * 0.3
        m.box((0, y, 0), (1.1, 0.34, z + 0.04), p.PAPER)
        for x in (-0.28, 0.28):
            bloom = blooms.pop()
            m.lathe((x, y, z), ((0.1, 0), (0.15, 0.3)), p.STEEL, 6)
            foliage = plants.Foliage(p.MOSS, p.LEAF, bloom, 46)
            with m.finish(glow=0.45):
                plants.clump(m, (x, y, z + 0.5), (0.55, 0.5, 0.5), foliage, 3)


def tea_bench(ware: Ware) -> Stand:
    """Red felt under a paper parasol."""

    def build(m: Model) -> None:
        m.box((0, 0, 0.28), (1.25, 0.6, 0.16), 0xD23A36)
        for x in (-0.5, 0.5):
            m.box((x, 0, 0), (0.07, 0.5, 0.28), p.WALNUT)
        with m.at((0, 0, 0.44)):
            set_out(m, ware, 0.6, 0.3)
        furniture.parasol(m, (0.45, -0.35, 0), 0xDC4038)

    return build


def rice_bales(m: Model) -> None:
    bale = ((0, 0), (0.17, 0.02), (0.21, 0.15), (0.21, 0.65), (0.17, 0.78), (0, 0.8))
    for x, z in ((-0.4, 0), (0, 0), (0.4, 0), (-0.2, 0.34), (0.2, 0.34), (0, 0.68)):
        with m.at((x, -0.4, z + 0.2), tilt=90):
            m.lathe((0, 0, 0), bale, tone(p.STRAW, m.random.uniform(-0.08, 0.08)))
            m.lathe((0, 0, 0), ((0, -0.01), (0.1, 0)), p.OCHRE)
            for along in (0.16, 0.6):
                m.lathe((0, 0, along), ((0.218, 0), (0.218, 0.05)), p.CEDAR)


@picture(130)
def _cask_wrap(c: Canvas, character: str, colour: Colour) -> None:
    c.fill(p.PAPER, 0.03)
    c.oval(c.width / 2, c.height / 2, c.width * 0.66, c.height * 0.7, colour)
    c.write(character, (c.width / 2, c.height / 2), (0.26, 0.26), p.PAPER)
    for z in (0.02, c.height - 0.06):
        c.rect(0, z, c.width, 0.04, p.OCHRE)


def sake_casks(m: Model) -> None:
    form = shapes.lathe(((0.42, 0), (0.5, 0.3), (0.5, 0.75), (0.44, 1), (0, 1)), 8)
    marks = (("酒", p.INDIGO), ("祝", p.CRIMSON), ("福", p.MOSS))
    for index, (x, z) in enumerate(((-0.5, 0), (0, 0), (0.5, 0), (-0.25, 1), (0.25, 1), (0, 2))):
        m.decal((x, 0, z * 0.46), (0.49, 0.46), _cask_wrap(*marks[index % 3]), shape=form)


@picture(90)
def _kimono(c: Canvas, colour: Colour) -> None:
    w, h = c.width, c.height
    c.clear(colour)
    c.rect(0, h * 0.52, w, h * 0.48, colour, 0.07)
    c.rect(w * 0.27, 0, w * 0.46, h, colour)
    for _ in range(26):
        x, z = c.random.uniform(0.07, w - 0.07), c.random.uniform(0.06, h * 0.85)
        if z > h * 0.57 or abs(x - w / 2) < w * 0.18:
            c.blossom(x, z, 0.06, c.random.choice((p.PAPER, p.GOLD, p.BLOSSOM)), p.ORANGE)
    c.line([(w * 0.42, h), (w * 0.5, h * 0.76), (w * 0.58, h)], 0.05, p.PAPER)
    c.rect(w * 0.27, h * 0.52, w * 0.46, h * 0.12, p.GOLD)


def kimono_stand(colour: Colour) -> Stand:
    def build(m: Model) -> None:
        m.rod([(-0.72, 0.03, 1.66), (0.72, 0.03, 1.66)], 0.05, p.INK)
        for x in (-0.62, 0.62):
            m.rod([(x, 0.05, 0), (x, 0.05, 1.66)], 0.045, p.INK)
            m.box((x, 0.05, 0), (0.08, 0.4, 0.07), p.INK)
        with m.finish(glow=0.4):
            m.decal((0, 0, 0.12), (1.25, 1.55), _kimono(colour), layer=Layer.CUTOUT)

    return build


def brooms_and_pails(m: Model) -> None:
    m.lathe((0.25, 0.2, 0), ((0.2, 0), (0.24, 0.55)), p.CEDAR)
    for index in range(5):
        with m.at((0.25, 0.2, 0.1), tilt=9 * sin(index * 2.4), roll=(index - 2) * 8):
            m.rod([(0, 0, 0), (0, 0, 1.15)], 0.035, p.LIME, 3)
            with m.at((0, 0, 1.1), scale=(1, 0.35, 1)):
                m.lathe((0, 0, 0), ((0.03, 0), (0.16, 0.42), (0, 0.42)), p.STRAW, 6)
    pails = ((-0.35, -0.2, 3, p.BLUE), (0.1, -0.35, 1, p.VERMILION), (-0.3, 0.25, 5, p.STEEL))
    for x, y, count, colour in pails:
        for level in range(count):
            pail = ((0.13, 0), (0.18, 0.28), (0.195, 0.3), (0.195, 0.3), (0, 0.22))
            m.lathe((x, y, level * 0.11), pail, tone(colour, 0.12 * (level % 2)), 7)


def balloons(m: Model) -> None:
    with m.at((-0.15, -0.1, 0), scale=4), m.finish(smooth=True):
        wares.daruma(m)
    for index, colour in enumerate(p.BRIGHTS[:6]):
        top = (0.3 + 0.27 * cos(index * 2.4), 0.27 * sin(index * 2.4), 1.3 + index * 0.11)
        m.rod([(0.35, 0.2, 0), top], 0.008, p.PAPER, 3)
        with m.finish(glow=0.4):
            m.ball(top, (0.3, 0.3, 0.35), colour, 8)


def goldfish_pool(m: Model) -> None:
    m.box((0, 0, 0), (1.15, 0.9, 0.3), p.BLUE)
    with m.at((0, 0, 0.38), tilt=-14), m.finish(glow=0.7):
        m.box((0, 0, -0.2), (1.2, 0.95, 0.2), p.BLUE)
        m.box((0, 0, 0), (1.08, 0.83, 0.005), 0x92DCE8)
        for x in spread(-0.5, 0.5, 0.25):
            for y in (-0.25, 0, 0.25):
                with m.at((x, y, 0.01), m.random.randrange(360), 90, scale=0.6):
                    fish(m, p.VERMILION)
