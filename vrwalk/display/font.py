"""The Japanese typeface, and what it cannot write."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from vrwalk.errors import VrwalkError
from vrwalk.market.street import Street


@cache
def font_path() -> Path:
    """IPAex Gothic. Its package is only located, as importing it would load matplotlib."""
    spec = find_spec("matplotlib_fontja")
    if spec is None or spec.origin is None:
        raise VrwalkError("The Japanese font is missing: run `pip install matplotlib-fontja`.")
    return Path(spec.origin).parent / "fonts" / "ipaexg.ttf"


@cache
def _code_points() -> frozenset[int]:
    with TTFont(font_path(), lazy=True) as font:
        return frozenset(font.getBestCmap())


def missing_glyphs(text: str) -> str:
    """The characters of `text` that the font lacks, each once."""
    known = _code_points()
    return "".join(dict.fromkeys(c for c in text if ord(c) not in known and not c.isspace()))


def unwritable_signs(street: Street) -> list[str]:
    """A note for the user about each."""
    names = [street.name, street.station_name, *(s.name for s in street.shops + street.stretches)]
    return [
        f"The font has no {' '.join(missing)}, so the name '{text}' will have gaps: write it "
        "with other characters."
        for name in names
        for text in (name.ja, name.en)
        if (missing := missing_glyphs(text))
    ]
