"""`demo` and `walk` as a user runs them, in real time."""

import os
import socket
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from tests.support.launched import NO_PICTURE, Launched, walking_on_emulators
from tests.support.waiting import wait_for
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.records.reader import WalkRecord

pytestmark = pytest.mark.realtime
NO_SCREEN = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a screen")
def test_the_demo_with_no_screen_and_no_sound_device(tmp_path):
    environment = NO_SCREEN | {"SDL_AUDIODRIVER": "none-such"}
    with Launched(tmp_path, "demo", "--duration", 5, env=environment) as demo:
        wait_for(lambda: len(demo.children()) == 2)
        assert demo.finish() == 0
    assert demo.output.lower().count("sound") == 1
    assert str(demo.folder) in demo.output
    assert "protective_stop" not in [event.kind for event in demo.events()]
    pictures = [np.asarray(Image.open(path)) for path in sorted(demo.folder.glob("pictures/*"))]
    assert len(pictures) >= 2
    assert pictures[0].std() > 20
    assert (pictures[0] != pictures[-1]).mean() > 0.2


def test_a_recorded_person_in_real_time(tmp_path, data):
    recording = data / "opensim-pair" / "subject01_walk1_grf.mot"
    arguments = ("--walker", recording, "--belt-speed", 1.14, "--start", *NO_PICTURE)
    with Launched(tmp_path, "walk", *arguments) as walk:
        assert walk.finish() == 0
    assert "Protective stops  none" in walk.output
    with WalkRecord(walk.folder) as record:
        assert len(record.forces()) == pytest.approx(1500, abs=10)
        assert record.belt()[-1, 2] == pytest.approx(2.5 * 1.14 + 0.7, abs=0.5)


def test_the_manual_rig_moves_the_street_at_the_initial_speed(tmp_path):
    arguments = ("--rig", "manual", "--initial-speed", 0.6, "--start", "--duration", 1.5)
    with Launched(tmp_path, "walk", *arguments, *NO_PICTURE) as walk:
        assert walk.finish() == 0
    assert "CANNOT STOP" in walk.output
    with WalkRecord(walk.folder) as record:
        assert record.belt()[:, 1].max() == pytest.approx(0.6)


def test_nothing_moves_without_start(tmp_path):
    with Emulator(stand_s=60) as lab:
        (tmp_path / "rig.toml").write_text(lab.rig_text(), encoding="utf-8")
        arguments = ("--rig", tmp_path / "rig.toml", "--duration", 6, *NO_PICTURE)
        with Launched(tmp_path, "walk", *arguments) as walk:
            assert walk.finish() == 0
        assert "Ready for Start" in walk.output
        assert lab.commands == []


def test_the_keys_start_stop_resume_and_end(tmp_path):
    pty, fcntl, termios = map(pytest.importorskip, ("pty", "fcntl", "termios"))
    keyboard, terminal = pty.openpty()

    def press_until(key, kind):
        def pressed():
            os.write(keyboard, key)
            return kind in [event.kind for event in walk.events()]

        wait_for(pressed, every_s=0.3)

    def adopt_terminal():
        fcntl.ioctl(0, termios.TIOCSCTTY, 0)

    with Launched(tmp_path, "walk", *NO_PICTURE, stdin=terminal, preexec_fn=adopt_terminal) as walk:
        wait_for(lambda: "Ready for Start" in walk.output)
        press_until(b"\n", "started")
        press_until(b"u", "support")
        press_until(b" ", "protective_stop")
        press_until(b"\n", "resumed")
        press_until(b"q", "ended")
        assert walk.finish() == 0
    assert "Body-weight support: 5%" in walk.output
    assert termios.tcgetattr(terminal)[3] & termios.ICANON
    for descriptor in (keyboard, terminal):
        os.close(descriptor)


def test_a_second_computer_as_the_display_and_its_loss(vrwalk, tmp_path):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    assert vrwalk("pair", f"127.0.0.1:{port}", "--out", tmp_path).status == 0
    assert vrwalk("pair", f"127.0.0.1:{port}", "--out", tmp_path).status == 2
    command = [sys.executable, "-m", "vrwalk", "display", tmp_path / "display-key.toml"]
    arguments = ("--remote-display", tmp_path / "treadmill-key.toml", "--display", "offscreen")
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as display:
        try:
            small = ("--street", "corridor", "--size", "160x90")
            with walking_on_emulators(tmp_path, *arguments, *small) as (lab, walk):
                assert list(walk.children()) == ["control"]
                display.kill()
                assert walk.wait_for_event("protective_stop").data == {"reason": "display_lost"}
                wait_for(lambda: lab.belt_speed_m_s == 0)
        finally:
            display.kill()
