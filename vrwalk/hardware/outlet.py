"""Publishes a walk over Lab Streaming Layer, so that a lab can line up EMG or EEG with it."""

import json
import math
import socket
from collections.abc import Sequence
from typing import Any

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.rig import OutletSettings
from vrwalk.values.event import Event
from vrwalk.values.status import Status
from vrwalk.values.walker import Step

SPEED_CHANNELS = ("time_s", "belt_speed_m_s", "belt_distance_m", "speed_m_s", "position_m")
STEP_CHANNELS = (
    "time_s",
    "right_foot",
    "step_time_s",
    "step_length_m",
    "speed_m_s",
    "position_m",
    "crossover",
)


class Outlet:
    """Three streams. Each sample is stamped with when it happened, not when it was known."""

    def __init__(self, settings: OutletSettings) -> None:
        self._lsl = import_extra("pylsl")
        self._name = settings.name
        self._speed = self._open("speed", "Gait", SPEED_CHANNELS, "double64")
        self._steps = self._open("steps", "Gait", STEP_CHANNELS, "double64")
        self._events = self._open("events", "Markers", ("event",), "string")

    def publish(self, status: Status, steps: Sequence[Step], walk_now_s: float) -> None:
        """`walk_now_s` is the present moment on the walk's clock, which ties that to LSL's."""
        lead_s = self._lsl.local_clock() - walk_now_s
        walker = status.walker
        body = (walker.speed_m_s, walker.position_m) if walker else (math.nan, math.nan)
        self._speed.push_sample(
            [status.time_s, status.belt_speed_m_s, status.belt_distance_m, *body],
            status.time_s + lead_s,
        )
        for step in steps:
            measures = [float(getattr(step, name)) for name in STEP_CHANNELS[2:]]
            row = [step.time_s, float(step.foot == "right"), *measures]
            self._steps.push_sample(row, step.time_s + lead_s)

    def announce(self, event: Event, walk_now_s: float) -> None:
        text = json.dumps({"time_s": event.time_s, "kind": event.kind, "detail": event.detail})
        self._events.push_sample([text], event.time_s + self._lsl.local_clock() - walk_now_s)

    def close(self) -> None:
        del self._speed, self._steps, self._events  # pylsl has no other way to close one

    def _open(self, part: str, kind: str, labels: tuple[str, ...], number_format: str) -> Any:
        name = f"{self._name}-{part}"
        # A fixed source id lets a recorder pick the stream up again in the next walk.
        source_id = f"{name}@{socket.gethostname()}"
        info = self._lsl.StreamInfo(
            name, kind, len(labels), self._lsl.IRREGULAR_RATE, number_format, source_id
        )
        channels = info.desc().append_child("channels")
        for label in labels:
            channels.append_child("channel").append_child_value("label", label)
        return self._lsl.StreamOutlet(info)
