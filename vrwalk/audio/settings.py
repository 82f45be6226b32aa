"""How loud each kind of sound is."""

from typing import Annotated

from msgspec import Meta

from vrwalk.values.settings import Settings

Level = Annotated[float, Meta(ge=0, le=1)]
Folder = Annotated[str, Meta(extra={"path": True})]


class SoundSettings(Settings, frozen=True):
    """The alert of a protective stop has no level: it cannot be turned down."""

    enabled: bool = True
    music: bool = True
    music_level: Level = 0.6
    street_level: Level = 0.8
    station_level: Level = 0.8
    voice_level: Level = 1.0
    footstep_level: Level = 0.7
    cue_level: Level = 1.0
    beat_level: Level = 1.0
    folder: Folder | None = None  # clips here replace the shipped ones of the same name
