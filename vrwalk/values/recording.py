"""A whole recorded trial, in our axes and units."""

from dataclasses import dataclass, field

from vrwalk.values.signals import Floats, Markers


@dataclass(frozen=True)
class Channel:
    """An extra signal, such as a joint angle or EMG."""

    times_s: Floats
    values: Floats
    unit: str = ""


# The measures that go wrong when the two plates misplace their feet by different amounts.
FOOT_PLACES = ("step_length_ratio",)


@dataclass(frozen=True)
class Doubt:
    """A reason not to trust some measures, each named by a pattern such as `*_ratio`."""

    reason: str
    measures: tuple[str, ...]
    withheld: bool = False  # they are plainly wrong, and so are not given at all


@dataclass(frozen=True)
class Recording:
    """Forces are zeroed, and keep the file's own origin and times."""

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
    doubts: tuple[Doubt, ...] = ()
