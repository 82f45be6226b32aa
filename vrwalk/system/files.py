"""Replacing files and opening databases, in ways that also work on Windows."""

import time
from pathlib import Path, PurePath
from typing import Literal

_TRIES, _RETRY_S = 100, 0.02
# Access denied, and a sharing violation.
_HELD_OPEN = (5, 32)


def replace_file(draft: Path, target: Path) -> Path:
    """Windows refuses while a reader or a virus scanner has either open, so that is waited out."""
    for _ in range(_TRIES):
        try:
            return draft.replace(target)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _HELD_OPEN:
                raise
        time.sleep(_RETRY_S)
    return draft.replace(target)


def sqlite_uri(absolute: PurePath, mode: Literal["ro", "rw"]) -> str:
    """SQLite refuses a URI with a host, so a network share's server goes into the path."""
    place = absolute.as_uri().removeprefix("file:")
    return f"file:{'' if place.startswith('///') else '//'}{place}?mode={mode}"
