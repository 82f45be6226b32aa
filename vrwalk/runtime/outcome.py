"""How a walk went, in brief."""

from dataclasses import dataclass, field
from pathlib import Path

from vrwalk.session.results import Results
from vrwalk.values.event import Event
from vrwalk.values.status import Tick

_WALKING_M_S = 0.1


@dataclass
class Totals:
    started_s: float | None = None
    duration_s: float = 0.0
    distance_m: float = 0.0
    walking_s: float = 0.0
    steps: int = 0
    purchases: int = 0
    arrived: bool = False
    stops: list[Event] = field(default_factory=list)

    @property
    def walking_speed_m_s(self) -> float:
        """Of the belt, while it moved."""
        return self.distance_m / self.walking_s if self.walking_s else 0.0

    def add_tick(self, tick: Tick) -> None:
        if self.started_s is None:
            return
        status = tick.status
        duration_s = status.time_s - self.started_s
        if status.belt_speed_m_s > _WALKING_M_S:
            self.walking_s += duration_s - self.duration_s
        self.duration_s, self.distance_m = duration_s, status.belt_distance_m
        self.steps += len(tick.steps)

    def add_event(self, event: Event) -> None:
        match event.kind:
            case "started":
                self.started_s = event.time_s
            case "arrived":
                self.arrived = True
            case "purchase":
                self.purchases += 1
            case "undo":
                self.purchases -= 1
            case "protective_stop":
                self.stops.append(event)


@dataclass(frozen=True)
class WalkOutcome:
    folder: Path
    totals: Totals
    results: Results
    ended_because: str
    failure: (
        str | None
    )  # of the software, the disk or the belt; a stop caused by the walker is not one
