"""What the therapist, or the pulse strap, can put into a walk."""

from typing import Annotated

from msgspec import Meta

from vrwalk.session.protocol import MarkerName, Scale
from vrwalk.values.person import SupportShare
from vrwalk.values.settings import Settings


class _Action(Settings, frozen=True, tag_field="action"):
    pass


class Note(_Action, frozen=True, tag="note"):
    text: Annotated[str, Meta(min_length=1, max_length=2000)]


class Marker(_Action, frozen=True, tag="marker"):
    """A script's named moment. It ends a phase that waits for it, but never speeds the belt."""

    name: MarkerName


class Rate(_Action, frozen=True, tag="rating"):
    """Answers the question on the screen, or adds a rating at any other time."""

    scale: Scale
    value: Annotated[int, Meta(ge=0, le=10)]


class Choose(_Action, frozen=True, tag="choice"):
    """Buys an item on the walker's behalf."""

    item_id: str


class PutBack(_Action, frozen=True, tag="put_back"):
    item_id: str


class SkipPhase(_Action, frozen=True, tag="skip"):
    pass


class LimitSpeed(_Action, frozen=True, tag="speed_limit"):
    """Holds for the rest of the walk. None lifts it; no other limit can be raised by it."""

    max_speed_m_s: Annotated[float, Meta(ge=0.1, le=3.0)] | None


class BeltSpeed(_Action, frozen=True, tag="belt_speed"):
    """What the panel of a treadmill that is not connected shows. It moves only the street."""

    speed_m_s: Annotated[float, Meta(ge=0, le=3.0)]


class Press(_Action, frozen=True, tag="press"):
    """The walker's one button, where it reaches the console rather than the street's window."""


class Support(_Action, frozen=True, tag="support"):
    """The share of body weight that the harness takes from now on. It moves no real harness."""

    body_weight_support: SupportShare


class MarkSweep(_Action, frozen=True, tag="sweep_mark"):
    """The walker has said "too fast" on the way up, or "too slow" on the way down."""


class Overground(_Action, frozen=True, tag="overground"):
    """One stopwatch time from a walk test on the floor."""

    time_s: Annotated[float, Meta(ge=1, le=3600)]
    distance_m: Annotated[float, Meta(ge=2, le=1000)] = 10.0


class Pulse(_Action, frozen=True, tag="pulse"):
    bpm: Annotated[int, Meta(ge=0, le=300)] | None  # None or 0 while the strap gives no reading


SessionAction = (
    Note
    | Marker
    | Rate
    | Choose
    | PutBack
    | SkipPhase
    | LimitSpeed
    | Press
    | Support
    | MarkSweep
    | Overground
    | Pulse
)
Action = SessionAction | BeltSpeed
