"""Chooses the few moments of an offscreen walk that are worth a picture."""

from pathlib import Path

from vrwalk.values.view import View

_SPACING_M = 20.0
_MOST_STREET_PICTURES = 5
_SHOP_OPEN_S = 2.5


class Album:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._count = self._street_pictures = 0
        self._shop_opened_s: float | None = None
        self._has_shop = False

    def wanted(self, view: View) -> Path | None:
        """Where to save the frame just drawn, if it is one to keep."""
        if view.shopping is None or view.shopping.open_shop is None:
            self._shop_opened_s = None
        elif self._shop_opened_s is None:
            self._shop_opened_s = view.time_s
        elif not self._has_shop and view.time_s - self._shop_opened_s > _SHOP_OPEN_S:
            self._has_shop = True
            return self.next_path("shop")
        due_m = 0.5 + self._street_pictures * _SPACING_M
        if self._street_pictures < _MOST_STREET_PICTURES and view.walked_m > due_m:
            self._street_pictures += 1
            return self.next_path(f"{view.walked_m:.0f}m")
        return None

    def next_path(self, subject: str) -> Path:
        self._count += 1
        return self._folder / f"{self._count:02d}-{subject}.png"
