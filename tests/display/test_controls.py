import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest
from panda3d.core import ButtonEvent, ButtonRegistry, GamepadButton

from vrwalk.display import controls
from vrwalk.values.view import Button

IN_A_WINDOW = """
import subprocess, time
from vrwalk.display import controls
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.window import Window

window = Window(DisplaySettings(full_screen=True, monitor=2), offscreen=False)
window.render()
handle = str(window.output.get_window_handle().get_int_handle())
subprocess.run(["xdotool", "windowfocus", "--sync", handle, "key", "space", "x", "Up", "Escape"])
presses, deadline = [], time.monotonic() + 20
while "stop" not in presses and time.monotonic() < deadline:
    window.render()
    presses += controls.pressed(window.output)
subprocess.run(["xdotool", "mousemove", "100", "100", "click", "1"])
while presses.count("stop") < 2 and time.monotonic() < deadline:
    window.render()
    presses += controls.pressed(window.output, window.shares_monitor)
window.give_way(to_console=True)
while window.output.get_properties().origin.x == 0 and time.monotonic() < deadline:
    window.render()
print(*presses, window.size, window.output.get_properties().origin.x, *window.notes)
"""
WITH_AN_INPUT_METHOD = """
import atexit, subprocess, time
server = subprocess.Popen(["uim-xim", "--engine=anthy"], stdout=subprocess.DEVNULL)
atexit.register(server.kill)
while b"uim" not in subprocess.check_output(["xprop", "-root", "XIM_SERVERS"]):
    assert server.poll() is None
    time.sleep(0.05)
"""


def test_every_button_can_be_pressed_under_names_that_the_engine_knows():
    assert set(controls.BINDINGS) == set(Button)
    known = ButtonRegistry.ptr().find_button
    assert all(known(name).name == name for names in controls.BINDINGS.values() for name in names)


def test_a_gamepad_press_counts_once_however_long_it_is_held(monkeypatch):
    kinds = (ButtonEvent.T_down, ButtonEvent.T_repeat, ButtonEvent.T_up)
    buttons = (GamepadButton.face_a(), GamepadButton.lstick(), GamepadButton.start())
    events = [SimpleNamespace(button=button, type=kind) for button in buttons for kind in kinds]
    pad = SimpleNamespace(
        poll=lambda: None,
        has_button_event=lambda: True,
        get_button_events=lambda: SimpleNamespace(events=events),
    )
    monkeypatch.setattr(controls, "_devices", lambda _: [pad])
    assert controls.pressed(None) == [Button.CHOOSE, Button.STOP]


@pytest.mark.skipif(
    not (shutil.which("xvfb-run") and shutil.which("xdotool")) and os.environ.get("CI") != "true",
    reason="needs Xvfb and xdotool",
)
def test_a_full_screen_window_takes_real_keys_and_says_nothing_on_the_terminal(tmp_path):
    errors = tmp_path / "errors"
    run = subprocess.run(
        [
            "xvfb-run",
            "-a",
            "-e",
            errors,
            "-s",
            "-screen 0 800x600x24",
            sys.executable,
            "-c",
            IN_A_WINDOW,
        ],
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert run.stdout.startswith("choose faster stop stop (800, 480) 799 There is no monitor 2")
    assert "maximise the console, and STOP shows there" in run.stdout
    assert run.stderr == ""


@pytest.mark.skipif(
    not all(map(shutil.which, ("xvfb-run", "xdotool", "uim-xim", "localedef", "xprop")))
    and os.environ.get("CI") != "true",
    reason="needs Xvfb, xdotool, locales, and uim with Anthy",
)
def test_a_japanese_input_method_does_not_take_the_keys(tmp_path):
    locale = "ja_JP.UTF-8"
    subprocess.run(["localedef", "-i", "ja_JP", "-f", "UTF-8", tmp_path / locale], check=True)
    japanese = {"LOCPATH": str(tmp_path), "HOME": str(tmp_path), "LC_ALL": locale}
    # Shift-Space turns it on, and it would then keep the rest for its unfinished text.
    typing = IN_A_WINDOW.replace('"space", "x"', '"shift+space", "a", "space"')
    run = subprocess.run(
        [
            "xvfb-run",
            "-a",
            "-s",
            "-noreset -screen 0 320x240x24",
            sys.executable,
            "-c",
            WITH_AN_INPUT_METHOD + typing,
        ],
        env=os.environ | japanese | {"XMODIFIERS": "@im=uim"},
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert run.stdout.startswith("choose choose faster stop"), run.stderr
