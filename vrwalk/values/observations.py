"""What the therapist notes of a visit, beside what the walk itself records."""

from typing import Annotated, Literal

from msgspec import Meta

from vrwalk.values.language import Phrase
from vrwalk.values.settings import Settings

RailUse = Literal["none", "at-times", "one-hand", "both-hands"]

RAIL_USES: dict[RailUse, Phrase] = {
    "none": Phrase("使わない", "not used"),
    "at-times": Phrase("ときどき", "at times"),
    "one-hand": Phrase("片手", "one hand"),
    "both-hands": Phrase("両手", "both hands"),
}


class BloodPressure(Settings, frozen=True):
    systolic_mmhg: Annotated[int, Meta(ge=50, le=300)]
    diastolic_mmhg: Annotated[int, Meta(ge=20, le=200)]

    def __post_init__(self) -> None:
        if self.diastolic_mmhg >= self.systolic_mmhg:
            raise ValueError("the systolic pressure must be the higher of the two")

    def __str__(self) -> str:
        return f"{self.systolic_mmhg}/{self.diastolic_mmhg}"


class Observations(Settings, frozen=True):
    """Kept in the clinic's database, and not in the walk's record, since it holds a name."""

    therapist: Annotated[str, Meta(max_length=80)] = ""
    pressure_before: BloodPressure | None = None
    pressure_after: BloodPressure | None = None
    rail: RailUse | None = None
