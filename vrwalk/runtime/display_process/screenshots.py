"""Keeps pictures of a few moments of an offscreen walk."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PIL.Image import Image

from vrwalk.values.view import View

_SPACING_M = 20.0
_MOST_STREET_PICTURES = 5
_SHOP_OPEN_S = 2.5


class Screenshots:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._count = self._street_pictures = 0
        self._shop_opened_s: float | None = None
        self._has_shop = False
        # Compressing a picture takes as long as many frames.
        self._writer = ThreadPoolExecutor(1, "pictures")
        self._notes: list[str] = []

    def wanted(self, view: View) -> str | None:
        """A name for the frame just drawn, if it is one to keep."""
        if view.shopping is None or view.shopping.open_shop is None:
            self._shop_opened_s = None
        elif self._shop_opened_s is None:
            self._shop_opened_s = view.time_s
        elif not self._has_shop and view.time_s - self._shop_opened_s > _SHOP_OPEN_S:
            self._has_shop = True
            return "shop"
        due_m = 0.5 + self._street_pictures * _SPACING_M
        if self._street_pictures < _MOST_STREET_PICTURES and view.walked_m > due_m:
            self._street_pictures += 1
            return f"{view.walked_m:.0f}m"
        return None

    def keep(self, name: str, picture: Image) -> None:
        self._count += 1
        self._writer.submit(self._write, self._folder / f"{self._count:02d}-{name}.png", picture)

    def take_notes(self) -> list[str]:
        return [self._notes.pop(0) for _ in range(len(self._notes))]

    def _write(self, path: Path, picture: Image) -> None:
        try:
            path.parent.mkdir(exist_ok=True)
            picture.save(path, compress_level=3)
        except OSError as error:
            self._notes.append(f"{path} could not be saved ({error.strerror}).")
