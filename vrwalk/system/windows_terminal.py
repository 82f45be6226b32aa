"""The Windows console: its keys, and being closed."""

import sys

if sys.platform == "win32":
    import ctypes
    import msvcrt
    import threading
    from collections.abc import Callable, Iterator
    from contextlib import contextmanager
    from ctypes import wintypes

    _kernel32 = ctypes.WinDLL("kernel32")
    _KEY_EVENT = 1
    _MOUSE_INPUT, _QUICK_EDIT, _EXTENDED_FLAGS, _ESCAPE_SEQUENCES = 0x10, 0x40, 0x80, 0x200
    # By their place on the keyboard, which no input method changes.
    _STOP_KEYS = {0x01: "\x1b", 0x39: " "}
    _CLOSING_EVENTS = (2, 5, 6)  # the window closed, logging off, shutting down
    _CLOSING_GRACE_S = 4.5  # Windows allows 5
    _IME_CONTROL, _SET_OPEN_STATUS, _ABORT_IF_HUNG = 0x283, 6, 2

    class InputRecord(ctypes.Structure):
        """As a key fills it."""

        _fields_ = (
            ("kind", wintypes.WORD),
            ("down", wintypes.BOOL),
            ("repeats", wintypes.WORD),
            ("virtual_key", wintypes.WORD),
            ("scan_code", wintypes.WORD),
            ("character", wintypes.WORD),
            ("modifiers", wintypes.DWORD),
        )

    @contextmanager
    def console_keys() -> Iterator[Callable[[float], str]]:
        """Yields a reader of what was typed. Arrows and function keys type nothing."""
        console = wintypes.HANDLE(msvcrt.get_osfhandle(sys.stdin.fileno()))

        def read(timeout_s: float) -> str:
            if _kernel32.WaitForSingleObject(console, round(timeout_s * 1000)):
                return ""
            records, count = (InputRecord * 256)(), wintypes.DWORD()
            _kernel32.ReadConsoleInputW(console, records, len(records), ctypes.byref(count))
            presses = [r for r in records[: count.value] if r.kind == _KEY_EVENT and r.down]
            typed = (_STOP_KEYS.get(press.scan_code, chr(press.character)) for press in presses)
            return "".join(typed).replace("\0", "")

        before = wintypes.DWORD()
        _kernel32.GetConsoleMode(console, ctypes.byref(before))
        # A selection would take Esc and Enter for itself, so the mouse is not allowed to make one.
        mode = before.value & ~(_QUICK_EDIT | _ESCAPE_SEQUENCES) | _EXTENDED_FLAGS | _MOUSE_INPUT
        _kernel32.SetConsoleMode(console, mode)
        _close_input_method()
        try:
            yield read
        finally:
            _kernel32.SetConsoleMode(console, before.value | _EXTENDED_FLAGS)

    def _close_input_method() -> None:
        """While it holds unfinished text, it keeps Space and Esc to itself."""
        imm32 = ctypes.WinDLL("imm32")
        _kernel32.GetConsoleWindow.restype = imm32.ImmGetDefaultIMEWnd.restype = wintypes.HWND
        if window := imm32.ImmGetDefaultIMEWnd(wintypes.HWND(_kernel32.GetConsoleWindow())):
            ctypes.WinDLL("user32").SendMessageTimeoutW(
                wintypes.HWND(window), _IME_CONTROL, _SET_OPEN_STATUS, 0, _ABORT_IF_HUNG, 200, None
            )

    @contextmanager
    def on_console_closing(action: Callable[[], None]) -> Iterator[Callable[[int], int]]:
        """Windows ends the process once its handler returns, so that waits for the block's end."""
        done = threading.Event()

        def handle(event: int) -> bool:
            if event in _CLOSING_EVENTS:
                action()
                done.wait(_CLOSING_GRACE_S)
            return False

        handler = ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.DWORD)(handle)
        _kernel32.SetConsoleCtrlHandler(handler, True)
        try:
            yield handler
        finally:
            done.set()
            _kernel32.SetConsoleCtrlHandler(handler, False)
