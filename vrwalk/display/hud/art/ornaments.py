"""The display's own emblems. Those drawn in white take a colour when they are used."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import Pen

_TINTED = "#ffffff"


def arrow(pen: Pen) -> None:
    """It points left."""
    pen.polygon("5,50 48,12 48,36 94,36 94,64 48,64 48,88", _TINTED, flat=True)


def pointer(pen: Pen) -> None:
    pen.polygon("8,22 92,22 50,84", _TINTED, flat=True)


def tail(pen: Pen) -> None:
    """Of a speech balloon whose left edge is at the middle."""
    pen.polygon("58,27 51,27 8,56 51,71 58,71", _TINTED, flat=True)
    pen.line("52,26! 8,56! 52,72!", "#4a372e", 5)


def disc(pen: Pen) -> None:
    pen.dots("50,50", 46, _TINTED)


def tick(pen: Pen) -> None:
    pen.line("16,52 38,78! 58,44 88,16", _TINTED, 15)


def turn_back(pen: Pen) -> None:
    pen.line("34,36 62,36 82,48 82,70 62,82 30,82", _TINTED, 14)
    pen.polygon("5,36 40,8 40,64", _TINTED, flat=True)


def waves(pen: Pen) -> None:
    """Seigaiha, which repeats from side to side."""
    for row in range(6):
        for x in range(-50 * (row % 2), 151, 100):
            for radius, colour in zip(range(54, 0, -9), [_TINTED, "#00000000"] * 3, strict=True):
                pen.dots(f"{x},{row * 25 + 25}", radius, colour)


def teeth(pen: Pen) -> None:
    """The torn edge of a receipt."""
    pen.polygon("0,0 100,0 100,20 75,60 50,20 25,60 0,20", _TINTED, flat=True)


def stamp(pen: Pen) -> None:
    pen.dots("50,50", 46, c.RED)
    pen.dots("50,50", 41, "#00000000")
    for petal in range(5):
        with pen.at(50, 50, 0.86, 8 + 72 * petal):
            pen.blob("50,50! 34,32 35,17 43,7! 50,14! 57,7! 65,17 66,32", c.RED, flat=True)
    pen.dots("50,50", 20, c.RED)
    pen.write("歩", 50, 50, 32, c.WHITE)


def basket(pen: Pen) -> None:
    pen.rod("24,46 30,18 50,9 70,18 76,46", c.TOAST, 5)
    pen.blob("10,44! 90,44! 82,78 72,90 28,90 18,78", c.STRAW)
    with pen.inside():
        pen.line("10,62 90,62|10,76 90,76|30,44 35,90|50,44 50,90|70,44 65,90", c.TOAST, 2.5)
    pen.rod("10,45 90,45", c.CRUST, 6)


def purse(pen: Pen) -> None:
    for x in (43, 57):
        pen.oval(x, 17, 7, 7, c.YELLOW)
    pen.blob("50,26 76,33 92,66 80,87 50,91 20,87 8,66 24,33", c.CRIMSON)
    pen.rod("16,48 27,31 50,25 73,31 84,48", c.YELLOW, 5)
    c.blossom(pen, 50, 62, 0.45, c.BLUSH, c.GOLD)


def memo(pen: Pen) -> None:
    pen.box("18,10 82,92", c.WHITE, 4)
    pen.line("42,36 70,36|42,55 70,55|42,74 62,74", c.SLATE, 5)
    pen.dots("30,36 30,55 30,74", 4, c.RED)
    pen.box("36,4 64,18", c.RED)


def footprints(pen: Pen) -> None:
    for x, y, degrees, toes in (
        (31, 58, -10, "57,15 47,15 39,19"),
        (69, 44, 10, "43,15 53,15 61,19"),
    ):
        with pen.at(x, y, 1, degrees):
            pen.blob("50,25 63,31 61,54 59,76 50,83 41,76 39,54 37,31", _TINTED, flat=True)
            pen.dots(toes, 4.6, _TINTED)


def flag(pen: Pen) -> None:
    pen.blob("26,12! 48,9 68,18 90,16! 90,54! 68,56 48,47 26,50!", c.RED)
    pen.rod("24,9 24,92", c.BROWN, 6)


def crest(pen: Pen) -> None:
    """A plum blossom."""
    for petal in range(5):
        with pen.at(50, 52, 1, 72 * petal):
            pen.dots("50,22", 17, _TINTED)
    pen.dots("50,52", 9, _TINTED)
