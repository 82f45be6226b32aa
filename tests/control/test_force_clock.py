import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vrwalk.control.force_clock import ForceClock
from vrwalk.values.signals import Samples, no_forces


def rows(times_s):
    forces = np.zeros((len(times_s), 11))
    forces[:, 0] = times_s
    return Samples(forces)


def feed(clock, start_s, seconds, sender_s):
    """Blocks of ten samples each 10 ms; `sender_s` turns our time into the sender's."""
    for block in range(round(seconds * 100)):
        now_s = start_s + (block + 1) / 100
        samples = clock.retime(now_s, rows(sender_s(now_s + np.arange(-9, 1) / 1000)))
    return samples.forces[:, 0]


def test_the_senders_epoch_is_replaced_by_the_walks():
    clock = ForceClock()
    times_s = feed(clock, 0, 1, lambda t: t + 1.7e9)
    assert times_s == pytest.approx(np.arange(991, 1001) / 1000, abs=1e-5)
    assert not clock.stale


def test_a_burst_with_one_timestamp_is_spread_over_the_gap_before_it():
    clock = ForceClock()
    feed(clock, 0, 1, lambda t: t)
    burst = clock.retime(1.1, rows([1.1] * 10))
    assert burst.forces[:, 0] == pytest.approx(np.linspace(1.01, 1.1, 10))
    assert not clock.stale


@pytest.mark.parametrize(
    "sender_s", [lambda t: 0 * t + 1, lambda t: t * np.nan, lambda t: 1 + (t - 1) / 10]
)
def test_a_clock_that_sticks_or_crawls_is_stale(sender_s):
    clock = ForceClock()
    feed(clock, 0, 1, lambda t: t)
    feed(clock, 1, 0.35, sender_s)
    assert clock.stale


def test_silence_is_stale_and_a_restarted_sender_is_believed_again():
    clock = ForceClock()
    assert clock.stale
    feed(clock, 0, 1, lambda t: t + 500)
    clock.retime(1.25, Samples(no_forces()))
    assert not clock.stale
    clock.retime(1.3, Samples(no_forces()))
    assert clock.stale
    times_s = feed(clock, 60, 1, lambda t: t - 60)
    assert not clock.stale
    assert times_s[-1] == pytest.approx(61)


@given(st.lists(st.lists(st.floats() | st.floats(0, 1), min_size=1, max_size=5), max_size=10))
def test_whatever_the_sender_says_times_are_finite_and_rise(blocks):
    clock, times_s = ForceClock(), [-np.inf]
    for index, block in enumerate(blocks):
        times_s += clock.retime(index / 100, rows(block)).forces[:, 0].tolist()
    assert (np.diff(times_s) > 0).all()
    assert (np.abs(times_s[1:]) < 5).all()


def test_a_fast_clock_never_squeezes_samples_together():
    clock = ForceClock()
    spacings_s = [np.diff(feed(clock, s / 10, 0.1, lambda t: t * 1.2)).min() for s in range(100)]
    assert min(spacings_s) > 0.001
