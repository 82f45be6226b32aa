"""What the emulators can be made to do wrong."""

from enum import StrEnum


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
