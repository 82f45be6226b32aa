"""The sights along the walker's journey, and the badge that marks where they are."""

from vrwalk.display.hud.art import pen as c
from vrwalk.display.hud.art.pen import Pen, blossom


def _roof(pen: Pen, y: float, half_width: float, colour: str) -> None:
    """With upturned eaves; `y` is its ridge."""
    left, right, ridge = 50 - half_width, 50 + half_width, 0.45 * half_width
    pen.blob(
        f"{50 - ridge},{y}! {50 + ridge},{y}! {right - 8},{y + 8} {right},{y + 9}! "
        f"{right - 6},{y + 14}! {left + 6},{y + 14}! {left},{y + 9}! {left + 8},{y + 8}",
        colour,
    )


def sight_station(pen: Pen) -> None:
    pen.box("14,48 86,92", c.CREAM)
    pen.polygon("4,54 50,14 96,54", c.PINE)
    pen.box("40,64 60,92", c.BROWN)
    for left in (20, 67):
        pen.box(f"{left},64 {left + 13},78", c.SKY)
    pen.oval(50, 39, 10, 10, c.WHITE)
    pen.line("50,32 50,39! 55,42", c.INK, 2)


def sight_cherry(pen: Pen) -> None:
    pen.blob("6,94! 24,80 50,75 76,80 94,94!", c.LEAF)
    pen.rod("50,82 50,50|50,66 36,50|50,62 64,48", c.BROWN, 7)
    pen.blob("12,44 18,26 32,19 44,8 62,9 72,20 86,28 88,46 72,57 50,54 28,58", c.PINK)
    for x, y in ((30, 40), (52, 24), (70, 41)):
        blossom(pen, x, y, 0.22, c.WHITE, c.RED)


def sight_bridge(pen: Pen) -> None:
    pen.oval(50, 81, 46, 13, c.BLUE)
    pen.line("34,83 42,81 50,83|56,87 64,85 72,87", c.WHITE, 2)
    pen.rod("10,68 10,46|29,52 29,31|50,47 50,26|71,52 71,31|90,68 90,46", c.RED, 4)
    pen.rod("10,53 29,38 50,33 71,38 90,53", c.RED, 3)
    pen.blob("4,70! 27,53 50,48 73,53 96,70! 90,80! 71,65 50,60 29,65 10,80!", c.RED)


def sight_farm(pen: Pen) -> None:
    pen.box("16,58 84,92", c.CREAM)
    pen.box("42,70 60,92", c.BROWN)
    pen.box("22,72 35,83", c.WHITE)
    pen.polygon("30,22 70,22 95,66 5,66", c.STRAW)
    pen.line("38,32 28,58|50,32 50,58|62,32 72,58", c.TOAST, 1.6)
    pen.box("26,15 74,25", c.BROWN)


def sight_pagoda(pen: Pen) -> None:
    pen.rod("50,3 50,22", c.GOLD, 3)
    for y, half_width in ((62, 40), (40, 34), (19, 28)):
        pen.box(f"{50 - half_width / 2},{y + 10} {50 + half_width / 2},{y + 32}", c.RED)
    for y, half_width in ((62, 40), (40, 34), (19, 28)):
        _roof(pen, y, half_width, c.SLATE)
    pen.box("45,81 55,94", c.DARK)


def sight_castle(pen: Pen) -> None:
    pen.polygon("18,72 82,72 93,94 7,94", c.STEEL)
    pen.line("14,83 86,83|36,73 34,83|64,73 66,83|50,83 50,93", c.SLATE, 1.6)
    pen.box("21,48 79,73", c.WHITE)
    pen.box("33,22 67,44", c.WHITE)
    _roof(pen, 40, 43, c.PINE)
    _roof(pen, 12, 30, c.PINE)
    pen.dots("37,10 63,10", 4, c.GOLD)
    for x, y in ((41, 30), (53, 30), (30, 60), (47, 60), (64, 60)):
        pen.box(f"{x},{y} {x + 6},{y + 7}", c.INK, 1, flat=True)


def sight_lighthouse(pen: Pen) -> None:
    pen.polygon("50,24 4,12 4,36", c.YELLOW, flat=True)
    pen.polygon("50,24 96,12 96,36", c.YELLOW, flat=True)
    pen.oval(50, 87, 36, 9, c.SLATE)
    pen.polygon("39,34 61,34 68,87 32,87", c.WHITE)
    with pen.inside():
        pen.box("20,52 80,67", c.RED, flat=True)
    pen.box("41,17 59,33", c.YELLOW)
    pen.polygon("35,18 50,5 65,18", c.RED)
    pen.box("34,31 66,37", c.RED)


def sight_spring(pen: Pen) -> None:
    pen.oval(50, 72, 46, 22, c.SLATE)
    pen.oval(50, 70, 36, 14, c.SKY)
    for x, y in ((14, 80), (32, 88), (54, 90), (76, 86), (89, 74)):
        pen.oval(x, y, 9, 6.5, c.STEEL)
    pen.line("31,66 26,52 34,38 29,24|50,68 45,50 54,30 48,12|69,66 64,52 72,38 67,24", c.RED, 6)


def sight_mountain(pen: Pen) -> None:
    pen.dots("78,24", 14, c.RED)
    pen.blob("3,92! 24,62 39,20! 61,20! 76,62 97,92!", c.BLUE)
    with pen.inside():
        snow = "20,10 80,10 80,44 68,52 59,43 50,55 41,43 32,52 20,44"
        pen.polygon(snow, c.WHITE, flat=True)


def walker_badge(pen: Pen) -> None:
    pen.oval(50, 50, 46, 46, c.RED)
    pen.dots("50,50", 35, c.WHITE)
    pen.write("歩", 50, 50, 52, c.CRIMSON)
