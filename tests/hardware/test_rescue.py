from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.bertec_peer import feedback
from vrwalk.hardware.rescue import stop_belt
from vrwalk.hardware.rig import Rig
from vrwalk.hardware.sensors.settings import ZmqSettings
from vrwalk.presets.loaders import load_rig

pytestmark = pytest.mark.realtime


@pytest.fixture
def rescue(peer):
    rig = Rig(peer.settings(), ZmqSettings())
    with ThreadPoolExecutor() as pool:
        yield lambda *arguments: pool.submit(stop_belt, rig, *arguments)


def answer(peer, speed_mm_s, incline):
    """Serves connections until one brings a stop after our feedback."""
    while True:
        peer.accept()
        peer.say(feedback(speed_mm_s, incline))
        if heard := peer.hear():
            return heard


def test_it_tries_again_when_turned_away_and_repeats_until_the_belt_rests(peer, rescue):
    stopped = rescue(2.5, 1.0)
    for _ in range(3):
        peer.accept()
    assert answer(peer, 1000, 250) == (0, 1000, 250)
    peer.say(feedback(1000))
    assert peer.hear() == (0, 1000, 250)
    assert not stopped.done()
    peer.say(feedback(900))
    assert peer.hear() == (0, 1000, 250)
    assert not stopped.done()
    peer.say(feedback(0))
    assert stopped.result()


def test_a_silent_belt_is_sent_the_remembered_incline_and_is_not_reported_stopped(peer, rescue):
    stopped = rescue(3.21, 1.0, 0.5)
    peer.accept()
    assert peer.hear() == (0, 1000, 321)
    assert not stopped.result()


def test_with_no_hint_nothing_is_sent_until_the_incline_is_heard(peer, rescue):
    stopped = rescue(None, 0.0)
    peer.accept()
    assert peer.hear() is None
    assert answer(peer, 0, 700) == (0, 1000, 700)
    peer.say(feedback(0, 700))
    assert stopped.result()


def test_an_absent_treadmill_is_a_failure_and_no_motor_a_success(peer, rescue):
    peer.close()
    assert not rescue(0.0, 1.0, 0.1).result()
    assert stop_belt(load_rig("simulated"), None, 1.0)
