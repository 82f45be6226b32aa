"""The journey's map as a list of drawings, for the screen and for paper alike."""

import math
from typing import NamedTuple

from vrwalk.display.hud import colours
from vrwalk.display.hud.colours import Colour
from vrwalk.values.history import SIGHTS, Journey

_DOTS_A_LEG = 6


class Mark(NamedTuple):
    drawing: str
    box: tuple[float, float, float, float]  # left, top, width and height
    tint: Colour = colours.WHITE


def map_marks(journey: Journey, width: float, height: float) -> list[Mark]:
    """From back to front. The road that has been walked is in larger dots, as well as redder."""
    pitch = width / len(SIGHTS)
    size = min(0.52 * height, 0.8 * pitch)

    def on_road(place: float) -> tuple[float, float]:
        return pitch * (place + 0.5), height * (0.715 + 0.075 * math.cos(2.2 * place))

    def standing(drawing: str, place: float, side: float) -> Mark:
        x, y = on_road(place)
        return Mark(drawing, (x - side / 2, y - side - 0.03 * height, side, side))

    marks = [Mark("flat", (0, 0, width, height), colours.SKY)]
    for hill in range(len(SIGHTS) - 1):
        rise = height * (0.24 + 0.1 * math.sin(2.6 * hill))
        box = (hill * pitch, 0.5 * height - rise, 2 * pitch, 2 * rise)
        marks.append(Mark("disc", box, colours.HILL))
    marks.append(Mark("flat", (0, 0.46 * height, width, 0.54 * height), colours.MEADOW))
    marks.append(Mark("flat", (0, 0.92 * height, width, 0.08 * height), colours.SEA))
    for dot in range(_DOTS_A_LEG * (len(SIGHTS) - 1) + 1):
        place = dot / _DOTS_A_LEG
        walked = place >= journey.place if journey.returning else place <= journey.place
        side = size * (0.2 if walked else 0.13) * (1 if dot % _DOTS_A_LEG else 1.5)
        x, y = on_road(place)
        tint = colours.VERMILION if walked else colours.SOFT_INK
        marks.append(Mark("disc", (x - side / 2, y - side / 2, side, side), tint))
    marks += [standing(sight.picture, place, size) for place, sight in enumerate(SIGHTS)]
    (x, y), side = on_road(journey.place), 0.72 * size
    return [*marks, Mark("walker-badge", (x - side / 2, y - 0.45 * side, side, side))]
