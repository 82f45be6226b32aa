"""Finds the foot and pelvis markers among a lab's own names, and keeps their last few seconds."""

import re
from bisect import bisect_right
from math import isfinite
from typing import NamedTuple

from vrwalk.errors import InputError
from vrwalk.gait.settings import MarkerNames
from vrwalk.values.signals import Floats, Foot

# Best first.
_HEELS = ("hee", "heel", "cal", "calc", "calcaneus", "fcc", "ca", "hl")
_TOES = ("toe", "mt2", "fm2", "smh", "mt1", "fm1", "fmh", "met1", "toemed", "toetip", "mt5", "fm5")
_PELVIS = re.compile(r"(l|r|left|right)(asis?|psis?|ias|ips)|v?sac(r|ral|rum)?|pelvis")

Point = tuple[float, float, float]

_KEPT_S = 4.0
_OLDEST_S = 0.05  # a frame older than this says nothing about now
_FASTEST_M_S = 12.0  # a foot is slower; a marker that jumps has been mislabelled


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


class MarkerHistory:
    """The last few seconds of one marker, and whether it is valid."""

    def __init__(self) -> None:
        self._times_s: list[float] = []
        self._points: list[Point | None] = []

    def add(self, times_s: Floats, positions_m: Floats) -> None:
        if not len(times_s):
            return
        old = bisect_right(self._times_s, times_s[0] - _KEPT_S)
        del self._times_s[:old], self._points[:old]
        self._times_s += times_s.tolist()
        self._points += [
            (x, y, z) if isfinite(x + y + z) and (x or y or z) else None
            for x, y, z in positions_m.tolist()
        ]

    def at(self, time_s: float, now_s: float, moving: bool) -> Point | None:
        """None if it is lost. `moving` says that a marker which stands still must be frozen."""
        known = bisect_right(self._times_s, now_s)
        late = min(bisect_right(self._times_s, time_s), known - 1)
        if late < 1:
            return None
        early_s, late_s = self._times_s[late - 1 : late + 1]
        before, after = self._points[late - 1 : late + 1]
        if not (before and after) or (moving and before == after):
            return None
        if not early_s < late_s < early_s + 2 * _OLDEST_S or time_s > late_s + _OLDEST_S:
            return None
        if abs(after[1] - before[1]) > _FASTEST_M_S * (late_s - early_s):
            return None
        share = (time_s - early_s) / (late_s - early_s)
        x, y, z = (a + share * (b - a) for a, b in zip(before, after, strict=True))
        return x, y, z

    def between(self, start_s: float, end_s: float) -> list[tuple[float, Point]]:
        """The frames in which it was seen."""
        span = slice(bisect_right(self._times_s, start_s), bisect_right(self._times_s, end_s))
        frames = zip(self._times_s[span], self._points[span], strict=True)
        return [(time_s, point) for time_s, point in frames if point]
