"""The last few seconds of running totals, from which a mean over any step can be taken."""

from bisect import bisect_left

_KEPT_FRAMES = 600


class Trail:
    def __init__(self) -> None:
        self._rows: list[tuple[float, ...]] = []

    def add(self, row: tuple[float, ...]) -> None:
        """A time, then the totals at that time."""
        rows = self._rows
        rows.append(row)
        if len(rows) > 2 * _KEPT_FRAMES:
            del rows[:_KEPT_FRAMES]

    def at(self, time_s: float) -> list[float]:
        """The row at that time, or the nearest that is kept."""
        rows = self._rows
        index = bisect_left(rows, (time_s,))
        if index in (0, len(rows)):
            return list(rows[min(index, len(rows) - 1)])
        early, late = rows[index - 1], rows[index]
        share = (time_s - early[0]) / (late[0] - early[0])
        return [a + share * (b - a) for a, b in zip(early, late, strict=True)]

    def rates(self, start_s: float, end_s: float) -> list[float]:
        """How fast each total grew, on average."""
        (start_s, *early), (end_s, *late) = self.at(start_s), self.at(end_s)
        span_s = max(end_s - start_s, 1e-9)
        return [(b - a) / span_s for a, b in zip(early, late, strict=True)]
