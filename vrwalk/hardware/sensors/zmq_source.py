"""Forces from any program that can publish rows of float64 over ZeroMQ."""

import math
import time

import numpy as np
import zmq

from vrwalk.hardware.sensors.conversion import ForceConversion
from vrwalk.hardware.sensors.settings import TIME_CHANNEL, ZmqSettings
from vrwalk.hardware.sensors.source import ForceSource
from vrwalk.values.signals import Samples, no_forces

_OVERDUE_S = 1.0
_MOST_MESSAGES_A_READ = 1000  # so that a flood cannot keep the control loop here
_LARGEST_MESSAGE_BYTES = 16 << 20


class ZmqSource(ForceSource):
    """Runs in the caller's thread, which sleeps in ZeroMQ until a message comes."""

    def __init__(self, settings: ZmqSettings) -> None:
        layout = settings.layout()
        self._endpoint = settings.endpoint
        self._width = len(layout)
        self._time_column = layout.index(TIME_CHANNEL)
        self._nan_row = np.full(self._width, np.nan, "<f8").tobytes()
        self._convert = ForceConversion(settings)
        self._timeout_ms = -1
        self._overdue_s = time.monotonic() + _OVERDUE_S

        self._context = zmq.Context()
        self._socket = self._context.socket(zmq.SUB)
        self._socket.setsockopt(zmq.MAXMSGSIZE, _LARGEST_MESSAGE_BYTES)
        self._socket.setsockopt(zmq.IPV6, "[" in self._endpoint)
        # Otherwise a publisher whose computer was restarted would never be connected to again.
        self._socket.setsockopt(zmq.TCP_KEEPALIVE, 1)
        self._socket.setsockopt(zmq.TCP_KEEPALIVE_IDLE, 2)
        self._socket.subscribe(b"")
        self._socket.connect(self._endpoint)

    def read(self, timeout_s: float) -> Samples:
        timeout_ms = max(math.ceil(timeout_s * 1000), 0)
        if timeout_ms != self._timeout_ms:
            self._socket.setsockopt(zmq.RCVTIMEO, timeout_ms)
            self._timeout_ms = timeout_ms
        try:
            received = bytearray(self._whole_rows(self._socket.recv()))
        except zmq.Again:
            if time.monotonic() > self._overdue_s:
                self.fault = f"No forces come from {self._endpoint}: start their publisher."
            return Samples(no_forces())
        self._overdue_s = time.monotonic() + _OVERDUE_S
        for _ in range(_MOST_MESSAGES_A_READ):
            if self._socket.getsockopt(zmq.EVENTS) != zmq.POLLIN:
                break
            received += self._whole_rows(self._socket.recv())
        rows = np.frombuffer(received, "<f8").reshape(-1, self._width)
        return Samples(self._convert(rows[:, self._time_column], rows))

    def close(self) -> None:
        self._context.destroy(linger=0)

    def _whole_rows(self, message: bytes) -> bytes:
        if len(message) % len(self._nan_row):
            self.fault = (
                f"{self._endpoint} sent a message of {len(message)} bytes: each must be one "
                f"frame of whole rows of {self._width} little-endian float64."
            )
            return self._nan_row
        self.fault = None
        return message
