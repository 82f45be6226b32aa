"""Lets Ctrl-C, and the other polite ways of ending a program, end a walk in good order."""

import contextlib
import signal
import sys
from collections.abc import Callable, Iterator

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


@contextlib.contextmanager
def on_interrupt(action: Callable[[], None]) -> Iterator[None]:
    numbers = [getattr(signal, name) for name in _NAMES if hasattr(signal, name)]
    before = {number: signal.signal(number, lambda *_: action()) for number in numbers}
    try:
        if sys.platform == "win32":
            from vrwalk.system.windows_terminal import on_console_closing

            with on_console_closing(action):
                yield
        else:
            yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
