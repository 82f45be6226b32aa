"""Single key presses from the terminal, without Enter."""

import contextlib
import os
import sys
import time
from collections.abc import Callable, Iterator

# Waits up to so many seconds for a key, and gives "" if none came.
KeyReader = Callable[[float], str]


def _no_keys(timeout_s: float) -> str:
    time.sleep(timeout_s)
    return ""


if sys.platform == "win32":
    import msvcrt

    def has_keyboard() -> bool:
        return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()

    @contextlib.contextmanager
    def _terminal_keys() -> Iterator[KeyReader]:
        def read(timeout_s: float) -> str:
            until_s = time.perf_counter() + timeout_s
            while not msvcrt.kbhit() and time.perf_counter() < until_s:
                time.sleep(0.01)
            return msvcrt.getwch() if msvcrt.kbhit() else ""

        yield read

else:
    import select
    import termios
    import tty

    def has_keyboard() -> bool:
        """A job in the background would be suspended for touching the terminal."""
        try:
            return os.tcgetpgrp(sys.stdin.fileno()) == os.getpgrp()
        except (OSError, ValueError, AttributeError):
            return False

    @contextlib.contextmanager
    def _terminal_keys() -> Iterator[KeyReader]:
        terminal = sys.stdin.fileno()

        def read(timeout_s: float) -> str:
            ready = select.select([terminal], [], [], timeout_s)[0]
            return os.read(terminal, 1).decode("latin-1") if ready else ""

        before = termios.tcgetattr(terminal)
        tty.setcbreak(terminal)
        try:
            yield read
        finally:
            with contextlib.suppress(termios.error):
                termios.tcsetattr(terminal, termios.TCSAFLUSH, before)


def keys() -> contextlib.AbstractContextManager[KeyReader]:
    return _terminal_keys() if has_keyboard() else contextlib.nullcontext(_no_keys)
