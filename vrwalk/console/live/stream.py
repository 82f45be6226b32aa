"""A walk's steps, speed and events, as lines of JSON for the scripts that listen to it."""

import asyncio
import math
from collections import deque
from collections.abc import AsyncIterator, Callable
from itertools import count
from typing import Any

import msgspec

from vrwalk.values.event import Event
from vrwalk.values.status import Tick

_SPEED_EVERY_S = 0.05
_KEPT_LINES = 2000  # over a minute
_SEND_EVERY_S = 0.02


class Stream:
    """The walk's thread only appends, so no listener, however slow, can hold it up."""

    def __init__(self) -> None:
        self._lines: deque[tuple[int, dict[str, Any]]] = deque(maxlen=_KEPT_LINES)
        self._numbers = count()
        self._speed_due_s = 0.0

    def add_tick(self, tick: Tick) -> None:
        for step in tick.steps:
            self._add("step", msgspec.structs.asdict(step))
        status, walker = tick.status, tick.status.walker
        if status.time_s >= self._speed_due_s:
            self._speed_due_s = (math.floor(status.time_s / _SPEED_EVERY_S) + 1) * _SPEED_EVERY_S
            speed = {
                "time_s": status.time_s,
                "mode": status.mode,
                "belt_speed_m_s": status.belt_speed_m_s,
                "belt_distance_m": status.belt_distance_m,
                "speed_m_s": walker and walker.speed_m_s,
                "position_m": walker and walker.position_m,
            }
            self._add("speed", speed)

    def add_event(self, event: Event) -> None:
        self._add("event", msgspec.structs.asdict(event))

    def listen(self, is_open: Callable[[], bool]) -> AsyncIterator[bytes]:
        """From now until the walk is closed."""
        return self._lines_from(self._lines[-1][0] + 1 if self._lines else 0, is_open)

    async def _lines_from(self, due: int, is_open: Callable[[], bool]) -> AsyncIterator[bytes]:
        encoder, going_on = msgspec.json.Encoder(), True
        while going_on:
            await asyncio.sleep(_SEND_EVERY_S)
            going_on = is_open()
            if not self._lines or self._lines[-1][0] < due:
                continue
            kept = list(self._lines)  # in one step, which is atomic
            if (lost := kept[0][0] - due) > 0:
                yield encoder.encode_lines([{"type": "gap", "lines": lost}])
            yield encoder.encode_lines([line for _, line in kept[max(-lost, 0) :]])
            due = kept[-1][0] + 1

    def _add(self, kind: str, fields: dict[str, Any]) -> None:
        self._lines.append((next(self._numbers), {"type": kind, **fields}))
