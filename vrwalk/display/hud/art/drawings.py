"""Every drawing, by its name."""

import inspect
from collections.abc import Callable
from types import ModuleType

from PIL import Image

from vrwalk.display.hud.art import (
    drinks,
    flowers,
    fresh_food,
    household,
    ornaments,
    playthings,
    produce,
    sights,
    treats,
)
from vrwalk.display.hud.art.pen import Pen


def _drawings_in(*modules: ModuleType) -> dict[str, Callable[[Pen], None]]:
    return {
        name.replace("_", "-"): function
        for module in modules
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and not name.startswith("_")
    }


GOODS = _drawings_in(drinks, flowers, fresh_food, household, playthings, produce, treats)
ORNAMENTS = _drawings_in(ornaments, sights)


def draw(name: str, size_px: int) -> Image.Image:
    pen = Pen(size_px)
    (GOODS | ORNAMENTS)[name](pen)
    return pen.picture()
