from contextlib import closing
from math import ceil

import numpy as np
import pytest

from tests.support.screens import changed, frame
from vrwalk.display.frame_rate import AdaptiveResolution, shortest_frame_s
from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.presets.loaders import load_street
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.view import Notice


@pytest.mark.parametrize("rate_hz", [30, 50, 60, 75, 120, 144, 240])
def test_no_sleep_makes_a_frame_miss_the_monitors_next_refresh(rate_hz):
    blank_s = [0.2, 0.0001, *[1 / rate_hz] * 13]
    assert 0.3 / rate_hz < shortest_frame_s(blank_s) < 0.9 / rate_hz


def test_a_driver_that_does_not_wait_for_the_monitor_gets_60_frames_a_second():
    assert shortest_frame_s([0.0004] * 15) == 1 / 60


def shares(resolution, cost_s, duration_s):
    """On a 60 Hz monitor, with 10% of noise."""
    random, time_s, seen = np.random.default_rng(0), 0, []
    while time_s < duration_s:
        drawing_s = cost_s(resolution.share) * random.normal(1, 0.1)
        period_s = ceil(drawing_s * 60) / 60
        resolution.count(drawing_s, period_s)
        time_s += period_s
        seen.append(resolution.share)
    return seen


def test_resolution_falls_only_as_far_as_needed_and_comes_back():
    resolution = AdaptiveResolution(30)
    assert set(shares(resolution, lambda share: 0.03 * share**2, 20)) == {1}
    assert shares(resolution, lambda share: 0.06 * share**2, 5)[-1] == 0.72
    assert set(shares(resolution, lambda share: 0.06 * share**2, 60)) == {0.72}
    assert shares(resolution, lambda share: 0.01 * share**2, 15)[-1] == 1
    assert shares(resolution, lambda share: 0.5 * share**2, 20)[-1] == 0.5


def test_the_picture_is_not_left_soft_where_that_gains_nothing():
    seen = shares(AdaptiveResolution(30), lambda _: 0.05, 60)
    assert 0.5 in seen[:200]
    assert set(seen[200:]) == {1}


def test_one_stall_changes_nothing():
    resolution = AdaptiveResolution(30)
    for drawing_s in [3.0, *[0.01] * 30, 3.0, *[0.01] * 100]:
        resolution.count(drawing_s, max(drawing_s, 1 / 60))
        assert resolution.share == 1


def test_a_step_that_keeps_failing_is_tried_less_and_less():
    seen = shares(AdaptiveResolution(30), lambda share: 0.05 if share == 1 else 0.012, 600)
    assert np.count_nonzero(np.diff(seen) > 0) <= 10


@pytest.mark.parametrize("stereo", ["side-by-side", "anaglyph", "interlaced"])
def test_slow_frames_soften_the_street_but_leave_the_text_as_it_was(stereo):
    settings = DisplaySettings(stereo=stereo, size=(480, 270), quality="low")
    streets, notice = {"": load_street("corridor")}, Notice(Phrase("止まります", "Stopping"))
    with closing(Screen(settings, streets, Person(), offscreen=True, adaptive=True)) as screen:
        bare, full = frame(screen, 3), frame(screen, 3, notice=notice)
        for _ in range(50):
            screen.count_frame(0.3 * screen.resolution**2, 0.2)
        assert screen.resolution == 0.5
        reduced = frame(screen, 3, notice=notice)
        text = changed(bare, full, by=110)
        assert text.sum() > 100
        assert changed(full, reduced, by=8)[text].mean() < 0.02
        assert changed(full, reduced, by=8).mean() > 0.01
        assert changed(full, reduced, by=60).mean() < 0.03
        for _ in range(2000):
            screen.count_frame(0.002, 1 / 60)
        assert (frame(screen, 3, notice=notice) == full).all()
