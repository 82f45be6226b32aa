"""The take-home sheet's pictures: a stall with what the walker bought, and their journey's map."""

from PIL import Image, ImageChops, ImageDraw

from vrwalk.display.hud.art import pen
from vrwalk.display.hud.art.drawings import GOODS, draw
from vrwalk.display.hud.journey_map import map_marks
from vrwalk.values.history import Journey

SIZE_MM = (174.0, 50.0)
MAP_SIZE_MM = (174.0, 26.0)

_PX_PER_MM = 16  # halved at the end, which smooths the edges
_MOST_GOODS = 5
_STRIPES = 15
_AFTER_A_STROLL = ("tulip", "green-tea", "dango")


def stall_picture(pictures: list[str]) -> Image.Image:
    """`pictures` are those of the goods. Without any, the stall has something to rest with."""
    names = [name for name in dict.fromkeys(pictures) if name in GOODS][:_MOST_GOODS]
    width, height = SIZE_MM
    picture = Image.new("RGB", _point(width, height), "white")
    canvas, outline = ImageDraw.Draw(picture), round(0.45 * _PX_PER_MM)
    canvas.rectangle(_px(4, 6, width - 4, 44), "#fdf4df")
    for left in (3.0, width - 6):
        canvas.rectangle(_px(left, 6, left + 3, 44), pen.TOAST, pen.INK, outline)
    stripe = (width - 1) / _STRIPES
    for index in range(_STRIPES):
        box = _px(0.5 + index * stripe, 0.5, 0.5 + (index + 1) * stripe, 12.5)
        colour, lower = pen.WHITE if index % 2 else pen.RED, (False, False, True, True)
        canvas.rounded_rectangle(box, 5 * _PX_PER_MM, colour, pen.INK, outline, corners=lower)
    canvas.rounded_rectangle(_px(0.5, 42, width - 0.5, 49.5), 20, pen.WOOD, pen.INK, outline)
    shown = names or _AFTER_A_STROLL
    for index, name in enumerate(shown):
        good = draw(name, 30 * _PX_PER_MM)
        picture.paste(good, _point(width / 2 + (index - len(shown) / 2) * 31.5, 14.5), good)
    return picture.reduce(2)


def journey_picture(journey: Journey) -> Image.Image:
    width, height = (round(mm * _PX_PER_MM) for mm in MAP_SIZE_MM)
    picture = Image.new("RGB", (width, height))
    for name, box, tint in map_marks(journey, width, height):
        x, y, across, down = map(round, box)
        mark = Image.new("RGBA", (across, down), tint)
        if name != "flat":
            mark = ImageChops.multiply(mark, draw(name, down).resize(mark.size))
        picture.paste(mark, (x, y), mark)
    return picture.reduce(2)


def _px(*lengths_mm: float) -> tuple[int, ...]:
    return tuple(round(length_mm * _PX_PER_MM) for length_mm in lengths_mm)


def _point(across_mm: float, down_mm: float) -> tuple[int, int]:
    x, y = _px(across_mm, down_mm)
    return x, y
