"""What the supervisor can ask of control."""

import msgspec

from vrwalk.values.belt import Intent, Pace
from vrwalk.values.stops import StopReason


class _Order(msgspec.Struct, frozen=True, tag=True):
    pass


class Start(_Order, frozen=True):
    """The operator's Start or Resume. If refused it is forgotten, never kept for later."""


class Pause(_Order, frozen=True):
    pass


class Halt(_Order, frozen=True):
    """A protective stop."""

    reason: StopReason
    detail: str = ""


class End(_Order, frozen=True):
    brisk: bool = False  # at the protective stop's deceleration


class SetPace(_Order, frozen=True):
    pace: Pace


class SetSupport(_Order, frozen=True):
    """The share of body weight that the harness now takes."""

    share: float


class SetIntent(_Order, frozen=True):
    intent: Intent


Order = Start | Pause | Halt | End | SetPace | SetSupport | SetIntent
