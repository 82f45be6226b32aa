"""The heavy work that the console hands to its worker process."""

from typing import Literal

import msgspec

from vrwalk.values.language import Language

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


Job = Measure | WriteReport | ExportWalk | ExportNameless | BackUp | Restore


class Reply(msgspec.Struct, frozen=True):
    result: object = None
    refusal: str | None = None
    refusal_ja: str | None = None
