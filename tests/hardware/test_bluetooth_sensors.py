import threading
from contextlib import closing
from unittest.mock import AsyncMock

import bleak
import pytest

from tests.support.belt_walk import BeltWalk
from tests.support.fake_radio import NAME, FakeSensor
from tests.support.waiting import wait_for
from vrwalk.control.instructions import Pause
from vrwalk.hardware.belts.driver import STOP_BY_HAND
from vrwalk.hardware.devices import open_devices
from vrwalk.hardware.foot_pod import decode_reading
from vrwalk.hardware.pulse import PulseStrap, decode_bpm
from vrwalk.hardware.rig import FootPodSettings, PulseSettings
from vrwalk.runtime.control_process.main import DeviceEvents

WALKING, STANDING = bytes.fromhex("00 c000 62"), bytes(4)  # 0.75 m/s and 98 a minute


@pytest.mark.parametrize(
    ("data", "bpm"),
    [
        ("16484003", 72),
        ("0048", 72),
        ("01c800", 200),
        ("0448", None),
        ("0000", None),
        ("0148", None),
        ("", None),
    ],
)
def test_pulse_packets(data, bpm):
    assert decode_bpm(bytes.fromhex(data)) == bpm


def test_a_strap_gives_no_pulse_while_away_and_is_found_again(monkeypatch, clock):
    device = FakeSensor(monkeypatch, clock, 0x180D, 0x2A37)
    with closing(PulseStrap(PulseSettings(NAME))) as strap:
        assert strap.bpm() is None
        device.says = [0, 88]
        clock.sleep(2)
        assert strap.bpm() == 88
        device.leave()
        clock.sleep(1)
        assert (strap.bpm(), "cannot be reached" in strap.fault) == (None, True)
        device.in_range, device.says = True, [0, 91]
        clock.sleep(3)
        assert strap.bpm() == 91


@pytest.mark.parametrize(
    ("data", "changes", "reading"),
    [
        ("00 0001 64", {}, (1.0, 100)),
        ("07 4001 37 7800 d2040000", {"cadence": "strides"}, (1.25, 110)),
        ("00 0001 64", {"speed_factor": 0.9}, (0.9, 100)),
        ("00 ffff 64", {}, None),
        ("00 0001", {}, None),
    ],
)
def test_foot_pod_packets(data, changes, reading):
    assert decode_reading(bytes.fromhex(data), FootPodSettings(NAME, **changes)) == reading


@pytest.fixture
def pod_walk(monkeypatch, clock, rig_from):
    pod = FakeSensor(monkeypatch, clock, 0x1814, 0x2A53)
    rig = rig_from(f'[belt]\ndriver = "foot-pod"\n[foot_pod]\naddress = "{NAME}"\n')
    assert not rig.moves_a_motor
    with open_devices(rig) as devices:
        walk = BeltWalk(clock, devices.belt, rig.belt)  # ready, though a still pod says nothing
        walk.start()
        pod.says = WALKING
        walk.run(3)
        yield pod, walk, DeviceEvents(devices)


def test_a_foot_pod_moves_the_street_gives_the_cadence_and_asks_for_a_stop(pod_walk):
    pod, walk, device_events = pod_walk
    assert walk.status.belt_speed_m_s == 0.75
    (cadence,) = device_events.due(walk.status)
    assert (cadence.kind, cadence.data["cadence_steps_min"]) == ("cadence", 98)
    assert not list(device_events.due(walk.status))
    walk.apply(Pause())
    walk.run(5)
    assert (walk.notices, walk.ready) == ([STOP_BY_HAND], False)
    pod.says = STANDING
    walk.run(2)
    pod.says = None
    walk.run(10)
    assert walk.ready
    assert not walk.stops


def test_a_foot_pod_that_falls_silent_in_mid_walk_halts_the_street(pod_walk):
    pod, walk, device_events = pod_walk
    pod.says = None
    walk.until(lambda: walk.stops, 4)
    assert (walk.status.belt_speed_m_s, walk.notices) == (0, [STOP_BY_HAND])
    assert not list(device_events.due(walk.status))


def test_a_link_searches_in_a_thread_of_its_own_until_it_is_closed(monkeypatch):
    monkeypatch.setattr(bleak.BleakAdapter, "get", AsyncMock(side_effect=OSError))
    monkeypatch.setattr(bleak.BleakScanner, "find_device_by_name", AsyncMock(return_value=None))
    with closing(PulseStrap(PulseSettings(NAME))) as strap:
        wait_for(lambda: "nothing of that name" in strap.fault)
    assert "bluetooth" not in [thread.name for thread in threading.enumerate()]
