"""Books, the chemist's goods, hardware and cloth."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import INK, Pen, blossom


def _mount_fuji(pen: Pen) -> None:
    pen.dots("70,38", 7, c.RED)
    pen.blob("18,72! 34,56 44,38! 56,38! 66,56 82,72!", c.INDIGO, flat=True)
    pen.polygon("44,38 56,38 62,50 55,47 50,53 45,47 38,50", c.WHITE, flat=True)


def book(pen: Pen) -> None:
    pen.box("25,14 82,92", c.CREAM)
    pen.box("18,8 76,86", c.INDIGO)
    pen.line("68,9 68,85|68,20 75,20|68,38 75,38|68,56 75,56|68,74 75,74", c.CREAM)
    pen.box("25,15 45,57", c.WHITE, 1)
    pen.write("物\n語", 35, 28, 15)
    blossom(pen, 52, 71, 0.22, c.BLUSH, c.GOLD)


def magazine(pen: Pen) -> None:
    pen.box("18,7 82,93", c.SKY)
    with pen.inside():
        pen.box("16,5 84,31", c.RED, flat=True)
        with pen.at(50, 56):
            _mount_fuji(pen)
        pen.box("16,77 84,95", c.LEAF, flat=True)
    pen.write("旅の友", 50, 19, 17, c.WHITE)
    pen.line("25,85 58,85", c.WHITE, 3)


def newspaper(pen: Pen) -> None:
    pen.box("13,24 93,86", "#ddd8cc")
    pen.box("8,17 88,80", "#f4f0e4")
    pen.box("67,22 84,58", c.DARK, 1, flat=True)
    pen.write("新\n聞", 75.5, 32, 14, c.WHITE)
    pen.box("14,23 40,46", c.SLATE, 1, flat=True)
    pen.line("60,25 60,46", INK, 4)
    pen.line("46,24 46,46|52,24 52,46|68,63 68,74|75,63 75,74|82,63 82,74", c.SLATE)
    pen.line("|".join(f"{x},53 {x},74" for x in range(15, 63, 6)), c.SLATE)


def postcard(pen: Pen) -> None:
    with pen.at(50, 50, 1, -8):
        pen.box("7,20 93,82", c.WHITE)
        pen.box("12,25 88,77", c.SKY, 1, flat=True)
        with pen.at(48, 52, 1.05):
            _mount_fuji(pen)
        blossom(pen, 23, 36, 0.2, c.BLUSH, c.PINK)


def soap(pen: Pen) -> None:
    pen.box("12,52 84,86", "#f0cd62", 13)
    pen.box("12,42 84,74", "#fbe796", 13)
    pen.write("石けん", 48, 58, 15, c.TOAST)
    for x, y, radius in ((72, 34, 11), (54, 22, 7), (85, 16, 6), (25, 36, 8)):
        pen.oval(x, y, radius, radius, "#e2f4fa")
        pen.dots(f"{x - radius / 3},{y - radius / 3}", radius / 4, c.WHITE)


def toothbrush(pen: Pen) -> None:
    with pen.at(50, 54, 1.12, -36):
        pen.box("68,35 94,50", c.WHITE, 1)
        pen.line("74,37 74,48|81,37 81,48|88,37 88,48", c.BLUE, 1.2)
        pen.blob("2,53 10,46 40,47 62,49! 94,48! 94,55! 62,55! 40,59 10,60", c.BLUE)
        pen.blob("66,32 72,26 82,27 95,22! 92,33 78,35", "#aee6cf")
        pen.line("14,53 34,53", c.WHITE, 3)


def face_mask(pen: Pen) -> None:
    pen.rod("24,36 10,34 5,50 10,66 24,64|76,36 90,34 95,50 90,66 76,64", c.WHITE, 1.5)
    pen.blob("21,33! 50,25 79,33! 79,67! 50,78 21,67!", "#e6f4fa")
    pen.line("28,42 50,39 72,42|28,51 50,52 72,51|28,60 50,65 72,60", c.SLATE)


def plasters(pen: Pen) -> None:
    for degrees in (38, -38):
        with pen.at(50, 50, 1, degrees):
            pen.box("3,37 97,63", "#eebb8d", 12)
            pen.box("36,40 64,60", "#fbe6cf", flat=True)
            pen.dots("14,46 14,54 22,50 28,45 28,55 86,46 86,54 78,50 72,45 72,55", 1, c.TOAST)


def kettle(pen: Pen) -> None:
    pen.rod("32,44 33,20 54,10 75,20 76,44", c.DARK, 3.5)
    pen.blob("28,58! 18,52 12,40! 4,43! 11,64 26,78!", c.GOLD)
    pen.blob("54,36 78,44 88,68 82,88! 26,88! 20,68 30,44", "#efc24f")
    pen.oval(54, 40, 18, 6, c.GOLD)
    pen.oval(54, 32, 5, 4.5, c.DARK)
    pen.shine("29,70 31,59 37,52")


def pot(pen: Pen) -> None:
    pen.rod("18,54 6,54 7,62 18,64|82,54 94,54 93,62 82,64", c.DARK, 3)
    pen.blob("16,46! 84,46! 83,74 72,85 28,85 17,74", c.RED)
    pen.oval(50, 24, 7, 5, c.DARK)
    pen.blob("13,47! 26,33 50,27 74,33 87,47! 50,51", c.STEEL)
    blossom(pen, 50, 68, 0.25, c.WHITE, c.YELLOW)


def scissors(pen: Pen) -> None:
    for degrees in (-22, 22):
        with pen.at(50, 50, 1, degrees):
            pen.blob("50,3! 56,24 55,62! 45,62! 45,24", c.STEEL)
            pen.rod("50,62! 41,74 42,88 50,92 58,88 59,74 50,62!", c.RED, 4)
    pen.oval(50, 49, 3, 3, c.GOLD)


def broom(pen: Pen) -> None:
    with pen.at(52, 47, 1.04, 30):
        pen.rod("50,2 50,52", c.LEAF, 4)
        pen.blob("45,46! 55,46! 66,64 73,92! 50,96 27,92! 34,64", c.STRAW)
        pen.line("42,72 37,92|48,72 46,94|53,72 55,94|59,72 64,92", c.TOAST, 1.1)
        pen.line("38,59 62,59|35,66 65,66", c.RED, 2.5)


def towel(pen: Pen) -> None:
    with pen.at(50, 50, 1, -10):
        pen.box("26,18 80,91", c.WHITE)
        pen.box("20,10 74,82", c.INDIGO)
        with pen.inside():
            for row, y in enumerate(range(17, 84, 9)):
                pen.dots(
                    " ".join(f"{x + row % 2 * 5},{y}" for x in range(22, 76, 10)), 2.2, c.WHITE
                )


def fan(pen: Pen) -> None:
    for rib in range(-3, 4):
        with pen.at(50, 76, 1, rib * 17):
            pen.rod("50,58 50,24", c.WOOD, 1.8)
            pen.polygon("46.4,26 42.2,-2 57.8,-2 53.6,26", c.CRIMSON if rib % 2 else c.RED)
    blossom(pen, 36, 41, 0.22, c.WHITE, c.GOLD)
    blossom(pen, 67, 43, 0.17, c.YELLOW, c.WHITE)
    pen.dots("50,76", 2.2, c.GOLD)


def geta(pen: Pen) -> None:
    for x, degrees in ((29, -7), (71, 7)):
        with pen.at(x, 50, 1, degrees):
            pen.box("33,19 67,91", c.BROWN, 9)
            pen.box("33,11 67,83", c.WOOD, 9)
            pen.line("43,58 43,77|51,52 51,79|58,60 58,76", c.CRUST, 1)
            pen.rod("35,56 39,38 50,25! 61,38 65,56", c.CRIMSON, 4.5)


def parasol(pen: Pen) -> None:
    with pen.at(50, 50, 1, 18):
        pen.rod("50,40 50,94", c.WOOD, 3)
        pen.blob("50,14! 95,46! 50,56 5,46!", c.CRIMSON)
        with pen.inside():
            pen.line("18,33 50,41 82,33", c.WHITE, 6)
            pen.line("|".join(f"50,14 {x},57" for x in range(2, 100, 16)), INK, 0.9)
        pen.box("45,9 55,18", c.DARK)


def _bundle(pen: Pen, colour: str) -> None:
    pen.blob("50,32! 34,12 20,12! 26,28", colour)
    pen.blob("50,32! 66,12 80,12! 74,28", colour)
    pen.blob("50,30 76,38 88,62 82,87 50,91 18,87 12,62 24,38", colour)


def furoshiki(pen: Pen) -> None:
    _bundle(pen, c.PINE)
    with pen.inside():
        for x, y in ((28, 54), (52, 52), (74, 56), (24, 78), (46, 75), (70, 79)):
            with pen.at(x, y, 1, x * 9):
                pen.line("50,50 53,48 50,45 45,50 51,56 58,50 56,42", c.WHITE, 2)
    pen.oval(50, 31, 8, 6.5, c.PINE)


def parcel(pen: Pen) -> None:
    """White, since each good's is dyed a colour of its own."""
    _bundle(pen, c.WHITE)
    pen.oval(50, 31, 8, 6.5, c.WHITE)
