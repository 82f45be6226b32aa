"""Bertec's classic remote-control protocol: its two big-endian packets, and one TCP connection."""

import select
import socket
import struct
import time
from contextlib import suppress
from typing import NamedTuple

from vrwalk.hardware.belts.settings import BertecSettings
from vrwalk.values.belt import BeltCommand

SETPOINT_BYTES = 64
# Four speeds and four accelerations (right, left, right rear, left rear), then the incline.
SETPOINT_FIELDS = struct.Struct(">9h")
FEEDBACK = struct.Struct(">x5h21x")

_FASTEST_M_S = 15.0
_STEEPEST_DEG = 45.0

# How long a stop waits for a new connection to report the incline, if one is already known.
INCLINE_WAIT_S = 0.05
_LINGER_S = 0.15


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
    """Cuts one connection's bytes into feedback packets, which have no framing of their own."""

    def __init__(self) -> None:
        self._unread = b""

    def newest(self, received: bytes) -> Feedback | None:
        """Raises ConnectionError for implausible feedback, so that it cannot set the incline."""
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


class BertecLink:
    """One TCP connection to a Bertec control panel. Every failure is an OSError."""

    def __init__(self, settings: BertecSettings, timeout_s: float) -> None:
        try:
            self._socket = socket.create_connection((settings.host, settings.port), timeout_s)
        except UnicodeError as error:
            raise OSError("that is not a host name") from error
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._socket.setblocking(False)
        self._stream = FeedbackStream()

    def receive(self, timeout_s: float) -> Feedback | None:
        """The newest whole packet, as soon as any bytes have come."""
        received = self._read(timeout_s)
        return self._stream.newest(received) if received else None

    def send(self, command: BeltCommand, incline_deg: float) -> None:
        packet = encode_setpoint(command, incline_deg)
        if self._socket.send(packet) < len(packet):
            raise ConnectionError("it has stopped reading commands")

    def close(self) -> None:
        """Closing with feedback unread would reset the connection and could lose the last stop."""
        deadline_s = time.monotonic() + _LINGER_S
        with self._socket, suppress(OSError):
            self._socket.shutdown(socket.SHUT_WR)
            while (left_s := deadline_s - time.monotonic()) > 0:
                self._read(left_s)

    def _read(self, timeout_s: float) -> bytes:
        if not select.select([self._socket], [], [], max(timeout_s, 0))[0]:
            return b""
        received = self._socket.recv(1 << 16)
        if not received:
            raise ConnectionError("it closed the connection")
        return received
