"""A whole recorded trial, in our axes and units."""

from dataclasses import dataclass, field

from vrwalk.values.signals import Floats, Markers


@dataclass(frozen=True)
class Channel:
    """An extra signal, such as a joint angle or EMG."""

    times_s: Floats
    values: Floats
    unit: str = ""


@dataclass(frozen=True)
class Recording:
    """Forces keep the file's own offsets, origin and times; only axes and units are changed."""

    name: str
    forces: Floats
    rate_hz: float
    belt_speed_m_s: Floats | None = None  # one for each row of `forces`
    markers: Markers | None = None
    mass_kg: float | None = None  # where the file or the user states it
    overground: bool = False
    channels: dict[str, Channel] = field(default_factory=dict)
    notes: tuple[str, ...] = ()  # what was worked out from the data, to show to the user
    single_plate: bool = False  # both feet share one plate, which fills the left columns
