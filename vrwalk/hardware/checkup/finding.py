"""The result of one check."""

from typing import Literal, NamedTuple

Verdict = Literal["ok", "note", "FAULT"]


class Finding(NamedTuple):
    part: str
    verdict: Verdict
    text: str
