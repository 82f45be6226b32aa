import numpy as np
import pytest

from vrwalk.display.camera import RouteFollower


def route_m(time_s):
    return 0.8 * time_s - 0.6 * np.sin(time_s / 2)


def speed_m_s(time_s):
    return 0.8 - 0.3 * np.cos(time_s / 2)


def follow(frame_times_s, message_times_s, delays_s):
    follower, places_m, told = RouteFollower(), [], 0
    for now_s in frame_times_s:
        while told < len(message_times_s) and message_times_s[told] + delays_s[told] <= now_s:
            sent_s = message_times_s[told]
            follower.receive(sent_s + delays_s[told], route_m(sent_s), speed_m_s(sent_s))
            told += 1
        places_m.append(follower.place_m(now_s))
    return np.array(places_m)


@pytest.mark.parametrize("frames_hz", [4, 24, 60, 144])
def test_the_street_goes_as_far_as_the_belt_at_any_frame_rate(frames_hz):
    random = np.random.default_rng(1)
    frames_s = np.cumsum(random.uniform(0.5, 1.5, 100 * frames_hz) / frames_hz)
    messages_s = np.arange(0, 110, 0.01)
    places_m = follow(frames_s, messages_s, random.uniform(0, 0.005, len(messages_s)))
    assert places_m[-1] == pytest.approx(route_m(frames_s[-1]), rel=0.001)
    assert np.abs(places_m - route_m(frames_s)).max() < 0.02


def test_the_camera_glides_between_sparse_and_jittery_messages():
    frames_s, messages_s = np.arange(0, 20, 1 / 120), np.arange(0, 21, 0.1)
    delays_s = np.random.default_rng(2).uniform(0, 0.02, len(messages_s))
    speeds = np.diff(follow(frames_s, messages_s, delays_s)) * 120
    assert speeds[120:] == pytest.approx(speed_m_s(frames_s[121:]), rel=0.2)


def test_the_street_halts_when_messages_do():
    messages_s = np.arange(0, 5, 0.01)
    places_m = follow(np.arange(0, 10, 1 / 60), messages_s, 0 * messages_s)
    assert places_m[-1] - route_m(5) < 0.3
    assert places_m[-1] == pytest.approx(places_m[-200], abs=1e-3)


def test_a_new_route_is_joined_at_once():
    follower = RouteFollower()
    follower.receive(0, 70.0, 0.0)
    follower.place_m(0)
    follower.receive(1, 0.0, 0.0)
    assert follower.place_m(1) == 0
