"""Faults that come and go at set times."""

import math
import re
from typing import NamedTuple

from vrwalk.errors import InputError
from vrwalk.hardware.emulators.faults import Fault

_SECONDS = r"(\d+(?:\.\d+)?)"


class Spell(NamedTuple):
    fault: Fault
    from_s: float
    to_s: float


def parse_spell(text: str) -> Spell:
    parts = re.fullmatch(rf"([a-z-]+)(?:@{_SECONDS}(?:-{_SECONDS})?)?", text)
    if parts and parts[1] in set(Fault):
        spell = Spell(Fault(parts[1]), float(parts[2] or 0), float(parts[3] or math.inf))
        if spell.from_s < spell.to_s:
            return spell
    raise InputError(
        f"--fault '{text}' is not understood: write NAME, NAME@FROM or NAME@FROM-TO in seconds, "
        f"with one of {', '.join(Fault)}."
    )


def faults_at(spells: list[Spell], time_s: float) -> set[Fault]:
    return {spell.fault for spell in spells if spell.from_s <= time_s < spell.to_s}
