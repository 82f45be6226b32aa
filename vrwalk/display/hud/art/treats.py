"""Bread, sweets and festival food."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import INK, Pen, leaf, plate


def bread(pen: Pen) -> None:
    pen.blob("30,30 52,16 78,16 91,30 86,44! 86,74! 62,88! 30,60!", c.TOAST)
    outline = "15,50! 10,36 22,25 39,24 56,25 68,36 63,50! 63,88! 15,88!"
    pen.blob(outline, c.CRUST)
    with pen.at(48.3, 50.9, 0.84):
        pen.blob(outline, "#fff6df", flat=True)
    pen.dots("28,50 46,44 38,66 50,74 27,76", 1.1, c.STRAW)


def bun(pen: Pen) -> None:
    pen.blob("50,24 78,33 92,58 80,76 50,81 20,76 8,58 22,33", c.CREAM)
    with pen.inside():
        pen.oval(50, 44, 46, 28, c.CRUST, flat=True)
        pen.oval(50, 40, 35, 21, c.TOAST, flat=True)
    pen.dots("50,37 45,40 55,40 50,43 42,36 58,36 50,32", 1.3, INK)
    pen.shine("22,48 26,41 32,37")


def melon_bread(pen: Pen) -> None:
    pen.blob("50,19 79,30 91,58 78,79 50,84 22,79 9,58 21,30", "#f5dc85")
    with pen.inside():
        for x in range(-30, 90, 20):
            pen.line(
                f"{x},16 {x + 34},46 {x + 54},88|{100 - x},16 {66 - x},46 {46 - x},88", c.GOLD, 2
            )
    pen.speckle(40, 0.8, c.WHITE)


def croissant(pen: Pen) -> None:
    for x, y, scale, degrees in (
        (15, 68, 0.5, -62),
        (85, 68, 0.5, 62),
        (28, 53, 0.8, -32),
        (72, 53, 0.8, 32),
        (50, 47, 1, 0),
    ):
        with pen.at(x, y, scale, degrees):
            pen.blob("50,26 67,32 64,56 58,72 42,72 36,56 33,32", c.CRUST)
            pen.line("44,33 46,62|56,33 54,62", c.TOAST)


def _skewers(pen: Pen, colours: tuple[str, str, str]) -> None:
    for x, y in ((38, 44), (63, 57)):
        with pen.at(x, y, 0.92, 28):
            pen.rod("50,40 50,97", c.WOOD, 2)
            for height, colour in zip((62, 40, 18), colours, strict=True):
                pen.oval(50, height, 13.5, 12.5, colour)
                pen.line(f"42,{height - 2} 45,{height - 6}", c.WHITE, 2.2)


def dango(pen: Pen) -> None:
    _skewers(pen, ("#a5cf7d", c.WHITE, c.PINK))


def glazed_dango(pen: Pen) -> None:
    _skewers(pen, ("#cf8335",) * 3)


def taiyaki(pen: Pen) -> None:
    pen.blob("30,30! 48,19 68,26 72,42!", c.TOAST)
    pen.blob("70,48! 91,30! 95,52 91,74! 70,62!", c.CRUST)
    pen.blob("6,54! 14,36 38,27 62,35 77,54 62,73 36,79 14,70", c.CRUST)
    pen.line("30,35 36,53 30,72|7,55 15,58|81,48 89,42|82,54 91,54|81,60 89,65", c.BROWN, 1.8)
    for x, y in ((44, 38), (44, 49), (44, 60), (54, 43), (54, 54), (63, 49)):
        pen.line(f"{x},{y} {x + 4},{y + 4} {x},{y + 9}", c.BROWN)
    pen.oval(21, 47, 4.5, 4.5, c.CREAM)
    pen.dots("21,47", 2, INK)


def dorayaki(pen: Pen) -> None:
    pen.oval(50, 64, 42, 18, "#eec271")
    pen.oval(50, 58, 38, 15, "#5a2a2c")
    pen.blob("7,50 22,30 50,22 78,30 93,50 76,62 50,65 24,62", "#f2cf85")
    pen.blob("13,47 26,31 50,24 74,31 87,47 72,56 50,58 28,56", "#a85a26", flat=True)
    pen.line("26,41 33,35 43,32", c.CRUST, 3)


def sakura_mochi(pen: Pen) -> None:
    plate(pen, c.DARK, c.DARK)
    pen.blob("50,24 74,32 83,54 72,72 50,76 28,72 17,54 26,32", c.PINK)
    pen.speckle(60, 1.2, c.BLUSH)
    pen.blob("14,62! 36,46 62,42 86,50! 76,72 48,79 26,75", "#8a9f4c")
    pen.line("16,62 50,61 83,51|36,62 44,50|54,60 61,47|38,62 48,73|56,59 67,69", "#55682f", 1.2)


def cracker(pen: Pen) -> None:
    for x, y in ((62, 40), (41, 59)):
        pen.oval(x, y, 31, 30, "#cf8a3d")
        pen.speckle(16, 2.6, c.TOAST)
        pen.speckle(30, 0.9, c.BROWN)
    pen.line("19,55 22,45 29,38", c.STRAW, 2.5)


def nori_cracker(pen: Pen) -> None:
    cracker(pen)
    with pen.inside():
        pen.polygon("27,52 55,49 60,95 31,95", c.NORI, flat=True)


def arare(pen: Pen) -> None:
    pen.polygon("28,8 39,12 50,7 61,12 72,8 59,29 41,29", "#e9f3f2")
    pen.blob("41,27! 59,27! 78,48 82,78 70,92 30,92 18,78 22,48", "#e9f3f2")
    colours = (c.CRUST, c.PINK, c.TOAST, c.LIME, c.CRUST, c.YELLOW)
    places = (
        (43, 47),
        (58, 49),
        (31, 60),
        (47, 63),
        (67, 62),
        (31, 78),
        (57, 72),
        (45, 81),
        (68, 80),
    )
    for index, (x, y) in enumerate(places):
        with pen.at(x, y, 1, index * 47):
            pen.box("43,45 57,55", colours[index % len(colours)], 4)
    pen.rod("39,28 61,28", c.RED, 3.5)


def sugar_stars(pen: Pen) -> None:
    pen.box("20,22 80,92", "#e4f3f6", 14)
    pen.box("28,9 72,24", c.WOOD, 4)
    colours = (c.PINK, c.YELLOW, c.LIME, c.WHITE, "#c9a9e6")
    places = ((42, 42), (61, 44), (33, 58), (51, 60), (68, 61), (34, 77), (51, 79), (67, 78))
    for index, (x, y) in enumerate(places):
        with pen.at(x, y, 0.2, index * 25):
            star = "50,4 66,24 91,27 81,50 91,73 66,76 50,96 34,76 9,73 19,50 9,27 34,24"
            pen.blob(star, colours[index % len(colours)])


def _boat(pen: Pen) -> None:
    pen.blob("4,54! 50,66 96,54! 82,84! 50,88 18,84!", c.STRAW)
    pen.line("14,67 50,75 86,67|20,77 50,82 80,77", c.CRUST, 1)


def takoyaki(pen: Pen) -> None:
    pen.rod("62,36 78,10", c.WOOD, 1.6)
    for x, y in ((37, 39), (63, 39), (23, 56), (77, 56), (50, 58)):
        pen.oval(x, y, 15, 15, "#ebb65e")
        with pen.inside():
            pen.oval(x, y - 9, 14, 11, "#7a3f22", flat=True)
            pen.line(f"{x - 9},{y - 5} {x - 3},{y - 9} {x + 2},{y - 3} {x + 8},{y - 8}", c.CREAM)
            pen.dots(f"{x - 5},{y - 2} {x + 3},{y - 10} {x + 7},{y - 2}", 1.3, c.LEAF)
    _boat(pen)


def yakisoba(pen: Pen) -> None:
    pen.blob("12,62 24,38 50,26 76,38 88,62 50,74", "#c98238")
    with pen.inside():
        for y in range(30, 70, 7):
            pen.line(f"10,{y + 10} 26,{y} 40,{y + 6} 54,{y - 2} 68,{y + 5} 90,{y}", c.BROWN, 1.3)
        pen.line("28,50 35,47|62,55 70,57|45,58 50,56|66,43 70,46", c.LIME, 5)
    pen.rod("44,31 54,25|47,26 58,32", c.RED, 2.2)
    _boat(pen)


def candyfloss(pen: Pen) -> None:
    pen.rod("50,60 50,95", c.WOOD, 3)
    pen.blob(
        "32,18! 42,7 58,7 67,17! 80,21 85,34 80,44! 82,57 72,67 61,66! 50,73 39,66! "
        "27,67 18,57 20,44! 15,33 20,22",
        "#f9c3d3",
    )
    pen.line("30,36 38,27 50,27|48,44 60,46 69,38|33,52 40,57 48,56", c.WHITE, 2.5)


def shaved_ice(pen: Pen) -> None:
    pen.rod("66,40 85,13", c.STEEL, 3)
    pen.blob("18,58! 25,32 50,11 75,32 82,58!", c.WHITE)
    with pen.inside():
        pen.blob("20,30 32,44 41,38 51,48 61,38 70,43 80,28 50,2", "#f0566a", flat=True)
    pen.speckle(30, 0.9, c.BLUSH)
    pen.oval(50, 90, 18, 5, c.SKY)
    pen.blob("13,55! 50,58 87,55! 76,78 50,88 24,78", c.SKY)
    pen.write("氷", 50, 72, 21, c.CRIMSON)


def toffee_apple(pen: Pen) -> None:
    pen.rod("50,40 56,5", c.WOOD, 3)
    pen.oval(50, 87, 31, 7, c.CRIMSON)
    pen.blob("50,38! 66,33 80,48 77,72 62,87 38,87 23,72 20,48 34,33", "#d81f30")
    pen.shine("28,58 29,49 35,42|29,66 29,67")


def ice_cream(pen: Pen) -> None:
    pen.polygon("32,54 68,54 50,97", c.WOOD)
    with pen.inside():
        pen.line("34,56 58,82|46,54 63,72|66,56 42,82|54,54 37,72", c.TOAST, 1.2)
    pen.box("26,41 74,58", c.WHITE, 8)
    pen.box("31,28 69,44", c.WHITE, 8)
    pen.blob("38,30! 40,19 50,13 54,4! 62,17 62,30!", c.WHITE)
    leaf(pen, 64, 44, 0.45, 50)
