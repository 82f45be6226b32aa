"""The terminal's input: Ctrl-C and its like, and single key presses."""

import codecs
import contextlib
import os
import re
import signal
import sys
import threading
import unicodedata
from collections.abc import Callable, Iterator, Mapping

_SIGNAL_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")

ESCAPE = "\x1b"
STOP_KEYS = (" ", ESCAPE)
_TURN_S = 0.1
_SEQUENCE_S = 0.03  # the rest of an arrow's or a function key's code follows its ESC within this
_SEQUENCE = re.compile(r"\x1b(?:\[\[[A-E]|\[[0-?]*[ -/]*[@-~]|O[0-9]*[@-~])")
# Waits up to so many seconds, and gives all that was typed.
KeyReader = Callable[[float], str]


@contextlib.contextmanager
def on_interrupt(action: Callable[[], None]) -> Iterator[None]:
    """Calls `action` on Ctrl-C or another termination signal, so that a walk can end cleanly."""
    numbers = [getattr(signal, name) for name in _SIGNAL_NAMES if hasattr(signal, name)]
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


def keys_in(typed: str) -> list[str]:
    """The keys that one burst of characters stands for.

    A Japanese input method's full-width characters count as the plain ones. Several characters at
    once were pasted or composed rather than pressed, and only a stop among them counts.
    """
    plain = unicodedata.normalize("NFKC", _SEQUENCE.sub("", typed)).lower().replace("\r", "\n")
    keys = list(dict.fromkeys(plain))
    return keys if len(keys) == 1 else [key for key in keys if key in STOP_KEYS]


if sys.platform == "win32":
    from vrwalk.system.windows_terminal import console_keys as _terminal_keys

    def has_keyboard() -> bool:
        return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()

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
        decoder = codecs.getincrementaldecoder(sys.stdin.encoding)("ignore")

        def take(timeout_s: float) -> str:
            ready = select.select([terminal], [], [], timeout_s)[0]
            return decoder.decode(os.read(terminal, 4096)) if ready else ""

        def read(timeout_s: float) -> str:
            typed = take(timeout_s)
            return typed + take(_SEQUENCE_S) if ESCAPE in _SEQUENCE.sub("", typed) else typed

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
                continue
            for key in keys_in(read(_TURN_S)):
                if action := actions.get(key):
                    action()

    with _terminal_keys() as read:
        thread = threading.Thread(target=listen, args=(read,), name="keys")
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()
