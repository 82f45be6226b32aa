"""From the florist."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import Pen, blossom, leaf


def tulip(pen: Pen) -> None:
    pen.rod("48,92 40,66 32,42|52,92 62,62 68,36", c.LEAF, 2.5)
    for degrees in (-42, 44):
        leaf(pen, 50, 93, 1.05, degrees)
    for x, y, degrees, colour in ((69, 26, 14, c.YELLOW), (31, 33, -16, c.RED)):
        with pen.at(x, y, 1, degrees):
            pen.blob("50,31! 60,46 50,64 40,46", colour)
            pen.blob("35,34! 48,46 54,67! 38,62 33,48", colour)
            pen.blob("65,34! 67,48 62,62 47,67! 51,47", colour)


def _flower_head(pen: Pen, petals: int, scale: float, colour: str, width: float) -> None:
    for petal in range(petals):
        with pen.at(50, 39, scale, 360 * (petal + scale) / petals):
            pen.blob(f"50,46! {50 - width},27 50,15 {50 + width},27", colour)


def _stalk(pen: Pen, colour: str) -> None:
    pen.rod("50,60 50,95", colour, 3)
    for degrees in (-66, 66):
        leaf(pen, 50, 91, 0.75, degrees, colour)


def sunflower(pen: Pen) -> None:
    _stalk(pen, c.LEAF)
    _flower_head(pen, 13, 1, c.YELLOW, 6.5)
    pen.oval(50, 39, 16, 16, c.BROWN)
    pen.speckle(45, 1, c.CRUST)


def chrysanthemum(pen: Pen) -> None:
    _stalk(pen, c.PINE)
    _flower_head(pen, 18, 1, "#dd9cd0", 4.6)
    _flower_head(pen, 12, 0.68, "#f3cbe8", 6)
    pen.oval(50, 39, 7, 7, c.YELLOW)


def bonsai(pen: Pen) -> None:
    pen.rod("50,76 42,60 55,44 50,26", c.BROWN, 8)
    pen.rod("44,58 26,52|55,46 74,44", c.BROWN, 3.5)
    for x, y, scale in ((24, 47, 0.8), (75, 40, 0.85), (48, 20, 1.1)):
        with pen.at(x, y, scale):
            pen.blob("27,57! 29,47 38,44! 50,37 62,44! 71,47 73,57! 50,60", c.PINE)
            pen.line("37,53 35,49|46,50 45,44|54,50 55,44|63,53 65,49", c.LIME)
    pen.oval(50, 76, 26, 6, c.LEAF)
    pen.polygon("18,76 82,76 75,92 25,92", c.INDIGO)


def cherry_blossom(pen: Pen) -> None:
    pen.rod("12,91 38,62 58,44 84,14|42,58 70,68", c.BROWN, 3.5)
    leaf(pen, 24, 78, 0.5, 110, c.LIME)
    pen.oval(85, 13, 4.5, 5.5, c.PINK)
    for x, y, scale in ((60, 31, 0.5), (28, 48, 0.48), (69, 70, 0.46)):
        blossom(pen, x, y, scale, c.BLUSH, "#e56b8a")
