"""Keeps the drawings between launches, since making them would delay the first frame."""

import hashlib
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from PIL import Image

from vrwalk.display.bake.cache import cache_folder
from vrwalk.display.hud.art.drawings import draw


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
