"""Puts a phase's questions one after another, and keeps every rating of the walk."""

from collections import deque
from collections.abc import Iterable

from vrwalk.session.phase import Scale
from vrwalk.session.ratings import Asking
from vrwalk.session.results import Rating
from vrwalk.values.event import Event


class Interview:
    def __init__(self, pace_s: float) -> None:
        self.ratings: list[Rating] = []
        self.asking: Asking | None = None
        self.about_phase: int | None = None
        self._pace_s = pace_s
        self._waiting: deque[Scale] = deque()

    @property
    def busy(self) -> bool:
        return self.asking is not None or bool(self._waiting)

    def plan(self, scales: Iterable[Scale]) -> None:
        self._waiting.extend(scales)

    def advance(self, time_s: float, elapsed_s: float) -> list[Event]:
        if self.asking is None:
            if self._waiting:
                self.asking = Asking(self._waiting.popleft(), self._pace_s)
            return []
        self.asking.advance(elapsed_s)
        return self._close(time_s) if self.asking.over else []

    def rate(self, time_s: float, scale: Scale, value: int) -> list[Event]:
        """The therapist's entry, which the walker is then not asked for as well."""
        if self.asking and self.asking.scale == scale:
            self.asking = None
        elif scale in self._waiting:
            self._waiting.remove(scale)
        return [self._keep(Rating(time_s, scale, value, True, self.about_phase))]

    def abandon(self, time_s: float) -> list[Event]:
        self._waiting.clear()
        return self._close(time_s)

    def _close(self, time_s: float) -> list[Event]:
        asked, self.asking = self.asking, None
        if asked is None:
            return []
        return [self._keep(Rating(time_s, asked.scale, asked.answer, False, self.about_phase))]

    def _keep(self, rating: Rating) -> Event:
        self.ratings.append(rating)
        said = "not answered" if rating.value is None else f"{rating.value} of 10"
        by = "therapist" if rating.by_therapist else "walker"
        data = {"scale": rating.scale, "value": rating.value, "by": by, "phase": rating.phase}
        return Event(rating.time_s, "rating", f"{rating.scale}: {said}", data)
