"""What the supervisor can ask of control."""

import msgspec

from vrwalk.values.belt import Intent, Pace
from vrwalk.values.stops import StopReason


class _Instruction(msgspec.Struct, frozen=True, tag=True):
    pass


class Start(_Instruction, frozen=True):
    """The operator's Start or Resume. If refused it is forgotten, never kept for later."""


class Pause(_Instruction, frozen=True):
    to_confirm: bool = False  # the next phase waits for the operator's Start


class Halt(_Instruction, frozen=True):
    """A protective stop."""

    reason: StopReason
    detail: str = ""


class End(_Instruction, frozen=True):
    brisk: bool = False  # at the protective stop's deceleration


class SetPace(_Instruction, frozen=True):
    pace: Pace


class SetSupport(_Instruction, frozen=True):
    """The share of body weight that the harness now takes."""

    share: float


class SetIntent(_Instruction, frozen=True):
    intent: Intent


Instruction = Start | Pause | Halt | End | SetPace | SetSupport | SetIntent
