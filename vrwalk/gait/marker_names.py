"""Finds the foot and pelvis markers among a lab's own names."""

import re
from typing import NamedTuple

from vrwalk.errors import InputError
from vrwalk.gait.settings import MarkerNames
from vrwalk.values.signals import Foot

# Best first.
_HEELS = ("hee", "heel", "cal", "calc", "calcaneus", "fcc", "ca", "hl")
_TOES = ("toe", "mt2", "fm2", "smh", "mt1", "fm1", "fmh", "met1", "toemed", "toetip", "mt5", "fm5")
_PELVIS = re.compile(r"(l|r|left|right)(asis?|psis?|ias|ips)|v?sac(r|ral|rum)?|pelvis")


class FootMarkers(NamedTuple):
    heel: int
    toe: int | None


def find_foot(names: tuple[str, ...], foot: Foot, chosen: MarkerNames) -> FootMarkers:
    heel_name, toe_name = (
        (chosen.left_heel, chosen.left_toe)
        if foot == "left"
        else (chosen.right_heel, chosen.right_toe)
    )
    heel = _find(names, foot, heel_name, _HEELS)
    if heel is None:
        raise InputError(
            f"No marker has a usual name for the {foot} heel, such as {foot[0].upper()}HEE: "
            f"choose one of {_listed(names)} with --{foot}-heel."
        )
    return FootMarkers(heel, _find(names, foot, toe_name, _TOES))


def find_pelvis(names: tuple[str, ...]) -> list[int]:
    return [index for index, name in enumerate(names) if _PELVIS.fullmatch(_plain(name))]


def _find(names: tuple[str, ...], foot: Foot, chosen: str, usual: tuple[str, ...]) -> int | None:
    if chosen in names and chosen:
        return names.index(chosen)
    plain = [_plain(name) for name in names]
    if chosen:
        if _plain(chosen) not in plain:
            raise InputError(f"No marker is called '{chosen}': choose one of {_listed(names)}.")
        return plain.index(_plain(chosen))
    for part in usual:
        for name in (foot[0] + part, foot + part, part + foot[0], part + foot):
            if name in plain:
                return plain.index(name)
    return None


def _plain(name: str) -> str:
    """Without case, punctuation, or the subject's name that Vicon puts before a colon."""
    return re.sub(r"[\W_]", "", name.rpartition(":")[2]).casefold()


def _listed(names: tuple[str, ...]) -> str:
    return ", ".join(names[:60]) + (", ..." if len(names) > 60 else "")
