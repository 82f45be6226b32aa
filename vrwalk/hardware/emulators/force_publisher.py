"""Publishes the force table over ZeroMQ, as a lab's own script would."""

import zmq

from vrwalk.hardware.emulators.tcp_server import LOOPBACK, port_in_use
from vrwalk.values.signals import Floats


class ForcePublisher:
    def __init__(self, port: int) -> None:
        self._context = zmq.Context()
        self._socket: zmq.Socket[bytes] | None = None
        self._subscribed = False
        self.port = port
        try:
            self._bind()
        except zmq.ZMQError as error:
            self.close()
            raise port_in_use(port) from error

    @property
    def subscribed(self) -> bool:
        while self._socket and self._socket.poll(0):
            self._subscribed = self._socket.recv().startswith(b"\x01")
        return self._subscribed

    def refuse(self, refusing: bool) -> None:
        if refusing and self._socket:
            self._context.destroy(linger=0)  # closing only the socket frees the port late
            self._context, self._socket = zmq.Context(), None
        elif not refusing and not self._socket:
            self._bind()

    def publish(self, forces: Floats) -> None:
        if self._socket and len(forces):
            self._socket.send(forces.astype("<f8").tobytes())

    def close(self) -> None:
        self._context.destroy(linger=0)

    def _bind(self) -> None:
        self._socket = self._context.socket(zmq.XPUB)
        self._socket.bind(f"tcp://{LOOPBACK}:{self.port or '*'}")
        self.port = int(self._socket.getsockopt_string(zmq.LAST_ENDPOINT).rpartition(":")[2])
