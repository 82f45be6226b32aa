"""Serves the console from a thread of the supervisor's process, on loopback and for tablets."""

import asyncio
import contextlib
import gc
import ipaddress
import socket
import ssl
import sys
import tempfile
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import anyio.to_thread
import uvicorn

from vrwalk.console.app import build_app
from vrwalk.console.guard import Guard
from vrwalk.console.live.attended_walk import AttendedWalk
from vrwalk.console.services import Services, open_services
from vrwalk.errors import InputError
from vrwalk.runtime.live_walk import LiveWalk

LOOPBACK = "127.0.0.1"

# Threads share the interpreter with the walk's, so there are few, and they switch often.
_REQUEST_THREADS = 2
_TURN_S = 0.001 if sys.platform == "win32" else 0.0005  # Windows rounds down to whole ms
_CLOSING_TIMEOUT_S = 1


@dataclass(frozen=True)
class TabletOptions:
    host: str  # this computer's own address or name
    certificate: Path | None = None
    certificate_key: Path | None = None  # unless it is in the certificate's file

    def __post_init__(self) -> None:
        if self.certificate is None:
            if self.certificate_key:
                raise InputError("--certificate-key needs --certificate: give both.")
            return
        try:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(self.certificate, self.certificate_key, password="")
        except OSError as error:
            raise InputError(
                f"{self.certificate} cannot be used for TLS ({error.strerror}): give a PEM "
                "certificate, and its key, with no passphrase, as --certificate-key."
            ) from error

    def address(self, port: int) -> str:
        return f"{'https' if self.certificate else 'http'}://{self.host.lower()}:{port}/"


def listen(host: str, port: int) -> socket.socket:
    """Port 0 takes any free one."""
    try:
        address = ipaddress.IPv4Address(socket.gethostbyname(host))
        if address.is_unspecified:
            raise OSError(0, "tablets cannot be told this address")
        listener = socket.create_server((str(address), port))
    except (OSError, OverflowError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        remedy = "" if host == LOOPBACK else "give --tablet this computer's own IPv4 address, or "
        raise InputError(
            f"The console cannot listen at {host}, port {port} ({cause}): "
            f"{remedy}choose another --port."
        ) from error
    # Inherited by each connection. Without it an answer can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@contextlib.contextmanager
def serve(services: Services, port: int, tablet: TabletOptions | None = None) -> Iterator[str]:
    """Yields the loopback address. Tablets get the next port; with port 0, any free ones."""
    app = build_app(services)
    with contextlib.ExitStack() as stack:
        local = stack.enter_context(listen(LOOPBACK, port))
        servers = {_server(Guard(app, services.access, paired_only=services.private)): local}
        if tablet:
            remote = stack.enter_context(listen(tablet.host, port and port + 1))
            guard = Guard(app, services.access, frozenset({tablet.host.lower()}), paired_only=True)
            servers[_server(guard, tablet)] = remote
            services.tablet_address = tablet.address(remote.getsockname()[1])
        address = f"http://{LOOPBACK}:{local.getsockname()[1]}/"
        stack.enter_context(_short_thread_pauses())
        thread = threading.Thread(target=lambda: asyncio.run(_run(servers)), name="console")
        thread.start()
        try:
            yield address
        finally:
            try:
                # The page goes on showing the belt, and STOP on working, until it is at rest.
                services.walk_manager.close()
            finally:
                for server in servers:
                    server.should_exit = True
                thread.join()


def _server(guard: Guard, tablet: TabletOptions | None = None) -> uvicorn.Server:
    config = uvicorn.Config(
        guard,
        interface="asgi3",
        lifespan="off",
        ws="none",
        log_config=None,
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_CLOSING_TIMEOUT_S,
        ssl_certfile=tablet.certificate if tablet else None,
        ssl_keyfile=tablet.certificate_key if tablet else None,
    )
    config.load()
    return uvicorn.Server(config)


async def _run(servers: dict[uvicorn.Server, socket.socket]) -> None:
    anyio.to_thread.current_default_thread_limiter().total_tokens = _REQUEST_THREADS
    await asyncio.gather(*(server.serve([listener]) for server, listener in servers.items()))


@contextlib.contextmanager
def _short_thread_pauses() -> Iterator[None]:
    usual_s = sys.getswitchinterval()
    sys.setswitchinterval(_TURN_S)
    # Or a full collection would hold every thread while it goes through all the imports.
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()
        sys.setswitchinterval(usual_s)


@contextlib.contextmanager
def console_showing(walk: LiveWalk) -> Iterator[str]:
    """A throw-away console for a walk that somebody else runs.

    Yields its address. Enter it before the walk is run.
    """
    with (
        tempfile.TemporaryDirectory(prefix="vrwalk-") as root,
        open_services(Path(root)) as services,
    ):
        services.walk_manager.attended = AttendedWalk(walk)
        with serve(services, port=0) as address:
            yield f"{address}#/live"
