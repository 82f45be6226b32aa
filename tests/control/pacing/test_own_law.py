"""The belt and the walker under a user's own law."""

from contextlib import closing
from itertools import cycle

import pytest

from benchmarks.user_code import own_pacing, ride, song_difference_m_s
from vrwalk.control.instructions import Start
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.thread import ThreadRunner
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.scenarios import inject, walk_on
from vrwalk.values.status import Mode
from vrwalk.values.stops import StopReason


@pytest.mark.slow
def test_songs_law_as_a_users_matches_the_built_in_one():
    mean_m_s, most_m_s = song_difference_m_s("hemiparetic")
    assert mean_m_s < 0.002
    assert most_m_s < 0.01


@pytest.mark.slow
@pytest.mark.parametrize("walker", WALKERS)
def test_a_law_that_always_asks_for_9_m_s_leaves_every_walker_on_the_belt(walker):
    ridden = ride(walker, "9 m/s", walking_s=12)
    assert (ridden.left_belt, ridden.fell, ridden.stops) == (False, False, [])
    assert ridden.rear_m > -0.9


@pytest.mark.slow
@pytest.mark.parametrize(
    ("walker", "fault"), list(zip(WALKERS, cycle(["NaN", "sleeps", "raises"])))
)
def test_a_law_that_fails_in_mid_walk_leaves_every_walker_on_the_belt(walker, fault):
    ridden = ride(walker, fault, after_s=7)
    assert (ridden.left_belt, ridden.fell, ridden.stops) == (False, False, ["user_code_failed"])
    assert ridden.last_m_s < 0.01


@pytest.mark.slow
def test_no_law_starts_the_belt_hurries_the_walker_or_gains_in_a_trip():
    with closing(ThreadRunner(UserCode(lambda _: 9))) as runner:
        walk = walk_on("hemiparetic", pacing=own_pacing(), runner=runner)
        assert not walk.run(2, 0.0).any()
        (usual := walk_on("hemiparetic")).run(2, 0.0)
        assert walk.run(14, 0.5).mean() == pytest.approx(usual.run(14, 0.5).mean(), abs=0.005)
        assert walk.truth.position_m == pytest.approx(usual.truth.position_m, abs=0.03)
        assert inject(walk, "trip-and-fall").gain_m_s <= 0.05
    assert not walk.left_belt


def test_a_law_with_too_slow_a_ramp_does_not_keep_the_belt_from_stopping():
    stopping = []
    with closing(ThreadRunner(UserCode(lambda _: (0.0, 0.01) if stopping else None))) as runner:
        walk = walk_on("older", pacing=own_pacing(), runner=runner)
        walk.run(9, 0.9)
        stopping.append(True)
        assert walk.run(1)[-1] > 0.8
        assert walk.run(3, 0.0)[-1] == 0
    assert (walk.stop_reason, walk.truth.rearmost_foot_m > -0.7) == (None, True)


def test_nothing_resumes_once_a_law_has_failed():
    with closing(ThreadRunner(UserCode(lambda _: "fast"))) as runner:
        walk = walk_on("older", pacing=own_pacing(), runner=runner)
        walk.run(3, 0.0)
    walk.control.apply(Start())
    assert (walk.stop_reason, walk.control.mode) == (StopReason.USER_CODE_FAILED, Mode.STOPPED)
    assert "Correct your law" in walk.control.status().readiness.obstacle.en
