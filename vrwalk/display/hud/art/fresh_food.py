"""From the fishmonger, the butcher, the tofu maker, the rice shop and the pickle shop."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import INK, Pen, bowl, leaf, plate


def _eye(pen: Pen, x: float, y: float, radius: float) -> None:
    pen.dots(f"{x},{y}", radius, c.WHITE)
    pen.dots(f"{x},{y}", radius * 0.6, INK)


def fish(pen: Pen) -> None:
    for x, y in ((46, 37), (54, 63)):
        with pen.at(x, y, 0.98, -20):
            pen.polygon("80,50 96,39 92,50 96,61", c.SLATE)
            pen.blob("3,51! 22,41 52,40 84,49! 84,52! 52,61 22,60", "#e4ebf0")
            with pen.inside():
                pen.blob("0,48 40,50 90,49 50,30", "#4d73a0", flat=True)
            pen.line("23,44 26,51 23,58")
            _eye(pen, 15, 49, 3)


def sea_bream(pen: Pen) -> None:
    pen.polygon("26,34 34,16 42,22 50,16 56,24 65,22 72,42", c.RED)
    pen.polygon("74,52 96,32 90,52 96,72", c.RED)
    pen.polygon("40,72 50,86 62,68", c.RED)
    pen.blob("5,54! 18,35 42,27 66,37 80,48! 80,56! 62,70 38,77 16,69", "#f2837a")
    with pen.inside():
        pen.oval(40, 80, 42, 18, c.BLUSH, flat=True)
    pen.line("28,38 33,52 28,68|6,55 13,57")
    pen.line("44,38 48,43 44,48|54,42 58,47 54,52|63,46 66,50 63,54", c.CRIMSON)
    pen.blob("36,56! 52,56 48,66", c.RED)
    _eye(pen, 19, 47, 4.5)


def salmon(pen: Pen) -> None:
    plate(pen)
    leaf(pen, 56, 64, 0.95, 62)
    pen.blob("10,68! 18,44 46,30 78,34 88,52! 66,54 42,58 24,72!", c.SLATE)
    pen.blob("13,71! 22,50 48,37 76,40 86,58! 68,63 44,64 27,76!", "#fa8a5a")
    with pen.inside():
        pen.line("24,48 29,60 28,72|36,40 42,52 39,64|50,36 56,49 52,63|65,37 71,49 66,62", c.BLUSH)


def squid(pen: Pen) -> None:
    with pen.at(50, 50, 1, 18):
        pen.rod("41,68 32,80 22,80|45,70 42,84 36,92|59,68 68,80 78,78", c.BLUSH, 3.5)
        pen.rod("50,70 51,84 48,95|55,70 59,83 65,91", c.BLUSH, 3.5)
        pen.blob("50,4! 75,27! 50,35! 25,27!", "#efab9f")
        pen.oval(50, 65, 13, 9, c.BLUSH)
        pen.blob("50,9! 61,28 65,58! 50,60 35,58! 39,28", "#fde8df")
        pen.speckle(22, 0.9, "#cf7f6e")
        pen.dots("43,66 57,66", 2.4, INK)


def meat(pen: Pen) -> None:
    pen.polygon("4,52 62,26 96,58 38,90", c.STRAW)
    pen.blob("14,54 26,34 56,26 82,38 84,60 62,72 40,76 20,70", c.CREAM)
    pen.blob("20,53 30,38 55,32 76,41 77,57 59,66 40,69 25,65", "#d4484c", flat=True)
    pen.line("32,46 44,50 48,62|44,50 56,42 68,46|56,56 68,54|28,57 36,60", c.BLUSH, 1.8)
    leaf(pen, 66, 74, 0.55, 80)


def croquette(pen: Pen) -> None:
    plate(pen, rim=c.LEAF)
    for x, y, degrees in ((62, 48, 24), (39, 57, -16)):
        with pen.at(x, y, 1, degrees):
            pen.oval(50, 50, 27, 19, c.CRUST)
            pen.speckle(60, 0.9, c.TOAST)
            pen.speckle(35, 0.9, c.CREAM)


def yakitori(pen: Pen) -> None:
    for x, y in ((39, 44), (62, 57)):
        with pen.at(x, y, 0.92, 28):
            pen.rod("50,4 50,97", c.WOOD, 2)
            for top, colour in ((58, c.TOAST), (45, c.LIME), (28, c.TOAST), (11, c.TOAST)):
                pen.box(f"38,{top} 62,{top + (12 if colour == c.LIME else 17)}", colour, 6)
                pen.line(f"44,{top + 6} 53,{top + 5}", c.BROWN, 2)


def eggs(pen: Pen) -> None:
    for x, y, degrees, colour in (
        (50, 38, 0, c.WHITE),
        (31, 49, -18, "#ecc08f"),
        (69, 49, 18, c.WHITE),
    ):
        with pen.at(x, y, 1, degrees):
            pen.blob("50,27 62,36 67,55 60,69 40,69 33,55 38,36", colour)
    pen.blob("8,58! 50,63 92,58! 80,82 50,89 20,82", c.STRAW)
    with pen.inside():
        pen.line(
            "|".join(f"{x},58 {x + 14},92|{x + 14},58 {x},92" for x in range(6, 90, 12)), c.TOAST, 1
        )


def tofu(pen: Pen) -> None:
    plate(pen, c.SKY, c.INDIGO)
    pen.polygon("20,38 48,50 48,78 20,64", c.WHITE)
    pen.polygon("48,50 80,38 80,64 48,78", "#f3ecdd")
    pen.polygon("20,38 52,27 80,38 48,50", c.WHITE)
    pen.oval(50, 35, 6, 4.5, c.GOLD)
    pen.dots("40,38 45,42 58,40 62,36 53,42", 2.2, c.LEAF)


def fried_tofu(pen: Pen) -> None:
    for x, y, degrees in ((53, 38, -16), (47, 62, -6)):
        with pen.at(x, y, 1, degrees):
            pen.blob("13,33! 50,31 87,33! 89,50 87,67! 50,69 13,67! 11,50", "#efbc58")
            pen.speckle(50, 1.2, c.CRUST)


def natto(pen: Pen) -> None:
    with pen.at(50, 52, 1.05, -28):
        pen.blob(
            "3,40! 16,46! 34,31 66,31 84,46! 97,40! 97,60! 84,54! 66,70 34,70 16,54! 3,60!", c.STRAW
        )
        pen.line("20,54 38,65 62,65 80,54|20,46 38,35 62,35 80,46", c.TOAST, 1)
        pen.oval(50, 50, 27, 11, c.BROWN)
        for x, y in (
            (31, 50),
            (40, 45),
            (51, 44),
            (62, 46),
            (69, 51),
            (39, 54),
            (49, 53),
            (59, 55),
        ):
            pen.oval(x, y, 5.5, 4, c.CRUST)
        pen.rod("15,44 15,56|85,44 85,56", c.RED, 2.5)


def carton(pen: Pen) -> None:
    pen.polygon("58,36 68,16 78,30 78,84 58,93", c.STEEL)
    pen.polygon("34,8 68,10 68,17 34,15", c.WHITE)
    pen.polygon("34,15 68,17 58,36 22,33", c.LEAF)
    pen.polygon("22,33 58,36 58,93 22,89", c.WHITE)
    pen.write("乳", 40, 56, 22, c.PINE)
    pen.line("26,78 33,75 41,80 48,77 54,81", c.LEAF, 3)


def rice(pen: Pen) -> None:
    pen.polygon("32,8 42,12 50,7 58,12 68,8 61,26 39,26", c.WOOD)
    pen.blob("39,24! 61,24! 78,42 82,70 78,90! 50,93 22,90! 18,70 22,42", c.WOOD)
    pen.rod("37,25 63,25|60,25 72,22|60,25 70,32", c.RED, 2.5)
    pen.oval(50, 61, 21, 21, c.WHITE)
    pen.write("米", 50, 61, 29)


def rice_ball(pen: Pen) -> None:
    pen.blob("50,13 66,24 88,64 80,84 50,87 20,84 12,64 34,24", c.WHITE)
    with pen.inside():
        pen.box("35,58 65,95", c.NORI, flat=True)
        pen.line("28,52 30,49|66,46 69,49|24,70 27,71|74,68 76,65|42,28 44,26", "#cfc3b0")
    pen.oval(50, 42, 6.5, 6, c.CRIMSON)


def mochi(pen: Pen) -> None:
    plate(pen, c.CRIMSON, c.DARK)
    pen.box("18,50 82,74", c.WHITE, 9)
    pen.blob("34,54! 30,38 40,22 58,20 70,36 66,54! 50,57", c.WHITE)
    pen.line("26,62 33,63|44,66 54,66|66,63 73,61|44,30 53,28", c.CRUST, 3.5)


def takuan(pen: Pen) -> None:
    plate(pen, rim=c.INDIGO)
    pen.blob("40,40! 66,27 88,26 86,44 54,64!", c.YELLOW)
    for x, y in ((48, 53), (37, 59), (25, 63)):
        pen.oval(x, y, 12, 14, "#fbe26e")
        pen.line(f"{x - 5},{y} {x + 5},{y}|{x},{y - 6} {x},{y + 6}", c.GOLD, 1)


def umeboshi(pen: Pen) -> None:
    plate(pen, rim=c.INDIGO)
    leaf(pen, 52, 64, 1.2, -52)
    for x, y in ((55, 42), (35, 60), (66, 62)):
        with pen.at(x, y):
            pen.blob("50,35 62,38 66,51 60,63 47,65 36,59 35,44", "#cf4651")
            pen.line("46,42 51,46 57,43|42,52 46,57|54,54 59,52", "#8f2233")


def miso(pen: Pen) -> None:
    pen.blob("20,42! 32,24 50,14 68,24 80,42! 50,50", c.TOAST)
    pen.speckle(30, 0.9, c.STRAW)
    pen.blob("14,38! 50,45 86,38! 78,86! 50,93 22,86!", c.WOOD)
    with pen.inside():
        pen.line("28,40 33,92|72,40 67,92", c.TOAST, 1)
        pen.line("12,46 50,54 88,46|18,78 50,86 82,78", c.PINE, 3.5)
    pen.write("みそ", 50, 69, 17)


def soba(pen: Pen) -> None:
    pen.box("6,56 82,82", c.CRIMSON, 5)
    pen.oval(44, 57, 38, 13, c.STRAW)
    pen.blob("13,58 24,38 44,29 64,38 75,58 44,67", "#b9a88c")
    with pen.inside():
        for y in range(34, 66, 6):
            pen.line(f"10,{y + 12} 28,{y} 44,{y + 3} 58,{y - 1} 78,{y + 12}", "#7d6d58", 1.2)
    pen.line("37,33 45,29|44,35 53,33|40,27 50,32", c.NORI, 2.2)
    pen.blob("68,68! 71,90! 82,92 93,90! 96,68!", c.INDIGO)
    pen.oval(82, 68, 14, 5, c.DARK)


def udon(pen: Pen) -> None:
    bowl(pen, c.CRIMSON, c.CRUST)
    with pen.inside():
        pen.rod(
            "18,44 32,35 50,38|22,50 38,42 56,46|34,54 50,49 70,53|46,33 62,33 78,42", c.WHITE, 3
        )
    pen.oval(68, 41, 10, 6.5, c.WHITE)
    pen.line("68,41 71,40 68,38 63,41 69,45 74,42", c.PINK, 1.6)
    pen.dots("44,38 49,41 52,36 41,43", 2.3, c.LEAF)
    c.steam(pen)


def tempura(pen: Pen) -> None:
    plate(pen, rim=c.DARK)
    pen.polygon("70,38 72,12 81,23 94,22 80,44", c.RED)
    pen.blob(
        "12,66 20,54 32,53 40,45 52,44 60,35 72,32 81,43 72,55 62,59 54,68 41,69 30,77 17,76",
        "#f4cb66",
    )
    pen.speckle(46, 1.3, c.CRUST)
    pen.speckle(25, 1.3, c.CREAM)
