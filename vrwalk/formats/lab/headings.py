"""Recognises force plate columns under the many names that labs give them."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from vrwalk.formats.units import split_unit
from vrwalk.values.signals import Foot

Quantity = Literal["force", "point", "moment"]

# In order of precedence: `ground_force_px` is a point, and `ground_torque_vx` a moment.
_WORDS: dict[Quantity, set[str]] = {
    "point": {"p", "c", "cp", "cop", "point", "pressure"},
    "moment": {"m", "t", "mom", "moment", "torque", "grm"},
    "force": {"v", "f", "for", "force", "grf"},
}
_QUANTITY_WORDS = {word for words in _WORDS.values() for word in words}
_FILLERS = {"ground", "reaction", "foot", "plate", "fp", "free", "centre", "center", "of"}
_FILLERS |= {"vertical", "lateral", "fore", "aft", "mediolateral", "anteroposterior", "ml", "ap"}
_FEET: dict[str, Foot] = {"l": "left", "left": "left", "r": "right", "right": "right"}
_RUN_TOGETHER = re.compile(
    rf"({'|'.join(_FEET)})?({'|'.join(sorted(_QUANTITY_WORDS))})?([xyz])?({'|'.join(_FEET)})?"
)


@dataclass(frozen=True)
class PlateHeading:
    plate: tuple[str, ...]  # what is left of the name, which tells one plate from another
    quantity: Quantity
    axis: int
    unit: str

    @property
    def foot(self) -> Foot | None:
        return next((_FEET[word] for word in self.plate if word in _FEET), None)


@lru_cache(maxsize=4096)
def parse_heading(heading: str) -> PlateHeading | None:
    name, unit = split_unit(heading, "force", "length", "moment")
    name = split_unit(name, "force", "length", "moment")[0].lower()  # a row of units overrules it
    # OpenSim's C3D converter numbers the axes: f1_1, p1_2, m2_3.
    name = re.sub(r"^([fpm]\d+)_([123])$", lambda m: f"{m[1]}_{'xyz'[int(m[2]) - 1]}", name)
    words = [part for word in re.findall(r"[^\W\d_]+|\d+", name) for part in _separate(word)]
    axes = [index for index, word in enumerate(words) if word in ("x", "y", "z")]
    if not axes:
        return None
    axis = "xyz".index(words.pop(axes[-1]))
    quantity = next((kind for kind, known in _WORDS.items() if known.intersection(words)), None)
    if quantity is None:
        return None
    plate = tuple(_FEET.get(word, word) for word in words if word not in _QUANTITY_WORDS | _FILLERS)
    return PlateHeading(plate, quantity, axis, unit)


def names_forces(headings: list[str]) -> bool:
    parsed = filter(None, map(parse_heading, headings))
    return len({heading.axis for heading in parsed if heading.quantity == "force"}) > 1


def _separate(word: str) -> list[str]:
    match = _RUN_TOGETHER.fullmatch(word)
    return [part for part in match.groups() if part] if match else [word]
