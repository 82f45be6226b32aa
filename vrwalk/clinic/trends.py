"""A person's walking over the weeks: all of it together, and speeds among like walks."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from datetime import date
from typing import Literal

import msgspec

from vrwalk.clinic.walks import WalkEntry
from vrwalk.values.history import History

# Over ground at ages 70 to 89 (Kwon et al. 2009), where 0.03 to 0.05 m/s is minimal.
MINIMAL_CHANGE_M_S = 0.03
SUBSTANTIAL_CHANGE_M_S = 0.08

_LEAST_WALK_M = 1.0
_REMEMBERED_WALKS = 12  # a month's, after which nobody would speak of the last time


class SpeedChange(msgspec.Struct, frozen=True):
    """From the first self-paced speed of a series to its latest."""

    first_m_s: float
    latest_m_s: float
    change_m_s: float
    size: Literal["none", "minimal", "substantial"]


class Trend(msgspec.Struct, frozen=True):
    """The measured walks of one series, oldest first."""

    series: str
    walks: list[WalkEntry]
    change: SpeedChange | None


class VisitDay(msgspec.Struct, frozen=True):
    day: date
    walks: int
    duration_s: float
    distance_m: float


class Overview(msgspec.Struct, frozen=True):
    """All their walking, whatever its protocol, street or rig. Days are oldest first."""

    visits: int  # days on which they walked
    walks: int
    duration_s: float
    distance_m: float
    days: list[VisitDay]
    simulated: bool


def walked(newest_first: list[WalkEntry]) -> list[WalkEntry]:
    """Oldest first. Practice with the simulator counts only until they have really walked."""
    walks = [w for w in newest_first[::-1] if w.figures and w.figures.distance_m >= _LEAST_WALK_M]
    return [walk for walk in walks if not walk.simulated] or walks


def history(newest_first: Sequence[WalkEntry], simulated: bool) -> History:
    """Real walks and practice with the simulator are remembered apart."""
    alike = [walk for walk in newest_first if walk.simulated == simulated]
    distances_m = [walk.figures.distance_m for walk in walked(alike) if walk.figures]
    bought = (good for walk in alike[:_REMEMBERED_WALKS] for good in walk.bought)
    return History(len(distances_m), sum(distances_m), tuple(dict.fromkeys(bought)))


def overview(newest_first: list[WalkEntry]) -> Overview:
    walks, by_day = walked(newest_first), defaultdict(list)
    for walk in walks:
        if walk.figures:
            by_day[walk.started_at.date()].append(walk.figures)
    days = [
        VisitDay(day, len(own), sum(f.duration_s for f in own), sum(f.distance_m for f in own))
        for day, own in by_day.items()
    ]
    return Overview(
        len(days),
        len(walks),
        sum(day.duration_s for day in days),
        sum(day.distance_m for day in days),
        days,
        any(walk.simulated for walk in walks),
    )


def trends(newest_first: list[WalkEntry]) -> list[Trend]:
    """The series walked most recently comes first."""
    measured = [entry for entry in newest_first if entry.figures]
    joined = _joined_over_streets([entry for entry in measured if not entry.series_spans_streets])
    series: dict[str, list[WalkEntry]] = {}
    for entry in measured:
        series.setdefault(joined.get(entry.series, entry.series), []).append(entry)
    return [Trend(key, walks[::-1], _change(walks[::-1])) for key, walks in series.items()]


def _joined_over_streets(newest_first: list[WalkEntry]) -> dict[str, str]:
    """For walks whose series tells streets apart: the one series that each is to be counted in.

    Two series on one street differ in something that a set-up does not show, so none is joined.
    """
    alike: dict[Hashable, dict[str, str]] = defaultdict(dict)
    for walk in newest_first:
        setup, support = walk.setup, walk.figures and walk.figures.body_weight_support
        rest = (setup.protocol, setup.rig, setup.estimator, setup.optic_flow_gain, support)
        alike[*rest, walk.simulated and setup.walker].setdefault(walk.series, setup.street)
    return {
        series: next(iter(streets))
        for streets in alike.values()
        if len(set(streets.values())) == len(streets)
        for series in streets
    }


def _change(walks: list[WalkEntry]) -> SpeedChange | None:
    # Rounded as they are shown, so that the verdict agrees with the figures beside it.
    speeds = [
        round(speed, 2) for w in walks if w.figures and (speed := w.figures.self_paced_speed_m_s)
    ]
    if len(speeds) < 2:
        return None
    first, latest = speeds[0], speeds[-1]
    change = round(latest - first, 2)
    if abs(change) >= SUBSTANTIAL_CHANGE_M_S:
        return SpeedChange(first, latest, change, "substantial")
    return SpeedChange(
        first, latest, change, "minimal" if abs(change) >= MINIMAL_CHANGE_M_S else "none"
    )
