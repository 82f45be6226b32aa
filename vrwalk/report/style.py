"""One look for every page and plot, and saving a plot."""

import contextlib
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from vrwalk.display.font import font_path
from vrwalk.errors import InputError

INK, MUTED, RULE, PAPER = "#1c2430", "#556070", "#cfd5dd", "#f2f5f8"
ACCENT, WARNING = "#1f4e79", "#b3261e"
# Apart in lightness too, for a grey printer and for colour-blind readers.
FOOT_COLOURS = {"left": "#1f4e79", "right": "#e08a1e"}
SERIES_COLOURS = ("#1f4e79", "#e08a1e", "#009e73", "#cc79a7", "#56b4e9", "#7a5c1e", "#555555")
FAMILIES = ("IPAexGothic", "DejaVu Sans")

_MISSING_GLYPH = "〓"
_SETTINGS: dict[Any, Any] = {
    "font.family": list(FAMILIES),
    "font.size": 9,
    "text.parse_math": False,  # a name such as $x$ is not a formula
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": f"cycler(color={list(SERIES_COLOURS)})",
    "grid.color": RULE,
    "grid.linewidth": 0.4,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # embedded as TrueType, so that the text can be searched and copied
    "svg.hashsalt": "vrwalk",
}
# Matplotlib's settings are global, and the console writes reports from several threads.
_LOCK = threading.RLock()


@contextlib.contextmanager
def house_style() -> Iterator[None]:
    """Figures must be both made and saved inside this. The user's matplotlibrc is set aside."""
    with _LOCK, mpl.rc_context():
        _advances_em()
        mpl.rcdefaults()
        mpl.rcParams.update(_SETTINGS)
        yield


def one_line(text: str) -> str:
    """Without line breaks, controls or the marks that change the direction of writing."""
    letters = unicodedata.normalize("NFC", " ".join(text.split()))
    return "".join(c for c in letters if unicodedata.category(c) not in ("Cc", "Cf", "Cs"))


def printable(text: str) -> str:
    """Replaces each character that neither font has with the missing-glyph mark."""
    known = _advances_em()
    letters = (c for c in one_line(text) if ord(c) in known or unicodedata.category(c) != "Mn")
    return "".join(c if ord(c) in known else _MISSING_GLYPH for c in letters)


def width_em(text: str) -> float:
    advances = _advances_em()
    return sum(advances.get(ord(character), 1.0) for character in text)


@cache
def _advances_em() -> dict[int, float]:
    from fontTools.ttLib import TTFont

    font_manager.fontManager.addfont(font_path())
    advances: dict[int, float] = {}
    for file in (Path(mpl.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"), font_path()):
        with TTFont(file, lazy=True) as font:
            metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
            advances |= {code: metrics[name][0] / em for code, name in font.getBestCmap().items()}
    return advances


@contextlib.contextmanager
def panels(
    path: Path, rows: int, columns: int, panel_in: tuple[float, float], share_x: bool = False
) -> Iterator[list[Axes]]:
    """Gives a grid of axes, and saves it on exit as PNG and PDF. Empty panels are removed."""
    with house_style():
        figure = Figure((columns * panel_in[0], rows * panel_in[1]), layout="constrained")
        grid = list(figure.subplots(rows, columns, squeeze=False, sharex=share_x).flat)
        yield grid
        for axes in grid:
            if not axes.has_data():
                axes.remove()
        try:
            figure.savefig(path.with_suffix(".png"), dpi=130)
            figure.savefig(path.with_suffix(".pdf"))
        except OSError as error:
            raise InputError(
                f"{error.filename} cannot be written ({error.strerror}): close it, or choose "
                "another folder with --out."
            ) from error
