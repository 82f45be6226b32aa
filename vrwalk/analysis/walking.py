"""The strides of one recording, in one form whatever sensed them."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from vrwalk.analysis.gait_measures import Columns
from vrwalk.stepping.scores import Challenge
from vrwalk.values.recording import Channel, Doubt
from vrwalk.values.signals import Floats

Flags = NDArray[np.bool_]

Kind = Literal["walk", "treadmill", "overground", "imu", "stride-times"]
NO_PHASE = 0
OVERGROUND = "overground"  # the name of the test on the floor


def true_runs(flags: Flags) -> list[tuple[int, int]]:
    """The start and the stop, as in a slice, of each run of True."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


@dataclass(frozen=True)
class Span:
    """A phase of a protocol, or a stretch of a lab's file that the user has named."""

    name: str
    condition: str
    start_s: float
    end_s: float
    resting: bool = False
    totals: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Walking:
    kind: Kind
    strides: Columns  # a row for each heel strike: the step and the stride that it ends
    totals: dict[str, float]  # of the whole recording, starts and stops included
    spans: tuple[Span, ...] = ()
    channels: dict[str, Channel] = field(default_factory=dict)
    about: dict[str, str] = field(default_factory=dict)  # who, when and how, for a study's table
    test_speeds_m_s: dict[str, list[float]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    forces: dict[str, dict[str, Channel]] = field(default_factory=dict)  # by name, and then by foot
    condition_totals: dict[str, dict[str, float]] = field(default_factory=dict)
    # Only for a rig without plates: rows of time and the belt's speed, while it moved.
    moving_belt: Floats | None = None
    challenges: tuple[tuple[float, Challenge], ...] = ()  # of stepping tasks, each with its time

    def belt_speed_m_s(self, phases: list[int] | None) -> dict[str, float]:
        """With no steps to measure, the belt's mean speed outside rests is the walking speed."""
        if self.moving_belt is None:
            return {}
        times_s, speeds_m_s = self.moving_belt.T
        walked = [n for n, span in enumerate(self.spans, start=1) if not span.resting]
        if self.spans:
            numbers = phase_numbers(times_s, self.spans)
            speeds_m_s = speeds_m_s[np.isin(numbers, walked if phases is None else phases)]
        return {"speed_m_s": float(speeds_m_s.mean())} if len(speeds_m_s) else {}


def phase_numbers(times_s: Floats, spans: tuple[Span, ...]) -> NDArray[np.int64]:
    """From 1."""
    numbers = np.full(len(times_s), NO_PHASE)
    for number, span in enumerate(spans, start=1):
        numbers[(times_s > span.start_s) & (times_s <= span.end_s)] = number
    return numbers
