"""The heavy work that the console hands to its worker process."""

from typing import Literal

import msgspec

from vrwalk.audio.settings import SoundSettings
from vrwalk.display.settings import DisplaySettings
from vrwalk.hardware.rig import Rig
from vrwalk.values.language import Language
from vrwalk.values.speed import ShownUnit

ExportFormat = Literal["csv", "opensim", "c3d"]


class _Job(msgspec.Struct, frozen=True, tag=True):
    pass


class Measure(_Job, frozen=True):
    walk_id: str


class WriteReport(_Job, frozen=True):
    walk_id: str
    language: Language | None
    named: bool
    folder: str
    speed_unit: ShownUnit


class WriteProgress(_Job, frozen=True):
    person_id: str
    series: str | None
    language: Language | None
    speed_unit: ShownUnit
    format: Literal["pdf", "html"]
    path: str


class ExportWalk(_Job, frozen=True):
    walk_id: str
    format: ExportFormat
    path: str


class ExportNameless(_Job, frozen=True):
    path: str


class BackUp(_Job, frozen=True):
    person_id: str | None
    path: str


class Restore(_Job, frozen=True):
    path: str
    with_equipment: bool


class CheckRoom(_Job, frozen=True):
    rig: Rig | None
    with_computer: bool


class FindDevices(_Job, frozen=True):
    pass


class ShowTestPicture(_Job, frozen=True):
    display: DisplaySettings
    language: Language


class PlayTestSound(_Job, frozen=True):
    sound: SoundSettings
    alert: bool


DataJob = Measure | WriteReport | WriteProgress | ExportWalk | ExportNameless | BackUp | Restore
DeviceJob = CheckRoom | FindDevices | ShowTestPicture | PlayTestSound
Job = DataJob | DeviceJob


class Reply(msgspec.Struct, frozen=True):
    result: object = None
    refusal: str | None = None
    refusal_ja: str | None = None
