import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest
from panda3d.core import ButtonEvent, ButtonRegistry, GamepadButton

from vrwalk.display import controls
from vrwalk.values.buttons import Button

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
print(*presses, window.size, *window.notes)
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
    assert run.stdout.startswith("choose faster stop (800, 600) There is no monitor 2")
    assert "hides the console's STOP" in run.stdout
    assert run.stderr == ""
