"""Things that happen in a walk."""

from typing import Any

import msgspec


class Event(msgspec.Struct, frozen=True):
    time_s: float
    kind: str
    detail: str = ""  # for people
    data: dict[str, Any] = {}  # for programs; plain JSON values
