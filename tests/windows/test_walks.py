"""The product as it is used, in a folder with a Japanese name."""

import ctypes
import os
import shutil
import subprocess
import sys
import time
from ctypes import wintypes
from pathlib import Path

import pytest

from tests.support.console import RunningConsole
from tests.support.launched import NO_PICTURE, Launched, stop_delay_s, walking_on_emulators
from tests.support.waiting import wait_for
from vrwalk.records.reader import WalkRecord
from vrwalk.system.awake import MAY_SLEEP
from vrwalk.system.shortcut import make_shortcut

pytestmark = pytest.mark.realtime
ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def scratch(tmp_path):
    (folder := tmp_path / "歩行 データ" / "山田 é").mkdir(parents=True)
    return folder


def test_a_live_walk_in_a_window_is_stopped_by_escape(scratch):
    user32 = ctypes.WinDLL("user32")
    options = ("--display", "window", "--street", "corridor", "--size", "160x90")
    with Launched(scratch, "walk", "--start", *options) as walk:
        walk.wait_for_event("started")

        def steps():
            with WalkRecord(walk.folder) as record:
                return len(record.steps())

        wait_for(lambda: steps() >= 4, every_s=0.2)
        window = wintypes.HWND(user32.FindWindowW(None, "vrwalk"))
        assert user32.PostMessageW(window, 0x100, 0x1B, 0x10001)
        assert walk.finish() == 0
    events = walk.events()
    assert [e.data for e in events if e.kind == "protective_stop"] == [{"reason": "stop_button"}]
    assert MAY_SLEEP not in [event.detail for event in events]


@pytest.mark.parametrize("victim", ["supervisor", "control"])
def test_the_bertec_belt_stops_when_a_process_is_killed(scratch, victim):
    with walking_on_emulators(scratch, *NO_PICTURE) as (lab, walk):
        process = walk.process if victim == "supervisor" else walk.children()[victim]
        killed_s = time.monotonic()
        process.kill()
        stop_delay_s(lab, killed_s - 0.016)  # that clock's step
        wait_for(lambda: lab.belt_speed_m_s == 0)
        assert walk.wait_for_event("protective_stop").data == {"reason": f"{victim}_lost"}
        walk.finish()
    assert {(each.incline_deg, each.complaint) for each in lab.commands} == {(1.5, None)}


def test_a_console_visit_from_adding_a_person_to_the_pdf(scratch):
    with RunningConsole(scratch) as console:
        api = console.therapist
        assert "javascript" in api.get("/static/js/shell/dock.js").headers["content-type"]
        walk_id = api.prepare(code="髙﨑-1")["walk_id"]
        api.start()
        api.until(lambda live: live["readings"]["cadence_steps_min"])
        api.ok("POST", "/live/end")
        assert api.until(lambda live: not live["open"])["failure"] is None
        assert api.get(f"/api/walks/{walk_id}/report").content.startswith(b"%PDF")


def test_run_py_installs_itself_in_a_folder_with_a_japanese_name(scratch):
    """The dependencies are borrowed from this Python, which saves minutes."""
    checkout = shutil.copytree(ROOT, scratch / "道", ignore=shutil.ignore_patterns(".*", "__pyc*"))
    borrowed = {"PYTHONPATH": str(Path(pytest.__file__).parents[1])}
    run = subprocess.run(
        [sys.executable, "run.py", "simulate", "--duration", "3", "--out", scratch / "walk"],
        cwd=checkout,
        env=os.environ | borrowed,
        stdin=subprocess.DEVNULL,
        capture_output=True,
    )
    assert run.returncode == 0, run.stderr
    assert (scratch / "walk" / "walk.sqlite").exists()
    where = [checkout / ".venv/Scripts/python.exe", "-c", "import vrwalk; print(ascii(vrwalk))"]
    found = subprocess.check_output(where, cwd=scratch, stdin=subprocess.DEVNULL, text=True)
    assert ascii("道").strip("'") in found


def test_the_installer_hands_over_to_python_or_says_what_is_missing(scratch):
    installer = shutil.copy(ROOT / "Install-vrwalk.cmd", scratch)
    (scratch / "docs").mkdir()

    def double_click(path):
        command, environment = [os.environ["COMSPEC"], "/c", installer], os.environ | {"PATH": path}
        return subprocess.run(command, env=environment, input=b"\r\n", capture_output=True).stdout

    with_python = str(Path(sys.executable).parent)
    assert b"Extract All" in double_click(with_python)
    (scratch / "run.py").write_text("import sys; print('asked to', *sys.argv[1:])", "ascii")
    assert b"asked to install" in double_click(with_python)
    assert b"Python 3.11 or later is needed" in double_click(str(scratch))


def test_the_icon_runs_its_command(scratch):
    touch = [sys.executable, "-c", "import sys; open(sys.argv[1], 'w')", str(scratch / "é 𠮷")]
    os.startfile(make_shortcut(touch, scratch / "icon.png", scratch))
    assert wait_for((scratch / "é 𠮷").exists)
