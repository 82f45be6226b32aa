import random
from itertools import product
from statistics import fmean

import numpy as np
import pytest

from benchmarks.stepping_trials import STREET
from tests.support.scripted_feet import ScriptedFeet, own_steps, state
from vrwalk.stepping.crossing import SETTING_OFF_S, Crossing, StartWatch
from vrwalk.stepping.passing import Passing
from vrwalk.stepping.puddles import Puddles
from vrwalk.stepping.scores import score
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.stepping.stones import Stones
from vrwalk.stepping.task import Moment
from vrwalk.values.stepping_view import Footprint


def stones(pattern, own=None, level=10):
    feet = ScriptedFeet(Stones, "stepping-stones", own, level, pattern=pattern)
    for _ in range(60):
        feet.step_on_stone()
    laid = list(feet.seen.values())
    steps_m = np.diff([stone.along_m for stone in laid])
    return laid, {stone.foot: steps_m[at::2] for at, stone in enumerate(laid[1:3])}


@pytest.mark.parametrize("pattern", ["irregular", "longer", "wider", "even"])
def test_the_easiest_stones_are_a_little_longer_than_the_walkers_own_steps(pattern):
    laid, steps_m = stones(pattern, own_steps(0.5, 0.4), level=1)
    assert steps_m["left"] == pytest.approx(0.5225)
    assert steps_m["right"] == pytest.approx(0.4225)
    assert {stone.across_m for stone in laid} == {-0.085, 0.085}


def test_each_pattern_changes_what_it_names():
    assert stones("longer")[1]["left"] == pytest.approx(0.55 * 1.15)
    assert stones("wider")[0][0].across_m == pytest.approx(-0.145)
    irregular_m = stones("irregular")[1]["left"]
    assert 0.55 * 0.9 <= irregular_m.min() < 0.52 < 0.63 < irregular_m.max() <= 0.55 * 1.2
    for level, left_m in ((4, 0.502), (10, 0.462)):
        steps_m = stones("even", own_steps(0.5, 0.38), level)[1]
        assert steps_m["left"] == pytest.approx(left_m)
        assert steps_m["right"] == pytest.approx(0.924 - left_m)


@pytest.mark.parametrize("pattern", ["irregular", "longer", "even"])
def test_no_stone_would_make_a_slow_step_overdue(pattern):
    own = own_steps(0.5, 0.3, step_s=1.3)
    for foot, steps_m in stones(pattern, own)[1].items():
        assert np.abs(steps_m - own.length_m[foot]).max() / own.speed_m_s < 0.15


def test_no_foot_is_asked_on_to_the_other_plate_or_near_the_edge():
    tasks = ((Stones, "stepping-stones"), (Passing, "passing"))
    asked = 0
    for (kind, task), half_m, belt_m in product(tasks, (0.02, 0.085, 0.2, 0.3), (0.5, 0.8, 1.0)):
        own = own_steps(half_width_m=half_m)
        feet = ScriptedFeet(kind, task, own, belt_width_m=belt_m, pattern="wider")
        for _ in range(80):
            feet.step()
        for mark in feet.seen.values():
            out_m, asked = mark.across_m * (1 if mark.foot == "right" else -1), asked + 1
            assert 0.06 <= out_m <= belt_m / 2 - 0.15
            assert out_m >= mark.width_m / 2
    assert asked > 500


def test_a_stone_is_scored_once_by_the_middle_of_the_sole():
    feet = ScriptedFeet(Stones, "stepping-stones", pattern="even")
    while not feet.step_on_stone():
        pass
    misplaced_m = ((0.08, 0.05), (0.1, 0), (0, -0.06))
    scored = [feet.step_on_stone(*each) for each in misplaced_m]
    assert [each.success for each in scored] == [True, False, False]
    assert (scored[0].error_along_m, scored[0].error_across_m) == pytest.approx((0.08, 0.05))
    assert score("stepping-stones", scored[1:], 1).placement_error_m == pytest.approx(0.0825, 0.01)
    on_the_spot = [feet.step(feet.last.along_m - back_m) for back_m in (0.55, -0.55)]
    assert on_the_spot == [None, None]


@pytest.mark.parametrize(("kind", "task"), [(Stones, "stepping-stones"), (Puddles, "puddles")])
def test_feet_that_ignore_the_task_score_at_chance(kind, task):
    feet, chance = ScriptedFeet(kind, task, level=5), random.Random(1)
    for _ in range(6000):
        feet.step(feet.last.along_m + chance.gauss(0.55, 0.04))
    found = score(task, feet.challenges, 5)
    assert found.successes / found.challenges == pytest.approx(found.chance, abs=0.06)


def test_keeping_ones_own_rhythm_does_not_keep_one_on_the_easiest_stones():
    feet = ScriptedFeet(Stones, "stepping-stones", level=1)
    while len(feet.challenges) < 40:  # in which they fall a whole stride behind
        feet.step()
    found = score("stepping-stones", feet.challenges, 1)
    assert found.successes / found.challenges == pytest.approx(found.chance, abs=0.06)


@pytest.mark.parametrize(
    ("error_m", "levels", "success"),
    [(0.1, (3, 7), 0.8), (0.01, (8, 8), 1.0), (0.3, (2, 2.5), None)],
)
def test_the_level_seeks_four_successes_in_five_within_its_bounds(error_m, levels, success):
    feet = ScriptedFeet(Stones, "stepping-stones", min_level=2, max_level=8, pattern="even")
    chance = random.Random(2)
    for _ in range(1500):
        feet.step_on_stone(chance.gauss(0, error_m))
    settled = feet.challenges[200:]
    assert feet.challenges[0].level == 2
    assert all(2 <= each.level <= 8 for each in feet.challenges)
    assert levels[0] <= fmean(each.level for each in settled) <= levels[1]
    if success:
        assert fmean(each.success for each in settled) == pytest.approx(success, abs=0.03)


@pytest.mark.parametrize(
    ("level", "own", "steps"),
    [(1, own_steps(), 6), (10, own_steps(), 2), (10, own_steps(0.4, 0.4, step_s=1.3), 3.5)],
)
def test_puddles_appear_sooner_as_the_level_rises_but_not_too_soon_for_slow_steps(
    level, own, steps
):
    feet, ahead = ScriptedFeet(Puddles, "puddles", own, level, steps_ahead=6), []
    for _ in range(400):
        feet.step()
        new = (mark for mark in feet.task.marks if mark.shown_s == feet.last.time_s)
        ahead += [(mark.along_m - feet.last.along_m) / own.step_m for mark in new]
    assert steps <= min(ahead) < steps + 0.2 < steps + 0.8 < max(ahead) < steps + 1.1


@pytest.mark.parametrize(
    ("before_m", "after_m", "clearance_m"), [(-0.25, 0.35, 0.07), (-0.5, 0.1, -0.08)]
)
def test_a_puddle_is_scored_by_the_nearer_foot(before_m, after_m, clearance_m):
    feet = ScriptedFeet(Puddles, "puddles")
    feet.step()
    at_m = feet.next_mark().along_m
    assert feet.step(at_m + before_m) is None
    scored = feet.step(at_m + after_m)
    assert scored.success == (clearance_m > 0)
    assert scored.clearance_m == pytest.approx(clearance_m, abs=0.002)
    assert scored.error_along_m == pytest.approx((before_m + after_m) / 2)


@pytest.mark.parametrize(("share", "success"), [(1, True), (0.3, False), (-1, False), (3, False)])
def test_passing_rewards_the_shift_that_was_asked_and_no_more(share, success):
    feet = ScriptedFeet(Passing, "passing")
    while len(feet.challenges) < 6:
        lane, own_m = feet.next_mark(), feet.own.across_m[feet.foot]
        feet.step(across_m=own_m + share * (lane.across_m - own_m) if lane else None)
        if lane and (passer := feet.task.passer):
            moves_right = sum(mark.across_m for mark in feet.task.marks) > 0
            assert passer.side == ("left" if moves_right else "right")
    assert {each.success for each in feet.challenges} == {success}


class Kerb:
    """Someone of 0.8 m/s who has come up to a red signal."""

    def __init__(self, level=1):
        self.task = Crossing(SteppingSettings(task="crossing", min_level=level), 0.8, 0, STREET)
        self.time_s, self.along_m = 0.0, 0.0
        self.go(0.8, 10)
        assert self.task.signal.near_kerb_m == pytest.approx(8.5)

    def go(self, speed_m_s, duration_s, left_load=lambda _: 0.5, near_front=False):
        for tick in range(round(duration_s * 100)):
            self.time_s, self.along_m = self.time_s + 0.01, self.along_m + speed_m_s / 100
            left = left_load(tick / 100)
            walker = state(self.time_s, speed_m_s, left, 1 - left)
            now = Moment(self.time_s, walker, self.along_m, None, near_front)
            if challenge := self.task.advance(now, own_steps(0.44, 0.44)):
                return challenge
        return None

    def await_green(self):
        while self.task.signal.green_s is None:
            self.go(0, 0.01)


@pytest.mark.parametrize(("level", "speed_m_s", "needed_m_s"), [(1, 0.5, 0.48), (10, 0.5, 0.8)])
def test_a_crossing_is_timed_from_green(level, speed_m_s, needed_m_s):
    kerb = Kerb(level)
    kerb.await_green()
    kerb.go(0, 1.2, lambda time_s: 0.5 - min(max(time_s - 0.7, 0) * 2, 0.5))
    scored = kerb.go(speed_m_s, 20)
    spare_s = SETTING_OFF_S + 4.5 / needed_m_s - 1.2 - 4.5 / speed_m_s
    assert scored.needed_speed_m_s == pytest.approx(needed_m_s)
    assert scored.start_delay_s == pytest.approx(0.7, abs=0.05)
    assert scored.time_to_spare_s == pytest.approx(spare_s, abs=0.05)
    assert scored.success == (level == 1)


@pytest.mark.parametrize(("green_s", "began_s"), [(0.1, pytest.approx(2, abs=0.05)), (2.3, None)])
def test_only_the_lift_that_becomes_a_step_dates_a_start(green_s, began_s):
    watch = StartWatch()
    # The left foot is put down, lifted and put back, and steps forward. Then the right is lifted.
    times_s = (0, 0.3, 0.6, 0.9, 1.2, 2, 2.2, 2.6, 2.8, 3)
    shares = (0, 0.5, 0.5, 0, 0.5, 0.5, 0, 0, 0.5, 1)
    for tick in range(300):
        time_s = tick / 100
        if tick == round(100 * green_s):
            watch.expect()
        left = float(np.interp(time_s, times_s, shares))
        landed = Footprint(time_s, "left", 0, -0.1) if tick in (30, 120, 280) else None
        watch.advance(Moment(time_s, state(time_s, 0, left, 1 - left), 0, landed))
    assert watch.began_s == began_s


def test_the_signal_stays_red_for_someone_at_the_front_of_the_belt():
    kerb = Kerb()
    kerb.go(0, 10, near_front=True)
    assert kerb.task.signal.green_s is None
    kerb.go(0, 4.1)
    assert kerb.task.signal.green_s is not None


def test_walking_through_red_is_a_miss_and_nothing_more():
    kerb = Kerb()
    scored = kerb.go(0.8, 5)
    assert (scored.success, scored.stopped, kerb.task.signal) == (False, False, None)
