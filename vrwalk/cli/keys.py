"""Single key presses from the terminal, without Enter."""

import contextlib
import os
import sys
import threading
from collections.abc import Callable, Iterator, Mapping

_TURN_S = 0.1
# Waits up to so many seconds for a key, and gives "" if none came.
KeyReader = Callable[[float], str]


if sys.platform == "win32":
    import msvcrt
    import time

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
        # Otherwise a stray Ctrl-S would freeze the screen.
        mode = termios.tcgetattr(terminal)
        mode[tty.IFLAG] &= ~termios.IXON
        termios.tcsetattr(terminal, termios.TCSANOW, mode)
        try:
            yield read
        finally:
            with contextlib.suppress(termios.error):
                termios.tcsetattr(terminal, termios.TCSAFLUSH, before)


@contextlib.contextmanager
def on_keys(actions: Mapping[str, Callable[[], None]]) -> Iterator[None]:
    """Keys are read by a thread that never prints, so a blocked terminal cannot delay a stop."""
    if not has_keyboard():
        yield
        return
    done = threading.Event()

    def listen(read: KeyReader) -> None:
        while not done.is_set():
            # After Ctrl-Z the terminal may be another job's for a while.
            if not has_keyboard():
                done.wait(_TURN_S)
            elif action := actions.get(read(_TURN_S).lower()):
                action()

    with _terminal_keys() as read:
        thread = threading.Thread(target=listen, args=(read,), name="keys")
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()
