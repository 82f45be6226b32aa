"""What a user can say about a recording, in place of what is worked out from its data."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from vrwalk.errors import InputError

METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001}
MAX_BELT_SPEED_M_S = 7.0
MASS_RANGE_KG = (10.0, 300.0)


@dataclass(frozen=True)
class Axis:
    """One of a file's own axes, with a direction."""

    index: int
    sign: int = 1

    def __str__(self) -> str:
        return f"{'+' if self.sign > 0 else '-'}{'XYZ'[self.index]}"


def parse_axis(text: str | None, option: str) -> Axis | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"([-+]?)([xyz])", text.strip().lower().replace("\u2212", "-"))):
        raise InputError(f"{option} cannot be {text!r}: give one of +x, -x, +y, -y, +z, -z.")
    return Axis("xyz".index(match[2]), -1 if match[1] == "-" else 1)


@dataclass(frozen=True)
class ReadOptions:
    markers: Path | None = None
    belt_speed_m_s: float | None = None  # for a file that does not say
    mass_kg: float | None = None
    forward: str | None = None  # in the file's axes, such as "-y"
    up: str | None = None
    left_plate: int | None = None  # from 1, in the file's order
    length_unit: str | None = None  # of the centre of pressure
    belt_file: Path | None = None  # a table of time and belt speed
    channels: Path | None = None  # a table of time and extra signals, such as joint angles
    overground: bool | None = None
    rate_hz: float | None = None  # of a table that has no times

    def __post_init__(self) -> None:
        forward, up = parse_axis(self.forward, "--forward"), parse_axis(self.up, "--up")
        if forward and up and forward.index == up.index:
            raise InputError("--forward and --up name the same axis: change one of them.")
        if self.length_unit is not None and self.length_unit.lower() not in METRES_PER_UNIT:
            raise InputError(f"--units cannot be {self.length_unit!r}: give m, cm or mm.")
        _check_range("--belt-speed", self.belt_speed_m_s, 0, MAX_BELT_SPEED_M_S, "m/s")
        _check_range("--mass", self.mass_kg, *MASS_RANGE_KG, "kg")
        _check_range("--rate", self.rate_hz, 1, 100_000, "samples a second")
        if self.left_plate is not None and self.left_plate < 1:
            raise InputError(f"--left-plate cannot be {self.left_plate}: plates count from 1.")


def _check_range(option: str, value: float | None, low: float, high: float, unit: str) -> None:
    if value is not None and not (math.isfinite(value) and low <= value <= high):
        raise InputError(f"{option} cannot be {value:g}: give {low:g} to {high:g} {unit}.")
