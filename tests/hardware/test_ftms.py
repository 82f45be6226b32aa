import time
from contextlib import closing

import pytest

from tests.support.fake_radio import ADDRESS, FakeStrap, FakeTreadmill
from tests.support.waiting import keep_calling, wait_for
from vrwalk.hardware.belts import ftms_packets
from vrwalk.hardware.belts.ftms import FtmsBelt
from vrwalk.hardware.belts.settings import FtmsSettings
from vrwalk.hardware.pulse import PulseStrap, decode_bpm
from vrwalk.hardware.rescue import stop_belt
from vrwalk.hardware.rig import PulseSettings, Rig
from vrwalk.values.belt import BeltCommand

pytestmark = pytest.mark.realtime
WALK, STOP = BeltCommand(0.5, 1.0), BeltCommand(0.0, 1.0)


@pytest.fixture
def treadmill(monkeypatch):
    return FakeTreadmill(monkeypatch)


def hear(belt, treadmill, speed):
    wait_for(lambda: treadmill.report(speed) and belt.speed() == speed / 360)


def open_belt(**changes):
    return closing(FtmsBelt(FtmsSettings(address=ADDRESS, command_interval_s=0.1, **changes)))


def walk(belt, treadmill):
    hear(belt, treadmill, 0)
    belt.send(WALK)
    wait_for(lambda: belt.speed() or "02b400" in treadmill.writes)


@pytest.mark.parametrize(
    ("speed_m_s", "packet"), [(0.0, "020000"), (0.01, "020400"), (1.0, "026801"), (1.2, "02b001")]
)
def test_speeds_equal_bytes_worked_out_separately(speed_m_s, packet):
    assert ftms_packets.encode_speed(speed_m_s).hex() == packet


@pytest.mark.parametrize(
    ("data", "speed_m_s"),
    [
        ("0400b001d20400", 1.2),
        ("fe3fb001ff", 1.2),
        ("0500d20400", None),
        ("00", None),
        ("0000ffff", None),
    ],
)
def test_the_speed_is_read_whatever_follows_it(data, speed_m_s):
    assert ftms_packets.decode_speed(bytes.fromhex(data)) == speed_m_s


def test_by_default_it_only_follows_and_stops(treadmill):
    with open_belt() as belt:
        hear(belt, treadmill, 288)
        belt.send(WALK)
        keep_calling(belt.speed, 0.15)
        assert treadmill.writes == []
        belt.send(STOP)
    assert treadmill.writes == ["00", "0801"]


def test_a_speed_is_reached_in_steps_from_the_slowest_and_closing_stops(treadmill):
    with open_belt(set_speed=True) as belt:
        walk(belt, treadmill)
    assert treadmill.writes == ["00", "07", "025000", "027400", "029800", "02b400", "0801"]


def test_the_ramp_halts_with_the_control_loop(treadmill):
    with open_belt(set_speed=True) as belt:
        hear(belt, treadmill, 0)
        belt.send(WALK)
        wait_for(lambda: "025000" in treadmill.writes)
        time.sleep(0.3)
        assert treadmill.writes == ["00", "07", "025000"]


def test_a_speed_below_the_treadmills_slowest_does_not_start_it(treadmill):
    with open_belt(set_speed=True) as belt:
        hear(belt, treadmill, 0)
        belt.send(BeltCommand(0.1, 1.0))
    assert treadmill.writes == ["00", "0801"]


def test_after_a_lost_link_it_is_sent_a_stop_and_never_the_speed(treadmill):
    with open_belt(set_speed=True) as belt:
        walk(belt, treadmill)
        treadmill.leave()
        assert "cannot be reached" in wait_for(lambda: belt.fault)
        treadmill.writes.clear()
        treadmill.in_range = True
        wait_for(lambda: "0801" in treadmill.writes)
        treadmill.report(180)
        keep_calling(lambda: belt.send(WALK), 0.2)
        assert belt.speed() is None
        assert treadmill.writes == ["00", "0801"]


def test_the_safety_key_is_never_overruled(treadmill):
    with open_belt(set_speed=True) as belt:
        walk(belt, treadmill)
        treadmill.writes.clear()
        treadmill.notify(0x2ADA, [0x03])
        assert "safety key" in wait_for(lambda: belt.fault)
        keep_calling(lambda: belt.send(BeltCommand(0.8, 1.0)), 0.2)
    assert treadmill.writes == ["0801"]


def test_a_refused_stop_is_repeated_and_shown(treadmill):
    treadmill.refused = (0x08,)
    with open_belt() as belt:
        hear(belt, treadmill, 180)
        belt.send(STOP)
        wait_for(lambda: treadmill.writes.count("0801") > 1)
        hear(belt, treadmill, 181)
        assert "refuses to stop" in belt.fault
        hear(belt, treadmill, 0)
        wait_for(lambda: treadmill.report(0) and belt.fault is None)


def test_the_rescue_sends_only_a_stop(treadmill):
    rig = Rig(FtmsSettings(address="Fake device", set_speed=True))
    assert stop_belt(rig, None, 1.0)
    assert treadmill.writes == ["00", "0801"]
    treadmill.leave()
    assert not stop_belt(rig, None, 1.0, timeout_s=0.1)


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


def test_a_strap_gives_no_pulse_while_away_and_is_found_again(monkeypatch):
    device = FakeStrap(monkeypatch)
    with closing(PulseStrap(PulseSettings("Fake device"))) as strap:
        assert strap.bpm() is None
        assert wait_for(lambda: device.notify(0x2A37, [0, 88]) and strap.bpm()) == 88
        device.leave()
        assert "cannot be reached" in wait_for(lambda: strap.fault)
        assert strap.bpm() is None
        device.in_range = True
        assert wait_for(lambda: device.notify(0x2A37, [0, 91]) and strap.bpm()) == 91
