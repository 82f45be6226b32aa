"""The events of a walk that a therapist would write down."""

from collections.abc import Iterable
from typing import Any

import msgspec

from vrwalk.console.japanese import in_both
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.stops import text_of_stop

LOGGED_KINDS = frozenset(
    {"started", "paused", "resumed", "protective_stop", "note", "rating", "overground"}
    | {"speed_limit", "support", "skip", "arrived", "notice", "pulse_lost", "belt_not_stopped"}
    | {"belt_speed"}
)


class LogLine(msgspec.Struct, frozen=True):
    """An event, timed from Start, or null before it. A stop or a notice has a `why`."""

    elapsed_s: float | None
    kind: str
    detail: str
    data: dict[str, Any]
    why: Phrase | None


def log_lines(events: Iterable[Event]) -> list[LogLine]:
    lines, started_s = [], None
    for event in events:
        if event.kind == "started":
            started_s = event.time_s
        if event.kind in LOGGED_KINDS:
            elapsed_s = None if started_s is None else event.time_s - started_s
            stop = text_of_stop(event) if event.kind == "protective_stop" else None
            why = in_both(event.detail) if event.kind == "notice" else stop and stop.why
            lines.append(LogLine(elapsed_s, event.kind, event.detail, event.data, why))
    return lines
