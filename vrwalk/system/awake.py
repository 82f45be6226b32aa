"""Holds off sleep and the screen saver, since nobody touches a key while walking."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from wakepy import keep

MAY_SLEEP = (
    "Sleep could not be held off, and a belt can run on under a sleeping computer: "
    "turn off sleep and the screen lock in its settings."
)
MAY_BLANK = "The screen saver could not be held off: turn it off in the computer's settings."
_RESET_EVERY_S = 0.5
_RESET = 0


@contextmanager
def stay_awake() -> Iterator[list[str]]:
    """Yields a note for whatever could not be held off."""
    with ExitStack() as stack:
        held = stack.enter_context(keep.presenting(on_fail="pass")).active
        notes = [] if held else [MAY_SLEEP]
        # wakepy asks the desktop, but an X server has a screen saver of its own.
        on_x11 = sys.platform == "linux" and os.environ.get("DISPLAY")
        if on_x11 and not stack.enter_context(_resetting_x11_saver()) and not held:
            notes.append(MAY_BLANK)
        yield notes


@contextmanager
def _resetting_x11_saver() -> Iterator[bool]:
    # Not Xlib, which ends the whole process if its server goes away.
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        yield False
        return
    xcb.xcb_connect.restype = ctypes.c_void_p
    server = ctypes.c_void_p(xcb.xcb_connect(None, None))
    done = threading.Event()

    def keep_resetting() -> None:
        while not (xcb.xcb_connection_has_error(server) or done.is_set()):
            xcb.xcb_force_screen_saver(server, _RESET)
            xcb.xcb_flush(server)
            done.wait(_RESET_EVERY_S)
        xcb.xcb_disconnect(server)

    connected = not xcb.xcb_connection_has_error(server)
    threading.Thread(target=keep_resetting, name="awake", daemon=True).start()
    try:
        yield connected
    finally:
        done.set()
