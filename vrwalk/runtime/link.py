"""A private, typed link between two of our processes.

Messages are MessagePack, so nothing that arrives can run code, as it could with pickle.
"""

import contextlib
import threading
from typing import Annotated, Any, Self

import msgspec
import numpy as np
import zmq
from zmq.utils import z85

from vrwalk.values.settings import Settings

# Ten minutes of ticks. Past that they are dropped, since a sender must never wait.
_QUEUED_MESSAGES = 60_000
_LARGEST_FROM_A_CLIENT_BYTES = 16_000_000

_Key = Annotated[str, msgspec.Meta(pattern=r"^[-0-9a-zA-Z.:+=^!/*?&<>()\[\]{}@%$#]{40}$")]


def _pack_array(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.shape, value.astype("<f8", copy=False).tobytes()
    if isinstance(value, np.generic):
        return value.item()
    raise NotImplementedError(f"{type(value)} cannot be sent")


def _unpack_array(_: type, value: Any) -> Any:
    shape, data = value
    return np.frombuffer(data, "<f8").reshape(shape)


def encoder() -> msgspec.msgpack.Encoder:
    return msgspec.msgpack.Encoder(enc_hook=_pack_array)


def decoder(kinds: Any) -> msgspec.msgpack.Decoder[Any]:
    return msgspec.msgpack.Decoder(kinds, dec_hook=_unpack_array)


class LinkEnd(Settings, frozen=True):
    """What one end needs to know."""

    endpoint: Annotated[str, msgspec.Meta(pattern=r"^tcp://[\d.]+:(\d+|\*)$")]
    own_secret: _Key
    peer_public: _Key


def new_link_ends(endpoint: str = "tcp://127.0.0.1:*") -> tuple[LinkEnd, LinkEnd]:
    """The server's end and the client's."""
    server_public, server_secret = (key.decode() for key in zmq.curve_keypair())
    client_public, client_secret = (key.decode() for key in zmq.curve_keypair())
    return (
        LinkEnd(endpoint, server_secret, client_public),
        LinkEnd(endpoint, client_secret, server_public),
    )


def _admit_only(public: bytes, requests: zmq.Socket[bytes]) -> None:
    """Answers ZeroMQ's authentication requests (ZAP) until their context ends.

    pyzmq's own authenticator needs an event loop that Windows does not have by default.
    """
    with requests, contextlib.suppress(zmq.ContextTerminated):
        while True:
            version, number, _, _, _, *proof = requests.recv_multipart()
            status = b"200" if proof == [b"CURVE", public] else b"400"
            requests.send_multipart([version, number, status, b"", b"", b""])


class Link:
    """Sending never blocks. One thread may use a link at a time."""

    def __init__(self, end: LinkEnd, incoming: Any, *, serve: bool, remote: bool = False) -> None:
        self._encoder, self._decoder = encoder(), decoder(incoming)
        self._context = zmq.Context()
        self.socket = socket = self._context.socket(zmq.DEALER)
        socket.sndhwm = socket.rcvhwm = _QUEUED_MESSAGES
        if remote:
            # Across a network a dead connection lingers, and would swallow messages.
            socket.heartbeat_ivl, socket.heartbeat_timeout = 500, 2000
            socket.immediate = 1
        try:
            socket.curve_secretkey = end.own_secret.encode()
            self._serve(end) if serve else self._connect(end)
        except zmq.ZMQError:
            self.close()
            raise
        self.endpoint = socket.getsockopt_string(zmq.LAST_ENDPOINT)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def send(self, message: Any) -> bool:
        """Whether it was queued."""
        try:
            self.socket.send(self._encoder.encode(message), zmq.NOBLOCK)
        except zmq.Again:
            return False
        return True

    def receive(self, timeout_s: float = 0.0) -> list[Any]:
        """All that is waiting, or that first comes within the timeout."""
        messages = []
        if timeout_s:
            self.socket.poll(round(timeout_s * 1000))
        while self.socket.getsockopt(zmq.EVENTS) in (zmq.POLLIN, zmq.POLLIN | zmq.POLLOUT):
            try:
                messages.append(self._decoder.decode(self.socket.recv(zmq.NOBLOCK)))
            except msgspec.DecodeError:
                # From another version of vrwalk. Ignored, it counts as silence, which is safe.
                continue
        return messages

    def close(self) -> None:
        self.socket.close(linger=300)
        self._context.term()

    def _serve(self, end: LinkEnd) -> None:
        requests = self._context.socket(zmq.REP)
        requests.linger = 0
        requests.bind("inproc://zeromq.zap.01")
        arguments = z85.decode(end.peer_public.encode()), requests
        threading.Thread(target=_admit_only, args=arguments, name="keys", daemon=True).start()
        self.socket.curve_server = True
        self.socket.maxmsgsize = _LARGEST_FROM_A_CLIENT_BYTES
        self.socket.bind(end.endpoint)

    def _connect(self, end: LinkEnd) -> None:
        self.socket.curve_publickey = zmq.curve_public(end.own_secret.encode())
        self.socket.curve_serverkey = end.peer_public.encode()
        self.socket.connect(end.endpoint)
