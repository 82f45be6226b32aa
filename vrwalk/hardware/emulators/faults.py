"""What the emulators can be made to do wrong, and when."""

import math
import re
from enum import StrEnum
from typing import NamedTuple

from vrwalk.errors import InputError

_SECONDS = r"(\d+(?:\.\d+)?)"


class Fault(StrEnum):
    SPLIT_PACKETS = "split-packets"  # over TCP, each packet arrives in two pieces
    MERGED_PACKETS = "merged-packets"  # over TCP, five packets arrive as one
    BELT_SILENCE = "belt-silence"  # no feedback, though commands are obeyed
    BELT_DISCONNECT = "belt-disconnect"  # every client is cut off; the belt runs on
    BELT_DEAF = "belt-deaf"  # commands are received and not obeyed
    FORCE_SILENCE = "force-silence"
    FORCE_DISCONNECT = "force-disconnect"
    FORCE_BURSTS = "force-bursts"  # 100 ms of nothing, then all of it with one timestamp
    FORCE_NAN = "force-nan"
    FORCE_FLAT = "force-flat"  # the last sample, again and again


class TimedFault(NamedTuple):
    fault: Fault
    from_s: float
    to_s: float


def parse_timed_fault(text: str) -> TimedFault:
    parts = re.fullmatch(rf"([a-z-]+)(?:@{_SECONDS}(?:-{_SECONDS})?)?", text)
    if parts and parts[1] in set(Fault):
        timed = TimedFault(Fault(parts[1]), float(parts[2] or 0), float(parts[3] or math.inf))
        if timed.from_s < timed.to_s:
            return timed
    raise InputError(
        f"--fault '{text}' is not understood: write NAME, NAME@FROM or NAME@FROM-TO in seconds, "
        f"with one of {', '.join(Fault)}."
    )


def faults_at(schedule: list[TimedFault], time_s: float) -> set[Fault]:
    return {timed.fault for timed in schedule if timed.from_s <= time_s < timed.to_s}
