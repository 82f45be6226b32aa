"""Starts child processes, connects a child to the supervisor, and detects a silent peer."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
from typing import Any

import msgspec

from vrwalk.runtime.link import Link, LinkEnd, new_link_ends

# Leaves 0.2 s of the promised half second for getting the stop to the belt.
SILENCE_LIMIT_S = 0.3
# Time in which the watchdog itself did not run does not count as the peer's silence.
_LONGEST_CYCLE_S = 0.1


class Watchdog:
    """Times how long a peer has been silent."""

    def __init__(self, now_s: float) -> None:
        self._now_s = now_s
        self.silence_s = 0.0

    def update(self, now_s: float, heard: bool) -> None:
        turn_s, self._now_s = min(now_s - self._now_s, _LONGEST_CYCLE_S), now_s
        self.silence_s = 0.0 if heard else self.silence_s + turn_s

    @property
    def expired(self) -> bool:
        return self.silence_s > SILENCE_LIMIT_S


class Child:
    """A process of ours, with the link to it."""

    def __init__(self, module: str, incoming: Any) -> None:
        own_end, childs_end = new_link_ends()
        self.link = Link(own_end, incoming, serve=True)
        # Apart from our terminal, so that Ctrl-C, Ctrl-Z and closing it reach only the supervisor:
        # if all were signalled at once, none could stop the belt. Not in a session of its
        # own, though: Linux schedules sessions apart, and under load that starved control.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", module],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        # Keys go by pipe, because any program can read a command line.
        end = msgspec.structs.replace(childs_end, endpoint=self.link.endpoint)
        assert self.process.stdin is not None
        self._stdin_pipe = self.process.stdin
        with contextlib.suppress(OSError):
            self._stdin_pipe.write(msgspec.json.encode(end) + b"\n")
            self._stdin_pipe.flush()

    @property
    def exited(self) -> bool:
        return self.process.poll() is not None

    def kill(self) -> None:
        self.process.kill()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(0.05)

    def close(self, patience_s: float) -> None:
        with contextlib.suppress(OSError):
            self._stdin_pipe.close()
        try:
            self.process.wait(patience_s)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self.link.close()


def join_supervisor(incoming: Any) -> tuple[Link, threading.Event]:
    """In a child: the link, and an event that is set when the child should shut down."""
    line = sys.stdin.buffer.readline()
    if not line:
        sys.exit(1)
    dismissed = threading.Event()

    # Reading from a copy leaves stdin itself free: on Windows, loading a library can hang
    # while a thread waits on it.
    stdin_copy = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait_for_the_pipe_to_close() -> None:
        with contextlib.suppress(OSError):
            os.read(stdin_copy, 1)
        dismissed.set()

    threading.Thread(target=wait_for_the_pipe_to_close, daemon=True).start()
    for number in (signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        signal.signal(number, lambda *_: dismissed.set())
    return Link(msgspec.json.decode(line, type=LinkEnd), incoming, serve=False), dismissed
