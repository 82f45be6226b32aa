"""Renders a page as one HTML file that needs no other, no script and no network."""

import base64
import io
from functools import cache
from typing import Any

import jinja2
from matplotlib.figure import Figure
from PIL.Image import Image

from vrwalk.display.font import font_path
from vrwalk.report import charts, style
from vrwalk.report.page import Page
from vrwalk.report.paper import MM_PER_INCH
from vrwalk.report.take_home import CARD_PLACES, TakeHomeSheet


def report_html(page: Page, draw: charts.Charts, described: str) -> str:
    picture = io.BytesIO()
    with style.house_style():
        figure = Figure((charts.WIDTH_MM / MM_PER_INCH, charts.HEIGHT_MM / MM_PER_INCH))
        draw(figure, 0, 0)
        figure.savefig(picture, format="svg", metadata={"Date": None})
    return _render("report.html", page=page, charts=_base64(picture), charts_text=described)


def sheet_html(sheet: TakeHomeSheet) -> str:
    pictures = {"picture": _png(sheet.picture), "journey": sheet.journey and _png(sheet.journey)}
    return _render("take_home.html", page=sheet, card_places=CARD_PLACES, **pictures)


def _png(picture: Image) -> str:
    file = io.BytesIO()
    picture.save(file, "png")
    return _base64(file)


def _render(name: str, **fields: Any) -> str:
    template = _templates().get_template(name)
    letters = template.render(style=style, font="", **fields)
    return template.render(style=style, font=_font_for(letters), **fields)


@cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("vrwalk.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def _font_for(letters: str) -> str:
    """Only the glyphs in use, so that the page looks the same on a machine with no Japanese."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    file = io.BytesIO()
    with TTFont(font_path(), recalcTimestamp=False) as font:
        subsetter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
        subsetter.populate(text=letters)
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(file)
    return _base64(file)


def _base64(file: io.BytesIO) -> str:
    return base64.b64encode(file.getvalue()).decode("ascii")
