"""An A4 sheet to write on, in millimetres from its top left corner."""

import io

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, FancyBboxPatch
from matplotlib.transforms import Affine2D
from PIL.Image import Image

from vrwalk import __version__
from vrwalk.report.style import INK, PAPER, RULE, printable, width_em

WIDTH_MM, HEIGHT_MM = 210.0, 297.0
MM_PER_INCH = 25.4
_MM_PER_POINT = MM_PER_INCH / 72


class Paper:
    """To be used inside `house_style`."""

    def __init__(self) -> None:
        self.figure = Figure((WIDTH_MM / MM_PER_INCH, HEIGHT_MM / MM_PER_INCH))
        to_inches = Affine2D().translate(0, -HEIGHT_MM).scale(1 / MM_PER_INCH, -1 / MM_PER_INCH)
        self._place = to_inches + self.figure.dpi_scale_trans

    def write(
        self, x: float, y: float, text: str, points: float, colour: str = INK, align: str = "left"
    ) -> float:
        """On the baseline `y`. Gives the text's width."""
        text = printable(text)
        self.figure.text(x, y, text, size=points, c=colour, ha=align, transform=self._place)
        return width_em(text) * points * _MM_PER_POINT

    def rule(
        self, x: float, y: float, width: float, colour: str = RULE, points: float = 0.5
    ) -> None:
        line = Line2D([x, x + width], [y, y], c=colour, lw=points, transform=self._place)
        self.figure.add_artist(line)

    def box(self, x: float, y: float, size: tuple[float, float], radius: float = 1.5) -> None:
        corners = f"round,pad=0,rounding_size={radius}"
        patch = FancyBboxPatch((x, y), *size, corners, fc=PAPER, lw=0, transform=self._place)
        self.figure.add_artist(patch)

    def picture(self, x: float, y: float, size: tuple[float, float], picture: Image) -> None:
        left, bottom = x / WIDTH_MM, 1 - (y + size[1]) / HEIGHT_MM
        axes = self.figure.add_axes((left, bottom, size[0] / WIDTH_MM, size[1] / HEIGHT_MM))
        axes.imshow(picture, interpolation="none")
        axes.set_axis_off()

    def ring(self, x: float, y: float, radius: float, colour: str) -> None:
        self.figure.add_artist(Circle((x, y), radius, fill=False, ec=colour, transform=self._place))

    def pdf(self, title: str) -> bytes:
        file = io.BytesIO()
        about = {"Title": title, "Creator": f"vrwalk {__version__}", "CreationDate": None}
        self.figure.savefig(file, format="pdf", metadata=about)
        return file.getvalue()
