"""Vicon's SDK is not on PyPI, so its client is a fake."""

import sys
import time
from contextlib import closing
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.waiting import read_rows, wait_for
from vrwalk.errors import DeviceError
from vrwalk.hardware.sensors.settings import MarkerSettings, ViconSettings
from vrwalk.hardware.sensors.vicon import ViconSource

pytestmark = pytest.mark.realtime
SETTINGS = ViconSettings(plates=("L", "R"))
VALUES = {"Fx": 1.0, "Fy": 20.0, "Fz": -700.0, "Mx": 9.0, "Cx": 0.1, "Cy": 0.2, "Cz": 0.0}
OUTPUTS = {"F": "Force", "M": "Moment", "C": "CoP"}


@pytest.fixture
def nexus(monkeypatch):
    state = SimpleNamespace(calls=0, absent=False, counts={"L": 10, "R": 10}, addresses=[])

    def next_frame():
        time.sleep(0.001)
        state.calls += 1
        return state.calls % 5 != 0  # now and then there is none; every frame is seen twice

    def values(device, output, part):
        assert output == OUTPUTS[part[0]]
        return [VALUES[part] * (device == "L")] * state.counts[device], state.absent

    calls = {
        "Connect": state.addresses.append,
        "GetFrame": next_frame,
        "GetFrameNumber": lambda: 1000 + state.calls // 2,
        "GetFrameRate": lambda: 100.0,
        "GetDeviceNames": lambda: [("R", "ForcePlate"), ("L", "ForcePlate")],
        "GetDeviceOutputDetails": lambda _: [(OUTPUTS[part[0]], part, "") for part in VALUES],
        "GetDeviceOutputValues": values,
        "GetSubjectNames": lambda: ["walker"],
        "GetMarkerNames": lambda _: [("SACR", "Pelvis"), ("LHEE", "Foot")],
        "GetMarkerGlobalTranslation": lambda _, name: (
            ((10, 20, 950), False) if name == "SACR" else ((0, 0, 0), True)
        ),
    }
    for name in (
        "Disconnect",
        "SetBufferSize",
        "EnableDeviceData",
        "EnableMarkerData",
        "SetStreamMode",
    ):
        calls[name] = lambda *_: None
    client = type("Client", (), {name: staticmethod(call) for name, call in calls.items()})
    client.StreamMode = SimpleNamespace(EServerPush=2)
    monkeypatch.setitem(sys.modules, "vicon_dssdk.ViconDataStream", SimpleNamespace(Client=client))
    return state


def test_each_frames_subsamples_come_once_and_an_occluded_marker_is_lost(nexus):
    with closing(ViconSource(SETTINGS, MarkerSettings())) as source:
        rows = read_rows(source, 50)
        markers = wait_for(lambda: source.read(0.1).markers)
    assert nexus.addresses == ["127.0.0.1:801"]
    assert np.diff(rows[:, 0]) == pytest.approx(0.001)
    assert_allclose(rows[0, 1:9], [-1, -20, 700, 0.1, 0.2, 0, 0, 0])
    assert markers.names == ("SACR", "LHEE")
    assert_allclose(markers.positions_m[0], [[0.01, 0.02, 0.95], [np.nan] * 3])


@pytest.mark.parametrize("counts", [(10, 10), (0, 0), (0, 10)])
def test_absent_forces_do_not_look_like_an_empty_belt(nexus, counts):
    nexus.absent, nexus.counts = True, dict(zip("LR", counts, strict=True))
    with closing(ViconSource(SETTINGS, None)) as source:
        assert np.isnan(read_rows(source, 10)[:, 1:]).all()


def test_a_wrong_name_lists_the_devices(nexus):
    with closing(ViconSource(ViconSettings(plates=("Left", "R")), None)) as source:
        wait_for(lambda: "no device Left, only R, L" in str(source.fault))


def test_without_the_sdk_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "vicon_dssdk", None)
    with pytest.raises(DeviceError, match="DataStream SDK"):
        ViconSource(SETTINGS, None)
