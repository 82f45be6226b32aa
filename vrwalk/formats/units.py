"""Parses the unit in a column heading, however it is spelt."""

import math
import re
import unicodedata
from itertools import product
from pathlib import Path
from typing import Literal

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.values.signals import GRAVITY_M_S2

Quantity = Literal["time", "length", "speed", "force", "moment", "acceleration", "rotation"]

_BRACKETED = re.compile(r"(.*?)\s*[(\[{<]([^()\[\]{}<>]*)[)\]}>]\s*(\d*)")
_WORD_START = re.compile(r"(?<=[\W_])(?=[^\W_]|[°%])|(?<=[a-z\d])(?=[A-Z])")
_LONGEST_UNIT = 32


def _by_spelling(sizes: dict[str, float]) -> dict[str, float]:
    """Each key lists spellings, of which the long ones may be plural."""
    return {
        word + ending: size
        for words, size in sizes.items()
        for word in words.split()
        for ending in (("", "s") if len(word) > 2 else ("",))
    }


def _per(above: dict[str, float], below: dict[str, float]) -> dict[str, float]:
    """Without punctuation, m/s and m_s are `ms`, and m·s⁻¹ is `ms1`."""
    return {
        form.format(top, bottom): size / span
        for (top, size), (bottom, span) in product(above.items(), below.items())
        for form in ("{}{}", "{}{}1", "{}per{}", "{}p{}")
    }


_SPANS = _by_spelling({"s sec second 秒": 1.0, "min minute 分": 60.0, "h hr hour 時": 3600.0})
_TIMES = _SPANS | _by_spelling(
    {
        "ms msec milli millisec millisecond ミリ秒": 1e-3,
        "us usec micro microsec microsecond": 1e-6,
        "ns nsec nano nanosec nanosecond": 1e-9,
    }
)
_LENGTHS = _by_spelling(
    {
        "m metre meter": 1.0,
        "cm centimetre centimeter": 0.01,
        "mm millimetre millimeter": 0.001,
        "in inch inches": 0.0254,
        "ft feet": 0.3048,
    }
)
_DISTANCES = _LENGTHS | _by_spelling({"km kilometre kilometer": 1000.0, "mi mile": 1609.344})
_FORCES = _by_spelling(
    {"n newton": 1.0, "kn kilonewton": 1e3, "lb lbs lbf pound": 4.4482216, "kg kgf": 9.80665}
)
_ANGLES = _by_spelling(
    {"rad radian": 1.0, "d deg degree 度": math.pi / 180, "md mdeg": math.pi / 180e3}
)
_SQUARED = dict.fromkeys(("s2", "ss", "sec2", "second2", "secondsquared", "spers"), 1.0)
_IN_SI: dict[Quantity, dict[str, float]] = {
    "time": _TIMES,
    "length": _LENGTHS,
    "speed": _per(_DISTANCES, _SPANS) | {"mph": 0.44704, "kph": 1 / 3.6, "fps": 0.3048},
    "force": _FORCES,
    "moment": {
        name: newtons * metres
        for (force, newtons), (length, metres) in product(_FORCES.items(), _LENGTHS.items())
        for name in (length + force, force + length)
    },
    "acceleration": _per(_LENGTHS, _SQUARED) | {"g": GRAVITY_M_S2, "mg": GRAVITY_M_S2 / 1000},
    "rotation": _per(_ANGLES, _SPANS) | {"rpm": math.tau / 60},
}
_EXAMPLES: dict[Quantity, str] = {
    "time": "s or ms",
    "length": "m or mm",
    "speed": "m/s, km/h or mph",
    "force": "N",
    "moment": "N.m",
    "acceleration": "m/s^2 or g",
    "rotation": "deg/s or rad/s",
}
# Recognised as units even without brackets, so that they are refused and not read as a name.
_UNCONVERTIBLE = _by_spelling({"v mv volt bw pctbw nkg nmkg lsb count frame sample tick knot": 0.0})


def _key(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit).casefold()
    return name_key(text.replace("μ", "u").replace("°", "deg").replace("%", "pct"))


def split_unit(heading: str, *quantities: Quantity) -> tuple[str, str]:
    """A heading's name, and its unit as spelt: in brackets or, for these quantities, at its end.

    `Gyro X (deg/s)`, `speed_km_h`, `SpeedMph` and `time in ms` all have one.
    """
    heading = unicodedata.normalize("NFKC", heading).strip() if quantities else heading
    if match := _BRACKETED.fullmatch(heading):
        return match[1] + match[3], match[2].strip()
    for start in _WORD_START.finditer(heading, max(len(heading) - _LONGEST_UNIT, 0)):
        key = _key(unit := heading[start.start() :])
        if any(key in _IN_SI[quantity] or key in _UNCONVERTIBLE for quantity in quantities):
            return re.sub(r"([\W_]+in)?[\W_]*$", "", heading[: start.start()]), unit
    return heading, ""


def size_in_si(unit: str, quantity: Quantity) -> float | None:
    """None if it is no unit of that quantity."""
    return _IN_SI[quantity].get(_key(unit))


def stated_size(path: Path, heading: str, unit: str, quantity: Quantity) -> float | None:
    """None where no unit is stated. One that cannot be converted is refused."""
    if not _key(unit):
        return None
    if (size := size_in_si(unit, quantity)) is None:
        raise InputError(
            f"{path}: {heading!r} is in {unit!r}, which cannot be read as a unit of {quantity}; "
            f"convert that column to {_EXAMPLES[quantity]}, and say so in its heading."
        )
    return size
