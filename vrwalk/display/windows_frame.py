"""Keeps the street's window drawing, and taking keys, while it is dragged on Windows.

Windows moves and sizes a window, and works its frame's buttons and menu, in a loop of its own
that holds up our frames and takes Esc for itself. So those jobs are taken over here.
"""

import sys

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes
    from typing import NamedTuple

    _user32 = ctypes.WinDLL("user32")
    _MESSAGE = (wintypes.HWND, wintypes.UINT, wintypes.WPARAM, wintypes.LPARAM)
    _Procedure = ctypes.WINFUNCTYPE(wintypes.LPARAM, *_MESSAGE)
    _user32.SetWindowLongPtrW.argtypes = (wintypes.HWND, ctypes.c_int, ctypes.c_void_p)
    _user32.SetWindowLongPtrW.restype = ctypes.c_void_p
    _user32.CallWindowProcW.argtypes = (ctypes.c_void_p, *_MESSAGE)
    _user32.CallWindowProcW.restype = wintypes.LPARAM

    _PROCEDURE = -4
    _CONTEXT_MENU, _SYSTEM_COMMAND = 0x7B, 0x112
    _LEFT_DOWN, _LEFT_UP, _RIGHT_DOWN = 0xA1, 0xA2, 0xA4  # on the frame
    _SIZE, _MOVE, _MOUSE_MENU, _KEY_MENU = 0xF000, 0xF010, 0xF090, 0xF100
    _MINIMISE, _MAXIMISE, _CLOSE, _RESTORE = 0xF020, 0xF030, 0xF060, 0xF120
    _FRAME_BUTTONS = {8: _MINIMISE, 9: _MAXIMISE, 20: _CLOSE}
    # Which of the left, top, right and bottom edges follow the pointer.
    _EDGES = {
        _MOVE + 2: "ltrb",
        **dict(enumerate(("l", "r", "t", "lt", "tr", "b", "lb", "rb"), start=_SIZE + 1)),
    }
    _SWAPPED_BUTTONS, _KEY_IS_DOWN = 23, 0x8000
    _SMALLEST_PX = 160

    class _Drag(NamedTuple):
        edges: str
        pointer: tuple[int, int]
        corners: tuple[int, int, int, int]

    class WindowsFrame:
        def __init__(self, handle: int) -> None:
            self._window = wintypes.HWND(handle)
            self._drag: _Drag | None = None
            self._pressed: int | None = None
            self._ours = _Procedure(self._handle)
            self._theirs = _user32.SetWindowLongPtrW(self._window, _PROCEDURE, self._ours)
            # With no input method, Space and Esc arrive as themselves.
            ctypes.WinDLL("imm32").ImmAssociateContext(self._window, None)

        def follow_pointer(self) -> None:
            """Call it once a frame."""
            main_button = 2 if _user32.GetSystemMetrics(_SWAPPED_BUTTONS) else 1
            if self._drag is None or not _user32.GetAsyncKeyState(main_button) & _KEY_IS_DOWN:
                self._drag = None
                return
            edges, grabbed, corners = self._drag
            shift = [now - then for now, then in zip(_pointer(), grabbed, strict=True)] * 2
            left, top, right, bottom = (
                corner + by * (edge in edges)
                for edge, corner, by in zip("ltrb", corners, shift, strict=True)
            )
            width, height = right - left, bottom - top
            if edges == "ltrb" or min(width, height) >= _SMALLEST_PX:
                _user32.MoveWindow(self._window, left, top, width, height, True)

        def close(self) -> None:
            _user32.SetWindowLongPtrW(self._window, _PROCEDURE, self._theirs)

        def _handle(self, window: int, message: int, what: int, detail: int) -> int:
            if message == _SYSTEM_COMMAND and what & 0xFFF0 in (_SIZE, _MOVE):
                self._grab(what)
            elif message == _LEFT_DOWN and what in _FRAME_BUTTONS:
                self._pressed = what
            elif message == _LEFT_UP and what == self._pressed:
                self._pressed, command = None, _FRAME_BUTTONS[what]
                restore = command == _MAXIMISE and _user32.IsZoomed(self._window)
                _user32.PostMessageW(
                    self._window, _SYSTEM_COMMAND, _RESTORE if restore else command, 0
                )
            elif not _opens_menu(message, what):
                return int(_user32.CallWindowProcW(self._theirs, window, message, what, detail))
            return 0

        def _grab(self, command: int) -> None:
            if command in _EDGES and not _user32.IsZoomed(self._window):
                box = wintypes.RECT()
                _user32.GetWindowRect(self._window, ctypes.byref(box))
                corners = box.left, box.top, box.right, box.bottom
                self._drag = _Drag(_EDGES[command], _pointer(), corners)

    def _opens_menu(message: int, what: int) -> bool:
        asked = message == _SYSTEM_COMMAND and what & 0xFFF0 in (_MOUSE_MENU, _KEY_MENU)
        return asked or message in (_RIGHT_DOWN, _CONTEXT_MENU)

    def _pointer() -> tuple[int, int]:
        point = wintypes.POINT()
        _user32.GetCursorPos(ctypes.byref(point))
        return point.x, point.y

else:

    class WindowsFrame:
        """Elsewhere the frame belongs to a window manager, which holds nothing up."""

        def __init__(self, handle: int) -> None: ...

        def follow_pointer(self) -> None: ...

        def close(self) -> None: ...
