"""A server on loopback for one client at a time, whose packets can be split and merged."""

import selectors
import socket
from collections.abc import Callable, Set
from contextlib import suppress

from vrwalk.errors import DeviceError
from vrwalk.hardware.emulators.faults import Fault

LOOPBACK = "127.0.0.1"
_MERGED_COUNT = 5
_SPLIT_TAIL_BYTES = 27  # cuts a Bertec packet inside a number


def port_in_use(port: int) -> DeviceError:
    return DeviceError(f"Port {port} cannot be used: end the program that has it, or give another.")


class TcpServer:
    """Its callbacks run when the owner of `selector` calls the data of a ready key."""

    def __init__(
        self,
        port: int,
        selector: selectors.BaseSelector,
        faults: Set[Fault],
        connected: Callable[[], None],
        received: Callable[[bytes], None],
    ) -> None:
        try:
            self._listener = socket.create_server((LOOPBACK, port))
        except OSError as error:
            raise port_in_use(port) from error
        self.port: int = self._listener.getsockname()[1]
        self._refusing = False
        self._selector, self._faults = selector, faults
        self._connected, self._received = connected, received
        self._client: socket.socket | None = None
        self._held = b""
        self._held_count = 0
        selector.register(self._listener, selectors.EVENT_READ, self._accept)

    @property
    def has_client(self) -> bool:
        return self._client is not None

    def refuse(self, refusing: bool) -> None:
        self._refusing = refusing
        if refusing:
            self._drop()

    def send(self, packet: bytes, at_once: bool = False) -> None:
        if self._client is None:
            return
        self._held += packet
        self._held_count += 1
        merge = Fault.MERGED_PACKETS in self._faults and not at_once
        if merge and self._held_count < _MERGED_COUNT:
            return
        split = Fault.SPLIT_PACKETS in self._faults and not at_once
        ready = self._held[:-_SPLIT_TAIL_BYTES] if split else self._held
        # A disconnect is handled in `_read`, so that the client's last bytes are still received.
        with suppress(OSError):
            self._held, self._held_count = self._held[self._client.send(ready) :], 0

    def close(self) -> None:
        self._drop()
        self._listener.close()

    def _accept(self) -> None:
        with suppress(OSError):
            client, _ = self._listener.accept()
            if self._refusing or self._client:
                client.close()
                return
            client.setblocking(False)
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._client, self._held, self._held_count = client, b"", 0
            self._selector.register(client, selectors.EVENT_READ, self._read)
            self._connected()

    def _read(self) -> None:
        data = b""
        with suppress(OSError):
            data = self._client.recv(4096) if self._client else b""
        if data:
            self._received(data)
        else:
            self._drop()

    def _drop(self) -> None:
        if self._client:
            self._selector.unregister(self._client)
            self._client.close()
            self._client = None
