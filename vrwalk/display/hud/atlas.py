"""One texture with every drawing that a walk can show, so that a panel is one draw call."""

import hashlib
import math
import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import get_args

from panda3d.core import ATS_none, SamplerState, Texture
from PIL import Image, ImageDraw, ImageFilter

from vrwalk.display.bake.cache import cache_folder
from vrwalk.display.hud.art.drawings import GOODS, ORNAMENTS, draw
from vrwalk.display.hud.layout import Box, Frame
from vrwalk.market.catalogue import PARCEL

CELL_PX = 160
FRAMES: tuple[Frame, ...] = get_args(Frame)
# A frame is drawn four characters wide. Its corners take in a margin for the shadow.
FRAME_MARGIN = 0.3
FRAME_CORNER = 0.9
FRAME_CORNER_SHARE = FRAME_CORNER / 4
FLAT = "flat"

_GUTTER_PX = 8
_COLUMNS = 12


def picture(name: str, size_px: int) -> Image.Image:
    """Premultiplied. A file that is missing, damaged or unwritable only costs time."""
    path = cache_folder().with_name("pictures") / f"{name}-{size_px}"
    with suppress(OSError, ValueError, zlib.error):
        version, _, pixels = path.read_bytes().partition(b"\n")
        if version == _version():
            return Image.frombytes("RGBa", (size_px, size_px), zlib.decompress(pixels))
    drawn = draw(name, size_px).convert("RGBa")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_version() + b"\n" + zlib.compress(drawn.tobytes(), 1))
    return drawn


@cache
def _version() -> bytes:
    sources = sorted((Path(__file__).parent / "art").glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest().encode()


class DrawingAtlas:
    def __init__(self, pictures: Iterable[str]) -> None:
        names = sorted({PARCEL, *ORNAMENTS, *(name for name in pictures if name in GOODS)})
        cells = {name: picture(name, CELL_PX) for name in names}
        cells.update({kind: _frame(kind) for kind in FRAMES})
        cells[FLAT] = Image.new("RGBa", (CELL_PX, CELL_PX), (255,) * 4)

        pitch = CELL_PX + 2 * _GUTTER_PX
        width, height = _COLUMNS * pitch, math.ceil(len(cells) / _COLUMNS) * pitch
        # Premultiplied, so that edges do not darken as the picture shrinks.
        page = Image.new("RGBa", (width, height))
        self._places: dict[str, Box] = {}
        for index, (name, cell) in enumerate(cells.items()):
            x, y = index % _COLUMNS * pitch + _GUTTER_PX, index // _COLUMNS * pitch + _GUTTER_PX
            # Tiles go on into the gutter, or their joins would show.
            reach = _GUTTER_PX if name in ("waves", "teeth") else 0
            page.paste(cell.crop((CELL_PX - reach, 0, CELL_PX, CELL_PX)), (x - reach, y))
            page.paste(cell.crop((0, 0, reach, CELL_PX)), (x + CELL_PX, y))
            page.paste(cell, (x, y))
            self._places[name] = Box(x / width, y / height, CELL_PX / width, CELL_PX / height)
        self._places[FLAT] = self._places[FLAT].square(0)

        self.texture = Texture("hud")
        self.texture.auto_texture_scale = ATS_none
        self.texture.setup_2d_texture(width, height, Texture.T_unsigned_byte, Texture.F_rgba)
        self.texture.set_ram_image(page.tobytes("raw", "BGRa"))
        self.texture.minfilter = SamplerState.FT_linear_mipmap_nearest

    def place(self, name: str) -> Box:
        """In texture coordinates."""
        return self._places.get(name) or self._places[PARCEL]


def _frame(kind: Frame) -> Image.Image:
    side = CELL_PX * 3
    em = side / 4
    margin = FRAME_MARGIN * em
    rim = (margin, margin, side - margin, side - margin)
    image = Image.new("RGBA", (side, side))
    if kind == "paper":
        shadow = Image.new("L", (side, side))
        ImageDraw.Draw(shadow).rounded_rectangle(
            (margin, margin + 0.12 * em, side - margin, side - margin + 0.1 * em), 0.4 * em, 120
        )
        image.putalpha(shadow.filter(ImageFilter.GaussianBlur(0.09 * em)))
    pen = ImageDraw.Draw(image)
    if kind == "paper":
        pen.rounded_rectangle(rim, 0.4 * em, "white", "#4a372e", round(0.075 * em))
    elif kind == "patch":
        pen.rounded_rectangle(rim, 0.33 * em, "white")
    else:
        pen.rounded_rectangle(rim, 0.54 * em, None, "white", round(0.28 * em))
    return image.convert("RGBa").reduce(3)
