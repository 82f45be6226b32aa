"""Tea, bottles and crockery."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import Pen, blossom, bottle, bowl, leaf, steam


def green_tea(pen: Pen) -> None:
    pen.oval(50, 81, 40, 11, c.BROWN)
    pen.blob("20,40! 24,64 36,80 50,83 64,80 76,64 80,40!", c.WHITE)
    with pen.inside():
        pen.dots("30,62 43,68 57,68 70,62 36,76 50,79 64,76", 2.8, c.INDIGO)
    pen.oval(50, 40, 30, 11, c.WHITE)
    pen.oval(50, 42, 25, 7.5, "#a3c44f", flat=True)
    steam(pen)


def tea_tin(pen: Pen) -> None:
    pen.blob("26,18! 74,18! 74,86! 50,93 26,86!", "#a4552f")
    pen.line("26,32 50,39 74,32", c.GOLD, 2.5)
    pen.oval(50, 18, 24, 8, "#c2744a")
    pen.box("37,47 63,82", c.CREAM)
    pen.write("茶", 50, 64, 21)
    leaf(pen, 70, 90, 0.65, 42)


def matcha(pen: Pen) -> None:
    with pen.at(44, 53, 0.92):
        bowl(pen, c.DARK, "#86b83e")
        pen.speckle(30, 1.1, c.LIME)
    pen.box("77,70 87,93", c.STRAW)
    pen.blob("77,72! 69,54 73,40 82,37 91,40 95,54 87,72!", c.CREAM)
    pen.line("79,70 75,52 77,41|82,70 82,40|85,70 89,52 87,41", c.CRUST, 1)


def teacup(pen: Pen) -> None:
    pen.box("36,82 64,92", c.WOOD)
    pen.blob("25,20! 26,60 32,82 50,87 68,82 74,60 75,20!", "#d9b48a")
    with pen.inside():
        pen.blob("18,14 18,54 31,62 39,52 49,68 59,53 68,60 82,50 82,14", "#5d9c92", flat=True)
    pen.oval(50, 20, 25, 8, c.CREAM)
    pen.shine("32,34 32,48")


def teapot(pen: Pen) -> None:
    clay = "#bd5d3a"
    pen.blob("26,50! 16,44 10,34! 4,38! 10,58 24,72!", clay)
    pen.blob("48,32 70,40 77,62 66,81 48,84 30,81 19,62 26,40", clay)
    pen.polygon("67,54 90,40 96,54 70,65", clay)
    pen.oval(48, 36, 19, 7, clay)
    pen.oval(48, 27, 5, 5, clay)
    blossom(pen, 45, 62, 0.24, c.CREAM, c.GOLD)


def rice_bowl(pen: Pen) -> None:
    pen.box("36,74 64,86", c.INDIGO)
    pen.blob("10,36! 17,58 32,75 50,80 68,75 83,58 90,36!", c.WHITE)
    with pen.inside():
        for x in range(14, 90, 12):
            pen.line(f"{x},40 {50 + (x - 50) * 0.85},62 {50 + (x - 50) * 0.4},82", c.INDIGO, 3.2)
    pen.oval(50, 36, 40, 13, c.WHITE)
    pen.oval(50, 41, 24, 6, "#e6e2da", flat=True)


def sake(pen: Pen) -> None:
    with pen.at(43, 50):
        bottle(pen, c.PINE, c.GOLD, c.WHITE)
        pen.write("酒", 50, 69, 21)
    pen.blob("65,76! 69,91! 78,94 87,91! 91,76!", c.WHITE)
    pen.oval(78, 76, 13, 4.5, c.WHITE)
    pen.oval(78, 76.5, 6, 1.8, c.INDIGO, flat=True)


def soy_sauce(pen: Pen) -> None:
    bottle(pen, c.DARK, c.RED, c.YELLOW)
    pen.write("醤\n油", 50, 61, 16)


def beer(pen: Pen) -> None:
    pen.rod("68,42 83,44 85,62 80,74 68,76", "#e4f3f6", 5)
    pen.box("20,26 70,91", "#f6b730", 6)
    pen.line("32,48 32,80|45,48 45,80|58,48 58,80", "#fbd978", 4)
    pen.blob("16,30 20,18 30,16! 42,8 55,14! 68,14 74,28 66,37 52,36! 44,46 36,37! 23,38", c.WHITE)


def ramune(pen: Pen) -> None:
    pen.blob(
        "43,12! 57,12! 62,28 63,37 58,44! 66,54 66,91! 50,95 34,91! 34,54 42,44! 37,37 38,28",
        "#9fdde2",
    )
    pen.box("41,5 59,16", c.BLUE)
    pen.oval(50, 34, 6, 6, c.WHITE)
    pen.box("34,62 66,80", c.WHITE, 1)
    pen.write("ラムネ", 50, 71, 9.5, c.CRIMSON)
    pen.dots("45,55 54,52 57,57 46,87 56,86", 1.5, c.WHITE)
