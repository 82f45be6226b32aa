"""What the walker sees, hears and can press. The display holds no other state."""

from enum import StrEnum
from typing import Literal

import msgspec

from vrwalk.values.history import Journey
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.stepping_view import SteppingView

# What the walker has been asked to do. In the last three, the belt sets the speed.
Prompt = Literal[
    "comfortable", "brisk", "varied", "target", "pacer", "follow-belt", "mark-fast", "mark-slow"
]


class Button(StrEnum):
    CHOOSE = "choose"  # the one big button, which is enough for everything
    NEXT = "next"
    PREVIOUS = "previous"
    UNDO = "undo"
    PEEK = "peek"
    FASTER = "faster"  # these two drive only the keyboard belt
    SLOWER = "slower"
    STOP = "stop"


class Cue(msgspec.Struct, frozen=True):
    """A sound to play once."""

    kind: Literal[
        "footstep",
        "greeting",
        "welcome-back",
        "highlight",
        "purchase",
        "undo",
        "praise",
        "phase",
        "alert",
        "splash",
        "step-hit",
    ]
    source: str = ""  # the foot, or the shop's id


class Notice(msgspec.Struct, frozen=True):
    text: Phrase
    detail: Phrase | None = None
    urgent: bool = False


class SpeedTarget(msgspec.Struct, frozen=True):
    speed_m_s: float
    target_m_s: float
    tolerance_m_s: float


class Question(msgspec.Struct, frozen=True):
    """A rating, whose answers highlight in turn."""

    text: Phrase
    answers: tuple[str, ...]
    low: Phrase
    high: Phrase
    highlighted: int
    chosen: bool = False  # the highlighted answer is given; another press takes it back


class View(msgspec.Struct, frozen=True):
    time_s: float = 0.0
    street: str = ""  # a key of the walk's streets
    route_m: float = 0.0  # along that street; it goes on growing lap after lap
    route_speed_m_s: float = 0.0
    walked_m: float = 0.0
    progress: float | None = None  # through the phase, from 0 to 1
    remaining_s: float | None = None
    notice: Notice | None = None
    shopping: ShoppingView | None = None
    speed_target: SpeedTarget | None = None
    pacer_lead_m: float | None = None  # how far ahead the figure to be followed is
    question: Question | None = None
    beat_hz: float | None = None
    belt_speed_m_s: float = 0.0
    prompt: Prompt = "comfortable"
    under_way: bool = False  # not while the belt stands and waits for the therapist
    journey: Journey | None = None  # at the end of a trip or a walk, once the belt is still
    stepping: SteppingView | None = None
