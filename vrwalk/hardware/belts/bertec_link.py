"""One TCP connection to a Bertec control panel."""

import select
import socket
import time
from contextlib import suppress

from vrwalk.hardware.belts.bertec_packets import Feedback, FeedbackStream, encode_setpoint
from vrwalk.hardware.belts.settings import BertecSettings
from vrwalk.values.belt import BeltCommand

# How long a stop waits for a new connection's own word on the incline, if we know it already.
INCLINE_WAIT_S = 0.05
_LINGER_S = 0.15


class BertecLink:
    """Every failure is an OSError."""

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
