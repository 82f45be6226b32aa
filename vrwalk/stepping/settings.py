"""A phase's stepping task, as the protocol describes it."""

from typing import Annotated, Literal

from msgspec import Meta

from vrwalk.values.settings import Settings

SteppingTask = Literal["stepping-stones", "puddles", "crossing", "passing"]
StonePattern = Literal["irregular", "longer", "wider", "even"]

EASIEST, HARDEST = 1, 10
Level = Annotated[int, Meta(ge=EASIEST, le=HARDEST)]
FEWEST_STEPS_AHEAD = 2  # the foot that is already in the air cannot be asked for much


class SteppingSettings(Settings, frozen=True, kw_only=True):
    task: SteppingTask
    min_level: Level = EASIEST  # and the first
    max_level: Level = HARDEST
    pattern: StonePattern = "irregular"
    # How far ahead a puddle appears at the easiest level.
    steps_ahead: Annotated[int, Meta(ge=FEWEST_STEPS_AHEAD, le=8)] = 5

    def __post_init__(self) -> None:
        if self.min_level > self.max_level:
            raise ValueError("`min_level` must not be above `max_level`")
