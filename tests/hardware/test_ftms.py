"""The Bluetooth treadmill's driver under the real control loop, against each known quirk."""

from contextlib import ExitStack, closing

import pytest

from tests.support.belt_walk import BeltWalk
from tests.support.fake_radio import ADDRESS, NAME, FakeTreadmill, Quirks
from vrwalk.control.instructions import Halt, Pause, SetPace
from vrwalk.hardware.belts import ftms_protocol
from vrwalk.hardware.belts.ftms import FtmsBelt
from vrwalk.hardware.belts.settings import FtmsSettings
from vrwalk.hardware.rescue import stop_belt
from vrwalk.hardware.rig import Rig
from vrwalk.values.belt import BeltCommand, Pace
from vrwalk.values.stops import StopReason

QUIRKS = {
    "none": Quirks(),
    "countdown": Quirks(countdown_s=3),
    "countdown that drops the link": Quirks(countdown_s=3, early_speed="drops"),
    "mph": Quirks(takes_mph=True),
    "no answers": Quirks(answers=False),
    "silent at rest": Quirks(silent_at_rest=True),
    "silent from the stop": Quirks(silent_from_the_stop=True),
    "waits for a speed": Quirks(waits_for_a_speed=True),
    "all": Quirks(3, "drops", takes_mph=True, answers=False, silent_at_rest=True),
}
every_quirk = pytest.mark.parametrize("quirks", QUIRKS.values(), ids=QUIRKS)
WALK_M_S = 0.7


@pytest.fixture
def lab(monkeypatch, clock):
    def open_lab(quirks=QUIRKS["none"], **changes):
        treadmill = FakeTreadmill(monkeypatch, clock, quirks)
        unit = "mph" if quirks.takes_mph else "km/h"
        usual = {"address": ADDRESS, "set_speed": True, "max_speed_m_s": 0.8, "speed_unit": unit}
        treadmill.settings = settings = FtmsSettings(**usual | changes)
        belt = stack.enter_context(closing(FtmsBelt(settings)))
        return treadmill, BeltWalk(clock, belt, settings)

    with ExitStack() as stack:
        yield open_lab


def walk_on(treadmill, walk):
    walk.start(WALK_M_S)
    walk.until(lambda: walk.status.belt_speed_m_s > WALK_M_S - 0.05)
    assert treadmill.fastest_m_s <= WALK_M_S


def just_start(treadmill, walk):
    walk.start(WALK_M_S)
    walk.until(lambda: "07" in treadmill.writes)


def kill(treadmill, clock):
    treadmill.program_killed = True
    clock.kill_tasks("BluetoothLink")
    clock.sleep(0.01)


@pytest.mark.parametrize(
    ("speed_m_s", "packet"), [(0.0, "020000"), (0.01, "020400"), (1.0, "026801"), (1.2, "02b001")]
)
def test_speeds_equal_bytes_worked_out_separately(speed_m_s, packet):
    assert ftms_protocol.encode_speed(speed_m_s).hex() == packet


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
    assert ftms_protocol.decode_speed(bytes.fromhex(data)) == speed_m_s


@every_quirk
def test_start_pause_resume_stop_and_end(lab, quirks):
    treadmill, walk = lab(quirks)
    assert treadmill.writes == []
    walk_on(treadmill, walk)
    assert treadmill.writes[:2] == ["00", "07"]
    assert next(each for each in treadmill.writes if each.startswith("02")) == "025000"
    for instruction in (Pause(), Halt(StopReason.STOP_BUTTON)):
        walk.apply(instruction)
        before = len(treadmill.writes)
        walk.turn()
        assert treadmill.writes[before] == "0801"
        walk.until(lambda: walk.ready)
        assert treadmill.harmless
        walk_on(treadmill, walk)
    walk.end()
    assert treadmill.harmless
    assert [stop.data["reason"] for stop in walk.stops] == ["stop_button"]
    assert "belt_not_stopped" not in walk.kinds


@every_quirk
@pytest.mark.parametrize("way", ["pause", "stop", "end", "close"])
def test_a_stop_just_after_a_start_counts_only_once_the_belt_cannot_start(lab, quirks, way):
    treadmill, walk = lab(quirks)
    just_start(treadmill, walk)
    if way == "close":
        walk.belt.close()
    elif way == "end":
        walk.end()
    else:
        walk.apply(Pause() if way == "pause" else Halt(StopReason.STOP_BUTTON))
        walk.until(lambda: walk.ready)
    assert treadmill.harmless
    assert treadmill.fastest_m_s <= treadmill.LOWEST_M_S
    assert len(walk.stops) == (way == "stop")


@every_quirk
@pytest.mark.parametrize("begin", [just_start, walk_on])
def test_the_rescue_takes_over_a_dead_programs_connection(lab, clock, quirks, begin):
    treadmill, walk = lab(quirks, address=NAME if begin is walk_on else ADDRESS)
    begin(treadmill, walk)
    kill(treadmill, clock)
    treadmill.writes.clear()
    seen = stop_belt(Rig(treadmill.settings), None, 1.0)
    assert treadmill.harmless
    assert set(treadmill.writes) <= {"00", "0801"}
    # One that falls silent before it has said a word cannot be seen to rest.
    assert seen or (quirks.silent_at_rest or quirks.silent_from_the_stop)
    assert seen or begin is just_start or quirks.silent_from_the_stop


def test_an_acknowledgement_is_no_stop(lab, clock):
    treadmill, walk = lab()
    walk_on(treadmill, walk)
    treadmill.deaf = True
    walk.apply(Pause())
    walk.until(lambda: walk.stops, 7)
    assert "does not stop" in walk.stops[0].detail
    assert treadmill.writes.count("0801") > 5
    kill(treadmill, clock)
    assert not stop_belt(Rig(treadmill.settings), None, 1.0, timeout_s=10)


@pytest.mark.parametrize("countdown_s", [0, 3])
@pytest.mark.parametrize("wanted_m_s", [0.25, 0.7])
def test_a_target_taken_as_mph_is_caught_at_the_lowest_speed(lab, countdown_s, wanted_m_s):
    treadmill, walk = lab(Quirks(countdown_s, takes_mph=True), speed_unit="km/h")
    walk.start(wanted_m_s)
    walk.until(lambda: walk.stops and treadmill.harmless)
    assert "speed_unit" in walk.stops[0].detail
    assert treadmill.fastest_m_s == pytest.approx(0.8 * 0.44704)


def test_taking_over_from_the_panel_is_no_faster_even_in_the_wrong_unit(lab):
    treadmill, walk = lab(Quirks(takes_mph=True), speed_unit="km/h")
    walk.start()
    treadmill.running, treadmill.target_m_s = True, 0.6
    walk.run(4)
    walk.apply(SetPace(Pace("fixed", WALK_M_S)))
    walk.until(lambda: walk.stops and treadmill.harmless)
    assert treadmill.fastest_m_s == 0.6


def test_the_highest_speed_is_reached_without_a_needless_stop(lab):
    treadmill, walk = lab(QUIRKS["all"], max_speed_m_s=2.0)
    walk.start(1.5)
    walk.apply(SetPace(Pace("fixed", 1.5, 1.0)))
    walk.until(lambda: treadmill.speed_m_s > 1.45)
    walk.run(40)
    assert not walk.stops


def test_by_default_it_only_follows_and_stops(lab):
    treadmill, walk = lab(Quirks(countdown_s=3), set_speed=False)
    walk.start()
    treadmill.press_start()
    walk.belt.send(BeltCommand(0.5, 1.0))
    walk.until(lambda: walk.status.belt_speed_m_s > 0.2)
    assert treadmill.writes == []
    walk.end()
    assert treadmill.writes[:3] == ["0801", "00", "0801"]
    assert treadmill.harmless


def test_a_countdown_begun_at_the_panel_does_not_outlive_the_walk(lab):
    treadmill, walk = lab(Quirks(countdown_s=3), set_speed=False)
    walk.start()
    treadmill.press_start()
    walk.turn()
    walk.end()
    assert treadmill.harmless


def test_the_steps_halt_with_the_control_loop(lab, clock):
    treadmill, walk = lab()
    just_start(treadmill, walk)
    clock.sleep(15)
    assert treadmill.writes == ["00", "07"]


def test_a_speed_below_the_treadmills_lowest_does_not_start_it(lab):
    treadmill, walk = lab()
    walk.start(0.1)
    walk.run(3)
    assert "07" not in treadmill.writes
    assert "slower than 0.22 m/s" in walk.notices[0]


def test_after_a_lost_link_it_is_sent_a_stop_and_never_the_speed(lab):
    treadmill, walk = lab()
    walk_on(treadmill, walk)
    treadmill.leave()
    walk.until(lambda: walk.stops, 1)
    assert "cannot be reached" in walk.stops[0].detail
    treadmill.writes.clear()
    treadmill.in_range = True
    walk.until(lambda: walk.ready)
    assert treadmill.harmless
    assert set(treadmill.writes) <= {"00", "0801"}


def test_reports_that_cease_under_a_running_belt_are_never_taken_for_rest(lab):
    treadmill, walk = lab(Quirks(silent_at_rest=True))
    walk_on(treadmill, walk)
    treadmill.reporting, treadmill.deaf = False, True
    walk.until(lambda: walk.stops, 4)
    walk.end()
    assert walk.stops[0].data == {"reason": "belt_feedback_lost"}
    assert "belt_not_stopped" in walk.kinds


def test_the_safety_key_is_never_overruled(lab):
    treadmill, walk = lab()
    walk_on(treadmill, walk)
    treadmill.writes.clear()
    treadmill.press_stop(status=0x03)
    walk.clock.sleep(0.1)
    walk.belt.send(BeltCommand(0.8, 1.0))
    walk.run(10)
    assert "safety key" in walk.stops[0].detail
    assert set(treadmill.writes) <= {"00", "0801"}
