"""Vegetables and fruit."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import Pen, leaf


def daikon(pen: Pen) -> None:
    with pen.at(47, 53, 1.04, 40):
        for degrees in (-34, 34, 0):
            leaf(pen, 50, 33, 0.9, degrees)
        pen.blob("50,28 62,33 64,52 59,80 50,101! 41,80 36,52 38,33", c.WHITE)
        with pen.inside():
            pen.oval(50, 30, 22, 12, c.LIME, flat=True)
            pen.line("37,54 45,55|56,64 63,63|41,75 47,76", "#c8b9a4")


def carrot(pen: Pen) -> None:
    for x, y, degrees in ((40, 47, 18), (58, 54, 42)):
        with pen.at(x, y, 0.95, degrees):
            for spread in (-28, 28, 0):
                leaf(pen, 50, 30, 0.62, spread)
            pen.blob("50,27 62,32 61,54 50,96! 39,54 38,32", c.ORANGE)
            pen.line("40,44 48,45|53,56 59,55|45,68 50,69", c.TOAST)


def tomato(pen: Pen) -> None:
    pen.blob("50,27 72,24 89,44 84,72 50,88 16,72 11,44 28,24", c.RED)
    pen.polygon("50,24 66,19 60,29 73,37 57,36 51,47 44,36 28,38 39,29 34,19", c.LEAF)
    pen.rod("50,29 51,19 55,13", c.PINE, 3)
    pen.shine("20,54 22,45 26,41")


def aubergine(pen: Pen) -> None:
    pen.blob("62,22 77,30 75,54 58,80 32,90 14,76 20,56 44,44", c.PURPLE)
    pen.rod("72,24 78,15 84,11", c.PINE, 4)
    pen.blob("72,18 82,28 81,44! 72,35! 64,44! 62,33! 50,32! 59,21", c.PINE)
    pen.shine("23,70 28,61 40,55")


def cabbage(pen: Pen) -> None:
    pen.oval(50, 48, 32, 32, c.LIME)
    pen.line("34,22 52,32 62,52|66,22 54,33", c.LEAF, 2)
    pen.blob("52,88! 22,80 8,56 10,34! 30,40 48,58", c.LEAF)
    pen.blob("44,88! 50,62 68,42 90,34! 92,58 78,82", "#8cc45a")
    pen.line("54,83 68,62 82,46|68,62 82,62|64,68 62,56|40,78 22,52|31,65 19,65", c.CREAM, 2)


def leek(pen: Pen) -> None:
    for x, y in ((43, 45), (57, 56)):
        with pen.at(x, y, 1, 42):
            pen.line("47,96 45,102|50,96 50,103|53,96 55,102", c.TOAST, 1.2)
            pen.rod("49,42 46,22 40,4|51,42 53,22 58,3", c.PINE, 6)
            pen.box("45,38 55,97", c.WHITE, 4)
            with pen.inside():
                pen.box("40,34 60,50", c.LIME, flat=True)


def onion(pen: Pen) -> None:
    pen.line("44,86 41,93|50,87 50,95|56,86 59,93", c.TOAST)
    pen.blob("45,9! 51,14! 57,9! 61,26 84,46 80,76 50,88 20,76 16,46 40,26", c.CRUST)
    pen.line("46,26 30,54 40,83|55,26 70,54 60,83|51,26 50,84", c.TOAST)


def potato(pen: Pen) -> None:
    for x, y, degrees in ((62, 38, 30), (42, 62, -10)):
        with pen.at(x, y, 0.8, degrees):
            pen.blob("12,50 24,26 54,22 86,36 86,64 58,78 26,74", c.WOOD)
            pen.dots("32,42 58,36 70,56 44,62", 2.2, c.BROWN)


def sweet_potato(pen: Pen) -> None:
    pen.blob("6,58! 22,34 52,20 76,20 94,16! 82,38 56,56 26,62", "#a8456b")
    pen.line("34,38 38,44|56,28 59,34|66,36 69,40", c.DARK)
    pen.blob("14,88! 28,64 58,52! 72,84! 42,92", "#a8456b")
    with pen.at(66, 68, 1, -22):
        pen.oval(50, 50, 13, 18, c.YELLOW)


def cucumber(pen: Pen) -> None:
    for x, y in ((44, 42), (56, 58)):
        with pen.at(x, y, 0.9):
            pen.blob("8,74 36,58 60,36 78,12 90,18 76,46 48,74 14,87", c.PINE)
            pen.line("18,77 44,62 66,42 81,20", c.LEAF, 2.5)
            pen.dots("32,74 52,63 66,50 48,53 76,36", 1.2, c.LIME)


def corn(pen: Pen) -> None:
    with pen.at(50, 50, 1.05, 32):
        pen.rod("50,84 50,97", c.LIME, 6)
        pen.blob("50,4 62,13 67,50 62,82 38,82 33,50 38,13", c.YELLOW)
        with pen.inside():
            pen.line("45,4 41,45 44,84|55,4 59,45 56,84|50,4 50,84", c.GOLD, 1.4)
            pen.line("|".join(f"30,{y} 50,{y + 2} 70,{y}" for y in range(12, 80, 7)), c.GOLD, 1.4)
        pen.blob("52,89! 32,78 24,44! 42,60", c.LEAF)
        pen.blob("46,89! 58,62 77,46! 68,78", "#8cc45a")


def apple(pen: Pen) -> None:
    pen.blob("50,31! 68,23 86,38 84,66 66,88 50,86 34,88 16,66 14,38 32,23", "#d93a34")
    pen.rod("50,33 50,22 46,12", c.BROWN, 2.5)
    leaf(pen, 51, 22, 0.65, 66)
    pen.shine("23,52 24,42 31,34")


def mandarin(pen: Pen) -> None:
    for x, y in ((63, 39), (40, 62)):
        pen.oval(x, y, 30, 25, c.ORANGE)
        pen.speckle(26, 0.7, c.TOAST)
        pen.oval(x, y - 16, 3.5, 2.5, c.PINE)
    leaf(pen, 40, 46, 0.6, -58)
    pen.shine("18,63 20,56 24,52")


def strawberry(pen: Pen) -> None:
    for x, y, degrees in ((66, 44, -20), (38, 56, 14)):
        with pen.at(x, y, 0.8, degrees):
            pen.blob("50,22 76,25 82,48 66,78 50,91 34,78 18,48 24,25", "#e53945")
            pen.dots("31,46 50,48 69,46 40,59 60,59 50,71 30,58 70,57 42,77 58,77", 1.7, c.CREAM)
            pen.rod("50,22 52,9", c.PINE, 3)
            pen.polygon("50,18 72,14 65,24 76,34 58,31 50,41 42,31 24,34 35,24 28,14", c.LEAF)


def grapes(pen: Pen) -> None:
    pen.rod("50,28 50,11|40,12 60,9", c.BROWN, 3)
    leaf(pen, 52, 20, 0.85, 78)
    rows = ((83, (50,)), (69, (41, 59)), (53, (31, 69, 50)), (36, (24, 76, 41, 59)))
    for y, xs in rows:
        for x in xs:
            pen.oval(x, y, 11, 11, c.PURPLE)
            pen.dots(f"{x - 4},{y - 4}", 2, "#d9c2ea")


def banana(pen: Pen) -> None:
    for degrees, y in ((8, 42), (-14, 56)):
        with pen.at(48, y, 0.95, degrees):
            pen.blob("78,16! 86,18! 86,44 66,72 34,78 8,62! 9,56! 38,57 66,44", c.YELLOW)
            pen.line("14,61 40,68 68,57 81,32", c.GOLD)
            pen.dots("9,59 82,17", 3.2, c.BROWN)


def watermelon(pen: Pen) -> None:
    pen.blob("50,8! 93,72! 74,86 50,91 26,86 7,72!", c.PINE)
    with pen.inside():
        pen.oval(50, 30, 62, 54, "#eef6d2", flat=True)
        pen.oval(50, 28, 60, 50, "#f0544f", flat=True)
    for x, y in ((50, 34), (41, 49), (59, 49), (31, 62), (50, 64), (69, 62)):
        pen.oval(x, y, 1.8, 3, c.DARK, flat=True)


def peach(pen: Pen) -> None:
    pen.blob("52,11! 74,27 86,52 76,78 50,85 24,78 14,52 28,27", "#f9b3ab")
    pen.line("52,14 62,42 54,76", "#dd7a80", 2)
    for degrees in (-92, 92):
        leaf(pen, 50, 83, 0.95, degrees)
    pen.shine("24,52 28,41 34,34")


def persimmon(pen: Pen) -> None:
    pen.blob("50,26 78,28 89,52 80,78 50,85 20,78 11,52 22,28", "#f37a22")
    for degrees in (-80, 80, -140, 140):
        leaf(pen, 50, 30, 0.55, degrees, "#7f9a45")
    pen.rod("50,30 52,18", c.BROWN, 3)
    pen.shine("19,58 20,49 24,42")
