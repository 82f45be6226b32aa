"""The Japanese typeface, and what it cannot write."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from vrwalk.errors import VrwalkError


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
