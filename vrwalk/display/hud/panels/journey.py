"""The map at the end of a trip, on which all the walker's walks add up to one journey."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.journey_map import map_marks
from vrwalk.display.hud.layout import Box, PanelLayout, TextStyle
from vrwalk.values.history import Journey, distance_text

LEAST_HEIGHT, _MOST_HEIGHT = 4.8, 8.0
_WIDEST = 46.0
_HEAD = 1.75


def journey_panel(style: TextStyle, journey: Journey, room_height: float) -> PanelLayout:
    height = min(max(room_height, LEAST_HEIGHT), _MOST_HEIGHT)
    layout = PanelLayout(style, min(style.width, _WIDEST), height)
    layout.frame(layout.box)
    band = layout.box.row(0, _HEAD)
    layout.frame(band, colours.INDIGO)
    total = words.IN_ALL.format(distance=distance_text(journey.now_m))
    line, total_width = band.inset(0.8, 0), style.measure(total) + 0.05
    layout.text(total, line.column(-total_width), colours.PAPER, align="right")
    news = line.column(0, line.width - total_width - 1)
    layout.text(journey.news, news, colours.LIT_PAPER, 1.15, "left")
    land = layout.box.row(_HEAD, height - _HEAD).inset(0.25, 0.2)
    for drawing, (x, y, *size), tint in map_marks(journey, land.width, land.height):
        layout.sprite(drawing, Box(land.x + x, land.y + y, *size), tint)
    return layout
