import socket
from contextlib import closing, contextmanager

import numpy as np
import pytest

from tests.support.waiting import read_rows, wait_for
from vrwalk.hardware.belts.bertec_protocol import encode_setpoint
from vrwalk.hardware.devices import open_devices
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.hardware.emulators.faults import Fault, faults_at, parse_timed_fault
from vrwalk.hardware.rescue import stop_belt
from vrwalk.hardware.sensors import qualisys
from vrwalk.hardware.sensors.qualisys import QualisysSource
from vrwalk.values.belt import BeltCommand

pytestmark = pytest.mark.realtime


@pytest.fixture
def lab():
    with Emulator(incline_deg=2.5) as lab:
        yield lab


@contextmanager
def raw_client(lab):
    with socket.create_connection(("127.0.0.1", lab.ports[0]), 15) as client:
        assert client.recv(32)
        yield client


def test_the_belt_outlives_its_client_until_it_is_rescued(lab, rig_from):
    with raw_client(lab) as client:
        client.sendall(encode_setpoint(BeltCommand(0.3, 1.0), 2.5))
        wait_for(lambda: lab.commands)
    wait_for(lambda: lab.belt_speed_m_s > 0.28)
    assert stop_belt(rig_from(lab.rig_text()), 2.5, 1.0)
    wait_for(lambda: lab.belt_speed_m_s < 0.01)
    assert {command[1:5] for command in lab.commands[1:]} == {(0, 1.0, 2.5, None)}


def test_unsafe_packets_are_named_and_not_obeyed(lab):
    good = encode_setpoint(BeltCommand(1.0, 1.0), 2.5)
    packets = {
        "move the deck": encode_setpoint(BeltCommand(1.0, 1.0), 0.0),
        "negative": encode_setpoint(BeltCommand(-0.14, 1.0), 2.5),
        "acceleration": encode_setpoint(BeltCommand(1.0, 0.0), 2.5),
        "complement": good[:20] + b"\0" + good[21:],
        "padding": good[:-1] + b"\1",
    }
    with raw_client(lab) as client:
        client.sendall(b"".join(packets.values()))
        wait_for(lambda: len(lab.commands) == len(packets))
    for words, command in zip(packets, lab.commands, strict=True):
        assert words in command.complaint
    assert lab.commands[1].too_soon
    assert lab.belt_speed_m_s < 0.01


@pytest.mark.parametrize("fault", [Fault.SPLIT_PACKETS, Fault.MERGED_PACKETS, Fault.FORCE_BURSTS])
def test_the_real_qualisys_library_loses_nothing_to_a_ragged_stream(lab, rig_from, fault):
    lab.inject(fault)
    with open_devices(rig_from(lab.rig_text("qualisys"))) as devices:
        rows = read_rows(devices.source, 400)
        markers = wait_for(lambda: devices.source.read(0.1).markers)
        wait_for(lambda: devices.belt.speed() is not None)
        assert devices.belt.rescue_hint() == 2.5
    assert np.diff(rows[:, 0]) == pytest.approx(0.001)
    assert markers.positions_m.shape[1:] == (len(markers.names), 3)
    assert lab.commands == []


def test_a_burst_over_zmq_shares_one_timestamp(lab, rig_from):
    lab.inject(Fault.FORCE_BURSTS)
    with open_devices(rig_from(lab.rig_text())) as devices:
        _, counts = np.unique(read_rows(devices.source, 300)[:, 0], return_counts=True)
    assert counts.max() == 100


@pytest.mark.parametrize("source", ["zmq", "qualisys"])
@pytest.mark.parametrize("fault", [Fault.FORCE_DISCONNECT, Fault.FORCE_SILENCE])
def test_forces_come_back_by_themselves(lab, rig_from, source, fault):
    with open_devices(rig_from(lab.rig_text(source))) as devices:
        before = read_rows(devices.source, 10)
        lab.inject(fault)
        wait_for(lambda: not len(devices.source.read(0.3).forces))
        lab.clear()
        assert read_rows(devices.source, 10)[0, 0] > before[-1, 0] + 0.2


@pytest.mark.parametrize("minor_version", [24, 12, 7])
def test_an_older_qualisys_is_spoken_to_in_its_own_version(rig_from, minor_version):
    with Emulator("nobody", qualisys_minor_version=minor_version) as lab:
        rig = rig_from(lab.rig_text("qualisys"))
        with closing(QualisysSource(rig.forces, None)) as source:
            if minor_version < 8:
                wait_for(lambda: "no protocol from 1.8 to 1.25" in str(source.fault))
            else:
                assert np.diff(read_rows(source, 20)[:, 0]) == pytest.approx(0.001)


def test_a_qualisys_that_accepts_and_says_nothing_is_given_up_on(peer, rig_from, monkeypatch):
    monkeypatch.setattr(qualisys, "SILENT_LINK_S", 0.1)
    port = peer.settings().port
    rig = rig_from(f'[belt]\ndriver = "simulated"\n[forces]\nsource = "qualisys"\nport = {port}')
    with closing(QualisysSource(rig.forces, None)) as source:
        wait_for(lambda: "no answer" in str(source.fault))


def test_faults_come_and_go_on_schedule():
    schedule = [
        parse_timed_fault(text) for text in ("split-packets", "force-nan@2-3.5", "belt-deaf@3")
    ]
    assert faults_at(schedule, 0) == {Fault.SPLIT_PACKETS}
    assert faults_at(schedule, 2) == {Fault.SPLIT_PACKETS, Fault.FORCE_NAN}
    assert faults_at(schedule, 3.5) == {Fault.SPLIT_PACKETS, Fault.BELT_DEAF}
