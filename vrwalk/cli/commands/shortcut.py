"""Put an icon on the desktop that opens a private console."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from PIL import Image, ImageDraw
from platformdirs import user_data_path

from vrwalk.errors import InputError
from vrwalk.system.shortcut import make_shortcut

# Any free port, since another user's console may have the usual one.
CONSOLE = ["-P", "-m", "vrwalk", "console", "--private", "--port", "0"]

_PX = 32  # for each unit of the page's own icon, static/icon.svg
_FOOTPRINTS = (
    (11.5, 17.5, 3.1, 4.6),
    (11.9, 25, 2.2, 2.2),
    (20.5, 9.6, 3.1, 4.6),
    (20.1, 17.1, 2.2, 2.2),
)


def command(
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to put it; the desktop otherwise.")
    ] = None,
) -> None:
    icon = user_data_path("vrwalk", appauthor=False) / "icon.png"
    try:
        _draw_icon(icon)
        print(make_shortcut([sys.executable, *CONSOLE], icon, out))
    except OSError as error:
        raise InputError(
            f"The icon cannot be written ({error.strerror}): give --out another folder."
        ) from error


def _draw_icon(path: Path) -> None:
    picture = Image.new("RGBA", (32 * _PX, 32 * _PX))
    canvas = ImageDraw.Draw(picture)
    canvas.rounded_rectangle((0, 0, *picture.size), 8 * _PX, "#1f4e79")
    for x, y, across, down in _FOOTPRINTS:
        canvas.ellipse([_PX * n for n in (x - across, y - down, x + across, y + down)], "white")
    path.parent.mkdir(parents=True, exist_ok=True)
    for suffix in (".png", ".ico"):
        picture.reduce(4).save(path.with_suffix(suffix))
