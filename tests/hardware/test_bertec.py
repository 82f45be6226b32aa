import math
import threading
import time
from contextlib import closing

import pytest

from tests.support.bertec_peer import feedback
from tests.support.waiting import keep_calling, wait_for
from vrwalk.hardware.belts import bertec
from vrwalk.hardware.belts.bertec import BertecBelt
from vrwalk.values.belt import BeltCommand

pytestmark = pytest.mark.realtime
WALK, STOP = BeltCommand(1.0, 0.5), BeltCommand(0.0, 1.2)


def hear_speed(belt, peer, **values):
    peer.say(feedback(**values))
    return wait_for(lambda: (speed := belt.speed()) is not None and [speed])[0]


@pytest.fixture
def connect(peer, monkeypatch):
    belts = []

    def connect(**changes):
        belts.append(BertecBelt(peer.settings(**{"feedback_timeout_s": 10.0, **changes})))
        peer.accept()
        return belts[-1]

    yield connect
    monkeypatch.setattr(bertec, "_LAST_STOP_TIMEOUT_S", 0.1)  # the peer says no more
    belts[-1].close()


@pytest.fixture
def walking(connect, peer):
    belt = connect()
    hear_speed(belt, peer)
    belt.send(WALK)
    assert peer.hear() == (1000, 500, 250)
    return belt


def test_launching_reconnecting_and_closing_send_nothing(connect, peer):
    belt = connect()
    assert hear_speed(belt, peer, speed_mm_s=798, left_mm_s=802) == pytest.approx(0.8)
    assert belt.speed() is None
    assert (belt.fault, belt.rescue_hint()) == (None, 2.5)
    peer.accept()
    hear_speed(belt, peer)
    belt.close()
    assert peer.hear() is None


def test_before_the_incline_is_known_a_stop_waits_and_a_speed_is_dropped(connect, peer):
    belt = connect()
    belt.send(STOP)
    belt.send(WALK)
    peer.say(feedback()[:20])
    assert peer.silent()
    assert belt.fault
    peer.say(feedback()[20:])
    assert peer.hear() == (0, 1200, 250)
    keep_calling(belt.speed, 0.25)
    assert peer.silent(0)


def test_a_new_incline_is_followed_but_its_flicker_is_not(walking, peer):
    hear_speed(walking, peer, incline=252)
    walking.send(STOP)
    assert peer.hear() == (0, 1200, 250)
    hear_speed(walking, peer, incline=400)
    walking.send(BeltCommand(0, 1.5))
    assert peer.hear() == (0, 1500, 400)


@pytest.mark.parametrize("speed_m_s", [-0.14, math.nan, math.inf, 99.0])
def test_an_impossible_speed_never_reaches_the_device(walking, peer, speed_m_s):
    walking.send(BeltCommand(speed_m_s, 0.5))
    assert peer.hear() == (0, 1000, 250)


def test_speeds_wait_their_turn_and_a_stop_does_not(connect, peer):
    belt = connect(command_interval_s=1.0)
    hear_speed(belt, peer)
    for speed_m_s in (0.5, 0.6, 0.7):
        belt.send(BeltCommand(speed_m_s, 0.5))
    assert peer.hear()[0] == 500
    assert peer.silent(0.05)
    wait_for(lambda: belt.speed() is None and not peer.silent(0))
    assert peer.hear()[0] == 700
    belt.send(WALK)
    belt.send(STOP)
    assert not peer.silent(0.05)
    assert peer.hear()[0] == 0


def test_no_speed_is_sent_while_the_control_loop_hangs_nor_late_afterwards(connect, peer):
    belt = connect(command_interval_s=0.2)
    hear_speed(belt, peer)
    belt.send(WALK)
    belt.send(BeltCommand(1.5, 0.5))
    assert peer.hear()[0] == 1000
    keep_calling(lambda: peer.say(feedback(1000)), 0.5)
    belt.speed()
    assert peer.silent()


def test_a_broken_link_stops_the_belt_and_cannot_pass_unnoticed(walking, peer):
    peer.accept()
    peer.say(feedback(1000))
    assert peer.hear() == (0, 1000, 250)
    walking.send(WALK)
    assert peer.silent(0.25)
    assert walking.speed() is None
    assert "cannot be reached" in walking.fault

    walking.send(STOP)
    assert peer.hear() == (0, 1200, 250)
    hear_speed(walking, peer)
    assert walking.fault is None


def test_a_stop_is_sent_again_after_reconnection_even_with_no_feedback(walking, peer):
    walking.send(STOP)
    assert peer.hear()[0] == 0
    peer.accept()
    assert peer.hear() == (0, 1200, 250)


def test_a_silent_belt_gives_no_speed_and_can_still_be_stopped(connect, peer):
    belt = connect(feedback_timeout_s=0.1)
    hear_speed(belt, peer, speed_mm_s=1000)
    assert "no feedback" in wait_for(lambda: belt.fault)
    assert belt.speed() is None
    belt.send(STOP)
    assert peer.hear()[0] == 0


def test_closing_under_a_flood_of_feedback_loses_no_stop(walking, peer):
    closer = threading.Thread(target=walking.close)
    peer.say(feedback(1000) * 2000)
    closer.start()
    peer.say(feedback(1000) * 2000)
    closer.join()
    assert peer.hear() == (0, 1000, 250)


def test_closing_with_the_link_down_goes_on_trying_to_stop(walking, peer):
    closer = threading.Thread(target=walking.close)
    peer.hang_up()
    wait_for(lambda: walking.fault)
    closer.start()
    heard = None
    while heard is None:
        peer.accept()
        peer.say(feedback(0))
        heard = peer.hear()
    peer.say(feedback(0))
    closer.join()
    assert heard == (0, 1000, 250)


def test_a_single_belt_is_read_from_its_own_place(connect, peer):
    assert hear_speed(connect(split=False), peer, speed_mm_s=900, left_mm_s=0) == 0.9


def test_an_absent_treadmill_is_explained(peer):
    settings = peer.settings()
    peer.close()
    with closing(BertecBelt(settings)) as belt:
        wait_for(lambda: "remote control" in belt.fault)
        belt.send(WALK)
        time.sleep(0.05)
        assert belt.speed() is None


def test_a_stalled_side_is_a_fault(walking, peer):
    wait_for(lambda: peer.say(feedback(300, left_mm_s=0)) or walking.fault)
    assert "different speeds" in walking.fault
    wait_for(lambda: peer.say(feedback(0)) or walking.fault is None)


def test_a_belt_at_rest_is_never_sent_an_incline_from_before_a_reconnection(walking, peer):
    walking.send(STOP)
    assert peer.hear()[0] == 0
    hear_speed(walking, peer)
    peer.accept()
    assert peer.silent()
    hear_speed(walking, peer, incline=0)
    assert peer.hear() == (0, 1200, 0)
