"""A trial as its file holds it, before axes, units and sides are standardised."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from vrwalk.formats.options import Axis
from vrwalk.values.recording import Channel, Doubt
from vrwalk.values.signals import Floats, Foot


@dataclass(frozen=True)
class LabPlate:
    """Each array has a row for each sample, and the file's x, y and z."""

    force_n: Floats
    point: Floats | None = None  # the centre of pressure, or the fixed point that `moment` is about
    moment: Floats | None = None
    foot: Foot | None = None  # where the column names say
    length_unit: str | None = None  # of `point`, where the file says


@dataclass(frozen=True)
class LabMarkers:
    path: Path
    names: tuple[str, ...]
    times_s: Floats
    positions: Floats  # (frame, marker, xyz)
    length_unit: str | None = None


@dataclass
class Trial:
    path: Path
    times_s: Floats = field(default_factory=lambda: np.empty(0))
    plates: list[LabPlate] = field(default_factory=list)
    belt_speed_m_s: Floats | None = None
    markers: LabMarkers | None = None
    mass_kg: float | None = None
    channels: dict[str, Channel] = field(default_factory=dict)
    stated_axes: tuple[Axis, Axis] | None = None  # forward and up, in files that we exported
    start_s: float = 0.0  # when time zero was by the lab's clock, if the trial was cropped or dated
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
