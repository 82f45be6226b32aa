"""A person's walking speed over the weeks, among walks that can be compared."""

from typing import Literal

import msgspec

from vrwalk.clinic.walks import WalkEntry

# Over ground at ages 70 to 89 (Kwon et al. 2009), where 0.03 to 0.05 m/s is minimal.
MINIMAL_CHANGE_M_S = 0.03
SUBSTANTIAL_CHANGE_M_S = 0.08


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


def trends(newest_first: list[WalkEntry]) -> list[Trend]:
    """The series walked most recently comes first."""
    series: dict[str, list[WalkEntry]] = {}
    for entry in newest_first:
        if entry.figures:
            series.setdefault(entry.series, []).append(entry)
    return [Trend(key, walks[::-1], _change(walks[::-1])) for key, walks in series.items()]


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
