"""The window's frame, the console and files, with real Windows calls."""

import ctypes
import subprocess
import sys
import threading
from contextlib import closing
from ctypes import wintypes

import pytest

from tests.support.waiting import wait_for
from vrwalk.display import controls
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.window import Window
from vrwalk.system.files import replace_file
from vrwalk.system.windows_terminal import on_console_closing
from vrwalk.values.view import Button

pytestmark = pytest.mark.realtime
user32 = ctypes.WinDLL("user32")
MOUSE_DOWN, MOUSE_UP, KEY_UP = 2, 4, 2

IN_A_CONSOLE = """
import ctypes, msvcrt, sys
from ctypes import wintypes
from vrwalk.cli.terminal import keys_in
from vrwalk.system.windows_terminal import InputRecord, console_keys

kernel32 = ctypes.WinDLL("kernel32")
sys.stdin = open("CONIN$", "r+b", 0)
console = wintypes.HANDLE(msvcrt.get_osfhandle(sys.stdin.fileno()))

def selects():
    mode = wintypes.DWORD()
    kernel32.GetConsoleMode(console, ctypes.byref(mode))
    return bool(mode.value & 0x40)

def press(virtual_key, scan_code, character):
    for down in (True, False):
        record = InputRecord(1, down, 1, virtual_key, scan_code, character)
        kernel32.WriteConsoleInputW(console, ctypes.byref(record), 1, (wintypes.DWORD * 1)())
    return keys_in(read(10))

kernel32.SetConsoleMode(console, 0xC7)
with console_keys() as read:
    seen = [selects(), press(0, 0, 0x3000), press(0xE5, 0x39, 0), press(0xE5, 0x01, 0)]
    seen += [press(0x22, 0x51, 0), press(0x28, 0x50, 0), press(0x0D, 0x1C, 13)]
print([*seen, selects()])
"""


@pytest.fixture
def window():
    with closing(Window(DisplaySettings(size=(320, 240)), offscreen=False)) as window:
        window.handle = wintypes.HWND(window.output.get_window_handle().get_int_handle())
        user32.SetForegroundWindow(window.handle)
        window.render()
        # Ends Windows's own loop, should a frame be stuck in it.
        release = threading.Timer(20, user32.mouse_event, (MOUSE_UP, 0, 0, 0, 0))
        release.start()
        yield window
        release.cancel()
        user32.mouse_event(MOUSE_UP, 0, 0, 0, 0)


def corners(window):
    box = wintypes.RECT()
    user32.GetWindowRect(window.handle, ctypes.byref(box))
    return box.left, box.top, box.right, box.bottom


def hold(window, x, y):
    user32.SetCursorPos(x, y)
    user32.mouse_event(MOUSE_DOWN, 0, 0, 0, 0)
    for _ in range(5):
        window.render()


def escape_stops_with_the_button_held(window):
    for flags in (0, KEY_UP):
        user32.keybd_event(0x1B, 0x01, flags, 0)
    assert wait_for(lambda: window.render() or controls.pressed(window.output), 10) == [Button.STOP]
    assert user32.GetAsyncKeyState(1) & 0x8000


@pytest.mark.parametrize("part", ["title", "corner"])
def test_a_window_being_dragged_goes_on_drawing_and_takes_the_stop_key(window, part):
    left, top, right, bottom = corners(window)
    x, y = (left + 100, top + 12) if part == "title" else (right - 2, bottom - 2)
    hold(window, x, y)
    user32.SetCursorPos(x + 40, y + 30)
    moved = (left + 40, top + 30) if part == "title" else (left, top)
    wait_for(lambda: window.render() or corners(window) == (*moved, right + 40, bottom + 30), 10)
    escape_stops_with_the_button_held(window)


def test_the_close_button_holds_nothing_up_and_still_closes(window):
    _, top, right, _ = corners(window)
    hold(window, right - 12, top + 12)
    escape_stops_with_the_button_held(window)
    assert not window.closed
    user32.mouse_event(MOUSE_UP, 0, 0, 0, 0)
    wait_for(lambda: window.render() or window.closed, 10)


def test_the_window_has_no_input_method(window):
    imm32 = ctypes.WinDLL("imm32")
    ordinary = wintypes.HWND(user32.CreateWindowExW(0, "EDIT", "", *[0] * 5, *[None] * 4))
    assert imm32.ImmGetContext(ordinary)
    assert not imm32.ImmGetContext(window.handle)
    user32.DestroyWindow(ordinary)


def test_the_console_allows_no_selection_and_reads_stop_keys_through_an_input_method():
    run = subprocess.run(
        [sys.executable, "-c", IN_A_CONSOLE],
        creationflags=subprocess.CREATE_NO_WINDOW,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    # A full-width space; Space and Esc taken by the input method; Page Down, down, and Enter.
    expected = [False, [" "], [" "], ["\x1b"], [], [], ["\n"], True]
    assert run.stdout.strip() == str(expected), run.stderr


def test_closing_the_console_ends_the_walk_and_waits_for_it():
    asked = threading.Event()
    with on_console_closing(asked.set) as handler:
        closing_it = threading.Thread(target=handler, args=(2,))
        closing_it.start()
        assert asked.wait(10)
        closing_it.join(0.1)
        assert closing_it.is_alive()
    closing_it.join()


def test_a_file_is_replaced_once_its_reader_lets_go(tmp_path):
    draft, target = tmp_path / "draft", tmp_path / "target"
    draft.write_bytes(b"new")
    target.write_bytes(b"old")
    with target.open("rb") as reader:
        with pytest.raises(PermissionError):
            draft.replace(target)
        threading.Timer(0.2, reader.close).start()
        replace_file(draft, target)
    assert target.read_bytes() == b"new"
