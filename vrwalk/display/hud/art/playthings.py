"""Toys and lucky things."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import INK, Pen, blossom


def spinning_top(pen: Pen) -> None:
    with pen.at(50, 50, 1, 14):
        pen.rod("50,70 50,91", c.BROWN, 3)
        pen.blob("11,44! 22,63 50,81! 78,63 89,44!", c.WOOD)
        with pen.inside():
            pen.line("12,54 50,68 88,54", c.RED, 4)
        pen.oval(50, 44, 39, 16, c.RED)
        for radius, colour in ((31, c.CREAM), (24, c.PINE), (17, c.YELLOW), (10, c.PURPLE)):
            pen.oval(50, 44, radius, radius * 0.41, colour, flat=True)
        pen.rod("50,43 50,15", c.WOOD, 5)


def kendama(pen: Pen) -> None:
    pen.line("50,52 76,70 86,48 64,24", c.SLATE, 1.2)
    pen.blob("46,34! 54,34! 55,72 61,93! 39,93! 45,72", c.WOOD)
    pen.blob("26,42! 50,49 74,44! 74,64! 50,59 26,66!", c.WOOD)
    pen.oval(26, 54, 4, 12, c.CRUST)
    pen.oval(50, 23, 18, 18, c.RED)
    pen.shine("39,22 41,15 46,12")


def paper_balloon(pen: Pen) -> None:
    pen.oval(50, 52, 39, 39, c.WHITE)
    with pen.inside():
        for panel, colour in enumerate((c.RED, c.YELLOW, c.BLUE, c.PINK, c.LEAF)):
            with pen.at(44, 38, 1, panel * 72):
                pen.blob("50,50! 46,22 30,-14! 86,-10! 72,24", colour, flat=True)
    pen.oval(44, 38, 7, 6, c.STEEL)
    pen.dots("44,38", 1.8, INK)


def pinwheel(pen: Pen) -> None:
    pen.rod("50,40 50,96", c.WOOD, 3)
    for blade, colour in enumerate((c.RED, c.YELLOW, c.BLUE, c.LEAF)):
        with pen.at(50, 40, 0.92, 20 + blade * 90):
            pen.polygon("50,50 50,11 69,31", colour)
            pen.polygon("50,50 50,30 33,33", c.WHITE)
    pen.oval(50, 40, 4, 4, c.GOLD)


def water_balloon(pen: Pen) -> None:
    pen.line("50,28 55,19 64,14 71,7 62,5 62,14", c.GOLD, 2)
    pen.blob("46,25! 54,25! 56,33 78,48 79,76 50,93 21,76 22,48 44,33", c.BLUE)
    with pen.inside():
        pen.line("16,54 48,62 84,50", c.WHITE, 2.5)
        pen.line("16,66 52,76 84,64", c.YELLOW, 2.5)
        pen.dots("38,49 62,47 36,80 62,83 52,68", 3.2, c.PINK)


def goldfish(pen: Pen) -> None:
    pen.blob("30,16! 70,16! 72,24 90,48 82,80 50,92 18,80 10,48 28,24", "#e6f5f8")
    with pen.inside():
        pen.box("5,36 95,95", c.SKY, flat=True)
    pen.oval(50, 16, 25, 5, c.BLUE)
    pen.blob("54,60! 66,46 78,46! 71,60! 78,74! 64,73", c.ORANGE)
    pen.blob("23,61 32,50 46,49 59,60 46,71 32,70", c.RED)
    pen.dots("32,58", 3, c.WHITE)
    pen.dots("32,58", 1.7, INK)
    pen.dots("22,50 26,43", 2, c.WHITE)


def fox_mask(pen: Pen) -> None:
    pen.blob("20,7! 39,25! 50,23 61,25! 80,7! 83,40 82,60 64,80 50,93 36,80 18,60 17,40", c.WHITE)
    pen.polygon("23,17 33,28 23,35", c.RED, flat=True)
    pen.polygon("77,17 67,28 77,35", c.RED, flat=True)
    pen.line("26,50 34,50 42,57|74,50 66,50 58,57", INK, 3)
    pen.line("31,41 40,45|69,41 60,45|23,62 34,66|77,62 66,66|40,81 50,86 60,81", c.RED, 2.6)
    pen.blob("50,29! 54,38 50,43 46,38", c.RED, flat=True)
    pen.oval(50, 77, 4, 3, INK, flat=True)


def round_fan(pen: Pen) -> None:
    with pen.at(50, 50, 1, 16):
        pen.blob("50,6 78,15 85,42 72,66 50,71 28,66 15,42 22,15", c.SKY)
        with pen.inside():
            pen.oval(50, 74, 20, 17, c.CREAM, flat=True)
            pen.line("50,72 34,63|50,72 42,59|50,72 58,59|50,72 66,63", c.TOAST, 1)
        blossom(pen, 39, 31, 0.36, c.INDIGO, c.WHITE)
        blossom(pen, 67, 40, 0.25, c.PINK, c.WHITE)
        pen.rod("50,62 50,95", c.WOOD, 4)


def daruma(pen: Pen) -> None:
    pen.blob("50,8 74,18 84,48 86,72 72,90 28,90 14,72 16,48 26,18", "#d8362e")
    pen.blob("50,25 66,22 74,38 68,55 50,59 32,55 26,38 34,22", "#fde9d2")
    for x in (39, 61):
        pen.oval(x, 39, 6, 6, c.WHITE)
        pen.dots(f"{x},39", 3, INK)
    pen.line("32,30 38,28 45,31|68,30 62,28 55,31|42,53 50,50 58,53", INK, 2.6)
    pen.line("25,62 24,72 29,82|75,62 76,72 71,82", c.YELLOW, 3)
    pen.write("福", 50, 74, 21, c.YELLOW)


def lucky_cat(pen: Pen) -> None:
    pen.blob("28,50 68,50 76,76 70,92 26,92 20,76", c.WHITE)
    pen.rod("70,62 83,50 84,30", c.WHITE, 11)
    pen.blob("22,7! 37,17! 48,15 59,17! 72,7! 75,34 68,52 48,57 27,52 20,34", c.WHITE)
    pen.polygon("25,13 33,19 25,24", c.PINK, flat=True)
    pen.polygon("69,13 62,19 70,24", c.ORANGE, flat=True)
    pen.line("31,35 36,31 41,35|55,35 60,31 65,35|42,44 45,46 48,42! 51,46 54,44", INK, 1.8)
    pen.line("22,41 31,42|23,46 31,45|73,41 65,42|72,46 65,45|82,26 82,30|87,26 87,30", INK, 1)
    pen.dots("48,40", 2, c.PINK)
    pen.rod("29,55 48,60 67,55", c.RED, 3)
    pen.oval(46, 77, 12, 15, c.YELLOW)
    pen.write("福", 46, 77, 15)


def charm(pen: Pen) -> None:
    pen.rod("50,26 41,13 50,5 59,13 50,26", c.WHITE, 1.6)
    pen.polygon("38,22 62,22 74,35 74,93 26,93 26,35", c.CRIMSON)
    pen.speckle(36, 1.4, c.GOLD)
    pen.box("39,46 61,87", c.CREAM, 1)
    pen.write("御\n守", 50, 58, 16)
    pen.rod("50,33 39,28 39,38 50,33 61,28 61,38 50,33", c.WHITE, 1.6)
