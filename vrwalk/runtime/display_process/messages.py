"""What passes between the supervisor and the display. Nothing here can start or speed a belt."""

import msgspec

from vrwalk.audio.settings import SoundSettings
from vrwalk.display.settings import DisplaySettings
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Street
from vrwalk.runtime.control_process.messages import Refusal
from vrwalk.values.person import Person
from vrwalk.values.view import Button, Cue, View


class DisplaySetup(msgspec.Struct, frozen=True, tag=True):
    display: DisplaySettings
    sound: SoundSettings
    streets: dict[str, Street]
    catalogues: dict[str, Catalogue]
    person: Person
    offscreen: bool
    pictures: str | None  # the folder to leave a few in
    seed: int = 0  # the walk's own
    stepping: bool = False  # whether any phase has a stepping task


class DisplayState(msgspec.Struct, frozen=True, tag=True):
    view: View
    cues: list[Cue]
    age_s: float  # since the belt's speed in it was measured


class Goodbye(msgspec.Struct, frozen=True, tag=True):
    pass


class Hello(msgspec.Struct, frozen=True, tag=True):
    """Asks for the setup."""


class Baking(msgspec.Struct, frozen=True, tag=True):
    """A street is being built for the first time."""

    share: float


class FrameTimes(msgspec.Struct, frozen=True):
    frames: int
    median_s: float
    percentile_99_s: float
    worst_s: float
    median_delay_s: float  # from the belt's speed being measured to the frame being drawn


class Drawing(msgspec.Struct, frozen=True, tag=True):
    """Sent many times a second, but only while frames are being drawn."""

    buttons: list[Button]
    notes: list[str]
    times: FrameTimes | None = None


class WindowClosed(msgspec.Struct, frozen=True, tag=True):
    pass


ToDisplay = DisplaySetup | DisplayState | Goodbye
FromDisplay = Hello | Baking | Drawing | WindowClosed | Refusal
