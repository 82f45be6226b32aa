import os
import re
import subprocess
import sys

import numpy as np
import pytest
from msgspec.structs import replace

from tests.support.waiting import read_rows, wait_for
from vrwalk.errors import DeviceError
from vrwalk.hardware.belts.settings import BertecSettings
from vrwalk.hardware.belts.virtual import KeyboardBelt
from vrwalk.hardware.devices import open_devices
from vrwalk.hardware.lock import claim_belt
from vrwalk.presets.loaders import load_rig
from vrwalk.values.belt import BeltCommand, BeltLimits, Intent

HOLDER = """
import sys
from vrwalk.hardware.belts.settings import BertecSettings
from vrwalk.hardware.lock import claim_belt
with claim_belt(BertecSettings(port=int(sys.argv[1]))):
    print("held", flush=True)
    sys.stdin.read()
"""


def test_a_second_copy_is_kept_off_the_belt_until_the_first_dies(peer, rig_from, tmp_path):
    port = peer.settings().port
    rig = rig_from(
        f'[belt]\ndriver = "bertec"\nhost = "localhost"\nport = {port}\n'
        f'[forces]\nsource = "zmq"\nendpoint = "tcp://127.0.0.1:{port}"\n'
    )
    elsewhere = {**os.environ, "TMPDIR": str(tmp_path), "HOME": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", HOLDER, str(port)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=elsewhere,
    ) as first:
        assert first.stdout.readline().strip() == b"held"
        with pytest.raises(DeviceError, match="Another copy"), open_devices(rig):
            pass
        peer.listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            peer.listener.accept()
        with claim_belt(BertecSettings(host="127.0.0.2", port=port)):
            first.kill()
    with claim_belt(rig.belt):
        pass


@pytest.mark.parametrize(
    ("name", "package", "extra"),
    [
        ("bertec-qualisys", "qtm_rt", "vrwalk[qualisys]"),
        ("bertec-nidaq", "nidaqmx", "vrwalk[nidaq]"),
        ("single-plate-lsl", "pylsl", "vrwalk[lsl]"),
        ("home-treadmill", "bleak", "pip install bleak"),
    ],
)
def test_a_missing_extra_says_what_to_install(monkeypatch, tmp_path, peer, name, package, extra):
    rig = load_rig(name)
    if rig.forces:
        rig = replace(rig, belt=peer.settings())
    monkeypatch.setitem(sys.modules, package, None)
    (tmp_path / f"{package}.py").write_text("raise ImportError", encoding="ascii")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))  # for a sensor's own process
    with pytest.raises(DeviceError, match=re.escape(extra)), open_devices(rig):
        pass


@pytest.mark.realtime
def test_the_simulated_rig_runs_from_its_first_read():
    with open_devices(load_rig("simulated")) as devices:
        assert devices.treadmill.time_s == 0
        devices.belt.send(BeltCommand(0.5, 1.0))
        rows = read_rows(devices.source, 300)
        assert np.diff(rows[:, 0]) == pytest.approx(0.001)
        wait_for(lambda: devices.source.read(0.1) and devices.belt.speed() > 0.1)


def test_the_keyboard_belt_ramps_within_its_limits_and_obeys_a_stop():
    now = [0.0]
    belt = KeyboardBelt(BeltLimits(max_speed_m_s=1.5), lambda: now[0])

    def speed_at(time_s):
        now[0] = time_s
        return belt.speed()

    assert speed_at(5) == 0
    belt.intend(Intent(9.0))
    assert (speed_at(6), speed_at(10)) == (1.0, 1.5)
    belt.send(BeltCommand(0.0, 0.5))
    assert (speed_at(11), speed_at(20)) == (1.0, 0.0)
