"""A vendor's library in a process of its own, played by a fake of Vicon's."""

import os
import sys
from contextlib import closing

import psutil

from tests.support.waiting import read_rows, wait_for
from vrwalk.hardware.sensors import isolated
from vrwalk.hardware.sensors.isolated import IsolatedSource
from vrwalk.hardware.sensors.settings import ViconSettings

# Each force is the number of its process. A file named for that process tells it how to fail.
SDK = """
import os, pathlib, re, time

class Client:
    class StreamMode:
        EServerPush = 2
    frame = 0
    def __getattr__(self, name):
        return lambda *_: None
    def GetFrame(self):
        print("chatter on standard output", flush=True)
        time.sleep(0.005)
        self.frame += 1
        if pathlib.Path(__file__).with_name(f"crash{os.getpid()}").exists():
            os._exit(3)
        if pathlib.Path(__file__).with_name(f"hang{os.getpid()}").exists():
            re.match("(a+)+b", "a" * 60)  # never lets go of Python's lock
        return True
    def GetFrameNumber(self):
        return self.frame
    def GetFrameRate(self):
        return 100.0
    def GetDeviceNames(self):
        return [("L", ""), ("R", "")]
    def GetDeviceOutputDetails(self, device):
        return [("", part, "") for part in ("Fx", "Fy", "Fz", "Cx", "Cy", "Cz")]
    def GetDeviceOutputValues(self, *_):
        return [-os.getpid()] * 10, False
"""


def test_a_library_that_hangs_or_crashes_is_replaced_and_never_holds_control_up(
    tmp_path, monkeypatch
):
    (package := tmp_path / "vicon_dssdk").mkdir()
    (package / "ViconDataStream.py").write_text(SDK, encoding="ascii")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with closing(IsolatedSource(ViconSettings(plates=("L", "R")), None)) as source:
        processes = [os.getpid()]
        for failure in ("crash", "hang", None):
            wait_for(lambda: read_rows(source, 1)[-1, 3] not in processes)
            processes.append(int(read_rows(source, 1)[-1, 3]))
            with monkeypatch.context() as patch:
                if failure:
                    patch.setattr(isolated, "_HUNG_S", 0.3)
                    read_rows(source, 30)
                    (package / f"{failure}{processes[-1]}").touch()
                    wait_for(lambda: source.read(0.01) and "crashed or hung" in str(source.fault))
    assert len(set(processes)) == 4
    assert "vicon_dssdk" not in sys.modules
    wait_for(lambda: not any(map(psutil.pid_exists, processes[1:])))
