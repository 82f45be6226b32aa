"""The two packets of Bertec's classic remote-control protocol. Both are big-endian."""

import struct
from typing import NamedTuple

from vrwalk.values.belt import BeltCommand

SETPOINT_BYTES = 64
# Four speeds and four accelerations (right, left, right rear, left rear), then the incline.
SETPOINT_FIELDS = struct.Struct(">9h")
FEEDBACK = struct.Struct(">x5h21x")

_FASTEST_M_S = 15.0
_STEEPEST_DEG = 45.0


class Feedback(NamedTuple):
    right_m_s: float
    left_m_s: float
    incline_deg: float


def encode_setpoint(command: BeltCommand, incline_deg: float) -> bytes:
    """Every setpoint also commands the incline, and the protocol has no way to leave it out."""
    speed = round(command.speed_m_s * 1000)
    acceleration = round(command.acceleration_m_s2 * 1000)
    fields = SETPOINT_FIELDS.pack(speed, speed, 0, 0, *[acceleration] * 4, round(incline_deg * 100))
    complement = bytes(byte ^ 0xFF for byte in fields)
    return (b"\0" + fields + complement).ljust(SETPOINT_BYTES, b"\0")


class FeedbackStream:
    """Cuts one connection's bytes into packets, which carry no marker of their own."""

    def __init__(self) -> None:
        self._unread = b""

    def newest(self, received: bytes) -> Feedback | None:
        """Raises ConnectionError for bytes that are no treadmill's, lest they set the incline."""
        data = self._unread + received
        end = len(data) - len(data) % FEEDBACK.size
        self._unread = data[end:]
        if not end:
            return None
        right, left, _, _, incline = FEEDBACK.unpack_from(data, end - FEEDBACK.size)
        feedback = Feedback(right / 1000, left / 1000, incline / 100)
        if (
            max(abs(feedback.right_m_s), abs(feedback.left_m_s)) > _FASTEST_M_S
            or abs(feedback.incline_deg) > _STEEPEST_DEG
        ):
            raise ConnectionError("what it sends is not a treadmill's feedback")
        return feedback
