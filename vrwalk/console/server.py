"""Serves the console from a thread of the supervisor's process."""

import asyncio
import contextlib
import gc
import socket
import sys
import threading
from collections.abc import Iterator

import anyio.to_thread
import uvicorn

from vrwalk.console.app import build_app
from vrwalk.console.guard import Guard
from vrwalk.console.listening import LOOPBACK, TabletOptions, listen
from vrwalk.console.office import Office

# Threads share the interpreter with the walk's, so there are few, and they take short turns.
_REQUEST_THREADS = 2
_TURN_S = 0.001 if sys.platform == "win32" else 0.0005  # Windows rounds down to whole ms
_CLOSING_PATIENCE_S = 1


@contextlib.contextmanager
def serve(office: Office, port: int, tablet: TabletOptions | None = None) -> Iterator[str]:
    """Yields the loopback address. Tablets get the next port; with port 0, any free ones."""
    app = build_app(office)
    with contextlib.ExitStack() as stack:
        local = stack.enter_context(listen(LOOPBACK, port))
        servers = {_server(Guard(app, office.access)): local}
        if tablet:
            remote = stack.enter_context(listen(tablet.host, port and port + 1))
            guard = Guard(app, office.access, frozenset({tablet.host.lower()}), paired_only=True)
            servers[_server(guard, tablet)] = remote
            office.tablet_address = tablet.address(remote.getsockname()[1])
        address = f"http://{LOOPBACK}:{local.getsockname()[1]}/"
        stack.enter_context(_yielding_to_the_walk())
        thread = threading.Thread(target=lambda: asyncio.run(_run(servers)), name="console")
        thread.start()
        try:
            yield address
        finally:
            try:
                # The page goes on showing the belt, and STOP on working, until it is at rest.
                office.desk.close()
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
        timeout_graceful_shutdown=_CLOSING_PATIENCE_S,
        ssl_certfile=tablet.certificate if tablet else None,
        ssl_keyfile=tablet.certificate_key if tablet else None,
    )
    config.load()
    return uvicorn.Server(config)


async def _run(servers: dict[uvicorn.Server, socket.socket]) -> None:
    anyio.to_thread.current_default_thread_limiter().total_tokens = _REQUEST_THREADS
    await asyncio.gather(*(server.serve([listener]) for server, listener in servers.items()))


@contextlib.contextmanager
def _yielding_to_the_walk() -> Iterator[None]:
    usual_s = sys.getswitchinterval()
    sys.setswitchinterval(_TURN_S)
    # Or a full collection would hold every thread while it goes through all the imports.
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()
        sys.setswitchinterval(usual_s)
