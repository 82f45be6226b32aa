from contextlib import ExitStack, closing

import numpy as np
import pytest

from tests.support.belt_walk import FOLLOW, BeltWalk
from tests.support.fake_serial import FakeCable
from tests.support.launched import NO_PICTURE, Launched
from tests.support.waiting import wait_for
from vrwalk.control.instructions import Pause, SetPace
from vrwalk.hardware.belts.settings import TrackmasterSettings
from vrwalk.hardware.belts.trackmaster import TrackmasterBelt
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.hardware.emulators.trackmaster_panel import TrackmasterBoard
from vrwalk.hardware.rescue import stop_belt
from vrwalk.hardware.rig import Rig
from vrwalk.values.belt import Pace

START, STOP = b"\xa0", b"\xa2"
TENTH_M_S = 0.044704
FIXED_PACE = """
format = 1
name = { ja = "一定", en = "Fixed" }
phases = [{ name = { ja = "歩行", en = "Walk" }, mode = "fixed", speed_m_s = 0.5, duration_s = 60 }]
"""


@pytest.fixture
def cable(monkeypatch, clock):
    cable = FakeCable(monkeypatch, clock)
    yield cable
    assert {packet[0] for packet in cable.sent} <= {0xA0, 0xA2, 0xA3, 0xC0, 0xC1, 0xC3}


@pytest.fixture
def open_walk(cable, clock):
    def open_one(set_speed=True):
        settings = TrackmasterSettings(port="COM3", set_speed=set_speed)
        return BeltWalk(clock, stack.enter_context(closing(TrackmasterBelt(settings))), settings)

    with ExitStack() as stack:
        yield open_one


@pytest.fixture
def walk(cable, open_walk):
    walk = open_walk()
    assert cable.commands == []
    walk.start(0.7)
    walk.until(lambda: cable.speed_m_s == pytest.approx(15 * TENTH_M_S))
    walk.run(1)
    return walk


def test_it_starts_at_its_lowest_with_the_watchdog_and_keeps_that_fed(cable, walk):
    assert cable.commands[:4] == [b"\xa30001", b"\xa30002", b"\xa30002", START]
    walk.run(5)
    assert (cable.board.status, cable.board.watchdog_stops) == (b"2", 0)
    walk.apply(Pause())
    walk.until(lambda: walk.ready)
    assert (cable.speed_m_s, cable.board.status) == (0, b"1")
    cable.sent.clear()
    walk.start(0.7)
    walk.until(lambda: cable.speed_m_s > 0.3)
    assert cable.commands[:2] == [b"\xa30002", START]
    walk.end()
    assert (cable.speed_m_s, cable.fastest_m_s <= 0.7, walk.stops) == (0, True, [])


def test_a_pulled_cable_stops_it_and_nothing_starts_it_again(cable, walk):
    cable.plugged = False
    walk.run(2)
    assert cable.board.watchdog_stops == 1
    assert "cannot be reached" in walk.stops[0].detail
    cable.sent.clear()
    cable.plugged = True
    walk.until(lambda: walk.ready)
    assert set(cable.commands) == {STOP}


def test_the_watchdog_is_not_fed_for_a_control_loop_that_hangs(cable, walk, clock):
    clock.sleep(0.6)
    assert cable.board.status == b"1"


def test_the_panels_speed_keys_are_followed_but_for_one_that_meets_a_repeat(cable, walk, clock):
    walk.apply(SetPace(FOLLOW))
    heeded = 0
    for press, delay_s in enumerate(np.random.default_rng(0).uniform(0, 0.25, 40)):
        clock.sleep(delay_s)
        before = cable.board.setpoints[-1].speed_m_s
        cable.board.press(wanted := (5 + press % 7) * TENTH_M_S)
        walk.run(0.6)
        after = cable.board.setpoints[-1].speed_m_s
        assert after in (before, pytest.approx(wanted))
        heeded += after == pytest.approx(wanted)
    assert (heeded >= 36, walk.stops, cable.board.watchdog_stops) == (True, [], 0)


@pytest.mark.parametrize("delay_s", [0.02 * n for n in range(0, 12, 3)])
def test_its_stop_button_is_never_overruled(cable, walk, clock, delay_s):
    clock.sleep(delay_s)
    cable.sent.clear()
    cable.board.press(0)
    walk.until(lambda: walk.stops and walk.ready)
    assert "its own panel" in walk.stops[0].detail
    assert START not in cable.commands


def test_a_garbled_digit_is_never_sent_back_as_a_speed(cable, walk):
    garbled = iter([b"\xd30095"])
    cable.spoil = lambda packet, reply: next(garbled, reply) if packet == b"\xc3" else reply
    walk.run(2)
    assert (cable.fastest_m_s <= 0.7, cable.board.watchdog_stops) == (True, 0)


def test_one_that_runs_without_its_watchdog_is_stopped(cable, walk):
    cable.board.status = b"3"
    walk.until(lambda: walk.stops and cable.speed_m_s == 0)
    assert "without its watchdog" in walk.stops[0].detail


def test_by_default_it_only_follows_and_stops(cable, open_walk):
    walk = open_walk(set_speed=False)
    walk.start()
    cable.board.press(0.9)
    walk.until(lambda: walk.status.belt_speed_m_s > 0.85)
    assert cable.commands == []
    walk.end()
    assert (cable.speed_m_s, set(cable.commands)) == (0, {STOP})


def test_a_belt_that_is_taken_over_from_the_panel_gets_its_watchdog(cable, open_walk):
    walk = open_walk()
    walk.start()
    cable.board.press(0.5)
    walk.run(3)
    walk.apply(SetPace(Pace("fixed", 0.5)))
    walk.until(lambda: cable.board.status == b"2", 1)


def test_a_woodway_is_neither_started_nor_sent_its_stop(cable, open_walk):
    firmware = b"\xd30107"
    cable.spoil = lambda packet, reply: firmware if packet == b"\xc3" else reply
    walk = open_walk()
    walk.start(0.7)
    walk.run(5)
    walk.end()
    assert "Woodway" in walk.stops[0].detail
    assert {START, STOP}.isdisjoint(cable.commands)


def test_the_rescue_waits_to_see_it_rest(cable, clock):
    rig = Rig(TrackmasterSettings(port="COM3"))
    cable.board.press(1.0)
    clock.sleep(3)
    assert stop_belt(rig, None, 1.0)
    assert (cable.speed_m_s < TENTH_M_S / 2, set(cable.commands)) == (True, {STOP})
    cable.plugged = False
    assert not stop_belt(rig, None, 1.0, timeout_s=2)


@pytest.mark.parametrize("port", ["no such port", "nonesuch://1"])
def test_a_wrong_port_is_named(port):
    with closing(TrackmasterBelt(TrackmasterSettings(port=port))) as belt:
        wait_for(lambda: belt.speed() or f"on {port} cannot be reached" in belt.fault)


def test_the_emulator_refuses_unsafe_commands():
    obeyed = []
    board = TrackmasterBoard(obeyed.append)
    assert board.answer(b"\xa1\xa40050\xaa\xa39999\x00\xc0") == b"\xb1\xb4\xba\xbe\xbf\xd01"
    assert (obeyed, [bool(each.complaint) for each in board.setpoints]) == ([], [True] * 3)


@pytest.mark.realtime
def test_the_belt_stops_when_the_whole_computer_dies(tmp_path, rig_file):
    protocol = tmp_path / "fixed.toml"
    protocol.write_text(FIXED_PACE, encoding="utf-8")
    with Emulator(belt="trackmaster") as lab:
        options = ("--rig", rig_file(lab.rig_text()), "--protocol", protocol, *NO_PICTURE)
        with Launched(tmp_path, "walk", "--start", *options) as walk:
            wait_for(lambda: lab.belt_speed_m_s > 0.08 or walk.process.poll())
            everything = [*walk.children().values(), walk.process]
            for step in ("suspend", "kill"):  # so that none lives to see another go
                for process in everything:
                    getattr(process, step)()
            wait_for(lambda: lab.belt_speed_m_s == 0)
    assert lab.panel.watchdog_stops == 1, walk.output
    assert STOP not in [each.packet for each in lab.commands]
