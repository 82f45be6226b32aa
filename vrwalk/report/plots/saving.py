"""A figure that is written when it has been drawn."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from vrwalk.errors import InputError
from vrwalk.report.style import house_style


@contextlib.contextmanager
def panels(
    path: Path, rows: int, columns: int, panel_in: tuple[float, float], share_x: bool = False
) -> Iterator[list[Axes]]:
    """Writes a PNG to look at and a PDF for a paper; panels left empty are taken out."""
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
