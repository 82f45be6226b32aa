"""A street, as its file describes it."""

from typing import Annotated, Literal

from msgspec import Meta

from vrwalk.values.language import Phrase
from vrwalk.values.settings import Settings

Side = Literal["left", "right"]


class Shop(Settings, frozen=True):
    id: str
    kind: str
    name: Phrase
    side: Side
    at_m: Annotated[float, Meta(ge=0)]  # the middle of its front
    width_m: Annotated[float, Meta(ge=3, le=12)] = 5.0


class Street(Settings, frozen=True):
    name: Phrase
    length_m: Annotated[float, Meta(ge=20, le=1000)]  # one lap, which ends at the station
    width_m: Annotated[float, Meta(ge=3, le=12)] = 6.0
    catalogue: str | None = None  # a built-in name, or a path from the street's file
    station: bool = True
    signals_at_m: tuple[float, ...] = ()  # crossings with a traffic signal
    shops: tuple[Shop, ...] = ()
