"""A whole recorded trial, in our axes and units."""

from dataclasses import dataclass, field

import numpy as np

from vrwalk.values.language import Phrase
from vrwalk.values.signals import FY, LEFT, RIGHT, Floats, Markers


@dataclass(frozen=True)
class Channel:
    """An extra signal, such as a joint angle or EMG."""

    times_s: Floats
    values: Floats
    unit: str = ""


# The measures that go wrong when the two plates misplace their feet by different amounts.
FOOT_PLACES = ("step_length_ratio",)
# Those that depend on the belt's speed.
BY_THE_BELT = ("speed_m_s", "distance_m", "*length*", "forward_*", "*_speed_line_*")

_GAP_S = 0.1  # a shorter one hides no event of a step


@dataclass(frozen=True)
class Doubt:
    """A reason not to trust some measures, each named by a pattern such as `*_ratio`."""

    reason: str
    measures: tuple[str, ...]
    withheld: bool = False  # they are plainly wrong, and so are not given at all
    brief: Phrase | None = None  # the reason in a few words, for a walk's report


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
    most_support: float = 0.0  # of body weight, that a harness is known to have taken

    @property
    def measures_shear(self) -> bool:
        """False for a deck that gives only vertical load and centre of pressure."""
        return any(np.nan_to_num(self.forces[:, plate + FY]).any() for plate in (LEFT, RIGHT))


def gaps_s(times_s: Floats, longer_than_s: float = _GAP_S) -> Floats:
    """A row for each gap in the samples: the times on either side of it."""
    before = np.flatnonzero(np.diff(times_s) > longer_than_s + 1e-6)
    return np.column_stack([times_s[before], times_s[before + 1]])
