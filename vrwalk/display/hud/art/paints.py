"""The colours of the drawings, and the few things that many of them share."""

from vrwalk.display.hud.art.pen import Pen

WHITE, CREAM, STRAW = "#fffdf7", "#f9ecc9", "#e6c77f"
RED, CRIMSON, PINK, BLUSH = "#e2492f", "#b92b33", "#f19db0", "#fbd5d8"
ORANGE, YELLOW, GOLD = "#f4912b", "#f9d548", "#e0aa3a"
CRUST, TOAST, BROWN, DARK = "#dd9a48", "#b76c2e", "#86512f", "#4b342b"
LIME, LEAF, PINE, NORI = "#bfdc82", "#6cae4b", "#3b7d4a", "#2b3b33"
SKY, BLUE, INDIGO, PURPLE = "#b5e0ec", "#4f9bd0", "#31508d", "#7b4b9c"
WOOD, STEEL, SLATE = "#e2b87c", "#ccd4da", "#6f8497"


def leaf(pen: Pen, x: float, y: float, scale: float, degrees: float, colour: str = LEAF) -> None:
    """It grows upwards from (x, y), before it is turned."""
    with pen.at(x, y, scale, degrees):
        pen.blob("50,50! 40,35 42,21 50,10! 58,21 60,35", colour)
        pen.line("50,47 50,22", PINE, 1.6)


def plate(pen: Pen, colour: str = WHITE, rim: str = BLUE) -> None:
    pen.oval(50, 68, 45, 21, rim)
    pen.oval(50, 66.5, 39, 16, colour, flat=True)


def bowl(pen: Pen, colour: str, contents: str) -> None:
    """Its mouth is the last shape, ready to be filled."""
    pen.box("35,78 65,89", colour)
    pen.blob("10,42! 15,62 30,79 50,84 70,79 85,62 90,42!", colour)
    pen.oval(50, 42, 40, 15, contents)


def steam(pen: Pen) -> None:
    pen.line("37,24 34,18 39,12 36,6|50,22 47,16 52,10 49,4|63,24 60,18 65,12 62,6", "#b9a99a", 2)


def blossom(pen: Pen, x: float, y: float, scale: float, colour: str, heart: str) -> None:
    for petal in range(5):
        with pen.at(x, y, scale, 72 * petal):
            pen.blob("50,50! 36,32 37,17 44,8! 50,14! 56,8! 63,17 64,32", colour)
    with pen.at(x, y, scale):
        pen.dots("50,50", 8, heart)


def bottle(pen: Pen, glass: str, cap: str, label: str) -> None:
    pen.blob("44,10! 56,10! 57,26 66,42 67,54! 67,92! 50,95 33,92! 33,54! 34,42 43,26", glass)
    with pen.inside():
        pen.box("37,51 63,87", label, flat=True)
    pen.box("42,5 58,15", cap)
    pen.line("45,30 39,44", WHITE, 2)
