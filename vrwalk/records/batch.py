"""A moment's worth of a walk, gathered to be written in one transaction."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from vrwalk.values.event import Event
from vrwalk.values.signals import Floats, Markers
from vrwalk.values.status import Tick
from vrwalk.values.walker import Step


@dataclass
class Batch:
    forces: list[Floats] = field(default_factory=list)
    tracked_speeds_m_s: list[float] = field(default_factory=list)  # one for each of `forces`
    markers: list[Markers] = field(default_factory=list)
    belt: list[tuple[float, ...]] = field(default_factory=list)
    commands: list[tuple[float, ...]] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    about: dict[str, Any] = field(default_factory=dict)

    def add(self, tick: Tick, scene_distance_m: float) -> None:
        status, walker = tick.status, tick.status.walker
        if len(tick.samples.forces):
            self.forces.append(tick.samples.forces)
            self.tracked_speeds_m_s.append(tick.tracked_belt_speed_m_s)
        if tick.samples.markers is not None and len(tick.samples.markers.times_s):
            self.markers.append(tick.samples.markers)
            self.about["marker_names"] = tick.samples.markers.names
        self.belt.append(
            (
                status.time_s,
                status.belt_speed_m_s,
                scene_distance_m,
                status.belt_distance_m,
                walker.position_m if walker else np.nan,
                walker.speed_m_s if walker else np.nan,
            )
        )
        if command := tick.command:
            self.commands.append((status.time_s, command.speed_m_s, command.acceleration_m_s2))
        self.steps += tick.steps

    def streams(self) -> dict[str, Floats]:
        """The rows of each stream that has any."""
        streams = {"belt": np.array(self.belt), "commands": np.array(self.commands)}
        if self.forces:
            speeds = np.repeat(self.tracked_speeds_m_s, [len(block) for block in self.forces])
            streams["forces"] = np.column_stack([np.concatenate(self.forces), speeds])
        if self.markers:
            times_s = np.concatenate([frames.times_s for frames in self.markers])
            positions_m = np.concatenate([frames.positions_m for frames in self.markers])
            streams["markers"] = np.column_stack([times_s, positions_m.reshape(len(times_s), -1)])
        return {name: rows for name, rows in streams.items() if len(rows)}
