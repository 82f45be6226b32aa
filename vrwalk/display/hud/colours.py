"""The HUD's colours. Text is set only in pairs whose contrast is at least 7 to 1."""

Colour = tuple[int, int, int]

WHITE: Colour = (255, 255, 255)
PAPER: Colour = (252, 246, 230)
SLIP: Colour = (255, 253, 247)
LIT_PAPER: Colour = (255, 232, 158)
GOLD: Colour = (240, 186, 60)
WASH: Colour = (244, 232, 203)
FOLD: Colour = (226, 211, 180)
WOOD: Colour = (186, 132, 78)
INK: Colour = (36, 27, 24)
SOFT_INK: Colour = (78, 60, 50)
INDIGO: Colour = (30, 52, 98)
PALE_INDIGO: Colour = (52, 78, 130)
VERMILION: Colour = (222, 70, 42)
DEEP_RED: Colour = (136, 22, 20)
GREEN: Colour = (96, 166, 84)
DEEP_GREEN: Colour = (22, 78, 44)
SKY: Colour = (214, 236, 244)
HILL: Colour = (168, 206, 160)
MEADOW: Colour = (218, 232, 176)
SEA: Colour = (132, 188, 220)

DYES: tuple[Colour, ...] = (
    (222, 112, 72),
    (84, 122, 186),
    (120, 164, 92),
    (160, 108, 172),
    (226, 178, 66),
    (226, 128, 150),
    (76, 160, 156),
)
