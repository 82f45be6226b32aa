"""The result of one check."""

from typing import Literal, NamedTuple


class Finding(NamedTuple):
    part: str
    verdict: Literal["ok", "note", "FAULT"]
    text: str
