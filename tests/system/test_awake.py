import ctypes
import os
import shutil
import subprocess
import time
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from tests.support.waiting import wait_for
from vrwalk.system import awake

_SAVER_ON = 1


def desktop(monkeypatch, willing):
    mode = SimpleNamespace(active=willing)
    monkeypatch.setattr(awake.keep, "presenting", lambda on_fail: nullcontext(mode))


@pytest.fixture
def saver_is_on(monkeypatch):
    """On an X server of its own, whose screen saver comes on after a second."""
    if not shutil.which("Xvfb") and os.environ.get("CI") != "true":
        pytest.skip("needs Xvfb")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "64x64x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        monkeypatch.setenv("DISPLAY", f":{int(server.stdout.readline())}")
        x11, xss = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXss.so.1")
        x11.XOpenDisplay.restype = x11.XDefaultRootWindow.restype = ctypes.c_void_p
        screen = ctypes.c_void_p(x11.XOpenDisplay(None))

        def is_on():
            info = (ctypes.c_int * 12)()  # a window's id, then the state
            xss.XScreenSaverQueryInfo(screen, ctypes.c_void_p(x11.XDefaultRootWindow(screen)), info)
            return info[2] == _SAVER_ON

        x11.XSetScreenSaver(screen, 1, 0, 1, 1)
        try:
            yield is_on
        finally:
            x11.XCloseDisplay(screen)
            server.terminate()


def test_the_x_screen_saver_is_held_off_and_then_let_go(monkeypatch, saver_is_on):
    desktop(monkeypatch, willing=False)
    monkeypatch.setattr(awake, "_RESET_EVERY_S", 0.05)
    wait_for(saver_is_on)
    with awake.stay_awake() as notes:
        wait_for(lambda: not saver_is_on())
        time.sleep(1.2)
        assert not saver_is_on()
    assert notes == [awake.MAY_SLEEP]
    wait_for(saver_is_on)


@pytest.mark.parametrize(
    ("willing", "expected"), [(True, []), (False, [awake.MAY_SLEEP, awake.MAY_BLANK])]
)
def test_what_cannot_be_held_off_is_said(monkeypatch, willing, expected):
    desktop(monkeypatch, willing)
    monkeypatch.setattr(awake.sys, "platform", "linux")
    monkeypatch.setenv("DISPLAY", "no display's name")
    with awake.stay_awake() as notes:
        assert notes == expected
