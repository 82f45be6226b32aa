"""The belt under someone who starts, walks and stops."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.pacing_trials import (
    DISTURBANCES,
    change_pace,
    disturbed,
    random_walk,
    real_start,
    real_steady,
)
from benchmarks.recordings import STEADY, real
from vrwalk.control.instructions import SetPace
from vrwalk.control.pacing.published import DongLaw
from vrwalk.simulation.belt import Motor
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.closed_loop import ClosedLoop, Link
from vrwalk.trial.scenarios import steady, stop_and_go, under_way, walk_on
from vrwalk.values.belt import BeltCommand, BeltLimits, Pace


def assert_safe(outcome):
    assert outcome.stop_reason is None
    assert outcome.furthest_foot_m < 0.85
    assert outcome.at_rest_after_s < 2
    # The feedback's steps of 1 mm/s and the walker's uneven ticks blur it by 5%.
    assert outcome.hardest_m_s2 < 1.06


@pytest.mark.parametrize(
    ("walker", "speed_m_s"),
    [("young", 1.1), ("older", 1.1), ("handrail", 1.1), ("shuffling", 0.3), ("hemiparetic", 0.6)],
)
def test_an_unyielding_walker_starts_stops_and_restarts(walker, speed_m_s):
    assert_safe(stop_and_go(walk_on(walker), speed_m_s))


@pytest.mark.parametrize(
    ("estimator", "pacing"),
    [
        ("force-ratio", "default"),
        ("kalman-song", "song"),
        ("force-ratio", "dong"),
        ("push-off", "canete"),
    ],
)
@pytest.mark.slow
def test_they_stay_on_the_belt_under_any_law(estimator, pacing):
    assert_safe(stop_and_go(walk_on("older", 0, estimator, pacing), 1.1, walking_s=9))


@pytest.mark.parametrize(
    ("motor", "link"), [(Motor(0.0, 0.0), Link()), (Motor(0.08, 0.12), Link(10, 3, 2))]
)
def test_a_prompt_rig_and_a_late_one_both_do(motor, link):
    treadmill = SimulatedTreadmill("older", rate_hz=200, yielding=False, motor=motor)
    assert_safe(stop_and_go(ClosedLoop(treadmill, link=link), 1.0))


@pytest.mark.parametrize(
    ("walker", "speed_m_s"), [("shuffling", 0.3), ("handrail", 0.6), ("young", 1.5)]
)
def test_steady_walking_is_followed_calmly(walker, speed_m_s):
    treadmill = SimulatedTreadmill(walker, rate_hz=200, yielding=False, initial_speed_m_s=speed_m_s)
    outcome = steady(ClosedLoop(treadmill), speed_m_s, settling_s=9, scored_s=12)
    assert outcome.mean_error_m_s < 0.03
    assert outcome.acceleration_rms_m_s2 < 0.05


@pytest.mark.parametrize("what", DISTURBANCES)
@pytest.mark.parametrize(("walker", "speed_m_s"), [("shuffling", 0.2), ("older", 1.0)])
@pytest.mark.slow
def test_the_belt_follows_the_feet_whatever_else_the_plates_feel(walker, speed_m_s, what):
    outcome = disturbed(walker, speed_m_s, what)
    assert outcome.worst_error_m_s <= 0.1
    assert outcome.acceleration_rms_m_s2 < 0.1
    assert outcome.stop_reason is None


@pytest.mark.parametrize("name", STEADY)
@pytest.mark.slow
def test_real_steady_walking_is_followed_calmly(data, name):
    outcome = real_steady(data, name)
    assert outcome.mean_error_m_s < 0.03
    assert outcome.acceleration_rms_m_s2 < 0.05


@pytest.mark.parametrize("estimator", ["kalman", "force-ratio"])
@pytest.mark.parametrize(("name", "speed_m_s"), [("slow-walk", 0.49), ("crossover", 1.1)])
def test_a_real_person_is_caught_up_with_from_too_slow_a_belt(data, name, speed_m_s, estimator):
    treadmill = SimulatedTreadmill(real(data, name), initial_speed_m_s=speed_m_s - 0.2)
    walk = ClosedLoop(treadmill, estimator)
    outcome = steady(walk, None, settling_s=6, scored_s=30)
    assert walk.stop_reason is None
    assert walk.furthest_foot_m < 0.85
    assert outcome.mean_error_m_s < 0.03
    assert outcome.acceleration_rms_m_s2 < 0.1


@pytest.mark.parametrize(
    ("walker", "from_m_s", "to_m_s"),
    [("hemiparetic", 0.3, 0.6), ("older", 0.5, 1.0), ("older", 1.0, 0.5)],
)
def test_a_change_of_pace_is_followed(walker, from_m_s, to_m_s):
    assert change_pace(walker, from_m_s, to_m_s, over_s=6) < 0.9


def test_a_real_start_is_not_overshot(data):
    walk = real_start(data)
    assert 0.8 < max(walk.trace.belt_m_s) <= 1.05
    assert walk.stop_reason is None
    assert walk.furthest_foot_m < 0.85


def test_a_wary_walker_who_stands_near_the_front_can_set_off():
    walk = ClosedLoop(SimulatedTreadmill("older"), pace=Pace("rest"))
    walk.run(2.2, 0.2)
    walk.run(4, 0.0)
    assert walk.truth.position_m > 0.27
    walk.control.apply(SetPace(Pace("self-paced")))
    assert walk.run(8, 0.8)[-1] > 0.6


def test_someone_who_only_creeps_is_followed_before_they_reach_the_front():
    walk = walk_on("older", seed=3)
    assert walk.run(20, 0.07)[-600:].mean() > 0.05
    assert walk.furthest_foot_m < 0.85


def test_the_walker_is_kept_at_their_baseline_position_and_forward_of_it_at_speed():
    treadmill = SimulatedTreadmill(replace(WALKERS["older"], yielding=False), initial_speed_m_s=0.5)
    walk = ClosedLoop(treadmill, pace=Pace("self-paced", baseline_position_m=-0.2))
    walk.run(20)
    assert np.mean(walk.trace.position_m[-500:]) == pytest.approx(-0.2 + 0.1, abs=0.08)


@pytest.mark.parametrize("pacing", ["default", "song", "dong", "canete"])
def test_taking_over_a_moving_belt_does_not_jolt_it(pacing):
    treadmill = SimulatedTreadmill("older", rate_hz=200, initial_speed_m_s=0.8, yielding=False)
    walk = ClosedLoop(treadmill, pacing=pacing, pace=Pace("fixed", 0.8))
    walk.run(5)
    walk.control.apply(SetPace(Pace("self-paced")))
    assert walk.run(1) == pytest.approx(0.8, abs=0.06)


@pytest.mark.parametrize("wild_m_s", [np.nan, 4.0, 99.0, -3.0])
def test_a_wild_estimate_makes_no_wild_belt(monkeypatch, wild_m_s):
    walk = under_way("older", 0.7, pacing="dong", limits=BeltLimits(max_speed_m_s=1.5))
    wild = BeltCommand(wild_m_s, 1.0)
    monkeypatch.setattr(DongLaw, "advance", lambda _, state, __: state.landed and wild)
    assert walk.run(5) == pytest.approx(0.7, abs=0.2)


@pytest.mark.slow
def test_in_random_walks_no_mishap_speeds_the_belt_or_carries_anyone_off():
    walks = [random_walk(seed) for seed in range(10)]
    assert max(walk.gain_m_s for walk in walks) <= 0.05
    assert min(walk.rearmost_heel_m for walk in walks) > -0.9
    assert max(walk.foremost_toe_m for walk in walks) < 0.9
    assert not any(walk.needless_stop or walk.false_start for walk in walks)
