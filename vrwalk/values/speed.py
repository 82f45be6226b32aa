"""Speeds as therapists read them. Everything that is stored or computed is in m/s."""

from typing import Literal

ShownUnit = Literal["m/s", "km/h"]

_PER_M_S: dict[ShownUnit, float] = {"m/s": 1.0, "km/h": 3.6}
_DIGITS: dict[ShownUnit, int] = {"m/s": 2, "km/h": 1}


def in_unit(speed_m_s: float, unit: ShownUnit) -> float:
    return speed_m_s * _PER_M_S[unit]


def speed_pattern(unit: ShownUnit, sign: str = "") -> str:
    return f"{{:{sign}z.{_DIGITS[unit]}f}}"


def speed_text(speed_m_s: float, unit: ShownUnit) -> str:
    return f"{speed_pattern(unit).format(in_unit(speed_m_s, unit))} {unit}"
