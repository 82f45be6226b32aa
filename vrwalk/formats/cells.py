"""What a cell of a table means, however it was typed."""

import math
import re
import unicodedata

_MISSING = re.compile(
    r"|-+|[-+]?(nan(\(ind\))?|inf(inity)?|1\.#\w+)|#?n/?a|null|none|#(num|value|div/0)!"
)
_PLAIN_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.ASCII)
_GROUPED = {
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")


def name_key(name: str) -> str:
    """A heading without its case, width, spaces and punctuation: `Time (s)` equals `time_s`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def parse_number(cell: str, decimal_comma: bool = False) -> float | None:
    """NaN for a cell that is empty or marked as missing, and None for any other text."""
    text = unicodedata.normalize("NFKC", cell).strip().lower().replace("\u2212", "-")
    text = _SPACED_THOUSANDS.sub("", text.removeprefix("'"))
    if _MISSING.fullmatch(text):
        return math.nan
    thousands = "." if decimal_comma else ","
    if _GROUPED[thousands].fullmatch(text):
        text = text.replace(thousands, "")
    if decimal_comma:
        text = text.replace(",", ".")
    if not _PLAIN_NUMBER.fullmatch(text):
        return None
    return value if math.isfinite(value := float(text)) else math.nan


def is_number(cell: str) -> bool:
    """Whether the cell holds a value, with either decimal mark."""
    values = (parse_number(cell, decimal_comma) for decimal_comma in (False, True))
    return any(value is not None and not math.isnan(value) for value in values)


def uses_decimal_comma(cells: list[str]) -> bool:
    """A cell such as 1,234 could be either, so the other cells decide."""
    commas = [cell for cell in cells if re.fullmatch(r"[-+−]?[\d. ]*,\d+([eE][-+]?\d+)?", cell)]
    points = [cell for cell in cells if re.fullmatch(r"[-+−]?[\d, ]*\.\d+([eE][-+]?\d+)?", cell)]
    sure_commas = sum(not _GROUPED[","].fullmatch(cell) for cell in commas)
    sure_points = sum(not _GROUPED["."].fullmatch(cell) for cell in points)
    return (sure_commas, len(commas)) > (sure_points, len(points))
